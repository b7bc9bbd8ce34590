/** Searches history a little at a time, so that no key waits for the whole of a long one. */
import { escapeRegExp } from "../text/patterns.ts";
import type { HistoryEntry, Query } from "./entries.ts";
import type { HistoryStore } from "./store.ts";

const SLICE_ENTRIES = 4096;
/** A pattern for more letters would be slow to compile, and is no fuzzy search. */
const SCATTERED_LIMIT = 100;

/** First those that hold each word, and then those that hold the letters in order. In lower case, either case matches. */
function queriesFor(typed: string): Query[] {
  const ignoreCase = typed === typed.toLowerCase();
  const words = typed.split(/\s+/).filter(Boolean).sort((a, b) => b.length - a.length);
  const accepts = (entry: string) =>
    words.every((word) => (ignoreCase ? entry.toLowerCase() : entry).includes(word));
  const whole = { text: words[0] ?? "", ignoreCase, isSearch: true, accepts };
  const letters = [...typed.replace(/\s/g, "")].map(escapeRegExp);
  if (letters.length < 2 || letters.length > SCATTERED_LIMIT) return [whole];
  const source = letters.reduce((before, letter) => `${before}[^\\n${letter}]*${letter}`);
  return [whole, {
    text: "",
    isSearch: true,
    pattern: new RegExp(source, ignoreCase ? "iu" : "u"),
  }];
}

export class FuzzySearch {
  /** Each text once, the best first, and among equals the newest. */
  readonly found: HistoryEntry[] = [];
  readonly #seen = new Set<string>();
  readonly #queries: Query[];
  #from: number;

  constructor(
    private readonly store: HistoryStore,
    typed: string,
    private readonly isWanted: (entry: HistoryEntry) => boolean = () => true,
  ) {
    this.#queries = queriesFor(typed);
    this.#from = store.endId - 1;
  }

  get isDone(): boolean {
    return this.#queries.length === 0;
  }

  /** Goes on until it has `count` matches, or the time is up, or the rest of history has yet to load. */
  advance(count: number, milliseconds: number): void {
    const { store } = this;
    const deadline = performance.now() + milliseconds;
    while (!this.isDone && this.found.length < count && performance.now() < deadline) {
      if (this.#from >= store.firstId) this.#searchSlice(this.#queries[0], count);
      else if (!store.isLoaded) return;
      else {
        this.#queries.shift();
        this.#from = store.endId - 1;
      }
    }
  }

  #searchSlice(query: Query, count: number): void {
    const lowest = Math.max(this.store.firstId, this.#from - SLICE_ENTRIES);
    const accepts = (text: string, id: number) => {
      if (this.#seen.has(text) || query.accepts?.(text, id) === false) return false;
      const entry = this.store.entry(id)!;
      if (!this.isWanted(entry)) return false;
      this.#seen.add(text);
      return this.found.push(entry) >= count;
    };
    this.#from = (this.store.findLoaded({ ...query, accepts }, this.#from, -1, lowest) ?? lowest) -
      1;
  }
}
