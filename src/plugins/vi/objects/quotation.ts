import type { TextBuffer } from "../../../text/buffer.ts";
import { isBlank } from "../../../text/characters.ts";
import type { Found, Selected, TextObject } from "./object.ts";

type Pair = [open: number | undefined, close: number | undefined];

/** Only counting from the start of the line tells which side of a pair a quote is. */
function pairOf(marks: number[], index: number): Pair {
  const first = index - index % 2;
  return [marks[first], marks[first + 1]];
}

/** The pair that is meant, among the quotes of the cursor's line. */
function choosePair(marks: number[], cursor: number, selected?: Selected): Pair {
  const on = marks.indexOf(cursor);
  const before = marks.findLastIndex((at) => at < cursor);
  if (!selected) {
    return on >= 0 ? pairOf(marks, on) : marks.slice(Math.max(0, before)) as Pair;
  }
  if (selected.isBackward && on < 0 && before < 0) return [undefined, undefined];
  if (on < 0) return pairOf(marks, selected.isBackward ? before : before + 1);
  // From a quote, a selection goes on to the next pair, or else ends this one.
  const way = selected.isBackward ? -1 : 1;
  const ends = [marks[on + way], marks[on + 2 * way] ?? cursor];
  return ends[0] === undefined ? [undefined, undefined] : ends.sort((a, b) => a - b) as Pair;
}

/** The far end of a selection joins the object only if it has no quote of its own. */
function keepsAnchor(
  buffer: TextBuffer,
  mark: string,
  { start, end, isBackward }: Selected,
): boolean {
  const beside = isBackward ? buffer.at(end) : buffer.at(start, -1);
  return beside === mark || buffer.slice(start, end).includes(mark);
}

export function quotation(mark: string): TextObject {
  return (buffer, count, isOuter, selected): Found | undefined => {
    if (selected && buffer.lineEnd(selected.start) < selected.end - 1) return undefined;
    const lineStart = buffer.lineStart();
    const marks = [...buffer.slice(lineStart, buffer.lineEnd()).matchAll(/\\.|["'`]/g)]
      .filter(([text]) => text === mark).map(({ index }) => lineStart + index);
    const [open, close] = choosePair(marks, buffer.cursor, selected);
    if (open === undefined || close === undefined) return undefined;
    const fillsInside = !!selected && buffer.at(selected.start, -1) === mark &&
      buffer.at(selected.end) === mark;
    let [start, end] = isOuter || count > 1 || fillsInside ? [open, close + 1] : [open + 1, close];
    if (isOuter && isBlank(buffer.at(end))) end = buffer.skip(end, 1, isBlank);
    else if (isOuter) start = buffer.skip(start, -1, isBlank);
    if (!selected) return { start, end };
    const { isBackward } = selected;
    if (fillsInside || !keepsAnchor(buffer, mark, selected)) return { start, end, isBackward };
    return isBackward ? { start, end: selected.end, isBackward } : { start: selected.start, end };
  };
}
