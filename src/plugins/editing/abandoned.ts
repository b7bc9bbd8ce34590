/** A line that ctrl-c has ended, which undo brings back on the next. */
import type { Context, Ending } from "../../core/context.ts";

class Abandoned {
  line: { text: string; cursor: number } | undefined;
}

export function isAbandonment(ending: Ending): boolean {
  return ending === "interrupted" || ending === "quit";
}

/** A password's read has a `perEditor` of its own, so no later line can find it. */
export function noteEnding({ line: { text, cursor }, perEditor }: Context, ending: Ending): void {
  const abandoned = perEditor.get(Abandoned);
  if (!isAbandonment(ending)) abandoned.line = undefined;
  // Ctrl-c is often pressed twice.
  else if (text !== "") abandoned.line = { text, cursor };
}

/** On an empty line with nothing left to undo, makes the abandonment the next step to take back. */
export function offerAbandoned({ line, buffer, perEditor }: Context): void {
  const { done, open } = line.undoLog;
  const abandoned = perEditor.get(Abandoned);
  if (!abandoned.line || buffer !== line || line.length > 0 || open || done.length > 0) return;
  const { text, cursor } = abandoned.line;
  done.push({ edits: [{ at: 0, removed: text, inserted: "" }], cursorBefore: cursor });
  abandoned.line = undefined;
}
