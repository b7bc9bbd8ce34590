/**
 * Type keys into an editor and read its screen, with no terminal and no permission.
 *
 * @example
 * ```ts
 * import { readLine } from "@keyline/keyline";
 * import { TestTerminal } from "@keyline/keyline/testing";
 *
 * const terminal = new TestTerminal({ columns: 40 });
 * const answer = readLine("Name: ", { terminal });
 * await terminal.type("Ada");
 * console.assert(terminal.screen === "Name: Ada");
 * await terminal.press("enter");
 * console.assert(await answer === "Ada");
 * ```
 *
 * @module
 */
import { encodeStrokes } from "../decode/strokes.ts";
import { parseKeys } from "../keys/notation.ts";
import { Headless } from "../terminal/headless.ts";
import { STREAM_TERMINALS } from "../terminal/stream_device.ts";
import { TextScreen } from "./screen.ts";

/** Options of a {@link TestTerminal}. */
export interface TestTerminalOptions {
  /** Its width; 80 unless given. */
  columns?: number;
  /** Its height; 24 unless given. */
  rows?: number;
  /** False has it leave the editor's question for the cursor unanswered, as some terminals do. */
  answers?: boolean;
  /** Gets all that the editor writes, escape sequences included. */
  onOutput?(text: string): void;
}

/** An async widget, completer or check gets this many turns of the event loop before it counts as slow. */
const PATIENT_TURNS = 100;
const SLOW_MS = 50;

/**
 * A terminal in memory, to give an editor as its `terminal`. Each method resolves once the editor
 * has done what it can. The editor's own timeouts pass only when they are told to.
 */
export class TestTerminal {
  /** Tells the editor which terminal this is. No bytes pass through it. */
  readonly readable: ReadableStream<Uint8Array> = new ReadableStream();
  /** Shows whatever else is written to it. */
  readonly writable: WritableStream<Uint8Array>;
  readonly #screen: TextScreen;
  readonly #headless: Headless;

  /** Makes a terminal with an empty screen. */
  constructor({ columns = 80, rows = 24, answers = true, onOutput }: TestTerminalOptions = {}) {
    // The headless terminal answers a status query itself.
    const reply = (text: string) =>
      answers && text !== "\x1b[0n" && this.#headless.device.send(text);
    this.#screen = new TextScreen(columns || 80, rows || 24, reply);
    this.#headless = new Headless(() => false, (text) => {
      onOutput?.(text);
      this.#screen.write(text);
    });
    this.#headless.device.dimensions = { columns, rows };
    const decoder = new TextDecoder();
    this.writable = new WritableStream({
      write: (bytes) => this.#headless.device.write(decoder.decode(bytes, { stream: true })),
    });
    STREAM_TERMINALS.set(this.readable, this.#headless.terminal);
  }

  /** Every row, scrollback first, without the blanks at its end or the empty rows at the bottom. */
  get lines(): string[] {
    return this.#screen.lines;
  }

  /** The same rows as one text. */
  get screen(): string {
    return this.lines.join("\n");
  }

  /** Where the cursor is, counted from 0. `row` is an index into `lines`. */
  get cursor(): { row: number; column: number } {
    return { row: this.#screen.row, column: this.#screen.column };
  }

  /** Its size now. */
  size(): { columns: number; rows: number } {
    return { ...this.#headless.device.dimensions };
  }

  /** Types text, a character at a time. A line feed is enter. */
  async type(text: string): Promise<void> {
    for (const character of text) await this.send(character === "\n" ? "\r" : character);
  }

  /** Presses keys by their names, such as `"ctrl-a"`, `"enter"` or `"ctrl-x,u"`. */
  async press(...names: string[]): Promise<void> {
    for (const key of names.flatMap(parseKeys)) await this.send(encodeStrokes([key]));
  }

  /** Pastes text, as a terminal with bracketed paste does. */
  paste(text: string): Promise<void> {
    return this.send(`\x1b[200~${text}\x1b[201~`);
  }

  /** Clicks at a place that is counted as `cursor` is. */
  click(row: number, column: number): Promise<void> {
    return this.send(`\x1b[<0;${column + 1};${row - this.#screen.top + 1}M`);
  }

  /** Sends bytes as one read, and lets a lone escape time out. Null ends the input. */
  async send(input: string | Uint8Array | null): Promise<void> {
    const { device, terminal: { reader } } = this.#headless;
    await this.settle();
    device.send(input);
    await this.settle();
    if (reader.holdsKey) await this.wait(reader.escapeTimeout);
  }

  /** Changes the size. Rows are cut, not wrapped anew. */
  async resize(columns: number, rows: number = this.size().rows): Promise<void> {
    const { device } = this.#headless;
    await this.settle();
    this.#screen.resize(columns || 80, rows || 24);
    device.dimensions = { columns, rows };
    device.listener?.resize();
    await this.settle();
  }

  /** Lets the editor's timeouts run for this long, at once. */
  async wait(milliseconds: number): Promise<void> {
    this.#headless.clock.advance(milliseconds);
    await this.settle();
  }

  /** Waits until the editor has drawn what it can, and wants a key. */
  async settle(): Promise<void> {
    const { device, terminal, clock } = this.#headless;
    for (let turn = 0; turn <= 2 * PATIENT_TURNS; turn++) {
      for (let round = 0; round < 4; round++) await this.#headless.settle();
      if (!terminal.reading || device.isBeingRead) return;
      if (turn >= PATIENT_TURNS) clock.advance(SLOW_MS);
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }
}
