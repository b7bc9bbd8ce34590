/** A pattern, matched a stretch of the text at a time, so that ctrl-c can end any search. */
import type { Content, TextRange } from "../../../../mod.ts";
import { boundaryBefore } from "../lines.ts";
import type { BackgroundMatcher } from "./background.ts";
import { type Engine, type LinearPattern, linearPattern, loadEngine } from "./linear.ts";
import { batchesOf, type Match, type Scan } from "./scan.ts";
import { spansLines } from "./syntax.ts";

/** Short enough for its matches to die young, or they would pile up until a full collection. */
const STRETCH = 1 << 13;
/** How far before the cursor a search in a very long line begins to count off matches. */
const LOOK_BACK = 4096;
const LONGEST_DEAF_MS = 40;

let listenedAt = 0;

/** Lets keys and signals in, if they have not had a turn for a while. Throws if one ends the work. */
export async function listen(signal: AbortSignal): Promise<void> {
  if (performance.now() - listenedAt > LONGEST_DEAF_MS) {
    await new Promise((resolve) => setTimeout(resolve));
    listenedAt = performance.now();
  }
  signal.throwIfAborted();
}

/** Where re2js cannot be fetched, the worker does all the matching. */
let linearEngine: Promise<Engine | undefined> | undefined;

type ScanOptions = Partial<Pick<Scan, "oncePerLine" | "wantsGroups" | "firstBatch">>;

export class Pattern {
  readonly #spansLines: boolean;
  #linear: Promise<LinearPattern | undefined> | undefined;

  /** Deno wipes the screen from the cursor down when it loads an engine, and then `redraw` is called. */
  constructor(
    readonly expression: RegExp,
    private readonly background: BackgroundMatcher,
    private readonly redraw: () => void,
  ) {
    this.#spansLines = spansLines(expression);
  }

  /** Batches of the matches that start in a range or at its end. The text must not change meanwhile. */
  async *matchesIn(
    content: Content,
    { start, end }: TextRange,
    signal: AbortSignal,
    { oncePerLine = false, wantsGroups = false, firstBatch = 512 }: ScanOptions = {},
  ): AsyncGenerator<Match[]> {
    linearEngine ??= loadEngine().finally(this.redraw);
    const linear =
      await (this.#linear ??= linearEngine.then((engine) =>
        engine && linearPattern(engine, this.expression)
      ));
    const needsRest = this.#spansLines;
    while (start <= end) {
      const first = needsRest ? 0 : content.lineStart(start);
      const last = needsRest ? content.length : content.lineEnd(Math.min(end, start + STRETCH));
      const text = content.slice(first, last);
      const to = Math.min(end, last) - first;
      const scan = { text, from: start - first, to, oncePerLine, wantsGroups, firstBatch };
      const nextBatch = linear
        ? batchesOf(scan, linear(scan))
        : this.background.batches(this.expression, scan, signal);
      for (;;) {
        await listen(signal);
        const batch = await nextBatch();
        signal.throwIfAborted();
        if (batch.length === 0) break;
        for (const match of batch) {
          match.start += first;
          match.end += first;
        }
        yield batch;
      }
      start = last + 1;
    }
  }

  /** The first match that starts at or after `from` and by `until`, or the last that starts before `from`. */
  find(
    content: Content,
    from: number,
    direction: 1 | -1,
    signal: AbortSignal,
    until: number = content.length,
  ): Promise<TextRange | undefined> {
    return direction > 0
      ? this.#firstFrom(content, from, until, signal)
      : this.#lastBefore(content, from, signal);
  }

  /** Matches do not overlap, so they are counted off from the start of the line. */
  async #firstFrom(
    content: Content,
    from: number,
    until: number,
    signal: AbortSignal,
  ): Promise<TextRange | undefined> {
    if (from > until) return undefined;
    const start = boundaryBefore(content, Math.max(content.lineStart(from), from - LOOK_BACK));
    for await (
      const batch of this.matchesIn(content, { start, end: until }, signal, {
        firstBatch: 1,
      })
    ) {
      const match = batch.find(({ start }) => start >= from);
      if (match) return match;
    }
  }

  /** Patterns only run forwards, so this looks in ever larger stretches before `from`. */
  async #lastBefore(
    content: Content,
    from: number,
    signal: AbortSignal,
  ): Promise<TextRange | undefined> {
    for (let reach = LOOK_BACK; from > 0; reach *= 2) {
      const rough = Math.max(0, from - reach);
      const start = boundaryBefore(content, Math.max(content.lineStart(rough), rough - LOOK_BACK));
      let last;
      for await (const batch of this.matchesIn(content, { start, end: from - 1 }, signal)) {
        last = batch.at(-1);
      }
      if (last) return last;
      from = start;
    }
  }
}
