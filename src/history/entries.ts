import type { Direction } from "../text/buffer.ts";
import { escapeRegExp } from "../text/patterns.ts";
import { GramFilter } from "./gram_filter.ts";

/** One line of history. */
export interface HistoryEntry {
  /** The line. */
  text: string;
  /** When it was entered, in seconds since 1970; 0 if that is not known. */
  time: number;
}

export interface Query {
  /** What an entry must contain, or begin with. */
  text: string;
  isPrefix?: boolean;
  ignoreCase?: boolean;
  /** Set for a search that has no text yet, which is no mere step to the next entry. */
  isSearch?: boolean;
  /** What one of its lines must match too. It must match no newline. */
  pattern?: RegExp;
  /** A further test. */
  accepts?(entry: string, id: number): boolean;
}

/** Many entries in one string: a fraction of the memory, and one search rules them all out. */
class Block {
  readonly #joined: string;
  readonly #grams: GramFilter;
  readonly #starts: Uint32Array;
  readonly #times: Uint32Array;

  constructor(readonly firstId: number, entries: readonly HistoryEntry[]) {
    this.#joined = ["", ...entries.map(({ text }) => text), ""].join("\n");
    this.#grams = new GramFilter(this.#joined);
    this.#times = new Uint32Array(entries.length);
    this.#starts = new Uint32Array(entries.length + 1).fill(1);
    entries.forEach(({ text, time }, index) => {
      this.#times[index] = time;
      this.#starts[index + 1] = this.#starts[index] + text.length + 1;
    });
  }

  get endId(): number {
    return this.firstId + this.#times.length;
  }

  text(id: number): string {
    const index = id - this.firstId;
    return this.#joined.slice(this.#starts[index], this.#starts[index + 1] - 1);
  }

  time(id: number): number {
    return this.#times[id - this.firstId];
  }

  /** `pattern` finds `text`, in either case if that is wanted. */
  mayHold(text: string, pattern: () => RegExp): boolean {
    return this.#grams.mayHold(text) && pattern().test(this.#joined);
  }
}

const BLOCK_ENTRIES = 1024;

/** Patterns are cut to this, as the engine refuses long ones; entries are then checked in full. */
const PATTERN_LIMIT = 200;

/**
 * Entries by id. New ones count up from 0 and loaded ones down from -1, so that an id stays the
 * same while older entries are still arriving.
 */
export class Entries {
  /** Newest first. */
  readonly #blocks: Block[] = [];
  readonly #recent: HistoryEntry[] = [];
  /** For each removed text, the id below which its copies are gone. */
  readonly #removed = new Map<string, number>();
  #clearedBelow = -Infinity;

  firstId = 0;

  get endId(): number {
    return this.#recent.length;
  }

  append(entry: HistoryEntry): void {
    this.#recent.push(entry);
  }

  /** Adds entries, given oldest first, that are older than all so far. */
  prepend(entries: readonly HistoryEntry[]): void {
    const size = Math.ceil(
      entries.length / Math.max(1, Math.round(entries.length / BLOCK_ENTRIES)),
    );
    for (let end = entries.length; end > 0; end -= size) {
      const part = entries.slice(Math.max(0, end - size), end);
      this.firstId -= part.length;
      this.#blocks.push(new Block(this.firstId, part));
    }
  }

  remove(text: string): void {
    this.#removed.set(text, this.endId);
  }

  removeAll(): void {
    this.#clearedBelow = this.endId;
  }

  get(id: number): HistoryEntry | undefined {
    const block = id < 0 ? this.#blockOf(id) : undefined;
    const entry = block ? { text: block.text(id), time: block.time(id) } : this.#recent[id];
    return entry && !this.#isRemoved(entry.text, id) ? entry : undefined;
  }

  /** The id of the first match from `from` on in a direction, among ids from `lowest`. */
  find(query: Query, from: number, direction: Direction, lowest: number): number | undefined {
    const fold = (text: string) => query.ignoreCase ? text.toLowerCase() : text;
    const wanted = fold(query.text);
    const literal = (query.isPrefix ? "\n" : "") + query.text.slice(0, PATTERN_LIMIT);
    let compiled: RegExp | undefined;
    const pattern = () =>
      compiled ??= new RegExp(escapeRegExp(literal), query.ignoreCase ? "i" : "");
    const matches = (text: string, id: number) =>
      (query.isPrefix ? fold(text).startsWith(wanted) : fold(text).includes(wanted)) &&
      query.pattern?.test(text) !== false && !this.#isRemoved(text, id) &&
      (query.accepts?.(text, id) ?? true);
    lowest = Math.max(lowest, this.firstId);
    let id = direction > 0 ? Math.max(from, lowest) : Math.min(from, this.endId - 1);
    while (id >= lowest && id < this.endId) {
      const block = id < 0 ? this.#blockOf(id) : undefined;
      const first = block?.firstId ?? 0;
      const end = block?.endId ?? this.endId;
      if (block && !block.mayHold(literal, query.pattern ? () => query.pattern! : pattern)) {
        id = direction > 0 ? end : first - 1;
      }
      for (; id >= first && id >= lowest && id < end; id += direction) {
        if (matches(block ? block.text(id) : this.#recent[id].text, id)) return id;
      }
    }
  }

  #isRemoved(text: string, id: number): boolean {
    if (id < this.#clearedBelow) return true;
    return this.#removed.size > 0 && id < (this.#removed.get(text) ?? -Infinity);
  }

  #blockOf(id: number): Block | undefined {
    let low = 0;
    let high = this.#blocks.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#blocks[middle].firstId > id) low = middle + 1;
      else high = middle;
    }
    return this.#blocks[low];
  }
}
