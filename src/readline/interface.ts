/** What Node's two `Interface` classes share. */
import { canSuspend, suspendProcess } from "../platform/node/builtins.ts";
import { EventEmitter, on } from "../platform/node/events.ts";
import { parseStyled, plainText } from "../text/styled_text.ts";
import { displayPosition } from "./cursor.ts";
import { HistoryWalk } from "./history.ts";
import { emitKeypressEvents, type Key, sequenceOf } from "./keypress.ts";
import { OpenLine } from "./line.ts";
import {
  type AsyncCompleter,
  type Completer,
  completerFrom,
  optionsFrom,
  type ReadLineOptions,
} from "./options.ts";
import { coded, type Input, type Listener, onAbort, type Output } from "./streams.ts";

const LINE_END = /\r?\n|\r|\u2028|\u2029/;
const LEAST_CRLF_DELAY_MS = 100;

/** A line editor on Node's streams, with the events and methods of `readline.Interface`. */
export class InterfaceBase extends EventEmitter {
  /** The stream that is read. */
  readonly input: Input;
  /** The stream that is written. */
  output: Output | null | undefined;
  /** Whether lines are edited. */
  readonly terminal: boolean;
  /** The lines that have been entered, newest first. */
  history: string[];
  /** How many of those are kept. */
  historySize: number;
  /** How many milliseconds a lone ESC waits. */
  escapeCodeTimeout: number | undefined;
  /** False while a read has more keys to come, so that a pasted tab is text. */
  isCompletionEnabled = true;
  /** Whether `pause` is in force. */
  paused = false;
  /** Whether `close` has been called. */
  closed = false;
  readonly #options: ReadLineOptions;
  readonly #editor: OpenLine | undefined;
  readonly #walk = new HistoryWalk();
  readonly #decoder = new TextDecoder();
  readonly #removers: (() => void)[] = [];
  /** What keys have asked for, to be done once the editor has finished with them. */
  readonly #afterKey: (() => void)[] = [];
  #prompt: string;
  #question: { answer(line: string): void; oldPrompt: string } | undefined;
  #unfinished = "";
  #returnAt = 0;
  #lines: AsyncIterableIterator<string> | undefined;

  /** Takes options, or the first four of them one by one. */
  constructor(
    first: ReadLineOptions | Input,
    output?: Output | null,
    completer?: Completer | AsyncCompleter,
    terminal?: boolean,
  ) {
    super();
    const options = this.#options = optionsFrom(first, output, completer, terminal);
    this.input = options.input;
    this.output = options.output;
    this.terminal = options.terminal ?? options.output?.isTTY ?? false;
    this.history = options.history ?? [];
    this.historySize = options.historySize ?? 30;
    this.#prompt = options.prompt ?? "> ";
    this.#listen(this.input, "error", (error: Error) => this.emit("error", error));
    this.#listen(this.input, "end", () => this.#onEnd());
    if (this.terminal) {
      const editor = this.#editor = this.#openEditor();
      this.escapeCodeTimeout = options.escapeCodeTimeout ?? editor.escapeTimeout;
      emitKeypressEvents(this.input, this);
      this.#listen(
        this.input,
        "keypress",
        (text?: string, key?: Key) => this.#onKeypress(text, key),
      );
      this.#listen(this.output, "resize", () => editor.resize());
      this.input.setRawMode?.(true);
    } else this.#listen(this.input, "data", (data: string | Uint8Array) => this.#onData(data));
    if (options.signal?.aborted) queueMicrotask(() => this.close());
    else if (options.signal) this.#removers.push(onAbort(options.signal, () => this.close()));
    this.input.resume();
  }

  /** The text that is being edited. */
  get line(): string {
    return this.#editor?.buffer.text ?? "";
  }

  set line(text: string) {
    const { cursor } = this;
    this.#editor?.buffer.replace(0, this.line.length, text);
    this.cursor = cursor;
  }

  /** The cursor, as an index into `line`. */
  get cursor(): number {
    return this.#editor?.buffer.cursor ?? 0;
  }

  set cursor(position: number) {
    if (this.#editor) this.#editor.buffer.cursor = position;
  }

  /** The width of the output. */
  get columns(): number {
    return this.output?.columns || Infinity;
  }

  /** Sets what `prompt` shows. */
  setPrompt(prompt: string): void {
    this.#prompt = prompt;
  }

  /** What `prompt` shows. */
  getPrompt(): string {
    return this.#prompt;
  }

  /** Shows the prompt and the line. The cursor goes to the line's start, unless it is to be preserved. */
  prompt(preserveCursor = false): void {
    if (this.paused) this.resume();
    if (!this.#editor) return this._writeToOutput(this.#prompt);
    if (!preserveCursor) this.cursor = 0;
    this.#editor.showPrompt();
  }

  /** Types text, or does what Node does for a key. */
  write(data: string | Uint8Array | null | undefined, key?: Key): void {
    if (this.paused) this.resume();
    const editor = this.#editor;
    if (!editor) return this.#onData(data ?? "");
    if (key?.name && (key.ctrl || key.meta || key.name.length > 1) && key.name !== "space") {
      editor.press(sequenceOf(key));
    } else {
      const text = typeof data === "string" ? data : new TextDecoder().decode(data ?? undefined);
      for (const [index, part] of text.split(LINE_END).entries()) {
        if (index > 0) editor.press("\r");
        editor.edit((buffer) => buffer.insert(part));
      }
    }
    this.#finishKey();
  }

  /** Leaves the line on the screen, and starts an empty one without an event. */
  clearLine(_direction?: number): void {
    this.#editor?.drop();
  }

  /** Where the cursor is, counted from the start of the prompt. */
  getCursorPos(): { cols: number; rows: number } {
    const shown = plainText(parseStyled(this.#prompt, "prompt")) + this.line.slice(0, this.cursor);
    return displayPosition(shown, this.columns, this.#options.tabSize ?? 8);
  }

  /** Stops reading. */
  pause(): this {
    if (this.paused) return this;
    this.input.pause();
    this.paused = true;
    this.emit("pause");
    return this;
  }

  /** Reads again. */
  resume(): this {
    if (!this.paused) return this;
    this.input.resume();
    this.paused = false;
    this.emit("resume");
    return this;
  }

  /** Lets go of the streams, and emits `close`. */
  close(): void {
    if (this.closed) return;
    this.pause();
    this.#editor?.close();
    if (this.terminal) this.input.setRawMode?.(false);
    this.closed = true;
    for (const remove of this.#removers.splice(0)) remove();
    this.emit("close");
  }

  /** The same as `close`, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Yields each line until the interface closes. */
  [Symbol.asyncIterator](): AsyncIterableIterator<string> {
    if (this.#lines) return this.#lines;
    const options = { close: ["close"], highWaterMark: 1024 };
    const events = on(this, "line", options);
    // Deno 2.6 passes over the option `close`.
    this.once("close", () => events.return?.());
    return this.#lines = firstArguments(events);
  }

  /** All output goes through this, which programs replace to hide a password. */
  _writeToOutput(text: string): void {
    this.output?.write(text);
  }

  /** Shows a question, and has its answer go to `answer` in place of a `line` event. */
  protected ask(query: string, answer: (line: string) => void): void {
    if (this.closed) throw coded(new Error("readline was closed"), "ERR_USE_AFTER_CLOSE");
    if (!this.#question) {
      this.#question = { answer, oldPrompt: this.#prompt };
      this.setPrompt(query);
    }
    this.prompt();
  }

  /** Gives up on the question. */
  protected cancelQuestion(): void {
    if (!this.#question) return;
    this.setPrompt(this.#question.oldPrompt);
    this.#question = undefined;
    this.clearLine();
  }

  #openEditor(): OpenLine {
    const { completer } = this.#options;
    const later = (action: () => unknown) => () => {
      this.#afterKey.push(action);
      // An async widget may ask when no key is being handled.
      queueMicrotask(() => this.#finishKey());
    };
    return new OpenLine({
      prompt: () => this.#prompt,
      write: (text) => this._writeToOutput(text),
      size: () => ({ columns: this.output?.columns ?? 0, rows: this.output?.rows ?? 0 }),
      complete: completer && completerFrom(completer),
      history: () => this.history.toReversed(),
      onAccept: (line) => this.#addToHistory(line),
      onLine: (line) => this.#onLine(line),
      actions: {
        interrupt: later(() => this.emit("SIGINT") || this.close()),
        suspend: later(() => this.emit("SIGTSTP") || this.#suspend()),
        close: later(() => this.close()),
        browse: (direction, byPrefix) =>
          this.#walk.step(this.history, this.#editor!.buffer, direction, byPrefix),
        completes: () => completer !== undefined && this.isCompletionEnabled,
      },
    });
  }

  #listen(stream: Input | Output | null | undefined, event: string, listener: Listener): void {
    stream?.on?.(event, listener);
    this.#removers.push(() => stream?.removeListener?.(event, listener));
  }

  /** Whether a line feed now is the second half of CR LF. */
  #followsReturn(): boolean {
    const delay = Math.max(LEAST_CRLF_DELAY_MS, this.#options.crlfDelay ?? 0);
    return this.#returnAt > 0 && Date.now() - this.#returnAt <= delay;
  }

  #onKeypress(text: string | undefined, key: Key = {}): void {
    const sequence = key.sequence ?? text ?? sequenceOf(key);
    const isSecondHalf = sequence === "\n" && this.#followsReturn();
    this.#returnAt = sequence === "\r" ? Date.now() : 0;
    if (key.name !== "up" && key.name !== "down") this.#walk.endSearch(this.history);
    if (!isSecondHalf) this.#editor!.type(sequence);
    this.#finishKey();
  }

  #finishKey(): void {
    for (const action of this.#afterKey.splice(0)) action();
  }

  #onData(data: string | Uint8Array): void {
    let text = typeof data === "string" ? data : this.#decoder.decode(data, { stream: true });
    if (text[0] === "\n" && this.#followsReturn()) text = text.slice(1);
    this.#returnAt = text.endsWith("\r") ? Date.now() : 0;
    const lines = text.split(LINE_END);
    lines[0] = this.#unfinished + lines[0];
    this.#unfinished = lines.pop()!;
    for (const line of lines) this.#onLine(line);
  }

  #onEnd(): void {
    const rest = this.terminal ? this.line : this.#unfinished;
    if (rest !== "") this.emit("line", rest);
    this.close();
  }

  #addToHistory(line: string): void {
    const { history } = this;
    if (this.historySize === 0 || line.trim() === "") return;
    this.#walk.reset();
    if (history[0] !== line) {
      const twin = this.#options.removeHistoryDuplicates ? history.indexOf(line) : -1;
      if (twin >= 0) history.splice(twin, 1);
      history.unshift(line);
      if (history.length > this.historySize) history.pop();
    }
    this.emit("history", history);
  }

  #onLine(line: string): void {
    const question = this.#question;
    if (!question) return void this.emit("line", line);
    this.#question = undefined;
    this.setPrompt(question.oldPrompt);
    question.answer(line);
  }

  #suspend(): void {
    if (!canSuspend()) return;
    this.input.setRawMode?.(false);
    suspendProcess(() => {
      // As in Node, the program has to ask for input again.
      if (!this.paused) this.pause().emit("SIGCONT");
      this.input.setRawMode?.(true);
      this.#editor!.showPrompt();
    });
  }
}

async function* firstArguments(events: AsyncIterable<unknown[]>): AsyncGenerator<string> {
  for await (const [line] of events) yield line as string;
}
