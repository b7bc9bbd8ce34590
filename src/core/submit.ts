/** Submitting the line. */
import { Chips } from "../text/chips.ts";
import { parseStyled } from "../text/styled_text.ts";
import type { Context } from "./context.ts";
import { type Result, whenReady } from "./widget.ts";

/** The line with the pastes that its chips stand for. */
export function wholeText({ line, perEditor }: Context): string {
  return perEditor.get(Chips).expand(line.text);
}

export class LastSubmission {
  /** Where the cursor was, unless at the end. */
  cursor: number | undefined;
}

/** The one way to submit a line, so that none gets round `validate`. */
export function submit(context: Context): Result {
  const { line, features, perKey, editor: { isSecret } } = context;
  // A password that was copied from a file often comes with its line end.
  if (isSecret) line.load(line.text.replace(/[\r\n]+$/, ""));
  const text = wholeText(context);
  const verdict = features.validate?.(text, perKey.signal);
  const { decorations } = context;
  const stopWaiting = () => decorations.waiting = undefined;
  if (verdict instanceof Promise) {
    decorations.waiting = "checking…";
    perKey.signal.addEventListener("abort", stopWaiting);
  }
  return whenReady(
    verdict instanceof Promise ? verdict.finally(() => perKey.isOver || stopWaiting()) : verdict,
    (complaint) => {
      // The user may give up on a slow check with ctrl-c, and type on.
      if (perKey.isOver) return false;
      // The application may have changed the line meanwhile.
      if (wholeText(context) !== text) return submit(context);
      if (!complaint) {
        context.ending = "accepted";
        context.perEditor.get(LastSubmission).cursor = line.cursor < line.length
          ? line.cursor
          : undefined;
        return true;
      }
      // What cannot be seen cannot be corrected.
      if (isSecret) line.load("");
      const message = typeof complaint === "string"
        ? complaint
        : (complaint as Error).message ?? "validate must return a message, or nothing";
      // Keys that were typed during a slow check would clear the message before it was seen.
      if (verdict instanceof Promise && !context.keyboard.queue.isEmpty) {
        context.screen.print([parseStyled(message)]);
      }
      decorations.tell(message, "@error");
      return false;
    },
  );
}
