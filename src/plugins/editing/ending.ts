/** Ways to end the line, or what is going on in it. */
import type { Context, Ending } from "../../core/context.ts";
import { type Result, whenReady, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { Chips } from "../../text/chips.ts";
import { parseStyled } from "../../text/styled_text.ts";

/** Set by `delayed-suspend`, for the editor to act on once the line is read. */
export class SuspendRequest {
  isMade = false;
}

/** Readline's abort: it also ends a macro, whether that is playing or being recorded. */
export function abort({ keyboard }: Context): false {
  keyboard.recorder.inputs = undefined;
  keyboard.queue.dropMacros();
  return false;
}

function finishing(ending: Ending): Widget["run"] {
  return (context) => {
    context.ending = ending;
  };
}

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
      decorations.tell(message, "red");
      return false;
    },
  );
}

export const endingWidgets = {
  "end-of-input": widget("End the input", finishing("end-of-input")),
  "interrupt": widget("Abandon the line, as ctrl-c does", finishing("interrupted")),
  "quit": widget("Abandon the line, as the terminal's quit key does", finishing("quit")),
} satisfies Widgets;
