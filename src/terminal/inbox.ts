import { type Clock, Timer } from "../keys/clock.ts";

/** Events that wait for a loop. One that is posted again before it is taken counts once. */
export class Inbox<Event> {
  #events: Event[] = [];
  readonly #timers = new Map<Event, Timer>();
  #onArrival: (() => void) | undefined;

  constructor(private readonly clock: Clock) {}

  get isEmpty(): boolean {
    return this.#events.length === 0;
  }

  post(event: Event): void {
    if (!this.#events.includes(event)) this.#events.push(event);
    this.#onArrival?.();
  }

  /** Does nothing if that event is on its way already. */
  postAfter(milliseconds: number, event: Event): void {
    const timer = this.#timers.get(event) ?? new Timer(this.clock);
    this.#timers.set(event, timer);
    if (!timer.isRunning) timer.start(milliseconds, () => this.post(event));
  }

  /** Takes back an event that waits, and says whether there was one. */
  withdraw(event: Event): boolean {
    const index = this.#events.indexOf(event);
    if (index >= 0) this.#events.splice(index, 1);
    return index >= 0;
  }

  /** The same, and one that is on its way too. */
  cancel(event: Event): void {
    this.#timers.get(event)?.stop();
    this.withdraw(event);
  }

  cancelAll(): void {
    for (const event of this.#timers.keys()) this.cancel(event);
  }

  takeAll(): Event[] {
    const events = this.#events;
    this.#events = [];
    return events;
  }

  /** Resolves once an event has been posted. */
  arrival(): Promise<void> {
    return this.isEmpty ? new Promise((resolve) => this.#onArrival = resolve) : Promise.resolve();
  }
}
