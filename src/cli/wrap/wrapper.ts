import {
  InterruptError,
  type Line,
  type LineEditor,
  type LiveLine,
  type ReadOptions,
} from "../../../mod.ts";
import { startInterval } from "../../keys/timers.ts";
import { type Libc, SIGNALS } from "../../platform/deno/libc.ts";
import type { Pty } from "../../platform/deno/pty.ts";
import { FATAL_SIGNALS } from "../../platform/deno/signals.ts";
import { Output } from "../../render/output.ts";
import type { Terminal } from "../../terminal/terminal.ts";
import { showControls, textWidth } from "../../text/width.ts";
import { ChildOutput } from "./output.ts";
import { hasChildren } from "./process.ts";
import { Suspension } from "./suspension.ts";

const STDIN = 0;
/** How long to go on reading after the child has ended, if something else holds its terminal. */
const DRAIN_MS = 100;
/** More than a pty holds, so that anything beyond it is not the ended child's. */
const LEFT_BEHIND_BYTES = 1 << 17;
/** A terminal keeps only so much of one line, so a longer one is handed over in pieces. */
const LINE_PIECE = 250;

export interface WrapperOptions {
  /** If set, the line is edited even in raw mode, unless the prompt ends in this text. */
  passwordPrompt?: string;
  firstText?: string;
  ignoresEcho: boolean;
  yieldsToChildren: boolean;
  endsAfterOneLine: boolean;
  terminatesOnInterrupt: boolean;
  /** What stands for a newline in a line. */
  newline?: string;
  /** How many milliseconds the next of several lines waits for its prompt. */
  promptWait: number;
  /** If given, it is called at that interval, when the child's terminal is looked at too. */
  onPoll?(): void;
  decoratePrompt(prompt: string): string;
  onLine(line: string): Promise<unknown>;
  onOutput(text: string): void;
}

/** Stands between the user and a child: edits lines while it wants lines, and otherwise gets out of the way. */
export class Wrapper {
  readonly #output = new ChildOutput();
  readonly #suspension: Suspension;
  /** The line that is being edited. */
  #typed: LiveLine | undefined;
  #relayedBytes = 0;
  #hasExited = false;
  #isEditing = false;
  /** Set while output is in a line too long to be a prompt, which only the terminal itself can lay out. */
  #isStreaming = false;
  /** Ends the current stretch of editing or of passing keys through. */
  #stretch = new AbortController();
  /** What had been typed when editing was broken off. */
  #draft: string;
  /** Set while lines that came together are handed over one by one, with no editor showing. */
  #isFeeding = false;
  /** Set from the sending of a line until its echo ends, so that the prompt is not decorated twice. */
  #awaitsEcho = false;

  constructor(
    private readonly editor: LineEditor,
    private readonly terminal: Terminal,
    private readonly libc: Libc,
    private readonly pty: Pty,
    private readonly options: WrapperOptions,
  ) {
    this.#draft = options.firstText ?? "";
    const suspension = this.#suspension = new Suspension(
      terminal,
      pty,
      () => this.#stretch.abort(),
    );
    const suspend = (line: Line) => suspension.stopChildDuring(async () => void await line.next());
    editor.defineWidget("suspend", suspend, "Stop the program and keyline");
  }

  /** Runs until the child ends, and gives its status. */
  async run(): Promise<number> {
    const { terminal } = this;
    terminal.reader.intercept = (bytes) => this.#intercept(bytes);
    const unwatch = terminal.device.watch({
      resize: () => this.pty.resize(terminal.size()),
      pause: () => terminal.giveBack(),
      resume: () => this.pty.resize(terminal.size()),
    }, false);
    const { onPoll, promptWait } = this.options;
    const poller = onPoll && startInterval(() => {
      this.#reconsider();
      onPoll();
    }, promptWait);
    const output = this.#relayOutput();
    const status = this.#waitForExit(output);
    while (!this.#hasExited && !terminal.reader.hasEnded) {
      this.#stretch = new AbortController();
      if (this.#suspension.isDue) await Promise.race([this.#stopBoth(output), status]);
      else if (this.#wantsLines() && !this.#isStreaming) await this.#editLine();
      else await this.#passThrough();
    }
    poller?.cancel();
    unwatch();
    if (!this.#hasExited) this.pty.signal(SIGNALS.hangUp);
    const code = await status;
    this.options.onOutput(this.#output.partial);
    await terminal.release();
    terminal.giveBack(this.#output.prompt && "\r\n");
    return code;
  }

  /** Passes a signal that was sent to keyline on to the child. */
  passOn(signal: number): void {
    const terminates = signal === FATAL_SIGNALS.SIGINT && this.options.terminatesOnInterrupt;
    this.pty.signal(terminates ? FATAL_SIGNALS.SIGTERM : signal);
    this.#suspension.wakeChild();
  }

  #wantsLines(): boolean {
    const { isCanonical, echoes } = this.pty.termios;
    const { passwordPrompt } = this.options;
    if (passwordPrompt && this.#output.prompt.trimEnd().endsWith(passwordPrompt.trimEnd())) {
      return false;
    }
    if (this.options.yieldsToChildren && hasChildren(this.pty.pid)) return false;
    return isCanonical ? echoes || this.options.ignoresEcho : passwordPrompt !== undefined;
  }

  /** Nothing tells us when the child changes its terminal's settings, so every key and output is a time to look. */
  #reconsider(): boolean {
    const wantsLines = this.#wantsLines() && !this.#isStreaming;
    if (wantsLines !== this.#isEditing && !this.#isFeeding) this.#stretch.abort();
    return wantsLines;
  }

  /** What was typed just before the child turned echo off is the start of what it is asking for. */
  #handOverDraft(): void {
    this.pty.write(this.#typed?.text ?? this.#draft);
    this.#typed = undefined;
    this.#draft = "";
  }

  #intercept(bytes: Uint8Array): boolean {
    this.#isStreaming = false;
    if (this.#reconsider()) return false;
    this.#handOverDraft();
    // A paste's brackets were asked for by the editor, not by the child.
    this.pty.write(
      this.#isEditing ? new TextDecoder().decode(bytes).replace(/\x1b\[20[01]~/g, "") : bytes,
    );
    this.#suspension.noteKeys(bytes);
    return true;
  }

  async #relayOutput(): Promise<void> {
    const { terminal } = this;
    for (let bytes; (bytes = await this.pty.read());) {
      const copy = bytes.slice();
      this.#relayedBytes += copy.length;
      // The editor must be on or off the screen before anything more is written there.
      this.#isStreaming = this.#output.becomesLong(copy);
      this.#reconsider();
      while (this.#isChanging) await new Promise((resolve) => setTimeout(resolve));
      const finished = this.#output.add(copy);
      this.#awaitsEcho &&= !finished.includes("\n");
      this.options.onOutput(finished);
      if (!this.#isEditing) terminal.device.write(copy);
      else {
        if (finished) Output.of(terminal).relay(finished);
        this.editor.refresh();
      }
    }
  }

  get #isChanging(): boolean {
    const { terminal } = this;
    if (this.#hasExited || terminal.reader.hasEnded || this.#isFeeding) return false;
    if (this.#suspension.isDue) return this.#isEditing;
    return this.#stretch.signal.aborted || (this.#isEditing && !Output.of(terminal).line);
  }

  async #waitForExit(output: Promise<void>): Promise<number> {
    let event;
    while ((event = await this.pty.wait()).isStopped) this.#suspension.noteChildsStop();
    this.#suspension.close();
    await this.#drain(output);
    this.#hasExited = true;
    this.#stretch.abort();
    return event.code;
  }

  /** Waits for the output that the child has left, however slowly the user's terminal takes it. */
  async #drain(output: Promise<void>): Promise<void> {
    const limit = this.#relayedBytes + LEFT_BEHIND_BYTES;
    for (let hasMore = true; hasMore;) {
      hasMore = this.#relayedBytes < limit && this.libc.isReadable(this.pty.master, 0);
      const pause = new Promise((resolve) => setTimeout(resolve, DRAIN_MS));
      if (await Promise.race([output.then(() => true), pause])) return;
    }
  }

  async #stopBoth(output: Promise<void>): Promise<void> {
    this.#leaveEditing();
    await this.#drain(output);
    await this.#suspension.stopBoth(this.#output.isOnOtherScreen);
  }

  async #editLine(): Promise<void> {
    const { terminal } = this;
    const output = this.#output;
    const prompt = () =>
      this.#awaitsEcho ? output.prompt : this.options.decoratePrompt(output.prompt);
    if (!this.#isEditing && output.prompt) {
      const rows = Math.floor(
        Math.max(0, textWidth(output.prompt.replace(/\x1b\[[\d;:]*m/g, "")) - 1) /
          terminal.size().columns,
      );
      terminal.device.write(`\r${"\x1b[A".repeat(rows)}\x1b[J`);
    }
    this.#isEditing = true;
    const { signal } = this.#stretch;
    const options: ReadOptions = {
      text: this.#draft,
      erase: true,
      signal,
      plugins: [{ name: "wrap", on: { start: (line) => this.#typed = line } }],
    };
    const result = await this.editor.read(prompt, options).catch((error) => {
      if (error instanceof InterruptError) return error;
      if (!signal.aborted) throw error;
    });
    this.#draft = result === undefined ? this.#typed?.text ?? this.#draft : "";
    this.#typed = undefined;
    if (result === undefined) {
      this.#isEditing = false;
      return terminal.device.write(output.prompt);
    }
    // Between lines the terminal stays raw, or keys typed just now would be echoed twice.
    terminal.take([]);
    if (typeof result === "string") return await this.#submit(result, prompt());
    if (result?.signal === "SIGINT" && this.options.terminatesOnInterrupt) {
      this.pty.signal(FATAL_SIGNALS.SIGTERM);
    } else this.pty.write(this.pty.termios.character(result?.signal ?? "end"));
  }

  async #submit(text: string, prompt: string): Promise<void> {
    const { terminal } = this;
    const { newline, endsAfterOneLine } = this.options;
    const { isCanonical, echoes } = this.pty.termios;
    const lines = (newline ? text.replaceAll(newline, "\n") : text).split("\n");
    this.#output.partial = prompt;
    // Lines that are sent at once would be echoed before the prompts that ask for them.
    this.#isFeeding = prompt !== "" && (lines.length > 1 || !terminal.reader.queue.isEmpty);
    if (this.#isFeeding) terminal.device.write(prompt);
    this.#isEditing &&= !this.#isFeeding;
    for (const line of lines) {
      this.#awaitsEcho = true;
      this.pty.write(isCanonical ? asTyped(line, this.pty.termios.character("end")) : `${line}\r`);
      if (isCanonical && !echoes && this.options.ignoresEcho) this.#echo(line);
      if (this.#isFeeding) await this.#awaitPrompt();
    }
    this.#isFeeding = false;
    if (endsAfterOneLine) this.pty.write(this.pty.termios.character("end"));
    if (!echoes && isCanonical && !this.options.ignoresEcho) return;
    for (const line of text.split("\n")) await this.options.onLine(line);
  }

  #echo(line: string): void {
    const shown = this.#output.add(new TextEncoder().encode(`${showControls(line)}\r\n`));
    this.#awaitsEcho = false;
    Output.of(this.terminal).relay(shown);
  }

  async #awaitPrompt(): Promise<void> {
    const deadline = performance.now() + this.options.promptWait;
    while ((this.#awaitsEcho || this.#output.prompt === "") && performance.now() < deadline) {
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }

  #leaveEditing(): void {
    if (this.#isEditing) this.terminal.device.write(this.#output.prompt);
    this.#isEditing = false;
  }

  async #passThrough(): Promise<void> {
    const { terminal, terminal: { reader } } = this;
    this.#leaveEditing();
    terminal.take([]);
    this.libc.setTermios(STDIN, this.libc.termiosOf(STDIN).passOutputThrough());
    this.pty.write(reader.takeAsBytes());
    const { signal } = this.#stretch;
    try {
      // The interceptor has passed each read on by now.
      for await (const _ of terminal.reads(signal));
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }
}

/** A line as keys for a terminal in its own line mode: controls quoted, and in pieces if long. */
function asTyped(line: string, endKey: string): string {
  const pieces = line.match(new RegExp(`.{1,${LINE_PIECE}}`, "gsu")) ?? [];
  const quoted = pieces.map((piece) => piece.replace(/[\0-\x08\x0b-\x1f\x7f]/g, "\x16$&"));
  return `${quoted.join(pieces.length > 4 ? endKey : "")}\n`;
}
