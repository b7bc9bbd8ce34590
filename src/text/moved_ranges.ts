import type { Range } from "./buffer.ts";

/** Ranges of one text, where they are in another that differs from it by an edit. */
export function movedAlong<T extends Range>(
  ranges: readonly T[],
  before: string,
  after: string,
): T[] {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [removedEnd, growth] = [before.length - tail, after.length - before.length];
  // A word that is being typed keeps its style, but a space ends it.
  const growsRange = removedEnd === head && !/\s/.test(after.slice(head, after.length - tail));
  return ranges.map((range) => {
    const { start, end } = range;
    const endsBefore = end < head || end === head && !growsRange;
    return {
      ...range,
      start: start < head ? start : start < removedEnd ? after.length - tail : start + growth,
      end: endsBefore ? end : end < removedEnd ? head : end + growth,
    };
  }).filter(({ start, end }) => start < end);
}
