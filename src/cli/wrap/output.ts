/** Splits a child's output into finished lines and the partial last one, which is its prompt. */

/** Any escape sequence but those that set colours. */
const COMMAND =
  /\x1b(?:\[(?![\d;:]*m)[ -?]*[@-~]|[\]P_][^\x07\x1b]*(?:\x07|\x1b\\)|[ -/]*[0-OQ-Z\\^`-~])|\x07/g;
const UNFINISHED = /\x1b(?:\[[ -?]*|[\]P_][^\x07\x1b]{0,1000}\x1b?|[ -/]*)$/;
/** What came before one of these is gone from the screen. */
const WIPED = /^.*(?:\r\x1b\[0?K|\x1b\[\?(?:1049|1047|47)l)/s;
const SCREEN_SWITCH = /\x1b\[\?(?:1049|1047|47)[hl]/g;
/** A partial line longer than this is no prompt. */
const PROMPT_LIMIT = 512;

export class ChildOutput {
  readonly #decoder = new TextDecoder();
  #unfinished = "";
  #isLong = false;
  /** What has come since the last newline, less its commands to the terminal. */
  partial = "";
  /** Whether the child has turned to the screen that full-screen programs use. */
  isOnOtherScreen = false;

  /** What the partial line looks like, once returns and backspaces have had their way. */
  get prompt(): string {
    const shown = this.partial.replace(/\r+$/, "").replace(/^.*\r/s, "");
    return [...shown].reduce(
      (text, character) => character === "\b" ? text.slice(0, -1) : text + character,
      "",
    );
  }

  /** Whether these bytes continue, or leave, a line that is too long for a prompt. */
  becomesLong(bytes: Uint8Array): boolean {
    const start = bytes.lastIndexOf(10) + 1;
    return this.#isLong ||
      bytes.length - start + (start > 0 ? 0 : this.partial.length) > PROMPT_LIMIT;
  }

  /** Takes more output, and gives what can now be sent to the terminal ahead of the prompt. */
  add(bytes: Uint8Array): string {
    const text = this.partial + this.#unfinished + this.#decoder.decode(bytes, { stream: true });
    const end = text.lastIndexOf("\n") + 1;
    this.#unfinished = UNFINISHED.exec(text.slice(end).slice(-1024))?.[0] ?? "";
    const rest = text.slice(end, text.length - this.#unfinished.length);
    const shown = rest.replace(WIPED, "");
    this.#isLong = shown.length > PROMPT_LIMIT || (this.#isLong && end === 0 && shown === rest);
    this.partial = this.#isLong ? "" : shown.replace(COMMAND, "");
    const lastSwitch = text.match(SCREEN_SWITCH)?.at(-1);
    if (lastSwitch) this.isOnOtherScreen = lastSwitch.endsWith("h");
    return text.slice(0, end) + (rest.match(COMMAND)?.join("") ?? "");
  }
}
