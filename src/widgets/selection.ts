/** The mark, and the visible selection. */
import { between } from "../text/buffer.ts";
import type { Context } from "./context.ts";
import { widget, type Widgets } from "./widget.ts";

/** The anchor at the far end of a selection from the cursor. */
export const SELECTION = "selection";

export function anchorOf({ line }: Context): number {
  return line.snap(line.anchors.get(SELECTION) ?? line.cursor);
}

export const selectionWidgets = {
  "set-mark": widget(
    "Set the mark at the cursor, or at the position given as a count",
    (context) => {
      const { buffer, behaviour } = context;
      const position = (behaviour.countPlacesMark ? context.argument : undefined) ?? buffer.cursor;
      if (position < 0 || position > buffer.length) return false;
      buffer.setMark(position, behaviour.markFollowsText);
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
