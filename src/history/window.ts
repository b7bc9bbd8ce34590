/** One editor's view of a history that others add to: which entries are its own, and which it has hidden. */
import type { HistoryEntry } from "./entries.ts";

export function secondsNow(): number {
  return Math.floor(Date.now() / 1000);
}

/** An entry's id changes when the file is read afresh, but this does not. */
function keyOf({ text, time }: HistoryEntry): string {
  return `${time} ${text}`;
}

export class HistoryWindow {
  /** Whether stepping through history also comes to what others have added since the start. */
  stepsToOthers = true;
  readonly #startTime = secondsNow();
  /** Those that were there at the start, although their time is no earlier. */
  #early: Set<string> | undefined;
  /** Each with the number of hidings that came before it. */
  readonly #added = new Map<string, number>();
  readonly #hidings: { time: number; hides(entry: HistoryEntry): boolean }[] = [];

  /** Whether every entry is shown, so that none need be asked about. */
  get showsAll(): boolean {
    return this.stepsToOthers && this.#hidings.length === 0;
  }

  /** Takes note of the first entries that are read. */
  noteFound(entries: HistoryEntry[]): void {
    this.#early ??= new Set(entries.filter(({ time }) => time >= this.#startTime).map(keyOf));
  }

  noteAdded(entry: HistoryEntry): void {
    this.#added.set(keyOf(entry), this.#hidings.length);
  }

  hasAdded(entry: HistoryEntry): boolean {
    return this.#added.has(keyOf(entry));
  }

  /** Hides those of the entries so far that `hides` picks. */
  hide(hides: (entry: HistoryEntry) => boolean): void {
    this.#hidings.push({ time: secondsNow(), hides });
  }

  shows(entry: HistoryEntry, isStep: boolean): boolean {
    const addedAt = this.#added.get(keyOf(entry));
    const isAnothers = addedAt === undefined && entry.time >= this.#startTime &&
      !this.#early?.has(keyOf(entry));
    if (isAnothers && isStep && !this.stepsToOthers) return false;
    return !this.#hidings.slice(addedAt).some(({ time, hides }) =>
      entry.time <= time && hides(entry)
    );
  }
}
