/** The mark, and the visible selection. */
import { between } from "../text/buffer.ts";
import type { Context, KeyState } from "./context.ts";
import { runNamed, widget, type Widgets } from "./widget.ts";

/** The anchor at the far end of a selection from the cursor. */
export const SELECTION = "selection";

export function anchorOf({ line }: Context): number {
  return line.snap(line.anchors.get(SELECTION) ?? line.cursor);
}

/** The keymap that lies over the others while text is selected with shift. */
const SELECTING = "selection";

class Extended {
  /** The key that last extended the selection. Any other ends it. */
  by: KeyState | undefined;
}

/** Starts a selection at the cursor that lasts while each key extends it. */
export function extendShiftSelection(context: Context): void {
  const { line, modes, decorations, perLine } = context;
  if (decorations.field) return;
  perLine.get(Extended).by = context.perKey;
  if (modes.has(SELECTING)) return;
  line.anchors.set(SELECTION, line.cursor);
  decorations.selection = () => [between(anchorOf(context), line.cursor)];
  modes.push({
    keymap: SELECTING,
    transparent: true,
    afterBinding: () => perLine.get(Extended).by === context.perKey || modes.pop(SELECTING),
    leave: () => decorations.selection = undefined,
  });
}

/** Deletes what is selected with shift, as typing does, and says whether there was anything. */
export function deleteShiftSelection(context: Context): boolean {
  const { line, modes } = context;
  if (!modes.top || !modes.has(SELECTING)) return false;
  const removed = line.remove(between(anchorOf(context), line.cursor));
  modes.pop(SELECTING);
  return removed !== "";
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
  "select": widget(
    "Run the motion given as a parameter, and select what it passes over; typing replaces that",
    (context, ...motion) => {
      extendShiftSelection(context);
      return motion.length === 0 || runNamed(context, motion);
    },
  ),
  "move-to-click": widget(
    "Move to where the mouse was clicked",
    async ({ line, screen, perKey }) => {
      const position = perKey.input.point && await screen.positionAt(perKey.input.point);
      if (position !== undefined && !perKey.isOver) line.cursor = position;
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
