/** Lays popups over a frame, and beside each other. */
import type { StyledLine } from "../text/style.ts";
import { CURSOR, type Frame, paint, type Point } from "./canvas.ts";
import { emptyRow, overlay, padTo } from "./row.ts";
import type { Popup, Scene } from "./scene.ts";

/** With fewer columns beside an earlier popup, a later one goes beyond it. */
const NARROWEST = 24;

interface Box extends Point {
  columns: number;
  rows: number;
}

/** Cuts lines to `rows`, lets `placeOf` choose their top left corner, and draws them there. */
function draw(
  frame: Frame,
  lines: readonly StyledLine[],
  rows: number,
  scene: Scene,
  placeOf: (size: Omit<Box, keyof Point>) => Point,
): Box {
  const pieces = lines.slice(0, Math.max(0, rows)).map((line) => paint(line, scene, 1).last);
  const size = { columns: Math.max(0, ...pieces.map(({ width }) => width)), rows: pieces.length };
  const place = placeOf(size);
  const column = Math.max(0, Math.min(place.column, scene.columns - size.columns));
  for (const [index, piece] of pieces.entries()) {
    padTo(piece, size.columns);
    const row = place.row + index;
    frame.rows[row] = overlay(frame.rows[row] ?? emptyRow(), column, piece);
    const at = lines[index].findIndex(([, style]) => style === CURSOR);
    if (at < 0) continue;
    const before = paint(lines[index].slice(0, at), scene, 1).last.width;
    frame.cursor = { row, column: Math.min(column + before, scene.columns - 1) };
  }
  return { row: place.row, column, ...size };
}

/** Under the cursor's row, or over it if only there is room. */
function drawFirst(
  frame: Frame,
  popup: Popup,
  row: number,
  columnOf: ColumnOf,
  scene: Scene,
): Box | undefined {
  const roomBelow = scene.rows - row - 1;
  const lines = popup.lines({ columns: scene.columns, rows: Math.max(row, roomBelow) });
  if (lines.length === 0) return undefined;
  const isAbove = lines.length > roomBelow && row > roomBelow;
  return draw(frame, lines, isAbove ? row : roomBelow, scene, ({ rows }) => ({
    row: isAbove ? row - rows : row + 1,
    column: columnOf(popup.anchor()),
  }));
}

/** To the right of `earlier`, or else to its left, or else further from the cursor's row. */
function drawBeside(
  frame: Frame,
  popup: Popup,
  row: number,
  earlier: Box,
  scene: Scene,
): Box | undefined {
  const right = earlier.column + earlier.columns;
  const side = scene.columns - right >= NARROWEST
    ? "right"
    : earlier.column >= NARROWEST
    ? "left"
    : undefined;
  const isAbove = earlier.row < row;
  const passed = side ? 0 : earlier.rows;
  const near = isAbove ? earlier.row + earlier.rows - passed : earlier.row + passed;
  const room = {
    columns: side === "right" ? scene.columns - right : side ? earlier.column : scene.columns,
    rows: isAbove ? near : scene.rows - near,
  };
  const lines = popup.lines(room);
  if (lines.length === 0) return undefined;
  return draw(frame, lines, room.rows, scene, ({ columns, rows }) => ({
    row: isAbove ? near - rows : near,
    column: side === "right" ? right : earlier.column - (side ? columns : 0),
  }));
}

type ColumnOf = (position: number) => number;

/** `row` is the cursor's. */
export function addPopups(frame: Frame, row: number, columnOf: ColumnOf, scene: Scene): void {
  let taken: Box | undefined;
  for (const popup of scene.popups ?? []) {
    const box: Box | undefined = taken
      ? drawBeside(frame, popup, row, taken, scene)
      : drawFirst(frame, popup, row, columnOf, scene);
    if (box) taken = taken ? around(taken, box) : box;
  }
}

function around(a: Box, b: Box): Box {
  const [row, column] = [Math.min(a.row, b.row), Math.min(a.column, b.column)];
  return {
    row,
    column,
    rows: Math.max(a.row + a.rows, b.row + b.rows) - row,
    columns: Math.max(a.column + a.columns, b.column + b.columns) - column,
  };
}
