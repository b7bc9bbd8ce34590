/** Ways to end the line, or what is going on in it. */
import type { Context, Ending } from "../../core/context.ts";
import { type Widget, widget, type Widgets } from "../../core/widget.ts";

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

export const endingWidgets = {
  "end-of-input": widget("End the input", finishing("end-of-input")),
  "interrupt": widget("Abandon the line, as ctrl-c does", finishing("interrupted")),
  "quit": widget("Abandon the line, as the terminal's quit key does", finishing("quit")),
} satisfies Widgets;
