/** The preset `common`: the keys of desktop programs, as micro has them. No config language goes with it. */
import { USUAL_PRESET_RULES } from "../../../keymap/behaviour.ts";
import type { Preset } from "../../dialect.ts";
import type { KeyTable } from "./key_table.ts";
import { family } from "./preset.ts";

const lineKeys = (): KeyTable => ({
  "accept-line": "enter ctrl-j ctrl-s",
  "end-of-input": "ctrl-q",
  "delete-or-exit": "ctrl-d",
  "quit": "ctrl-\\",
  "suspend": "alt-z",
  "cancel": "escape ctrl-g",

  "undo": "ctrl-z",
  "redo": "ctrl-y ctrl-shift-z",
  "select-all": "ctrl-a",
  "copy-or-interrupt": "ctrl-c",
  "cut-text": "ctrl-x ctrl-k",
  "paste-text": "ctrl-v shift-insert",

  "backward-char": "left",
  "forward-char": "right",
  "backward-word": "alt-b",
  "forward-word": "alt-f",
  "beginning-of-buffer": "ctrl-home",
  "end-of-buffer": "ctrl-end",
  "select beginning-of-buffer": "ctrl-shift-home",
  "select end-of-buffer": "ctrl-shift-end",
  "backward-delete-char": "backspace ctrl-h",
  "backward-delete-word": "alt-backspace ctrl-backspace ctrl-w",
  "delete-word": "ctrl-delete",
  "overwrite-mode": "insert",

  "up-line-or-history": "up",
  "down-line-or-history": "down",
  "reverse-search-history": "ctrl-f ctrl-r",
  "complete": "tab",
  "clear-screen": "ctrl-l",
  "show-bindings": "f1",
});

const keys = family(() => ({
  "emacs": [lineKeys()],
  "prompt": [{ "paste-text": "ctrl-v", "undo": "ctrl-z" }],
  "isearch": [{ "reverse-search-history": "ctrl-f" }],
  "selection": [{ "selection-start": "left", "selection-end": "right" }],
}), {
  ...USUAL_PRESET_RULES,
  undoesTyping: "by-word",
  yieldsToSystem: false,
  pluginMode: "common",
  keepsCopiedSelection: true,
});

export const COMMON: Preset = { family: keys, startMode: "emacs" };
