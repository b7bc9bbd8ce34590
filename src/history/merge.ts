/** Merges imported entries into a history, in time and memory that grow only as they do. */
import type { HistoryEntry } from "./entries.ts";
import { ENTRY_LIMIT } from "./format.ts";

/** Entries of several terminals are out of order only over short stretches. */
const SORTED_STRETCH = 10_000;

/** A set of entries that keeps 64 bits of each. */
class Fingerprints {
  /** Pairs of halves. An empty slot is zero, which no first half is. */
  #slots = new Uint32Array(1024);
  #count = 0;

  has(entry: HistoryEntry): boolean {
    return this.#count > 0 && this.#slots[this.#slotOf(...halvesOf(entry))] !== 0;
  }

  add(entry: HistoryEntry): void {
    if (this.has(entry)) return;
    if (++this.#count * 3 > this.#slots.length) this.#grow();
    this.#put(...halvesOf(entry));
  }

  #put(first: number, second: number): void {
    const slot = this.#slotOf(first, second);
    this.#slots[slot] = first;
    this.#slots[slot + 1] = second;
  }

  #slotOf(first: number, second: number): number {
    const slots = this.#slots;
    const mask = slots.length - 2;
    let slot = second & mask;
    while (slots[slot] !== 0 && (slots[slot] !== first || slots[slot + 1] !== second)) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Uint32Array(old.length * 2);
    for (let slot = 0; slot < old.length; slot += 2) {
      if (old[slot] !== 0) this.#put(old[slot], old[slot + 1]);
    }
  }
}

export function halvesOf({ text, time }: HistoryEntry): [number, number] {
  let first = 0x811c9dc5 ^ time;
  let second = Math.imul(time, 0x9e3779b1) + text.length;
  for (let index = 0; index < text.length; index++) {
    first = Math.imul(first ^ text.charCodeAt(index), 0x01000193);
    second = Math.imul(second ^ text.charCodeAt(index), 0x85ebca6b);
    second ^= second >>> 13;
  }
  return [first >>> 0 || 1, second >>> 0];
}

function* sortedInStretches(entries: Iterable<HistoryEntry>): Generator<HistoryEntry> {
  const byTime = (a: HistoryEntry, b: HistoryEntry) => a.time - b.time;
  const stretch: HistoryEntry[] = [];
  for (const entry of entries) {
    if (stretch.push(entry) === SORTED_STRETCH) yield* stretch.splice(0).sort(byTime);
  }
  yield* stretch.sort(byTime);
}

export class Merge {
  addedCount = 0;
  #overlongCount = 0;

  constructor(private readonly imported: Iterable<HistoryEntry>) {}

  /** Says what was too long to take, if anything was. */
  get warning(): string | undefined {
    const count = this.#overlongCount;
    if (count === 0) return undefined;
    const [entries, are] = count === 1 ? ["entry", "is"] : ["entries", "are"];
    return `${count} ${entries} of over ${ENTRY_LIMIT} characters ${are} left out`;
  }

  /** By time, so that old commands do not pass for the latest, or push those past the limit. */
  *into(readOwn: () => Iterable<HistoryEntry>): Generator<HistoryEntry> {
    const known = new Fingerprints();
    for (const entry of readOwn()) known.add(entry);
    const own = readOwn()[Symbol.iterator]();
    let next = own.next();
    for (const entry of sortedInStretches(this.imported)) {
      if (entry.text.length > ENTRY_LIMIT) {
        this.#overlongCount++;
        continue;
      }
      if (known.has(entry)) continue;
      for (; !next.done && next.value.time < entry.time; next = own.next()) yield next.value;
      this.addedCount++;
      yield entry;
    }
    for (; !next.done; next = own.next()) yield next.value;
  }
}
