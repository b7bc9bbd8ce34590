/** What Node's two `Interface` classes share. */
import { platform } from "../platform/current.ts";
import { canSuspend, suspendProcess } from "../platform/node/builtins.ts";
import { EventEmitter } from "../platform/node/events.ts";
import { parseStyled, plainText } from "../text/styled_text.ts";
import { allowAdoption } from "./callable.ts";
import { completerFrom } from "./completer.ts";
import { displayPosition } from "./cursor.ts";
import { DumbLine } from "./dumb_line.ts";
import { abortError, closedError } from "./errors.ts";
import { addEntry, HistoryWalk } from "./history.ts";
import { commandOf, type Key } from "./key_names.ts";
import { emitKey, emitKeypressEvents, intercept, NODE_ESCAPE_TIMEOUT_MS } from "./keypress.ts";
import { detachedLine, OpenLine, type OpenLineOptions } from "./line.ts";
import { LINE_END, LineEnds } from "./line_ends.ts";
import { linesOf } from "./lines.ts";
import {
  type AsyncCompleter,
  type Completer,
  optionsFrom,
  type ReadLineOptions,
} from "./options.ts";
import { Reteller } from "./reteller.ts";
import { chunkDecoder, type Input, type Listener, type Output, whenAborted } from "./streams.ts";
import { isSeen } from "./unseen.ts";

const LEAST_CRLF_DELAY_MS = 100;

interface Question {
  answer(line: string): void;
  /** Those who are to hear if a key closes the interface first. */
  waiting: ((reason: Error) => void)[];
  oldPrompt: string;
}

/** A line editor on Node's streams, with the events and methods of `readline.Interface`. */
export class InterfaceBase extends EventEmitter {
  static {
    allowAdoption(this);
  }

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
  /** Whether a new entry removes its older twin. */
  removeHistoryDuplicates: boolean;
  /** Answers tab. */
  completer: Completer | AsyncCompleter | undefined;
  /** A line feed within this many milliseconds of a return is part of it. */
  crlfDelay: number;
  /** The columns of a tab, for `getCursorPos`. */
  tabSize: number;
  /** How many milliseconds a lone ESC waits. */
  escapeCodeTimeout: number | undefined;
  /** False while a read has more keys to come, so that a pasted tab is text. */
  isCompletionEnabled = true;
  /** Whether `pause` is in force. */
  paused = false;
  /** Whether `close` has been called. */
  closed = false;
  readonly #editor: OpenLine | DumbLine | undefined;
  readonly #walk = new HistoryWalk();
  readonly #decode = chunkDecoder();
  readonly #lineEnds = new LineEnds(this);
  readonly #removers: (() => void)[] = [];
  #prompt: string;
  #question: Question | undefined;
  #reteller: Reteller | undefined;
  /** Whether the program has ever looked at `line` or `cursor`. */
  #isLineRead = false;
  #lines: AsyncIterableIterator<string> | undefined;

  /** Takes options, or the first four of them one by one. */
  constructor(
    first: ReadLineOptions | Input,
    output?: Output | null,
    completer?: Completer | AsyncCompleter,
    terminal?: boolean,
  ) {
    super();
    const options = optionsFrom(first, output, completer, terminal);
    this.input = options.input;
    this.output = options.output;
    this.terminal = Boolean(options.terminal ?? options.output?.isTTY);
    this.history = options.history ?? [];
    this.historySize = options.historySize ?? 30;
    this.removeHistoryDuplicates = Boolean(options.removeHistoryDuplicates);
    this.completer = options.completer;
    this.crlfDelay = Math.max(LEAST_CRLF_DELAY_MS, options.crlfDelay || 0);
    this.tabSize = options.tabSize ?? 8;
    this.#prompt = options.prompt ?? "> ";
    this.#listen(this.input, "error", (error: Error) => this.emit("error", error));
    this.#listen(this.input, "end", () => this.#onEnd());
    const editor = this.#editor = this.terminal ? this.#openEditor() : undefined;
    this.escapeCodeTimeout = options.escapeCodeTimeout ??
      (editor instanceof OpenLine ? editor.escapeTimeout : NODE_ESCAPE_TIMEOUT_MS);
    if (editor) {
      emitKeypressEvents(this.input, this);
      this.#listen(
        this.input,
        "keypress",
        (text?: string, key?: Key) =>
          key && this.#reteller?.hasEmitted(key) || this.#onKeypress(text, key ?? {}),
      );
      if (editor instanceof OpenLine) this.#listen(this.output, "resize", () => editor.resize());
      this.#setRawMode(true);
    } else this.#listen(this.input, "data", (data: string | Uint8Array) => this.#onData(data));
    if (Reteller.isWanted && this.input.isTTY) {
      this.#removers.push(intercept(this.input, (key) => this.#retell(key)));
    }
    if (options.signal?.aborted) queueMicrotask(() => this.close());
    else if (options.signal) this.#removers.push(whenAborted(options.signal, () => this.close()));
    this.input.resume();
  }

  /** The text that is being edited. */
  get line(): string {
    this.#isLineRead = true;
    return this.#editor?.buffer.text ?? "";
  }

  set line(text: string) {
    const buffer = this.#editor?.buffer;
    if (!buffer) return;
    const { cursor } = buffer;
    buffer.replace(0, buffer.length, text);
    buffer.cursor = cursor;
  }

  /** The cursor, as an index into `line`. */
  get cursor(): number {
    this.#isLineRead = true;
    return this.#editor?.buffer.cursor ?? 0;
  }

  set cursor(position: number) {
    if (this.#editor) this.#editor.buffer.cursor = position;
  }

  /** Which entry of `history` is shown, or -1 for none. */
  get historyIndex(): number {
    return this.#walk.index;
  }

  set historyIndex(index: number) {
    this.#walk.index = index;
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
    // Piped input ends, and closes the interface, while a loop over its lines is still prompting.
    if (this.paused && !this.closed) this.resume();
    if (!this.#editor) return this._writeToOutput(this.#prompt);
    if (!preserveCursor && this.#editor instanceof OpenLine) this.cursor = 0;
    this.#editor.showPrompt();
  }

  /** Types text, or does what Node does for a key. */
  write(data?: string | Uint8Array | null, key?: Key): void {
    if (this.closed) throw closedError();
    if (this.paused) this.resume();
    const editor = this.#editor;
    if (!editor) return this.#onData(data ?? "");
    const command = key ? commandOf(key) : undefined;
    if (command !== undefined) return editor.press(command);
    for (const [index, part] of this.#decode(data ?? "").split(LINE_END).entries()) {
      if (index > 0) editor.press("\r");
      editor.insert(part);
    }
  }

  /** Leaves the line on the screen, and starts an empty one without an event. */
  clearLine(_direction?: number): void {
    this.#editor?.drop();
  }

  /** Where the cursor is, counted from the start of the prompt. */
  getCursorPos(): { cols: number; rows: number } {
    const shown = plainText(parseStyled(this.#prompt, "prompt")) + this.line.slice(0, this.cursor);
    return displayPosition(shown, this.columns, this.tabSize);
  }

  /** Stops reading. */
  pause(): this {
    // enquirer pauses after the ctrl-c that has closed its interface, and Node 24 fails it for that.
    if (this.closed && !this.#reteller) throw closedError();
    if (this.paused) return this;
    this.input.pause();
    this.paused = true;
    this.emit("pause");
    return this;
  }

  /** Reads again. */
  resume(): this {
    if (this.closed) throw closedError();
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
    if (this.#editor instanceof OpenLine) this.#editor.close();
    if (this.terminal) this.#setRawMode(false);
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
    return this.#lines ??= linesOf(this);
  }

  /** All output goes through this, which programs replace to hide a password. */
  _writeToOutput(text: string): void {
    this.output?.write(text);
  }

  /** The older name of `getCursorPos`, which packages still call. */
  _getCursorPos(): { cols: number; rows: number } {
    return this.getCursorPos();
  }

  /** Draws prompt and line again, which programs ask for after a log. */
  _refreshLine(): void {
    this.#editor?.showPrompt();
  }

  /**
   * Shows a question, and has its answer go to `answer` in place of a `line` event. `onClosingKey`
   * is called instead if ctrl-c or ctrl-d closes the interface.
   */
  protected ask(
    query: string,
    answer: (line: string) => void,
    onClosingKey?: (reason: Error) => void,
  ): void {
    if (this.closed) throw closedError();
    if (!this.#question) {
      this.#question = { answer, waiting: [], oldPrompt: this.#prompt };
      this.setPrompt(query);
    }
    if (onClosingKey) this.#question.waiting.push(onClosingKey);
    this.prompt();
  }

  /** Gives up on the question. */
  protected cancelQuestion(): void {
    if (!this.#question) return;
    this.setPrompt(this.#question.oldPrompt);
    this.#question = undefined;
    this.clearLine();
  }

  #openEditor(): OpenLine | DumbLine {
    const options: OpenLineOptions = {
      prompt: () => this.#prompt,
      write: (text) => this._writeToOutput(text),
      size: () => ({ columns: this.output?.columns ?? 0, rows: this.output?.rows ?? 0 }),
      isSeen: () => isSeen(this.output),
      complete: completerFrom(this),
      history: () => this.history.toReversed(),
      onAccept: (line) => this.#addToHistory(line),
      onLine: (line) => this.#onLine(line),
      actions: {
        interrupt: () => this.emit("SIGINT") || this.#closeByKey("Ctrl+C"),
        suspend: () => this.emit("SIGTSTP") || this.#suspend(),
        close: () => this.#closeByKey("Ctrl+D"),
        browse: (direction, byPrefix) =>
          this.#walk.step(this.history, this.#editor!.buffer, direction, byPrefix),
        completes: () => this.completer !== undefined && this.isCompletionEnabled,
      },
    };
    // With no output, nothing is drawn that a dumb terminal could not show.
    const isDumb = platform.host.env("TERM") === "dumb" && this.output;
    return isDumb ? new DumbLine(options) : new OpenLine(options);
  }

  #listen(stream: Input | Output | null | undefined, event: string, listener: Listener): void {
    stream?.on?.(event, listener);
    this.#removers.push(() => stream?.removeListener?.(event, listener));
  }

  #setRawMode(isRaw: boolean): void {
    // On Deno 2.6 a piped stdin has this method too, and it throws.
    if (this.input.isTTY !== false) this.input.setRawMode?.(isRaw);
  }

  #onKeypress(text: string | undefined, key: Key): void {
    const sequence = commandOf(key) ?? text ?? key.sequence ?? "";
    if (key.name !== "up" && key.name !== "down") this.#walk.endSearch(this.history);
    const rest = this.#lineEnds.withoutSecondHalf(sequence);
    if (rest !== "") this.#editor!.type(rest);
  }

  #retell(key: Key): void {
    const editor = this.#editor;
    const readsLine = () => this.#isLineRead || !!this.#question || this.listenerCount("line") > 0;
    // Without `terminal`, the lines are those that the terminal's driver has edited.
    const hasUse = editor ? editor instanceof OpenLine : !readsLine();
    if (!hasUse || isSeen(this.output)) return emitKey(this.input, key);
    if (!this.#reteller) {
      const line = editor instanceof OpenLine ? editor : detachedLine();
      if (!editor) this.#removers.push(() => line.close());
      const edit = (key: Key) =>
        editor ? this.#onKeypress(undefined, key) : line.type(key.sequence!);
      this.#reteller = new Reteller(line, { input: this.input, readsLine, edit });
    }
    this.#reteller.take(key);
  }

  #onData(data: string | Uint8Array): void {
    for (const line of this.#lineEnds.split(this.#decode(data))) this.#onLine(line);
  }

  #onEnd(): void {
    const rest = this.#editor?.buffer.text ?? this.#lineEnds.unfinished;
    if (rest !== "") this.emit("line", rest);
    this.close();
  }

  #closeByKey(name: string): void {
    const waiting = this.#question?.waiting ?? [];
    this.close();
    for (const reject of waiting) reject(abortError(`Aborted with ${name}`));
  }

  #addToHistory(line: string): void {
    if (this.historySize === 0 || line.trim() === "") return;
    this.#walk.reset();
    addEntry(this.history, line, this.historySize, this.removeHistoryDuplicates);
    this.emit("history", this.history);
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
    this.#setRawMode(false);
    suspendProcess(() => {
      // As in Node, the program has to ask for input again.
      if (!this.paused) this.pause().emit("SIGCONT");
      this.#setRawMode(true);
      this.#editor!.showPrompt();
    });
  }
}
