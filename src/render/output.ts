/** What the application writes to a terminal: above the prompt while one is showing. */
import type { Terminal } from "../terminal/terminal.ts";
import { showControls } from "../text/width.ts";
import { UnfinishedLine } from "./unfinished_line.ts";

/** A line that is being edited, as output sees it. */
export interface Showing {
  /** Puts text that is safe to send above the line, when that is next drawn. */
  printAbove(text: string): void;
  /** The same at once, and then has `write` put more there by another way. */
  printNow(text: string, write?: () => void): void;
}

const OUTPUTS = new WeakMap<Terminal, Output>();

export class Output {
  /** Set while a line is being edited. */
  line: Showing | undefined;
  readonly unfinished: UnfinishedLine = new UnfinishedLine();
  #capturesConsole = true;
  #releaseConsole: (() => void) | undefined;

  private constructor(private readonly terminal: Terminal) {}

  static of(terminal: Terminal): Output {
    if (!OUTPUTS.has(terminal)) OUTPUTS.set(terminal, new Output(terminal));
    return OUTPUTS.get(terminal)!;
  }

  get #showing(): Showing | undefined {
    return this.terminal.isTaken ? this.line : undefined;
  }

  /** Puts output above `line`, until the function that this returns is called. */
  showAbove(line: Showing, capturesConsole: boolean): () => void {
    const outer = { line: this.line, capturesConsole: this.#capturesConsole };
    this.#use(line, capturesConsole);
    return () => this.#use(outer.line, outer.capturesConsole);
  }

  /** Writes text that may hold colours, going on from the last write's unfinished line. */
  write(text: string): void {
    const { device } = this.terminal;
    if (!device.showsOutput) return device.print(text);
    const { fresh, finished } = this.unfinished.add(text, this.terminal.size().columns);
    const line = this.#showing;
    if (line) line.printAbove(finished);
    else device.print(fresh);
    this.#watchConsole();
  }

  /** Writes whole lines, after ending any unfinished one. */
  print(text: string): void {
    this.write(`${this.unfinished.row ? "\n" : ""}${text}${text.endsWith("\n") ? "" : "\n"}`);
    this.#showing?.printNow("");
  }

  /** Writes another program's output as it is, above the prompt if there is one. */
  relay(text: string): void {
    if (!this.#printAbove(text)) this.terminal.device.write(text);
  }

  /** Says something in keyline's name, above the prompt or else where errors go. */
  warn(message: string): void {
    const text = `keyline: ${showControls(message)}\n`;
    if (!this.#printAbove(text)) this.terminal.device.warn(text);
  }

  #printAbove(text: string): boolean {
    const line = this.#showing;
    line?.printNow(this.unfinished.finish() + text);
    return line !== undefined;
  }

  #use(line: Showing | undefined, capturesConsole: boolean): void {
    this.line = line;
    this.#capturesConsole = capturesConsole;
    this.#watchConsole();
  }

  /** `console` is watched for as long as its output could run into ours. */
  #watchConsole(): void {
    const isWanted = this.#capturesConsole &&
      (this.line !== undefined || this.unfinished.row !== "");
    if (isWanted) this.#releaseConsole ??= this.terminal.device.watchConsole?.(this.#aroundConsole);
    else {
      this.#releaseConsole?.();
      this.#releaseConsole = undefined;
    }
  }

  readonly #aroundConsole = (write: () => void): void => {
    const line = this.#showing;
    const unfinished = this.unfinished.finish();
    if (line) line.printNow(unfinished, write);
    else {
      if (unfinished) this.terminal.device.print("\n");
      write();
    }
    this.#watchConsole();
  };
}
