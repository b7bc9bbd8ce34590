/** Visual and select mode: a selection that operators act on at once. */
import type { Context } from "../../core/context.ts";
import { anchorOf, SELECTION } from "../../core/selection.ts";
import { use, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { between } from "../../text/buffer.ts";
import { columnOf, positionAtColumn } from "../../text/columns.ts";
import { selectionWidgets } from "../selection/selection.ts";
import { startInsert } from "./insert.ts";
import { insertDownBlock } from "./operators.ts";
import {
  blockOfColumns,
  blockRegion,
  characterRegion,
  extentOf,
  lineRegion,
  type Region,
  type Shape,
} from "./region.ts";
import { change, ViState } from "./state.ts";

export function isSelecting({ modes: { base } }: Context): boolean {
  return base === "vi-visual" || base === "vi-select";
}

export function visualRegion(context: Context): Region {
  const { line } = context;
  const { shape, reachesEnds } = context.perLine.get(ViState).visual!;
  const anchor = anchorOf(context);
  if (shape === "block") return blockRegion(line, anchor, line.cursor, reachesEnds);
  if (shape === "line") return lineRegion(line, line.lineStart(anchor), line.cursor);
  const { start, end } = between(anchor, line.cursor);
  return characterRegion({ start, end: line.next(end) });
}

function begin(context: Context, shape: Shape): void {
  const { line, decorations } = context;
  context.perLine.get(ViState).visual = { shape, reachesEnds: false };
  // fish's bindings start their selection first, and then change the mode.
  if (!decorations.selection || !line.anchors.has(SELECTION)) {
    line.anchors.set(SELECTION, line.cursor);
  }
  decorations.selection = () => visualRegion(context).ranges;
}

/** Starts or ends the selection to suit the mode, however that was changed. */
export function followVisual(context: Context): void {
  const { line } = context;
  const vi = context.perLine.get(ViState);
  if (isSelecting(context) === (vi.visual !== undefined)) return;
  if (!vi.visual) return begin(context, "character");
  const { start, end } = between(anchorOf(context), line.cursor);
  line.anchors.set("<", start).set(">", end).set("last-anchor", anchorOf(context)).set(
    "last-cursor",
    line.cursor,
  );
  vi.lastVisual = vi.visual;
  vi.visual = context.decorations.selection = undefined;
}

/**
 * Ends visual mode, and gives a function that finds the selection: the first time where it was,
 * and afterwards, for `.`, as much text from the cursor.
 */
export function takeSelection(context: Context): (context: Context) => Region {
  const { line } = context;
  let first: Region | undefined = visualRegion(context);
  const { shape, columns } = first;
  const { start, end } = extentOf(first);
  const last = shape === "character" ? Math.max(start, line.previous(end)) : end;
  const lines = line.slice(start, last).split("\n").length - 1;
  const { reachesEnds } = context.perLine.get(ViState).visual!;
  const lastColumn = reachesEnds
    ? Infinity
    : columnOf(line, last) - (lines > 0 ? 0 : columnOf(line, start));
  context.modes.base = "vi-normal";
  followVisual(context);
  return ({ line }) => {
    const region = first;
    first = undefined;
    if (region) return region;
    const { cursor } = line;
    const [bottom, column] = [line.lineAfter(cursor, lines), columnOf(line, cursor)];
    if (shape === "line") return lineRegion(line, cursor, Math.max(cursor, bottom));
    if (columns) {
      return blockOfColumns(line, between(cursor, bottom), {
        start: column,
        end: column + columns.end - columns.start,
      });
    }
    const far = positionAtColumn(line, bottom, lastColumn + (lines > 0 ? 0 : column));
    const range = between(cursor, far);
    return characterRegion({ start: range.start, end: line.next(range.end) });
  };
}

function selecting(mode: string, shape: Shape): Widget {
  return widget(`Select by ${shape} in ${mode.slice(3)} mode, or stop doing so`, (context) => {
    const { visual } = context.perLine.get(ViState);
    const { line, modes, count } = context;
    const isSame = visual?.shape === shape && modes.base === mode;
    modes.base = isSame ? "vi-normal" : mode;
    if (visual) {
      visual.shape = shape;
      return;
    }
    begin(context, shape);
    if (count > 1) {
      line.cursor = shape === "line"
        ? line.lineAfter(line.cursor, count - 1)
        : line.step(line.cursor, count - 1, line.lineEnd());
    }
  });
}

function swapCorners(context: Context): boolean | void {
  const { line } = context;
  if (context.perLine.get(ViState).visual?.shape !== "block") {
    return use(context, selectionWidgets["swap-selection-ends"]) !== false;
  }
  const [anchor, { cursor }] = [anchorOf(context), line];
  line.anchors.set(
    SELECTION,
    positionAtColumn(line, line.lineStart(anchor), columnOf(line, cursor)),
  );
  line.cursor = positionAtColumn(line, line.lineStart(), columnOf(line, anchor));
}

function insertAtEdge(isAfter: boolean): Widget["run"] {
  return (context) => {
    if (!isSelecting(context)) return false;
    const select = takeSelection(context);
    return change(context, (context) => {
      const { line } = context;
      const region = select(context);
      const { columns, ranges, origin } = region;
      line.cursor = origin;
      if (columns) {
        return insertDownBlock(
          context,
          ranges.length,
          isAfter ? columns.end : columns.start,
          isAfter,
          origin,
        );
      }
      line.cursor = isAfter ? extentOf(region).end : line.lineStart();
      startInsert(context);
    });
  };
}

const SHAPES: Shape[] = ["character", "line", "block"];

export const visualWidgets = {
  ...Object.fromEntries(
    ["vi-visual", "vi-select"].flatMap((mode) =>
      SHAPES.map((shape) => [`${mode}-${shape}`, selecting(mode, shape)])
    ),
  ),
  "vi-toggle-select": widget("Switch between visual and select mode", (context) => {
    if (!isSelecting(context)) return false;
    context.modes.base = context.modes.base === "vi-visual" ? "vi-select" : "vi-visual";
  }),
  "vi-reselect": widget("Select the last selection again", (context) => {
    const { line } = context;
    const vi = context.perLine.get(ViState);
    const anchor = line.anchors.get("last-anchor");
    if (!vi.lastVisual || anchor === undefined) return false;
    context.modes.base = "vi-visual";
    line.cursor = anchor;
    begin(context, vi.lastVisual.shape);
    vi.visual = { ...vi.lastVisual };
    line.cursor = line.anchors.get("last-cursor")!;
  }),
  "vi-swap-corners": widget("Move to the other corner of the selection on this line", swapCorners),
  "vi-block-insert": widget(
    "Insert before the selection; in a block, on every line",
    insertAtEdge(false),
  ),
  "vi-block-append": widget(
    "Insert after the selection; in a block, on every line",
    insertAtEdge(true),
  ),
  "vi-select-leave": widget("End select mode, and let the key do its usual job", (context) => {
    context.modes.base = "vi-normal";
    context.keyboard.passOn(context.perKey.inputs);
  }),
} satisfies Widgets;
