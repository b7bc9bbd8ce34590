/** History's lines that begin with a text, found in steps short enough for a key to come between them. */
import { digestOf, type Runs } from "../../../history/runs.ts";
import type { HistoryStore } from "../../../history/store.ts";

/** Runs are kept for no more lines than these. */
const INDEXED_ENTRIES = 100_000;
const STEP = { indexing: 1000, searching: 8192 };

interface Indexed {
  id: number;
  text: string;
}

export class MatchingLines {
  /** A run names its line by a digest. These are the lines, for the ids from `start` to `end`. */
  readonly #byDigest = new Map<number, Indexed>();
  #indexed: { start: number; end: number } | undefined;
  #near: { folder: string; version: string; lines: Indexed[] } | undefined;
  /** No entry above `from` begins with `text`, so none begins with more of it. */
  #searched: { text: string; from: number; endId: number } | undefined;
  #numbering: object | undefined;

  constructor(private readonly history: HistoryStore, private readonly runs: Runs) {}

  /** Looks at a few more of the newest entries, and says whether more are left. */
  indexMore(): boolean {
    const { history, history: { endId } } = this;
    this.#forgetOldIds();
    const indexed = this.#indexed ??= { start: endId, end: endId };
    for (; indexed.end < endId; indexed.end++) this.#index(indexed.end);
    const lowest = Math.max(history.firstId, endId - INDEXED_ENTRIES);
    const stop = Math.max(lowest, indexed.start - STEP.indexing);
    while (indexed.start > stop) this.#index(--indexed.start);
    return indexed.start > lowest || (!history.isLoaded && endId - lowest < INDEXED_ENTRIES);
  }

  /** Those that have run in the folder first, and among equals the newest. `undefined` is a place to pause. */
  *for(text: string, folder: string): Generator<string | undefined> {
    const { history, history: { endId } } = this;
    this.indexMore();
    const seen = new Set([text]);
    const query = { text, isPrefix: true, accepts: (entry: string) => !seen.has(entry) };
    for (const { id, text: line } of this.#linesIn(folder)) {
      if (!line.startsWith(text) || history.findLoaded(query, id, -1, id) !== id) continue;
      seen.add(line);
      yield line;
    }
    const known = this.#searched;
    let from = known?.endId === endId && text.startsWith(known.text) ? known.from : endId - 1;
    for (let hasFound = false; from >= history.firstId; from--) {
      if (!hasFound) this.#searched = { text, from, endId };
      const lowest = Math.max(history.firstId, from - STEP.searching);
      const id = history.findLoaded({ text, isPrefix: true }, from, -1, lowest);
      const line = id === undefined ? undefined : history.text(id);
      from = id ?? lowest;
      hasFound ||= line !== undefined;
      yield line === undefined || seen.has(line) ? undefined : line;
      seen.add(line ?? text);
    }
  }

  #forgetOldIds(): void {
    if (this.#numbering === this.history.numbering) return;
    this.#numbering = this.history.numbering;
    this.#byDigest.clear();
    this.#indexed = this.#near = this.#searched = undefined;
  }

  #index(id: number): void {
    const text = this.history.text(id);
    if (text === undefined) return;
    const digest = digestOf(text);
    if (id > (this.#byDigest.get(digest)?.id ?? -Infinity)) {
      this.#byDigest.set(digest, { id, text });
    }
  }

  #linesIn(folder: string): Indexed[] {
    const version = [this.runs.version, this.#indexed?.start, this.#indexed?.end].join();
    if (this.#near?.folder !== folder || this.#near.version !== version) {
      const lines = this.runs.digestsIn(folder).flatMap((each) => this.#byDigest.get(each) ?? []);
      this.#near = { folder, version, lines };
    }
    return this.#near.lines;
  }
}
