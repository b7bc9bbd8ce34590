/** Fits a scene to the screen. */
import type { Range } from "../text/buffer.ts";
import { type Rows, rowsAround, stacked } from "./blocks.ts";
import type { Frame } from "./canvas.ts";
import { between, edgesOf } from "./edges.ts";
import type { Layout } from "./layout.ts";
import { addPopups } from "./popups.ts";
import { emptyRow } from "./row.ts";
import type { Scene } from "./scene.ts";
import { TextRows } from "./text_rows.ts";

/** A frame, and how the text lies in it. */
export interface Page extends Frame {
  layout: Layout;
  /** How many rows of prompt and text have scrolled away. */
  top: number;
  /** The frame's row that the text starts on, or would if it had not scrolled. */
  textRow: number;
  /** The column that the layout counts from. */
  textColumn: number;
  shown: Range;
}

/** `scrolled` is the `top` of the page before, which is kept to as far as the cursor allows. */
export function layOut(scene: Scene, scrolled: number): Page {
  const { buffer, fillsScreen = false } = scene;
  const edges = edgesOf(scene);
  const textColumn = edges?.left.width ?? 0;
  const text = new TextRows(edges ? { ...scene, columns: edges.columns } : scene);
  const { layout, firstOfText, prompt: { unseen } } = text;
  // A full screen is there for texts that are longer than it, so regions may have half of it.
  const wanted = fillsScreen ? Math.ceil(scene.rows / 2) : scene.rows;
  const around = scene.above || scene.below ? rowsAround(scene, text.count(wanted)) : undefined;
  const rowsAbove = around?.above.rows.length ?? 0;
  const height = scene.rows - rowsAbove - (around?.below.rows.length ?? 0);
  const cursorRow = layout.rowOf(buffer.cursor);
  const top = topFor(text, firstOfText + cursorRow, scrolled, height, fillsScreen);
  const { rows: bare, shown } = text.draw(top, height);
  while (fillsScreen && bare.length < height) bare.push(emptyRow());
  const rows = edges ? bare.map((row) => between(edges, row)) : bare;

  const textRow = rowsAbove + firstOfText - top;
  const whole: Rows = around ? stacked([around.above, { rows }, around.below]) : { rows };
  const inText = {
    row: textRow + cursorRow,
    column: textColumn + layout.columnOf(buffer.cursor, cursorRow),
  };
  const page = {
    rows: whole.rows,
    cursor: whole.cursor ?? inText,
    unseen,
    layout,
    top,
    textRow,
    textColumn,
    shown,
  };
  if (scene.popups) {
    const columnOf = (position: number) =>
      textColumn + layout.columnOf(position, layout.rowOf(position));
    // Messages and the footer make way, where they would show as scraps beside a popup.
    const moved = fillsScreen || whole.cursor ? 0 : around?.looseCount ?? 0;
    const loose = page.rows.splice(page.rows.length - moved);
    addPopups(page, inText.row, columnOf, scene);
    page.rows.push(...loose.slice(0, scene.rows - page.rows.length));
  }
  return page;
}

/** Brings a row into view, and leaves no rows unused that could show text. */
function topFor(
  text: TextRows,
  row: number,
  scrolled: number,
  height: number,
  fillsScreen: boolean,
): number {
  // On a full screen, a jump lands in the middle, so that there is text on both sides.
  const isJump = row < scrolled - 1 || row > scrolled + height;
  const wanted = fillsScreen && isJump ? Math.max(0, row - (height >> 1)) : scrolled;
  const top = Math.min(Math.max(wanted, row - height + 1), row);
  return top && Math.max(0, Math.min(top, text.count(top + height) - height));
}
