/** Makes the text a document, where it is otherwise one command. */
import type { OwnPlugin } from "../../core/own_plugin.ts";
import { submit } from "../../core/submit.ts";
import { runCall, use, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { parseCall } from "../../keymap/binding.ts";
import { named } from "../../keys/key.ts";
import { deleteCharacters, typingWidgets } from "../editing/typing.ts";
import { viMotionWidgets } from "../vi/motion_widgets.ts";
import { fieldWidgets } from "./fields.ts";
import { indentationWidgets } from "./indentation.ts";
import { showKeys } from "./key_pages.ts";
import { TEXT_AREA, TEXT_AREA_KEYS } from "./keys.ts";
import { lineWidgets } from "./lines.ts";
import { markMatches } from "./matches.ts";
import { replacingWidgets } from "./replacing.ts";
import { restrainedWidgets } from "./restraints.ts";
import { searchWidgets } from "./search.ts";
import { viewWidgets } from "./view.ts";

/** For each widget, the widgets of a line editor that stand for it in a text area. */
const STAND_INS: Record<string, string> = {
  "up-line":
    "previous-history up-line-or-history history-search-backward history-substring-search-backward",
  "down-line":
    "next-history down-line-or-history history-search-forward history-substring-search-forward",
  "beginning-of-buffer": "beginning-of-history",
  "end-of-buffer": "end-of-history",
  "indent": "complete complete-menu menu-complete",
  "outdent": "complete-and-search menu-complete-backward",
  "forward-search-history": "history-pager",
  "insert-line-under": "operate-and-get-next",
  "kill-inner-line": "kill-whole-line clear-line kill-buffer",
  "delete-forward": "delete-or-exit delete-char-or-list-or-exit",
  "undefined-key": "insert-comment toggle-comment vi-complete edit-externally",
};

/** An inputrc often puts a history search on the page keys, where a long text wants paging. */
function standIn(call: string): Widget["run"] {
  return (context) => {
    const pageKey = ["up", "down"].find((way) => context.perKey.input.key === named(`page${way}`));
    return runCall(context, parseCall(pageKey ? `page-${pageKey}` : call));
  };
}

/** The name of what a line editor's widget does here. */
function jobOf(name: string): string {
  if (name === "accept-line") return "new-line";
  return Object.keys(STAND_INS).find((job) => STAND_INS[job].split(" ").includes(name)) ?? name;
}

/** Those that only a text area has, or that have another meaning there. */
export const textAreaWidgets: Widgets = {
  ...searchWidgets,
  ...replacingWidgets,
  ...indentationWidgets,
  ...fieldWidgets,
  ...viewWidgets,
  ...lineWidgets,
  "accept-line": widget(
    "Start a new line",
    (context) =>
      use(
        context,
        context.isCommandMode ? viMotionWidgets["vi-next-line"] : typingWidgets["insert-newline"],
      ),
  ),
  "submit": widget("Submit the text", submit),
  "show-bindings": widget(
    "List the keys of this mode and what they do",
    (context) => showKeys(context, jobOf),
  ),
  "delete-forward": widget(
    "Delete the character under the cursor",
    (context) => deleteCharacters(context, 1, false),
  ),
};

export function textArea(): OwnPlugin {
  const standIns = Object.entries(STAND_INS).flatMap(([job, names]) => {
    const kind = /^(up-line|down-line|\w+-of-buffer)$/.test(job) ? "motion" : undefined;
    const help = job === "undefined-key" ? "Turned off in a text area" : `As ${job}`;
    return names.split(" ").map((name) => [name, widget(help, standIn(job), kind)]);
  });
  return {
    name: TEXT_AREA,
    ownWidgets: { ...restrainedWidgets(), ...textAreaWidgets, ...Object.fromEntries(standIns) },
    modes: TEXT_AREA_KEYS,
    mark: markMatches,
  };
}
