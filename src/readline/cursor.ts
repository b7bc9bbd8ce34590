/** Node's functions that move the cursor and clear the screen. */
import { graphemes } from "../text/graphemes.ts";
import { textWidth } from "../text/width.ts";
import { coded, wrongType, wrongValue } from "./errors.ts";
import type { Output } from "./streams.ts";

/** Called once the output has been written. */
export type Written = (error?: Error | null) => void;

function send(stream: Output | null | undefined, text: string, callback?: Written): boolean {
  if (callback !== undefined && typeof callback !== "function") {
    throw wrongType("callback", "a function", callback);
  }
  if (stream && text) return stream.write(text, callback);
  if (callback) queueMicrotask(() => callback(null));
  return true;
}

/** Moves to a column, or to a column and a row, counted from 0. */
export function cursorTo(
  stream: Output | null | undefined,
  x: number,
  y?: number | Written,
  callback?: Written,
): boolean {
  if (typeof y === "function") return cursorTo(stream, x, undefined, y);
  if (Number.isNaN(x)) throw wrongValue("x", "a column", x);
  if (Number.isNaN(y)) throw wrongValue("y", "a row", y);
  if (stream && typeof x !== "number" && typeof y === "number") {
    throw coded(
      new TypeError("Cannot set cursor row without setting its column"),
      "ERR_INVALID_CURSOR_POS",
    );
  }
  const text = typeof y === "number" ? `\x1b[${y + 1};${x + 1}H` : `\x1b[${x + 1}G`;
  return send(stream, typeof x === "number" ? text : "", callback);
}

/** Moves right and down, or left and up if negative. */
export function moveCursor(
  stream: Output | null | undefined,
  dx: number,
  dy: number,
  callback?: Written,
): boolean {
  const step = (count: number, back: string, on: string) =>
    count ? `\x1b[${Math.abs(count)}${count < 0 ? back : on}` : "";
  return send(stream, step(dx, "D", "C") + step(dy, "A", "B"), callback);
}

/** Clears the row: left of the cursor for -1, right of it for 1, and all of it for 0. */
export function clearLine(
  stream: Output | null | undefined,
  direction: -1 | 0 | 1,
  callback?: Written,
): boolean {
  return send(stream, `\x1b[${direction < 0 ? 1 : direction > 0 ? 0 : 2}K`, callback);
}

/** Clears from the cursor to the end of the screen. */
export function clearScreenDown(stream: Output | null | undefined, callback?: Written): boolean {
  return send(stream, "\x1b[0J", callback);
}

/** Where a text that starts at the top left ends. */
export function displayPosition(
  text: string,
  columns: number,
  tabSize: number,
): { cols: number; rows: number } {
  // Tab stops count from the start of a line of the text, however often that wraps.
  let [offset, rows] = [0, 0];
  for (const grapheme of graphemes(text)) {
    if (grapheme.endsWith("\n")) {
      rows += Math.max(1, Math.ceil(offset / columns));
      offset = 0;
    } else if (grapheme === "\t") offset += tabSize - offset % tabSize;
    else if (grapheme >= " ") {
      const width = textWidth(grapheme);
      const straddlesEdge = width === 2 && offset % columns === columns - 1;
      offset += straddlesEdge ? width + 1 : width;
    }
  }
  return { cols: offset % columns, rows: rows + Math.floor(offset / columns) };
}
