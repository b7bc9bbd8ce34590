/** Makes the text a document, where it is otherwise one command. */
import { startOfLine } from "../../core/content.ts";
import type { Context } from "../../core/context.ts";
import type { OwnPlugin } from "../../core/own_plugin.ts";
import { submit } from "../../core/submit.ts";
import { type Result, runCall, use, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { parseCall } from "../../keymap/binding.ts";
import { named } from "../../keys/key.ts";
import { deleteCharacters, typingWidgets } from "../editing/typing.ts";
import { viMotionWidgets } from "../vi/motion_widgets.ts";
import { OPERATORS } from "../vi/operators.ts";
import { lineRegion } from "../vi/region.ts";
import { showKeys } from "./key_pages.ts";
import { TEXT_AREA, TEXT_AREA_KEYS } from "./keys.ts";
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
  "tab-insert": "complete complete-menu menu-complete",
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

function onLines(operator: "delete" | "yank"): Widget["run"] {
  return (context: Context, first = "", last = first, register?: string): Result => {
    const { line, line: { cursor } } = context;
    if (!/^\d+,\d+$/.test(`${first},${last}`)) return context.fail("that takes lines' numbers");
    const [start, end] = [first, last].map((number) => startOfLine(line, Number(number)));
    const region = lineRegion(line, start, line.lineEnd(end));
    const result = OPERATORS[operator].apply(context, region, { count: undefined, register });
    if (operator === "yank") line.cursor = cursor;
    return result;
  };
}

/** Those that only a text area has, or that have another meaning there. */
export const textAreaWidgets: Widgets = {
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
  "submit": widget("Submit the text", submit),
  "show-bindings": widget(
    "List the keys of this mode and what they do",
    (context) => showKeys(context, jobOf),
  ),
  "delete-forward": widget(
    "Delete the character under the cursor",
    (context) => deleteCharacters(context, 1, false),
  ),
  "vi-delete-lines": widget(
    "Delete the lines FIRST to LAST, into a REGISTER if one is given",
    onLines("delete"),
  ),
  "vi-yank-lines": widget("Copy the lines FIRST to LAST, in the same way", onLines("yank")),
};

export function textArea(): OwnPlugin {
  const standIns = Object.entries(STAND_INS).flatMap(([job, names]) => {
    const kind = /^(up-line|down-line|\w+-of-buffer)$/.test(job) ? "motion" : undefined;
    return names.split(" ").map((name) => [name, widget(`As ${job}`, standIn(job), kind)]);
  });
  return {
    name: TEXT_AREA,
    ownWidgets: { ...restrainedWidgets(), ...textAreaWidgets, ...Object.fromEntries(standIns) },
    modes: TEXT_AREA_KEYS,
  };
}
