/** What runs down both sides of the prompt and the text. */
import { paint } from "./canvas.ts";
import { append, cutTo, padTo, type Row } from "./row.ts";
import type { Scene } from "./scene.ts";

/** Edges that would leave the text fewer columns are left out. */
const LEAST_COLUMNS = 2;

export interface Edges {
  left: Row;
  right: Row;
  /** The columns between them. */
  columns: number;
}

export function edgesOf(scene: Scene): Edges | undefined {
  if (!scene.leftEdge && !scene.rightEdge) return undefined;
  const [left, right] = [scene.leftEdge, scene.rightEdge].map((edge = []) =>
    paint(edge, scene, 1).last
  );
  const columns = scene.columns - left.width - right.width;
  return columns < LEAST_COLUMNS ? undefined : { left, right, columns };
}

/** The terminal no longer wraps such a row itself. */
export function between({ left, right, columns }: Edges, row: Row): Row {
  const whole = cutTo(left, left.width);
  append(whole, row);
  if (right.width > 0) padTo(whole, left.width + columns);
  append(whole, right);
  return whole;
}
