import type { TerminalEvent } from "./events.ts";
import type { Mode } from "./protocols.ts";
import type { Terminal } from "./terminal.ts";

const CONTINUE_MS = 20;

/** Whoever draws on a terminal that has been taken. */
export interface Tenant {
  modes(): Mode[];
  /** The terminal is raw, and its screen is not as the tenant left it. `output` turns the modes on. */
  arrive(output: string): void;
  /** The last output before another has the terminal. It wipes the line unless `mark` is given. */
  leave(mark: string | undefined): string;
  post(event: TerminalEvent): void;
  /** Whether it has no more to draw, so that a terminal that was lent need not be taken again. */
  isDone(): boolean;
}

/** One read's hold on a terminal, from taking it until it is as it was found. */
export class Lease {
  /** Set while a child, the shell or another read has the terminal, or is about to. */
  isLent = false;
  #isAway = false;
  #stopWatching = () => {};

  constructor(private readonly terminal: Terminal, private readonly tenant: Tenant) {}

  /** Whether the tenant may draw. */
  get isHeld(): boolean {
    return this.terminal.isTaken && !this.#isAway;
  }

  start(handlesSignals: boolean): void {
    const { terminal, tenant } = this;
    this.#stopWatching = terminal.device.watch({
      resize: () => tenant.post("resize"),
      resume: () => tenant.post("resume"),
      // The process may not live to see an event.
      pause: () => {
        terminal.survey.postpone();
        if (!this.isLent) this.#giveBack("");
      },
    }, handlesSignals);
    this.take();
  }

  /** Makes the terminal raw and turns the tenant's modes on, whatever has been done to it since. */
  take(): void {
    this.tenant.arrive(this.terminal.take(this.tenant.modes()));
  }

  end(mark: string | undefined): void {
    this.#giveBack(mark);
    this.#stopWatching();
  }

  /** Runs `work` with the terminal as it was found. */
  async lend<T>(work: () => Promise<T> | T, mark?: string): Promise<T> {
    if (this.isLent) return await work();
    this.isLent = true;
    await this.terminal.release();
    this.#giveBack(mark);
    this.#isAway = true;
    try {
      return await work();
    } finally {
      this.isLent = this.#isAway = false;
      if (!this.tenant.isDone()) this.take();
      this.tenant.post("keys");
    }
  }

  /** Stops the process until it is continued. */
  suspend(): Promise<void> {
    const { device, survey, clock } = this.terminal;
    const stop = device.suspender();
    const stopAndRest = async () => {
      await stop();
      // The SIGCONT that woke us arrives now, while the terminal is still lent and it is ignored.
      await new Promise<void>((resolve) => clock.after(CONTINUE_MS, resolve));
    };
    const lendAndStop = () => this.lend(stopAndRest, "");
    // Keys behind ctrl-z are for no other program, so they may be read to get at a reply.
    return survey.settle(false)?.then(lendAndStop) ?? lendAndStop();
  }

  #giveBack(mark: string | undefined): void {
    if (this.terminal.isTaken) this.terminal.giveBack(this.tenant.leave(mark));
  }
}
