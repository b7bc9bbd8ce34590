import { type Clock, Timer } from "../keys/clock.ts";
import type { KeyDecoder } from "./decoder.ts";

export const DEFAULT_ESCAPE_TIMEOUT_MS = 30;

/** What is surely unfinished may be crossing a slow link, so it gets longer than a lone ESC. */
const LEAST_WAIT_MS = { key: 0, sequence: 500, paste: 5000 };

/** Says when input that has stopped in the middle of something is to be taken as it is. */
export class EscapeTimer {
  readonly #timer: Timer;

  constructor(clock: Clock, private readonly onSilence: () => void) {
    this.#timer = new Timer(clock);
  }

  /** Starts afresh, if anything is `pending`. */
  start(pending: KeyDecoder["pending"], escapeTimeout: number): void {
    this.stop();
    if (pending) this.#timer.start(Math.max(escapeTimeout, LEAST_WAIT_MS[pending]), this.onSilence);
  }

  stop(): void {
    this.#timer.stop();
  }
}
