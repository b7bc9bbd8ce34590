/** An edit, spelt in the few keys that every prompt library knows. */

export interface LineState {
  text: string;
  cursor: number;
}

function moves(distance: number): string[] {
  return Array(Math.abs(distance)).fill(distance < 0 ? "\x1b[D" : "\x1b[C");
}

/**
 * The arrows, backspaces and characters that turn one line into another. Each key stands for one UTF-16
 * unit, as those libraries move by one for a key.
 */
export function plainKeys(from: LineState, to: LineState): string[] {
  let start = 0;
  while (start < Math.min(from.cursor, to.cursor) && from.text[start] === to.text[start]) start++;
  let [oldEnd, newEnd] = [from.text.length, to.text.length];
  while (Math.min(oldEnd, newEnd) > start && from.text[oldEnd - 1] === to.text[newEnd - 1]) {
    oldEnd--;
    newEnd--;
  }
  if (oldEnd === start && newEnd === start) return moves(to.cursor - from.cursor);
  return [
    ...moves(oldEnd - from.cursor),
    ...Array(oldEnd - start).fill("\x7f"),
    // As keys, control characters would be obeyed.
    ...to.text.slice(start, newEnd).replace(/[\0-\x1f\x7f]/g, " ").split(""),
    ...moves(to.cursor - newEnd),
  ];
}
