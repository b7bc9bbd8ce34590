/** Placing the cursor, and selecting, with the mouse. */
import type { Context } from "../../core/context.ts";
import { extendShiftSelection, MARKED, select } from "../../core/selection.ts";
import { runNamed, widget, type Widgets } from "../../core/widget.ts";
import type { Range, TextBuffer } from "../../text/buffer.ts";

const KINDS_OF_RUN = [/^[\p{L}\p{N}_]/u, /^[ \t]/];

/** A word, some blanks, or else one character. */
function wordAt(line: TextBuffer, position: number): Range {
  const kind = KINDS_OF_RUN.find((each) => each.test(line.at(position)));
  if (!kind) {
    const isAtEnd = position === line.lineEnd(position);
    return { start: position, end: isAtEnd ? position : line.next(position) };
  }
  const isOfKind = (grapheme: string) => kind.test(grapheme);
  return { start: line.skip(position, -1, isOfKind), end: line.skip(position, 1, isOfKind) };
}

function lineAt(line: TextBuffer, position: number): Range {
  return {
    start: line.lineStart(position),
    end: Math.min(line.length, line.lineEnd(position) + 1),
  };
}

function startSelecting(context: Context): void {
  if (!context.isCommandMode) extendShiftSelection(context);
  else if (context.modes.base === "vi-normal") runNamed(context, ["vi-visual-character"]);
}

async function placeOfPointer({ screen, perKey }: Context): Promise<number | (() => void) | void> {
  const place = perKey.input.point && await screen.placeAt(perKey.input.point);
  if (!perKey.isOver) return place;
}

async function click(context: Context): Promise<void> {
  const { line, modes, decorations, perKey: { input: { clicks = 1 } } } = context;
  const place = await placeOfPointer(context);
  if (typeof place !== "number") return place?.();
  if (modes.has(MARKED) || modes.base === "vi-visual") select(context, undefined);
  line.cursor = place;
  if (clicks === 1 || decorations.field) return;
  const range = (clicks === 2 ? wordAt : lineAt)(line, place);
  if (range.start === range.end) return;
  startSelecting(context);
  select(context, range);
}

async function drag(context: Context): Promise<void> {
  const { line, screen, decorations, perKey: { input: { point } } } = context;
  const place = await placeOfPointer(context);
  if (decorations.field) return;
  startSelecting(context);
  if (typeof place !== "number") return;
  // The pointer cannot go above the first row, so coming up to that scrolls.
  const scrolls = point?.row === 0 && screen.rowAround(place).end < line.cursor;
  line.cursor = scrolls ? screen.rowStep(place, -1) ?? place : place;
}

export const mouseWidgets = {
  "move-to-click": widget(
    "Move to where the mouse was clicked; a double click selects the word, and a third the line",
    click,
  ),
  "select-to-pointer": widget("Select up to where the mouse has been dragged", drag),
} satisfies Widgets;
