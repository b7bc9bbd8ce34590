/** Columns within a line of a buffer. */
import type { TextBuffer } from "./buffer.ts";
import { clusterWidth, controlPicture, TAB_WIDTH } from "./width.ts";

/** The column after a grapheme that starts in `column`. */
export function advance(column: number, grapheme: string, tabWidth = TAB_WIDTH): number {
  if (grapheme === "\t") return column + tabWidth - column % tabWidth;
  return column +
    (controlPicture(grapheme.charCodeAt(0))?.length ?? (clusterWidth(grapheme) || 1));
}

export function columnOf(buffer: TextBuffer, position: number): number {
  const start = buffer.lineStart(position);
  if (/^[ -~]*$/.test(buffer.slice(start, position))) return position - start;
  let column = 0;
  for (let at = start; at < position; at = buffer.next(at)) {
    column = advance(column, buffer.at(at), buffer.tabWidth);
  }
  return column;
}

/** The character that covers `column` on the line that begins at `start`, or the line's end. */
export function positionAtColumn(buffer: TextBuffer, start: number, column: number): number {
  if (column === Infinity) return buffer.lineEnd(start);
  let reached = 0;
  return buffer.skip(
    start,
    1,
    (grapheme) =>
      grapheme !== "\n" && (reached = advance(reached, grapheme, buffer.tabWidth)) <= column,
  );
}
