import type { Clock } from "../keys/clock.ts";
import type { Device, Size } from "./device.ts";
import type { Listener, TerminalEvent } from "./events.ts";
import { Inbox } from "./inbox.ts";
import { PlainLines } from "./plain_lines.ts";
import type { Mode } from "./protocols.ts";
import { Reader } from "./reader.ts";
import { Survey } from "./survey.ts";

/** A read in progress. */
export interface Reading {
  signal: AbortSignal;
  /** Whether one of its widgets is at work, which may start a read of its own. */
  isWaiting(): boolean;
  done: Promise<unknown>;
  /** Resolves once its line is open, or it has ended without one. Unset from then on. */
  opening?: Promise<unknown>;
  /** Runs another read inside this one, or gives nothing if this one is waiting for keys and is not to be interrupted. */
  nest<T>(read: () => Promise<T>, interrupts?: boolean): Promise<T> | undefined;
}

/** A device, its reader, and the state that the editor has put it in. */
export class Terminal {
  readonly reader: Reader;
  readonly plainLines: PlainLines;
  /** The read in progress, whichever editor's it is. */
  reading: Reading | undefined;
  readonly survey: Survey;
  /** Those that are on, from {@link take} until {@link giveBack}. */
  #modes: Mode[] | undefined;
  #cursorShape = 0;

  constructor(readonly device: Device, readonly clock: Clock) {
    this.reader = new Reader(device, clock);
    this.survey = new Survey(device, this.reader, clock);
    this.plainLines = new PlainLines(this);
  }

  get isTaken(): boolean {
    return this.#modes !== undefined;
  }

  /**
   * Yields what has happened, a batch at a time, until the input ends. It reads only when the listener
   * has dealt with all else and wants keys. It throws if the input fails, or the signal aborts.
   */
  async *events<Event>(
    listener: Listener<Event>,
    signal: AbortSignal,
  ): AsyncGenerator<(Event | TerminalEvent)[], void, void> {
    const { reader, reader: { listener: outer } } = this;
    const { inbox } = listener;
    let isAborted = signal.aborted;
    const wake = () => {
      isAborted = true;
      inbox.post("keys");
    };
    reader.listener = listener;
    signal.addEventListener("abort", wake);
    try {
      while (!isAborted) {
        const demand = inbox.isEmpty ? listener.demand : undefined;
        if (demand && reader.hasEnded && !demand.isBusy) {
          if (this.device.failure) throw this.device.failure.error;
          return;
        }
        if (demand) reader.request(demand);
        if (demand?.allowsSurvey) this.survey.askInPause();
        await inbox.arrival();
        if (!isAborted) yield inbox.takeAll();
      }
      throw signal.reason;
    } finally {
      signal.removeEventListener("abort", wake);
      this.survey.postpone();
      if (reader.listener === listener) reader.listener = outer;
    }
  }

  /** The same, for one who has no events of its own. The first batch comes at once. */
  reads(signal: AbortSignal): AsyncGenerator<TerminalEvent[], void, void> {
    const inbox = new Inbox<TerminalEvent>(this.clock);
    inbox.post("keys");
    return this.events({ inbox, demand: {} }, signal);
  }

  /** A terminal that does not know its size is taken to be 80 by 24. */
  size(): Size {
    const { columns, rows } = this.device.size();
    return { columns: columns || 80, rows: rows || 24 };
  }

  /** Leaves no read pending and no reply on its way. */
  release(): Promise<void> | undefined {
    return this.survey.settle()?.then(() => this.reader.release()) ?? this.reader.release();
  }

  /** Enters raw mode, and returns the output that turns `modes` on, and any earlier ones off. */
  take(modes: Mode[]): string {
    const reset = this.#resetModes();
    this.device.setRaw(true);
    this.#modes = modes;
    return reset + modes.map(({ on }) => on).join("");
  }

  /** The output that adds those of `modes` that are not yet on. */
  addModes(modes: Mode[]): string {
    const current = this.#modes;
    if (!current) return "";
    const added = modes.filter((mode) =>
      current.every(({ on, off }) => on !== mode.on || off !== mode.off)
    );
    current.push(...added);
    return added.map(({ on }) => on).join("");
  }

  /** Writes `last`, and leaves the terminal as it was found. */
  giveBack(last = ""): void {
    if (!this.isTaken) return;
    this.device.write(last + this.#resetModes());
    this.device.setRaw(false);
  }

  /** The output that gives the cursor a DECSCUSR shape, 0 being the user's own. */
  shapeCursor(shape: number): string {
    if (shape === this.#cursorShape) return "";
    this.#cursorShape = shape;
    return `\x1b[${shape} q`;
  }

  #resetModes(): string {
    const modes = this.#modes ?? [];
    this.#modes = undefined;
    return this.shapeCursor(0) + modes.map(({ off }) => off).reverse().join("");
  }
}
