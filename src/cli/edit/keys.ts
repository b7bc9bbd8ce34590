/** What a file needs that a line does not: other meanings for some widgets, and a few more keys. */
import type { Context, EditorParts } from "../../core/context.ts";
import {
  type Result,
  runCall,
  use,
  whenReady,
  type Widget,
  widget,
  type Widgets,
} from "../../core/widget.ts";
import { bindingsOf, type KeyTable } from "../../dialects/shared/presets/key_table.ts";
import { expandTilde } from "../../host/paths.ts";
import { parseCall } from "../../keymap/binding.ts";
import { named } from "../../keys/key.ts";
import { parseKeys } from "../../keys/notation.ts";
import { moveTo } from "../../plugins/editing/motion.ts";
import { ask } from "../../plugins/editing/overlays.ts";
import { deleteCharacters, typingWidgets } from "../../plugins/editing/typing.ts";
import { viMotionWidgets } from "../../plugins/vi/motion_widgets.ts";
import { runExCommand } from "./ex.ts";
import { restrainLineWidgets } from "./line_keys.ts";
import type { Saving } from "./saving.ts";
import { searchWidgets } from "./search.ts";
import { showKeys, viewWidgets } from "./view.ts";

const EVERYWHERE: KeyTable = {
  "wheel-up": "wheelup",
  "wheel-down": "wheeldown",
  "page-up": "pageup",
  "page-down": "pagedown",
  "beginning-of-buffer": "ctrl-home",
  "end-of-buffer": "ctrl-end",
};
const FILE_KEYS: KeyTable = {
  "save": "ctrl-x,ctrl-s",
  "save-as": "ctrl-x,w",
  "recover": "ctrl-x,r",
  "leave": "ctrl-x,ctrl-c",
};
const EX: KeyTable = {
  "ex-command": ":",
  "screen-top": "H",
  "screen-middle": "M",
  "screen-bottom": "L",
  "page-up": "ctrl-b",
  "page-down": "ctrl-f",
  "page-up half": "ctrl-u",
  "page-down half": "ctrl-d",
};

const KEYS: Record<string, KeyTable[]> = {
  "safe": [EVERYWHERE, FILE_KEYS],
  "emacs": [EVERYWHERE, FILE_KEYS, {
    "toggle-line-numbers": "alt-n",
    "yank": "shift-insert",
    "page-up": "alt-v",
    "page-down": "ctrl-v",
    "goto-line": "alt-g,g alt-g,alt-g",
    "query-replace": "alt-%",
    "forward-search-history": "ctrl-s",
    "reverse-search-history": "ctrl-r",
    "beginning-of-buffer": "alt-<",
    "end-of-buffer": "alt->",
    "kill-region": "ctrl-x,ctrl-w",
    "copy-region-as-kill": "alt-w",
    "undo": "ctrl-_ ctrl-x,u",
  }],
  "vi-insert": [EVERYWHERE, FILE_KEYS],
  "vi-normal": [EVERYWHERE, EX, {
    "ex-command x": "Z,Z",
    "ex-command q!": "Z,Q",
    "ex-command &": "&",
    "jump-back": "ctrl-o",
    "jump-forward": "tab",
    "scroll-line-to top": "z,t",
    "scroll-line-to center": "z,z",
    "scroll-line-to bottom": "z,b",
    "vi-search": "/",
    "vi-search-reverse": "?",
    "vi-search-again": "n",
    "vi-search-again-reverse": "N",
    "vi-same-word-forward": "*",
    "vi-same-word-backward": "#",
    "vi-up": "k",
    "vi-down": "j",
  }],
  "vi-visual": [EVERYWHERE, EX, { "vi-next-line": "enter" }],
  "vi-operator": [{ "screen-top": "H", "screen-middle": "M", "screen-bottom": "L" }],
  "selection": [{ "kill-selection": "ctrl-k", "copy-selection": "ctrl-c" }],
  "edit-search": [{
    "forward-search-history": "ctrl-s",
    "reverse-search-history": "ctrl-r",
    "search-accept-and-retry":
      "escape up down left right pageup pagedown ctrl-n ctrl-p ctrl-a ctrl-e ctrl-x",
  }],
};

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

export function helpLine({ editor: { keymaps }, modes }: Context): string {
  if (modes.has("selection")) return "^W cut  ^C copy  ^Y paste";
  return keymaps.isVi
    ? ":w save  :q quit  / search  u undo  :set nu  F2 keys"
    : "^X^S save  ^X^C quit  ^S search  ^K cut  ^Y paste  ^_ undo  F2 keys";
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

export function adaptWidgets({ widgets }: EditorParts, saving: Saving): void {
  restrainLineWidgets(widgets);
  // Each of these may load a preset afresh.
  for (const name of ["re-read-init-file", "fish-key-bindings"]) {
    const original = widgets.named(name);
    widgets.define(name, {
      ...original,
      run: (context, ...args) =>
        whenReady(original.run(context, ...args), (result) => {
          addFileKeys(context.editor);
          return result;
        }),
    });
  }
  for (const [name, definition] of Object.entries(fileWidgets(saving))) {
    widgets.define(name, definition);
  }
  for (const [call, names] of Object.entries(STAND_INS)) {
    const model = widgets.get(call)!;
    for (const name of names.split(" ")) widgets.define(name, { ...model, run: standIn(call) });
  }
}

/** They go in the preset's layer, so that the user's bindings still win. */
export function addFileKeys({ keymaps }: EditorParts): void {
  keymaps.get("vi-normal").preset.find(parseKeys(":"))?.clear();
  for (const [keymap, tables] of Object.entries(KEYS)) {
    for (const binding of tables.flatMap((table) => bindingsOf(table))) {
      keymaps.bind(keymap, binding, "preset");
    }
  }
}
