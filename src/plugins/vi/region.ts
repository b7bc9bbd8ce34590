/** What an operator acts on, and how a motion's two ends become that. */
import { between, type Range, type TextBuffer } from "../../text/buffer.ts";
import { isBlank } from "../../text/characters.ts";
import { advance, columnOf, positionAtColumn } from "../../text/columns.ts";
import { indentEnd } from "../editing/motion.ts";

export type Shape = "character" | "line" | "block";

export interface Region {
  shape: Shape;
  /** One range, without a final newline if it is of lines; for a block, one for each line. */
  ranges: Range[];
  /** Where the cursor goes before the operator acts. */
  origin: number;
  /** A block's first column, and the one after its last; infinity for the end of each line. */
  columns?: Range;
  /** Set for the motions whose deletions go into the numbered registers however small. */
  isJump?: boolean;
  /** Set if deleting these lines is to leave an empty one. */
  keepsLine?: boolean;
}

/** Where a motion ends. */
export interface Target {
  position: number;
  /** An `exact` motion takes the text between its ends, even if that is only a newline. */
  reach?: "inclusive" | "line" | "exact";
  /** Set if the motion got only this far: the cursor moves, but an operator is cancelled. */
  fellShort?: boolean;
}

export function characterRegion(range: Range): Region {
  return { shape: "character", ranges: [range], origin: range.start };
}

export function lineRegion(buffer: TextBuffer, a: number, b: number): Region {
  const { start, end } = between(a, b);
  return {
    shape: "line",
    ranges: [{ start: buffer.lineStart(start), end: buffer.lineEnd(end) }],
    origin: start,
  };
}

/** The start of each line that a range touches. */
export function lineStarts(buffer: TextBuffer, { start, end }: Range): number[] {
  const starts = [buffer.lineStart(start)];
  for (let at = buffer.lineEnd(start); at < end; at = buffer.lineEnd(at + 1)) starts.push(at + 1);
  return starts;
}

/** The start of each line that a region has any of; a final newline does not reach into the next. */
export function linesOf(buffer: TextBuffer, region: Region): number[] {
  const { start, end } = extentOf(region);
  return lineStarts(buffer, { start, end: region.shape === "character" ? end - 1 : end });
}

export function blockOfColumns(buffer: TextBuffer, lines: Range, columns: Range): Region {
  const ranges = lineStarts(buffer, lines).map((line) => {
    const last = positionAtColumn(buffer, line, columns.end - 1);
    return {
      start: positionAtColumn(buffer, line, columns.start),
      end: buffer.step(last, 1, buffer.lineEnd(line)),
    };
  });
  return { shape: "block", ranges, origin: ranges[0].start, columns };
}

export function blockRegion(
  buffer: TextBuffer,
  a: number,
  b: number,
  reachesEnds: boolean,
): Region {
  const [first, second] = [columnOf(buffer, a), columnOf(buffer, b)];
  const after = (column: number, position: number) =>
    advance(column, buffer.at(position).replace(/^\n?$/, " "), buffer.tabWidth);
  const end = reachesEnds ? Infinity : Math.max(after(first, a), after(second, b));
  return blockOfColumns(buffer, between(a, b), { start: Math.min(first, second), end });
}

/** The region of a range that may span lines, by Vim's rules for when that means whole lines. */
export function spanRegion(
  buffer: TextBuffer,
  { start, end }: Range,
  isExclusive: boolean,
  deletes: boolean,
): Region {
  if (buffer.lineEnd(start) >= end) return characterRegion({ start, end });
  const startsInIndent = start <= indentEnd(buffer, start);
  if (isExclusive && buffer.at(end, -1) === "\n") {
    return startsInIndent
      ? lineRegion(buffer, start, end - 1)
      : characterRegion({ start, end: end - 1 });
  }
  const leavesBlanks = startsInIndent && buffer.skip(end, 1, isBlank) === buffer.lineEnd(end);
  return deletes && leavesBlanks ? lineRegion(buffer, start, end) : characterRegion({ start, end });
}

export function motionRegion(
  buffer: TextBuffer,
  from: number,
  { position, reach }: Target,
  deletes: boolean,
): Region {
  if (reach === "line") return lineRegion(buffer, from, position);
  const { start, end } = between(from, position);
  if (reach === "exact") return characterRegion({ start, end });
  return spanRegion(
    buffer,
    { start, end: reach ? buffer.step(end, 1, buffer.lineEnd(end)) : end },
    !reach,
    deletes,
  );
}

/** From the start of a region's first range to the end of its last. */
export function extentOf({ ranges }: Region): Range {
  return { start: ranges[0].start, end: ranges[ranges.length - 1].end };
}
