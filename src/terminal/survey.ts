/** Finds out, once and in the background, what a terminal knows. */
import { type Clock, Timer, unheld } from "../keys/clock.ts";
import type { Device } from "./device.ts";
import { LATE_REPLY_TIMEOUT_MS, type Reader } from "./reader.ts";

/** Answers come in order, and every terminal answers the last, for its attributes. */
const QUERIES = "\x1b[?u\x1b[>c\x1b[c";
/** An answer would get behind keys that were typed ahead, so the questions wait for a pause. */
const PAUSE_MS = 120;
const ANSWER_TIMEOUT_MS = 400;
const POLL_MS = 1;

/** By the first number of the identity: VTE, screen and tmux. */
const REWRAPPING = /^\x1b\[>(61|65|83|84);/;

const XTERM_JS = "\x1b[>0;276;0c";

export class Survey {
  hasKittyKeyboard = false;
  /** An old VTE would print the request, and what gives no identity may take it for colours. */
  takesModifyOtherKeys = false;
  /** Whether a resize wraps rows anew, if that is known. */
  rewraps: boolean | undefined;
  isXtermJs = false;
  #hasAsked = false;
  readonly #pause: Timer;
  readonly #patience: Timer;

  constructor(
    private readonly device: Device,
    private readonly reader: Reader,
    private readonly clock: Clock,
  ) {
    this.#pause = new Timer(unheld(clock));
    this.#patience = new Timer(unheld(clock));
    reader.expectsReply = () => this.#patience.isRunning;
    reader.takesReply = (reply) => this.#take(reply);
  }

  /** Asks unless input comes first, in which case this is to be called again. */
  askInPause(): void {
    if (!this.#hasAsked) this.#pause.start(PAUSE_MS, () => this.ask());
  }

  postpone(): void {
    this.#pause.stop();
  }

  ask(): void {
    this.#pause.stop();
    if (this.#hasAsked) return;
    this.#hasAsked = true;
    if (this.device.dislikesQueries) return;
    this.device.write(QUERIES);
    const timeout = this.device.isRemote ? LATE_REPLY_TIMEOUT_MS : ANSWER_TIMEOUT_MS;
    if (this.device.isLocal) this.#patience.start(timeout, () => {});
  }

  /** Waits for answers that would otherwise be echoed, or be read by a child. */
  settle(sparesKeys: boolean = this.reader.isSparing): Promise<void> | undefined {
    this.#pause.stop();
    return this.#patience.isRunning ? this.#awaitAnswer(sparesKeys) : undefined;
  }

  async #awaitAnswer(sparesKeys: boolean): Promise<void> {
    const { device, reader } = this;
    // Keys that are meant for the next program must not be read to get at what is behind them.
    let meetsKeys = sparesKeys && (device.hasInput?.() ?? true);
    while (this.#patience.isRunning && !reader.hasEnded && !meetsKeys) {
      if (device.hasInput?.() ?? true) reader.request();
      await new Promise<void>((resolve) => this.clock.after(POLL_MS, resolve));
      meetsKeys = sparesKeys && !reader.queue.isEmpty;
    }
    this.#patience.stop();
  }

  #take(reply: string): boolean {
    if (!this.#hasAsked) return false;
    if (/^\x1b\[\?\d+u$/.test(reply)) return this.hasKittyKeyboard = true;
    if (!reply.startsWith("\x1b[") || !reply.endsWith("c")) return false;
    this.takesModifyOtherKeys ||= /^\x1b\[>(?!1;)/.test(reply);
    if (REWRAPPING.test(reply) || this.hasKittyKeyboard) this.rewraps = true;
    this.isXtermJs ||= reply === XTERM_JS;
    if (reply.startsWith("\x1b[?")) this.#patience.stop();
    this.reader.listener?.inbox.post("answer");
    return true;
  }
}
