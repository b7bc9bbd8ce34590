/** Ending the line, changing modes, and the flow of a binding's widgets. */
import type { Context, Outcome } from "./context.ts";
import { type Result, whenReady, type Widget, widget, type Widgets } from "./widget.ts";

/** Readline's abort: it also ends a macro, whether that is playing or being recorded. */
export function abort({ keyboard }: Context): false {
  keyboard.recorder.inputs = undefined;
  keyboard.queue.dropMacros();
  return false;
}

function finishing(outcome: Outcome): Widget["run"] {
  return (context) => void (context.outcome = outcome);
}

/** The one way to submit a line, so that none gets round `validate`. */
export function submit(context: Context): Result {
  const { line, features, signal, workspace: { isSecret } } = context;
  // A password that was copied from a file often comes with its line end.
  if (isSecret) line.load(line.text.replace(/[\r\n]+$/, ""));
  return whenReady(features.validate?.(line.text), (complaint) => {
    // The user may give up on a slow check with ctrl-c, and type on.
    if (signal.aborted) return false;
    if (!complaint) return void (context.outcome = "accepted");
    // What cannot be seen cannot be corrected.
    if (isSecret) line.load("");
    context.view.tell(complaint, "red");
    return false;
  });
}

const acceptLine: Widget["run"] = (context, manner) => {
  const { line, features, signal } = context;
  if (context.view.panel && context.run("menu-accept") !== false) return;
  context.modes.clear();
  context.run("expand-abbreviation");
  return whenReady(
    manner === "always" || (features.isComplete?.(line.text) ?? true),
    (isComplete) => {
      if (signal.aborted) return false;
      if (isComplete) return submit(context);
      return context.run(context.isCommandMode ? "vi-open-below" : "insert-newline");
    },
  );
};

function editingMode(mode: string): Widget["run"] {
  return (context) => {
    context.keymaps.startMode = mode;
    return context.run(`set-mode ${mode}`);
  };
}

function continueIf(status: boolean): Widget["run"] {
  return (context) => {
    context.skipsRest = context.status !== status;
    return context.status;
  };
}

export const controlWidgets: Widgets = {
  "accept-line": widget("Submit the line, or start a new one if it is incomplete", acceptLine),
  "end-of-input": widget("End the input", finishing("end-of-input")),
  "interrupt": widget("Abandon the line, as ctrl-c does", finishing("interrupted")),
  "quit": widget("Abandon the line, as the terminal's quit key does", finishing("quit")),
  "cancel-line": widget(
    "Leave the line on the screen with ^C, and start an empty one",
    (context) => {
      const { line } = context;
      context.modes.clear();
      if (line.length > 0) context.display.keepLine("^C");
      line.replace(0, line.length, "");
    },
  ),
  "abort": widget("Ring the bell, and drop any count or macro in progress", abort),
  "cancel": widget(
    "Close the menu, or undo the history search or completion just made",
    (context) => {
      if (context.run("menu-cancel") === false) context.run("series-cancel");
    },
  ),
  "undefined-key": widget("Ring the bell", () => false),
  "ignore": widget("Do nothing, and say nothing", () => true, "prefix"),
  "and": widget("Go on with this binding only if the last widget succeeded", continueIf(true)),
  "or": widget("Go on with this binding only if the last widget failed", continueIf(false)),
  "set-mode": widget(
    "Change to the mode given as a parameter",
    ({ modes, keymaps }, mode = keymaps.startMode) => {
      modes.clear();
      modes.base = mode;
    },
  ),
  "push-mode": widget(
    "Enter the mode given as a parameter, until pop-mode",
    ({ modes }, keymap) => {
      return keymap !== undefined && modes.push({ keymap });
    },
  ),
  "pop-mode": widget("Go back to the mode from before push-mode", ({ modes }) => modes.pop()),
  "emacs-editing-mode": widget("Change to emacs keys", editingMode("emacs")),
  "vi-editing-mode": widget("Change to vi keys", editingMode("vi-insert")),
};
