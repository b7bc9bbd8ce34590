import { startTimeout } from "./timers.ts";

/** Timers, injected so that tests and `replay` need not wait. */
export interface Clock {
  /** Runs `callback` after `milliseconds`, and returns a function that cancels it. */
  after(milliseconds: number, callback: () => void): () => void;
  /** The same, for a wait that need not keep the process alive. */
  afterUnheld?: Clock["after"];
}

export const systemClock: Clock = {
  after(milliseconds, callback) {
    const timer = startTimeout(callback, milliseconds);
    return () => timer.cancel();
  },
  // The first `setTimeout` makes Deno load `node:timers`, which would add a tenth to the start.
  afterUnheld(milliseconds, callback) {
    const signal = AbortSignal.timeout(milliseconds);
    signal.addEventListener("abort", callback);
    // Deno does wait for such a signal while it has a listener, which clearing `onabort` would leave.
    return () => signal.removeEventListener("abort", callback);
  },
};

/** The same clock, for waits that need not keep the process alive. */
export function unheld(clock: Clock): Clock {
  return clock.afterUnheld ? { after: clock.afterUnheld } : clock;
}

/** One timer that can be started again, or stopped. */
export class Timer {
  #cancel: (() => void) | undefined;

  constructor(private readonly clock: Clock) {}

  get isRunning(): boolean {
    return this.#cancel !== undefined;
  }

  start(milliseconds: number, callback: () => void): void {
    this.stop();
    this.#cancel = this.clock.after(milliseconds, () => {
      this.#cancel = undefined;
      callback();
    });
  }

  stop(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }
}

/** A clock that moves only when told to. */
export class ManualClock implements Clock {
  #now = 0;
  readonly #timers = new Set<{ due: number; callback: () => void }>();

  after(milliseconds: number, callback: () => void): () => void {
    const timer = { due: this.#now + milliseconds, callback };
    this.#timers.add(timer);
    return () => this.#timers.delete(timer);
  }

  advance(milliseconds: number): void {
    const end = this.#now + milliseconds;
    while (true) {
      const [next] = [...this.#timers].sort((a, b) => a.due - b.due);
      if (!next || next.due > end) break;
      this.#timers.delete(next);
      this.#now = next.due;
      next.callback();
    }
    this.#now = end;
  }
}
