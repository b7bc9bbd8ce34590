/** Taking back all that a binding has done to the line, even if it has moved through history. */
import type { UndoLog } from "../text/undo.ts";
import type { Context } from "./context.ts";
import { returnToBookmark } from "./history.ts";

export interface Checkpoint {
  cursor: number;
  undoLog: UndoLog;
  /** How many steps of undo there were, and how many edits the open one had. */
  steps: number;
  openEdits: number;
}

export function checkpoint({ line }: Context): Checkpoint {
  line.startJournal();
  const { cursor, undoLog } = line;
  const openEdits = undoLog.open?.edits.length ?? 0;
  return { cursor, undoLog, steps: undoLog.done.length, openEdits };
}

export function returnTo(
  context: Context,
  { cursor, undoLog, steps, openEdits }: Checkpoint,
): void {
  const { line } = context;
  const text = line.textBeforeJournal();
  const hasMoved = returnToBookmark(context);
  if (!hasMoved) line.rollBack(openEdits);
  if (line.undoLog === undoLog && openEdits === 0) {
    while (undoLog.done.length > steps && line.undo()) undoLog.undone.pop();
  }
  // Edits that have joined an earlier step of undo can only be answered with another.
  if (line.text !== text) line.replace(0, line.length, text);
  line.cursor = cursor;
}
