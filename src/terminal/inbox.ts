import { type Clock, Timer } from "../keys/clock.ts";
import { type Deferred, deferred } from "../keys/deferred.ts";

/** Events that wait for a loop. One that is posted again before it is taken counts once. */
export class Inbox<Event> {
  readonly #events = new Set<Event>();
  readonly #timers = new Map<Event, Timer>();
  #arrival: Deferred<void> | undefined;

  constructor(private readonly clock: Clock) {}

  get isEmpty(): boolean {
    return this.#events.size === 0;
  }

  post(event: Event): void {
    this.#events.add(event);
    this.#arrival?.resolve();
  }

  /** Does nothing if that event is on its way already. */
  postAfter(milliseconds: number, event: Event): void {
    const timer = this.#timers.get(event) ?? new Timer(this.clock);
    this.#timers.set(event, timer);
    if (!timer.isRunning) timer.start(milliseconds, () => this.post(event));
  }

  /** Takes back an event that waits, and says whether there was one. */
  withdraw(event: Event): boolean {
    return this.#events.delete(event);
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
    const events = [...this.#events];
    this.#events.clear();
    return events;
  }

  /** Resolves once an event has been posted. */
  arrival(): Promise<void> {
    return this.isEmpty ? (this.#arrival = deferred()).promise : Promise.resolve();
  }
}
