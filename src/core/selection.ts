/** The visible selection. */
import { between, type Range } from "../text/buffer.ts";
import type { Context, KeyState } from "./context.ts";

/** The anchor at the far end of a selection from the cursor. */
export const SELECTION = "selection";
/** The keymaps that lie over the others while text is selected with shift, and from the mark. */
export const [SELECTING, REGION] = ["selection", "region"];
/** The same for a region that is only shown, and that typing does not replace. */
export const MARKED = "marked";

export function anchorOf({ line }: Context): number {
  return line.snap(line.anchors.get(SELECTION) ?? line.cursor);
}

class Extended {
  /** The key that last extended the selection. Any other ends it. */
  by: KeyState | undefined;
}

/** Starts a selection at the cursor that lasts while each key extends it. */
export function extendShiftSelection(context: Context): void {
  const { line, modes, decorations, perLine } = context;
  if (decorations.field) return;
  keepSelection(context);
  if (modes.has(SELECTING)) return;
  modes.pop(REGION);
  modes.pop(MARKED);
  line.anchors.set(SELECTION, line.cursor);
  if (context.behaviour.markSelects) line.setMark(line.cursor, true);
  decorations.selection = () => [between(anchorOf(context), line.cursor)];
  modes.push({
    keymap: SELECTING,
    transparent: true,
    afterBinding: () => perLine.get(Extended).by === context.perKey || modes.pop(SELECTING),
    leave: () => decorations.selection = undefined,
  });
}

/** Lets a selection made with shift outlast the running key. */
export function keepSelection({ perLine, perKey }: Context): void {
  perLine.get(Extended).by = perKey;
}

/** Shows the text between the mark and the cursor, until the next edit. */
export function showRegion({ line, line: { version }, modes, decorations }: Context): void {
  if (decorations.field || modes.has(REGION)) return;
  modes.pop(SELECTING);
  modes.pop(MARKED);
  decorations.selection = () => [between(line.mark, line.cursor)];
  modes.push({
    keymap: MARKED,
    transparent: true,
    afterBinding: () => line.version === version && decorations.selection || modes.pop(MARKED),
    leave: () => decorations.selection = undefined,
  });
}

/** Ends a selection made with shift or the mark, and gives what it covered. */
export function endSelection({ modes, decorations }: Context): Range | undefined {
  if (!modes.has(SELECTING) && !modes.has(REGION)) return undefined;
  const range = decorations.selection?.()[0];
  if (!modes.pop(SELECTING)) modes.pop(REGION);
  return range;
}

/** From the first selected character to the last, whatever has selected them. */
export function selectionOf({ decorations }: Context): Range | undefined {
  const ranges = decorations.selection?.() ?? [];
  const [start, end] = [ranges[0]?.start, ranges.at(-1)?.end ?? 0];
  return start < end ? { start, end } : undefined;
}

export function select(context: Context, range: Range | undefined): void {
  const { line, modes, decorations } = context;
  endSelection(context);
  if (modes.base === "vi-visual" || modes.base === "vi-select") {
    if (!range) return void (modes.base = "vi-normal");
    // In vi, a selection includes the character under the cursor.
    const { start, end } = between(line.snap(range.start), line.snap(range.end));
    line.anchors.set(SELECTION, start);
    line.cursor = Math.max(start, line.previous(end));
    return;
  }
  if (modes.pop(MARKED) && range) {
    line.setMark(line.snap(range.start));
    line.cursor = range.end;
    return showRegion(context);
  }
  decorations.selection = undefined;
  if (!range) return;
  line.cursor = range.start;
  extendShiftSelection(context);
  line.cursor = range.end;
}
