import type { Clock } from "../keymap/clock.ts";
import type { Device, Size } from "./device.ts";
import { PlainLines } from "./plain_lines.ts";
import type { Mode } from "./protocols.ts";
import { Reader } from "./reader.ts";
import { Survey } from "./survey.ts";

/** A read in progress. */
export interface Reading {
  signal: AbortSignal;
  done: Promise<unknown>;
  /** Runs another read inside this one, or gives nothing if this one is waiting for keys. */
  nest<T>(read: () => Promise<T>): Promise<T> | undefined;
}

/** A device, its reader, and the state that the editor has put it in. */
export class Terminal {
  readonly reader: Reader;
  readonly plainLines: PlainLines;
  /** The read in progress, whichever editor's it is. */
  reading: Reading | undefined;
  readonly survey: Survey;
  /** Set from {@link take} until {@link giveBack}. */
  isTaken = false;
  #modes: Mode[] = [];
  cursorShape = 0;

  constructor(readonly device: Device, readonly clock: Clock) {
    this.reader = new Reader(device, clock);
    this.survey = new Survey(device, this.reader, clock);
    this.plainLines = new PlainLines(device, this.reader);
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
    this.isTaken = true;
    return reset + modes.map(({ on }) => on).join("");
  }

  /** The output that adds those of `modes` that are not yet on. */
  addModes(modes: Mode[]): string {
    if (!this.isTaken) return "";
    const added = modes.filter((mode) =>
      this.#modes.every(({ on, off }) => on !== mode.on || off !== mode.off)
    );
    this.#modes.push(...added);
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
    if (shape === this.cursorShape) return "";
    this.cursorShape = shape;
    return `\x1b[${shape} q`;
  }

  #resetModes(): string {
    const modes = this.#modes;
    this.#modes = [];
    this.isTaken = false;
    return this.shapeCursor(0) + modes.map(({ off }) => off).reverse().join("");
  }
}
