/** Widgets for whole lines, which are given by their numbers. */
import type { Context } from "../../core/context.ts";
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

export const lineWidgets: Widgets = {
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
