/** Taking back all that a binding has done to the line, even if it has moved through history. */
import type { Context } from "./context.ts";
import { returnToBookmark } from "./history.ts";

export interface Checkpoint {
  cursor: number;
  /** How many edits the open change of undo had. */
  openEdits: number;
}

export function checkpoint({ line }: Context): Checkpoint {
  line.startJournal();
  const openEdits = line.undoLog.open?.edits.length ?? 0;
  return { cursor: line.cursor, openEdits };
}

export function returnTo(context: Context, { cursor, openEdits }: Checkpoint): void {
  const { line } = context;
  const text = line.textBeforeJournal();
  const hasMoved = returnToBookmark(context);
  if (!hasMoved) line.rollBack(openEdits);
  // Edits that have become steps of undo can only be answered with another.
  if (line.text !== text) line.replace(0, line.length, text);
  line.cursor = cursor;
}
