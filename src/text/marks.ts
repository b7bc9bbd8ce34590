/** What an edit does to vi's lettered marks, which belong to their lines. */
import type { TextBuffer } from "./buffer.ts";
import type { Edit } from "./undo.ts";

export function isLettered(name: string): boolean {
  return /^[a-zA-Z]$/.test(name);
}

/** Those in the text that an edit removes, or nothing if there are none. */
export function marksWithin({ anchors }: TextBuffer, { at, removed }: Edit): Edit["marks"] {
  if (anchors.size === 0 || !removed.includes("\n")) return undefined;
  return [...anchors].filter(([name, place]) =>
    isLettered(name) && place >= at && place <= at + removed.length
  );
}

/**
 * Called after the edit. Where lines are rewritten, a mark keeps its line and column. Where its whole
 * line has gone, so has the mark.
 */
export function settleMarks(buffer: TextBuffer, { at, removed, inserted, marks = [] }: Edit): void {
  if (marks.length === 0) return;
  const [before, after] = [removed.split("\n"), inserted.split("\n")];
  const isAtStart = buffer.lineStart(at) === at;
  for (const [name, place] of marks) {
    const passed = removed.slice(0, place - at).split("\n");
    const index = passed.length - 1;
    if (before.length === after.length) {
      const start = after.slice(0, index).reduce((sum, { length }) => sum + length + 1, at);
      buffer.anchors.set(name, start + Math.min(passed[index].length, after[index].length));
    } else if (inserted === "") {
      // A last line goes with the newline before it, and any other with its own.
      const takesLast = before[0] === "" && at === buffer.length &&
        !(isAtStart && before.at(-1) === "");
      const isGone = takesLast ? index > 0 : (index > 0 || isAtStart) && index < before.length - 1;
      if (isGone) buffer.anchors.delete(name);
    }
  }
}
