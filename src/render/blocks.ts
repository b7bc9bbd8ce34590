/** Shares out the rows around the line. */
import { CURSOR, paint, type Point } from "./canvas.ts";
import type { Row } from "./row.ts";
import type { Block, Scene } from "./scene.ts";

export interface Rows {
  rows: Row[];
  /** Set if they have the cursor. */
  cursor?: Point;
}

/** Blocks of this order or lower are edges of the line itself. */
export const EDGE_ORDER = -100;

interface Around {
  above: Rows;
  below: Rows;
  /** How many of the last rows below are no edge. */
  looseCount: number;
}

/** At most `room` rows: the first, unless the cursor is further down. */
function rowsOf({ lines, onClick }: Block, scene: Scene, room: number): Rows {
  const rows: Row[] = [];
  let cursor: Point | undefined;
  for (const [index, line] of lines.entries()) {
    if (rows.length >= room) break;
    const at = line.findIndex(([, style]) => style === CURSOR);
    if (at < 0) {
      for (const row of paint(line, scene, room + 1).rows) {
        rows.push({
          ...row,
          onClick: onClick && (() => onClick(index)),
        });
      }
      continue;
    }
    const canvas = paint(line.slice(0, at), scene);
    canvas.makeRoom();
    rows.push(...canvas.rows.splice(0, canvas.rows.length - 1));
    rows.splice(0, Math.max(0, rows.length + 1 - room));
    cursor = { row: rows.length, column: canvas.last.width };
    rows.push(...paint(line.slice(at), scene, 2, canvas).rows);
  }
  rows.splice(room);
  if (rows.length > 0) rows[rows.length - 1].wraps = false;
  return { rows, cursor };
}

export function stacked(parts: readonly Rows[]): Rows {
  const whole: Rows = { rows: [] };
  for (const { rows, cursor } of parts) {
    if (cursor) whole.cursor = { row: whole.rows.length + cursor.row, column: cursor.column };
    whole.rows.push(...rows);
  }
  return whole;
}

/** Essential blocks leave the line one row, and the others all of its `lineHeight`. */
export function rowsAround(scene: Scene, lineHeight: number): Around {
  const { above = [], below = [] } = scene;
  const painted = new Map<Block, Rows>();
  const byOrder = [...below, ...above].sort((a, b) => a.order - b.order);
  let used = 0;
  for (const isEssential of [true, false]) {
    for (const block of byOrder) {
      if (block.isEssential !== isEssential) continue;
      const room = Math.max(0, scene.rows - used - (isEssential ? 1 : lineHeight));
      painted.set(block, rowsOf(block, scene, room));
      used += painted.get(block)!.rows.length;
    }
  }
  const together = (blocks: Block[]) => stacked(blocks.map((block) => painted.get(block)!));
  const looseCount = together(below.filter(({ order }) => order > EDGE_ORDER)).rows.length;
  return { above: together(above.toReversed()), below: together(below), looseCount };
}
