/** The order in which Vim finds matches, whichever engine finds each. */

export interface Match {
  start: number;
  end: number;
  /** The whole match, then each group. Empty unless the scan wants them. */
  groups: (string | undefined)[];
}

export interface Scan {
  /** Whole lines. */
  text: string;
  /** The first and the last place at which a match may start. */
  from: number;
  to: number;
  oncePerLine: boolean;
  wantsGroups: boolean;
  /** How many matches the first batch may hold. Each later one may hold twice as many. */
  firstBatch: number;
}

/** Gives the first match at or after a place in the scan's text. */
export type FindNext = (from: number) => Match | undefined;

// The worker is given the source of the two functions below, so they use nothing from outside.

/**
 * Gives a function for the next batch of matches, which is empty at the end. Batches are cut short so
 * that keys are read between them.
 */
export function batchesOf(
  { text, from, to, oncePerLine, firstBatch }: Scan,
  findNext: FindNext,
): () => Match[] {
  const [largestBatch, longestMs] = [512, 30];
  let [size, lastEnd, lineEnd] = [firstBatch, -1, -1];
  return () => {
    const batch: Match[] = [];
    const deadline = Date.now() + longestMs;
    while (from <= to && batch.length < size && (batch.length === 0 || Date.now() < deadline)) {
      const match = findNext(from);
      from = Infinity;
      if (!match || match.start > to) break;
      const { start, end } = match;
      if (start < end || start !== lastEnd) batch.push(match);
      if (start > lineEnd) lineEnd = text.indexOf("\n", start);
      if (lineEnd < 0) lineEnd = text.length;
      const next = start < end ? end : end + (text.codePointAt(end)! > 0xffff ? 2 : 1);
      const endsLine = oncePerLine || next === lineEnd;
      from = endsLine ? Math.max(next, lineEnd + 1) : next;
      lastEnd = endsLine ? -1 : end;
    }
    size = Math.min(2 * size, largestBatch);
    return batch;
  };
}

export function backtrackingFinder(pattern: RegExp, { text, wantsGroups }: Scan): FindNext {
  return (from) => {
    pattern.lastIndex = from;
    const found = pattern.exec(text);
    if (!found) return undefined;
    const groups = wantsGroups ? [...found] : [];
    return { start: found.index, end: found.index + found[0].length, groups };
  };
}
