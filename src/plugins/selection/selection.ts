/** The mark, and the visible selection. */
import type { Context } from "../../core/context.ts";
import {
  anchorOf,
  endSelection,
  extendShiftSelection,
  REGION,
  SELECTING,
  SELECTION,
} from "../../core/selection.ts";
import { runNamed, widget, type Widgets } from "../../core/widget.ts";
import { between } from "../../text/buffer.ts";

/** Selects from the mark to the cursor, until `endSelection`. */
export function activateMark({ line, modes, decorations }: Context): void {
  modes.pop(SELECTING);
  if (decorations.field || modes.has(REGION)) return;
  const { undoLog } = line;
  decorations.selection = () => [between(line.mark, line.cursor)];
  modes.push({
    keymap: REGION,
    transparent: true,
    // Each entry of history has a log of its own.
    afterBinding: () => line.undoLog === undoLog || modes.pop(REGION),
    leave: () => decorations.selection = undefined,
  });
}

/** Deletes what is selected with shift or the mark, as typing does, and says whether there was anything. */
export function deleteSelected(context: Context): boolean {
  const range = endSelection(context);
  return range !== undefined && context.line.remove(range) !== "";
}

/** The version of the line in which the user last set the mark. zsh's region lasts until an edit. */
export class MarkSet {
  version = -1;
}

export const selectionWidgets = {
  "set-mark": widget(
    "Set the mark at the cursor, or at the position given as a count",
    (context) => {
      const { buffer, behaviour } = context;
      const position = (behaviour.countPlacesMark ? context.argument : undefined) ?? buffer.cursor;
      if (position < 0 || position > buffer.length) return false;
      buffer.setMark(position, behaviour.markFollowsText);
      context.perLine.get(MarkSet).version = buffer.version;
      if (behaviour.markSelects) activateMark(context);
    },
  ),
  "exchange-point-and-mark": widget(
    "Swap the cursor and the mark",
    ({ buffer, decorations, behaviour }) => {
      const { cursor, mark } = buffer;
      buffer.cursor = mark;
      buffer.setMark(cursor, behaviour.markFollowsText);
      if (behaviour.showsExchangedRegion && !decorations.field) {
        decorations.match = between(
          cursor,
          mark,
        );
      }
    },
  ),
  "select": widget(
    "Run the motion given as a parameter, and select what it passes over; typing replaces that",
    (context, ...motion) => {
      extendShiftSelection(context);
      return motion.length === 0 || runNamed(context, motion);
    },
  ),
  "begin-selection": widget("Start selecting at the cursor", (context) => {
    const { line } = context;
    line.anchors.set(SELECTION, line.cursor);
    context.decorations.selection = () => {
      const { start, end } = between(anchorOf(context), line.cursor);
      return [{ start, end: context.isCommandMode ? line.next(end) : end }];
    };
  }),
  "end-selection": widget("Stop selecting", ({ decorations }) => {
    decorations.selection = undefined;
  }),
  "swap-selection-ends": widget(
    "Move to the other end of the selection",
    ({ line, decorations }) => {
      if (!decorations.selection) return false;
      const { cursor } = line;
      line.cursor = line.anchors.get(SELECTION) ?? cursor;
      line.anchors.set(SELECTION, cursor);
    },
  ),
} satisfies Widgets;
