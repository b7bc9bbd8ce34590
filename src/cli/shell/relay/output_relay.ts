/** Decides where the shell's output goes, and keeps its end, in which the prompt is to be found. */
import { joinBytes } from "../../../decode/utf8.ts";
import { type Cancellable, startTimeout } from "../../../keys/timers.ts";
import type { ShellProcess } from "./shell_process.ts";
import type { UserTerminal } from "./user_terminal.ts";

/** No prompt takes more. */
const TAIL_BYTES = 1 << 16;
/** Pieces of output that come within this time are one drawing. */
const GATHER_MS = 10;
const NEWLINE = 10;
const QUERY = /\x1b\[[?>]?\d*[cn]/;
/** What a shell writes for an interrupt, before it ends the row. */
const ONLY_NOISE = /^(\r|\^C|\x1b\[[?\d;]*[A-Za-z]?|\x1b)*$/;

export class OutputRelay {
  /** Called after each piece of output. */
  onOutput: (() => void) | undefined;
  #tail: Uint8Array[] = [];
  #tailLength = 0;
  #route: (bytes: Uint8Array) => void = () => {};
  /** Finishes what the current route has begun. */
  #onLeave: (() => void) | undefined;

  /** `before` is called before each piece. */
  constructor(private readonly terminal: UserTerminal, process: ShellProcess, before: () => void) {
    process.onOutput = (bytes) => {
      before();
      this.#route(bytes);
      this.onOutput?.();
    };
  }

  get tail(): string {
    return new TextDecoder().decode(this.#tail.reduce(joinBytes, new Uint8Array(0)));
  }

  /** Gives the tail, and starts it afresh. */
  takeTail(): string {
    const { tail } = this;
    this.#tail = [];
    this.#tailLength = 0;
    return tail;
  }

  /** From now on, output goes to the terminal. `first` goes before it, as if the shell had written it. */
  show(first = ""): void {
    this.#use((bytes) => {
      this.terminal.write(bytes);
      this.#keep(bytes);
    });
    if (first) this.#route(new TextEncoder().encode(first));
  }

  /** The same, for a prompt that keyline is about to draw over. The shell may be waiting for an answer. */
  showSoon(): void {
    this.#use((bytes) => {
      if (QUERY.test(new TextDecoder().decode(bytes))) this.terminal.write(bytes);
      else this.terminal.delay(bytes);
      this.#keep(bytes);
    });
  }

  /** From now on, output goes only to the tail. */
  hide(): void {
    this.#use((bytes) => this.#keep(bytes));
  }

  /**
   * Drops output up to its first newline, as keyline has drawn that row itself, and then shows the rest.
   * With `onlyNoise`, any text in the row is shown after all.
   */
  skipRow(onlyNoise = false): Promise<void> {
    let skipped = "";
    return new Promise((resolve) =>
      this.#use((bytes) => {
        const end = bytes.indexOf(NEWLINE);
        if (onlyNoise) {
          skipped += new TextDecoder().decode(end < 0 ? bytes : bytes.subarray(0, end));
        }
        const isText = !ONLY_NOISE.test(skipped);
        if (end < 0 && !isText) return;
        this.show(isText ? skipped : "");
        if (end >= 0) this.#route(bytes.subarray(isText ? end : end + 1));
      }, resolve)
    );
  }

  /** From now on, output goes to `take`, a drawing at a time. */
  divert(take: (text: string) => void): void {
    const decoder = new TextDecoder();
    let gathered = "";
    let timer: Cancellable | undefined;
    const flush = () => {
      const text = gathered;
      timer?.cancel();
      [gathered, timer] = ["", undefined];
      if (text) take(text);
    };
    this.#use((bytes) => {
      gathered += decoder.decode(bytes, { stream: true });
      timer ??= startTimeout(flush, GATHER_MS);
    }, flush);
  }

  #use(route: (bytes: Uint8Array) => void, onLeave?: () => void): void {
    const leave = this.#onLeave;
    this.#route = route;
    this.#onLeave = onLeave;
    leave?.();
  }

  #keep(bytes: Uint8Array): void {
    this.#tail.push(bytes);
    this.#tailLength += bytes.length;
    while (this.#tailLength > TAIL_BYTES && this.#tail.length > 1) {
      this.#tailLength -= this.#tail.shift()!.length;
    }
  }
}
