/** Moving about a long text by the screen, by lines' numbers and by earlier jumps. */
import type { Context } from "../../core/context.ts";
import { ask } from "../../core/field.ts";
import { keepSelection } from "../../core/selection.ts";
import { type Result, type Widget, widget, type Widgets } from "../../core/widget.ts";
import type { Direction } from "../../text/buffer.ts";
import { indentEnd, moveTo } from "../editing/motion.ts";
import { applyMotion } from "../vi/grammar.ts";
import { Jumps } from "../vi/jumps.ts";

export const WHEEL_ROWS = 3;

function onScreen(
  description: string,
  choose: (top: number, bottom: number, count: number) => number,
): Widget {
  return widget(description, (context) =>
    applyMotion(context, (buffer, count = 1) => {
      const { start, end } = context.screen.shown;
      const [top, bottom] = [
        buffer.lineNumber(start),
        buffer.lineNumber(end < buffer.length ? end - 1 : end),
      ];
      const number = Math.max(top, Math.min(bottom, choose(top, bottom, count)));
      return { position: indentEnd(buffer, buffer.lineAfter(0, number)), reach: "line" };
    }, true), "motion");
}

/** The cursor is taken along only where it would leave the screen. */
function wheel(direction: Direction): Widget["run"] {
  return (context, given) => {
    const { line, screen, screen: { shown: { start, end } } } = context;
    const { cursor } = line;
    const rows = direction * context.count * (Number(given) || WHEEL_ROWS);
    if (direction > 0 ? end === line.length : start === 0) return keepSelection(context);
    const edge = screen.rowStep(direction > 0 ? start : Math.max(start, end - 1), rows);
    if (edge !== undefined && (edge - line.cursor) * direction > 0) line.cursor = edge;
    if (line.cursor === cursor) keepSelection(context);
    screen.scroll(rows);
  };
}

function page(direction: number): Widget["run"] {
  return ({ line, screen, count }, extent) => {
    const rows = direction * count *
      Math.max(1, extent === "half" ? (screen.rows - 2) >> 1 : screen.rows - 4);
    const hasMoved = moveTo(line, screen.rowStep(line.cursor, rows));
    screen.scroll(rows);
    return hasMoved;
  };
}

function goToLine(context: Context, typed: string): Result {
  const { line, perLine } = context;
  const [, number, column] = /^\s*(\d+)(?::(\d+))?\s*$/.exec(typed) ?? [];
  if (!number) return context.fail(`not a line number: ${typed}`);
  const start = line.startOfLine(Number(number));
  perLine.get(Jumps).note(line);
  if (column) line.cursor = line.step(start, Math.max(0, Number(column) - 1), line.lineEnd(start));
  else line.cursor = context.isCommandMode ? indentEnd(line, start) : start;
}

export const viewWidgets: Widgets = {
  "page-up": widget("Move up a screen, or `half` of one", page(-1), "motion"),
  "page-down": widget("Move down a screen, or `half` of one", page(1), "motion"),
  "goto-line": widget(
    "Go to the LINE or LINE:COLUMN that is given as a parameter, or asked for",
    (context, number?: string) =>
      number === undefined
        ? ask(context, "line: ", (typed) => goToLine(context, typed))
        : goToLine(context, number),
  ),
  "screen-top": onScreen(
    "Move to the first line on the screen",
    (top, _, count) => top + count - 1,
  ),
  "screen-middle": onScreen(
    "Move to the middle line on the screen",
    (top, bottom) => (top + bottom) >> 1,
  ),
  "screen-bottom": onScreen(
    "Move to the last line on the screen",
    (_, bottom, count) => bottom - count + 1,
  ),
  "wheel-up": widget("Scroll up a little, or by the rows given", wheel(-1)),
  "wheel-down": widget("Scroll down in the same way", wheel(1)),
  "jump-back": widget(
    "Go to where an earlier jump began",
    ({ line, perLine, count }) => perLine.get(Jumps).step(line, -count),
  ),
  "jump-forward": widget(
    "Undo jump-back",
    ({ line, perLine, count }) => perLine.get(Jumps).step(line, count),
  ),
};
