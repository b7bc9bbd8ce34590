/** Widgets for whole lines. */
import type { Context } from "../../core/context.ts";
import { select, selectionOf } from "../../core/selection.ts";
import { type Widget, widget, type Widgets } from "../../core/widget.ts";
import type { Range, TextBuffer } from "../../text/buffer.ts";
import { isLettered } from "../../text/marks.ts";
import { indentEnd } from "../editing/motion.ts";
import { OPERATORS } from "../vi/operators.ts";
import { lineRegion } from "../vi/region.ts";

function numberIn(line: TextBuffer, given = "", least = 1): number {
  const number = /^\d+$/.test(given) ? Number(given) : NaN;
  if (number >= least && number <= line.lineCount) return number;
  throw new RangeError(`there is no line ${given || "without a number"}`);
}

/** Without the last line's newline. */
function textOf(line: TextBuffer, first: number, last: number): Range {
  if (last < first) throw new RangeError(`line ${last} is before line ${first}`);
  return { start: line.startOfLine(first), end: line.lineEnd(line.startOfLine(last)) };
}

function operating(operator: "delete" | "yank"): Widget["run"] {
  return (context, first, last = first, register?: string) => {
    const { line, line: { cursor } } = context;
    const { start, end } = textOf(line, numberIn(line, first), numberIn(line, last));
    const command = { count: undefined, register };
    const result = OPERATORS[operator].apply(context, lineRegion(line, start, end), command);
    if (operator === "yank") line.cursor = cursor;
    return result;
  };
}

/** Their marks go with them. */
function moveLines(context: Context, ...given: string[]): false | void {
  const { line } = context;
  const [first, last, under] = [1, 1, 0].map((least, index) => numberIn(line, given[index], least));
  const { start, end } = textOf(line, first, last);
  if (under >= first && under < last) return context.fail("lines cannot move into themselves");
  const text = line.slice(start, end);
  const marks = [...line.anchors].filter(([name, at]) =>
    isLettered(name) && at >= start && at <= end
  );
  const above = under < first ? under : under - (last - first + 1);
  if (above !== first - 1) {
    line.remove(end < line.length ? { start, end: end + 1 } : { start: start - 1, end });
    const at = above === 0 ? 0 : line.lineEnd(line.startOfLine(above));
    line.replace(at, at, above === 0 ? `${text}\n` : `\n${text}`);
  }
  const moved = line.startOfLine(above + 1);
  // A mark at the very start stays there when text is put before it.
  for (const [name, at] of above === 0 && first > 1 ? line.anchors : []) {
    if (isLettered(name) && at === 0) line.anchors.set(name, text.length + 1);
  }
  for (const [name, at] of marks) line.anchors.set(name, moved + at - start);
  line.cursor = indentEnd(line, moved + text.length);
}

/** Those that hold the selection, or else the cursor's. Without the last newline. */
export function chosenLines(context: Context): Range {
  const { line, line: { cursor } } = context;
  const selected = selectionOf(context);
  // A selection that ends at the start of a line has nothing of that line.
  return {
    start: line.lineStart(selected?.start ?? cursor),
    end: line.lineEnd(selected ? selected.end - 1 : cursor),
  };
}

/** Makes an edit, and takes the cursor and the selection along by some characters. */
function carrying(context: Context, distance: number, edit: () => void): void {
  const { line, line: { cursor } } = context;
  const selected = selectionOf(context);
  edit();
  if (selected) select(context, { start: selected.start + distance, end: selected.end + distance });
  else line.cursor = cursor + distance;
}

function dragLines(context: Context, way?: string): false | void {
  const { line } = context;
  if (way !== "up" && way !== "down") return context.fail("drag-lines takes up or down");
  const { start, end } = chosenLines(context);
  const text = line.slice(start, end);
  if (way === "up" ? start === 0 : end === line.length) return false;
  if (way === "up") {
    const above = line.lineStart(start - 1);
    const swapped = `${text}\n${line.slice(above, start - 1)}`;
    return carrying(context, above - start, () => line.replace(above, end, swapped));
  }
  const below = line.lineEnd(end + 1);
  const swapped = `${line.slice(end + 1, below)}\n${text}`;
  carrying(context, below - end, () => line.replace(start, below, swapped));
}

function duplicateLines(context: Context): void {
  const { line } = context;
  const { start, end } = chosenLines(context);
  carrying(context, end - start + 1, () => line.replace(end, end, `\n${line.slice(start, end)}`));
}

export const lineWidgets: Widgets = {
  "drag-lines": widget("Move the selected lines, or the cursor's, `up` or `down`", dragLines),
  "duplicate-lines": widget("Repeat the selected lines, or the cursor's", duplicateLines),
  "vi-delete-lines": widget(
    "Delete the lines FIRST to LAST, into a REGISTER if one is given",
    operating("delete"),
  ),
  "vi-yank-lines": widget("Copy the lines FIRST to LAST, in the same way", operating("yank")),
  "move-lines": widget(
    "Move the lines FIRST to LAST under the line UNDER, which may be 0",
    moveLines,
  ),
};
