/** Tab, shift-tab and backspace, by the document's own indent. */
import type { Context } from "../../core/context.ts";
import { select, selectionOf } from "../../core/selection.ts";
import { use, widget, type Widgets } from "../../core/widget.ts";
import { type Direction, repeated } from "../../text/buffer.ts";
import { columnOf } from "../../text/columns.ts";
import { typingWidgets } from "../editing/typing.ts";
import { chosenLines } from "./lines.ts";

/** A tab, unless the application has said otherwise. */
function unitOf({ editor }: Context): string {
  return editor.read.indent ?? "\t";
}

/** Moves the selected lines, which stay selected, or else the cursor's. */
function shiftLines(context: Context, direction: Direction): void {
  const { line, line: { cursor }, count, settings } = context;
  const selected = selectionOf(context);
  const unit = unitOf(context);
  const { start, end } = chosenLines(context);
  const spaces = unit === "\t" ? settings["indent-width"] : unit.length;
  const levels = new RegExp(
    `^(?: {0,${Math.max(0, spaces - 1)}}\\t| {1,${spaces || 1}}){0,${Math.max(0, count)}}`,
  );
  const shift = (text: string) =>
    direction < 0
      ? text.replace(levels, "")
      : text || !selected
      ? repeated(unit, count) + text
      : text;
  const before = line.slice(start, end);
  const after = before.split("\n").map(shift).join("\n");
  const growth = after.length - before.length;
  if (growth !== 0) line.replace(start, end, after);
  if (!selected) return void (line.cursor = Math.max(start, cursor + growth));
  const last = Math.max(end, selected.end) + growth;
  select(context, cursor === selected.start ? { start: last, end: start } : { start, end: last });
}

function insertLevel(context: Context, extent?: string): void {
  const { buffer, line, count } = context;
  if (buffer === line && (extent === "line" || selectionOf(context))) return shiftLines(context, 1);
  const unit = unitOf(context);
  const passed = unit === "\t" ? 0 : columnOf(buffer, buffer.cursor) % unit.length;
  buffer.insert(repeated(unit, count).slice(passed));
}

function deleteLevel(context: Context): ReturnType<typeof use> {
  const { line, line: { cursor } } = context;
  const { length } = unitOf(context);
  const start = line.lineStart();
  const isInSpaces = cursor > start && line.skip(cursor, -1, (each) => each === " ") === start;
  if (!isInSpaces || selectionOf(context)) {
    return use(context, typingWidgets["backward-delete-char"]);
  }
  line.replace(cursor - ((cursor - start) % length || length), cursor, "");
}

export const indentationWidgets: Widgets = {
  "indent": widget(
    "Insert one level of indent; with a selection, or with `line`, indent whole lines",
    insertLevel,
  ),
  "outdent": widget(
    "Take one level of indent off the selected lines, or the cursor's",
    (context) => shiftLines(context, -1),
  ),
  "backward-delete-indent": widget(
    "Delete the character before the cursor; in an indent of spaces, one level of it",
    deleteLevel,
  ),
};
