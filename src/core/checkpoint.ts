/** Taking back all that a binding has done to the line, even if it has moved through history. */
import type { Checkpoint } from "../text/buffer.ts";
import type { Context } from "./context.ts";

export function returnTo(
  context: Context,
  { cursor, undoLog, steps, openEdits }: Checkpoint,
): void {
  const { line } = context;
  const text = line.textBeforeJournal();
  const hasMoved = context.perKey.takeBackMoves?.();
  if (!hasMoved) line.rollBack(openEdits);
  if (line.undoLog === undoLog && openEdits === 0) {
    while (undoLog.done.length > steps && line.undo()) undoLog.undone.pop();
  }
  // Edits that have joined an earlier step of undo can only be answered with another.
  if (line.text !== text) line.replace(0, line.length, text);
  line.cursor = cursor;
}
