/** What a file needs that a line does not: other meanings for some widgets, and a few more. */
import type { Context } from "../../core/context.ts";
import type { OwnPlugin } from "../../core/own_plugin.ts";
import { type Result, runCall, use, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { BUILT_IN_WIDGETS } from "../../editor/built_in.ts";
import { expandTilde } from "../../host/paths.ts";
import { parseCall } from "../../keymap/binding.ts";
import { named } from "../../keys/key.ts";
import { moveTo } from "../../plugins/editing/motion.ts";
import { ask } from "../../plugins/editing/overlays.ts";
import { deleteCharacters, typingWidgets } from "../../plugins/editing/typing.ts";
import { viMotionWidgets } from "../../plugins/vi/motion_widgets.ts";
import { runExCommand } from "./ex.ts";
import { FILE_MODES } from "./keys.ts";
import { restrainedWidgets } from "./line_keys.ts";
import type { Saving } from "./saving.ts";
import { searchWidgets } from "./search.ts";
import { showKeys, viewWidgets } from "./view.ts";

/** For each widget, the widgets of a line editor that stand for it in a file. */
const STAND_INS: Record<string, string> = {
  "up-line":
    "previous-history up-line-or-history history-search-backward history-substring-search-backward",
  "down-line":
    "next-history down-line-or-history history-search-forward history-substring-search-forward",
  "beginning-of-buffer": "beginning-of-history",
  "end-of-buffer": "end-of-history",
  "tab-insert": "complete complete-menu menu-complete",
  "forward-search-history": "history-pager",
  "insert-line-under": "operate-and-get-next",
  "kill-inner-line": "kill-whole-line clear-line kill-buffer",
  "delete-forward": "delete-or-exit delete-char-or-list-or-exit",
  "how-to-leave": "interrupt quit end-of-input cancel-line vi-exit-or-accept list-or-exit",
  "undefined-key": "insert-comment toggle-comment vi-complete edit-externally",
};

function page(direction: number): Widget["run"] {
  return ({ line, screen, count }, extent) => {
    const rows = direction * count *
      Math.max(1, extent === "half" ? (screen.rows - 2) >> 1 : screen.rows - 4);
    const target = screen.rowStep(line.cursor, rows);
    screen.scroll(rows);
    return moveTo(line, target);
  };
}

/** An inputrc often puts a history search on the page keys, where a file wants paging. */
function standIn(call: string): Widget["run"] {
  return (context) => {
    const pageKey = ["up", "down"].find((way) => context.perKey.input.key === named(`page${way}`));
    return runCall(context, parseCall(pageKey ? `page-${pageKey}` : call));
  };
}

export function goToLine({ line }: Context, number: number): void {
  line.cursor = line.lineAfter(0, number - 1);
}

export function leavingHint({ editor: { keymaps } }: Context): string {
  return keymaps.isVi ? ":w saves, :q quits" : "ctrl-x ctrl-s saves, ctrl-x ctrl-c quits";
}

/** The name of what a line editor's widget does in a file. */
function jobInFile(name: string): string {
  if (name === "accept-line") return "new-line";
  return Object.keys(STAND_INS).find((job) => STAND_INS[job].split(" ").includes(name)) ?? name;
}

function fileWidgets(saving: Saving): Widgets {
  return {
    ...searchWidgets,
    ...viewWidgets,
    "accept-line": widget(
      "Start a new line",
      (context) =>
        use(
          context,
          context.isCommandMode ? viMotionWidgets["vi-next-line"] : typingWidgets["insert-newline"],
        ),
    ),
    "show-bindings": widget(
      "List the keys of this mode and what they do",
      (context) => showKeys(context, jobInFile),
    ),
    "delete-forward": widget(
      "Delete the character under the cursor",
      (context) => deleteCharacters(context, 1, false),
    ),
    "save": widget("Save the file", (context) => saving.save(context)),
    "save-as": widget(
      "Ask for a name, save there, and go on with that file",
      (context) =>
        ask(
          context,
          "save as: ",
          (name) => saving.saveAs(context, { name: expandTilde(name, context.host) }),
        ),
    ),
    "recover": widget(
      "Take the unsaved text that an earlier editor has left",
      (context) => saving.recover(context),
    ),
    "leave": widget(
      "Quit, asking first about unsaved changes",
      (context) => saving.askAndLeave(context),
    ),
    "how-to-leave": widget(
      "Say how to save and quit",
      (context) => context.decorations.say(leavingHint(context)),
    ),
    "page-up": widget("Move up a screen", page(-1), "motion"),
    "page-down": widget("Move down a screen", page(1), "motion"),
    "goto-line": widget(
      "Ask for a line's number and go there",
      (context) =>
        ask(
          context,
          "line: ",
          (text) =>
            /^\s*\d+\s*$/.test(text)
              ? goToLine(context, Number(text))
              : context.fail(`not a line number: ${text}`),
        ),
    ),
    "ex-command": widget(
      "Run a vi command such as :w, given as a parameter or asked for",
      (context, command?: string): Result => {
        if (command) return runExCommand(context, saving, command);
        const range = context.decorations.selection ? "'<,'>" : "";
        context.modes.base = "vi-normal";
        ask(context, ":", (text) => runExCommand(context, saving, text), "vi-command-line");
        context.buffer.insert(range);
      },
    ),
  };
}

export function filePlugin(saving: Saving): OwnPlugin {
  const widgets = fileWidgets(saving);
  const standIns = Object.entries(STAND_INS).flatMap(([call, names]) => {
    const model = widgets[call] ?? BUILT_IN_WIDGETS.named(call);
    return names.split(" ").map((name) => [name, { ...model, run: standIn(call) }]);
  });
  const ownWidgets = { ...restrainedWidgets(), ...widgets, ...Object.fromEntries(standIns) };
  return { name: "edit", ownWidgets, modes: FILE_MODES };
}
