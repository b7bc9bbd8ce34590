/** The lines with which git marks a conflict. */
import type { Content } from "../../../../mod.ts";

export type Marker = "start" | "divider" | "end";

const MARKER = /^(?:[<|>]{7}(?: .*)?|={7})\r?$/;
const OUTER_MARKERS = /^(?:<{7}|>{7})(?= |\r?$)/gm;
/** How far from a divider its conflict's ends are looked for. */
const REACH = 1 << 15;

export function markerOf(line: string): Marker | undefined {
  if (!MARKER.test(line)) return undefined;
  return line[0] === "<" ? "start" : line[0] === ">" ? "end" : "divider";
}

/** Either end will do, since the other may have been deleted already. */
function isInConflict(content: Content, position: number): boolean {
  const before = content.slice(position - REACH, position).match(OUTER_MARKERS)?.at(-1);
  const after = content.slice(position, position + REACH).match(OUTER_MARKERS)?.[0];
  return before?.[0] === "<" || after?.[0] === ">";
}

/** A divider's look is also that of the line under a heading. */
export function marksConflict(content: Content, line: string, start: number): boolean {
  const marker = markerOf(line);
  return marker === "divider" ? isInConflict(content, start) : marker !== undefined;
}
