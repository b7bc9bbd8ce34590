/** Submitting the line, changing modes, and the flow of a binding's widgets. */
import type { Context } from "../../core/context.ts";
import { enterMode, setMode } from "../../core/modes.ts";
import { submit, wholeText } from "../../core/submit.ts";
import { runNamed, use, whenReady, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { literalText } from "../../keymap/input.ts";
import { menuWidgets } from "../completion/menu.ts";
import { dropSuffix } from "../completion/suffix.ts";
import { abort } from "./ending.ts";
import { overlayWidgets } from "./overlays.ts";
import { typingWidgets } from "./typing.ts";

const acceptLine: Widget["run"] = (context, manner) => {
  if (context.modes.has("menu") && use(context, menuWidgets["menu-accept"]) !== false) return;
  context.modes.clear();
  dropSuffix(context);
  const { perKey } = context;
  return whenReady(
    use(context, typingWidgets["expand-abbreviation"]),
    () => !perKey.isOver && submitIfComplete(context, manner),
  );
};

const submitIfComplete: Widget["run"] = (context, manner) => {
  const { features, perKey } = context;
  return whenReady(
    manner === "always" || (features.isComplete?.(wholeText(context)) ?? true),
    (isComplete) => {
      if (perKey.isOver) return false;
      if (isComplete) return submit(context);
      return runNamed(context, [context.isCommandMode ? "vi-open-below" : "insert-newline"]);
    },
  );
};

/** The keys that are pressed to back out of anything, and so must never cost the line. */
const BACKING_OUT = /^[\x1b\x07]$/;

function cancel(context: Context, manner?: string): void {
  const { line, perKey: { calls, input } } = context;
  if (use(context, menuWidgets["menu-cancel"]) !== false) return;
  if (use(context, overlayWidgets["series-cancel"]) !== false) return;
  const isWholeBinding = calls.length === 1 && calls[0].widget === "cancel";
  if (manner === "or-clear" && isWholeBinding && !BACKING_OUT.test(literalText(input) ?? "")) {
    line.replace(0, line.length, "");
  }
}

function editingMode(mode: string): Widget["run"] {
  return (context) => {
    context.editor.keymaps.startMode = mode;
    setMode(context, mode);
  };
}

function continueIf(status: boolean): Widget["run"] {
  return (context) => {
    context.perKey.skipsRest = context.perKey.succeeded !== status;
    return context.perKey.succeeded;
  };
}

export const controlWidgets = {
  "accept-line": widget("Submit the line, or start a new one if it is incomplete", acceptLine),
  "cancel-line": widget(
    "Leave the line on the screen with ^C, and start an empty one",
    (context) => {
      const { line } = context;
      context.modes.clear();
      if (line.length > 0) context.screen.keepLine("^C");
      line.replace(0, line.length, "");
    },
  ),
  "abort": widget("Ring the bell, and drop any count or macro in progress", abort),
  "cancel": widget(
    "Close the menu, or undo the search or completion just made; with or-clear, else empty the line",
    cancel,
  ),
  "undefined-key": widget("Ring the bell", () => false),
  "ignore": widget("Do nothing, and say nothing", () => true, "prefix"),
  "and": widget("Go on with this binding only if the last widget succeeded", continueIf(true)),
  "or": widget("Go on with this binding only if the last widget failed", continueIf(false)),
  "set-mode": widget(
    "Change to the mode given as a parameter",
    setMode,
  ),
  "push-mode": widget(
    "Enter the mode given as a parameter, until pop-mode",
    (context, keymap) => keymap !== undefined && enterMode(context, keymap),
  ),
  "pop-mode": widget("Go back to the mode from before push-mode", ({ modes }) => modes.pop()),
  "emacs-editing-mode": widget("Change to emacs keys", editingMode("emacs")),
  "vi-editing-mode": widget("Change to vi keys", editingMode("vi-insert")),
} satisfies Widgets;
