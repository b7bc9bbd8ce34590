/** The keymaps that every preset shares. */
import { digits, type KeyTable } from "./key_table.ts";

/** What any mode that inserts text starts from. */
export const TYPING: KeyTable = {
  "self-insert": "__defchar__",
  "bracketed-paste": "paste",
  "insert-newline": "shift-enter alt-enter",
  "beginning-of-line": "home",
  "end-of-line": "end",
  "delete-char": "delete",
  "backward-word": "ctrl-left alt-left",
  "forward-word": "ctrl-right alt-right",
  "complete-and-search": "shift-tab",
  "show-bindings": "f2",
  "move-to-click": "click",
  "select-to-pointer": "drag",
  "select backward-char": "shift-left",
  "select forward-char": "shift-right",
  "select up-line": "shift-up",
  "select down-line": "shift-down",
  "select beginning-of-line": "shift-home",
  "select end-of-line": "shift-end",
  "select backward-word": "ctrl-shift-left alt-shift-left",
  "select forward-word": "ctrl-shift-right alt-shift-right",
};

const basicEditingKeys = (): KeyTable => ({
  "self-insert": "__defchar__",
  "bracketed-paste": "paste",
  "backward-char": "left ctrl-b",
  "forward-char": "right ctrl-f",
  "beginning-of-line": "home ctrl-a",
  "end-of-line": "end ctrl-e",
  "delete-char": "delete",
  "unix-line-discard": "ctrl-u",
  "unix-word-rubout": "ctrl-w",
  "kill-line": "ctrl-k",
});

const fieldKeys = (): KeyTable => ({
  ...basicEditingKeys(),
  "field-accept": "enter ctrl-j",
  "field-cancel": "escape ctrl-g ctrl-c",
  "field-backspace": "backspace ctrl-h",
  "quoted-insert": "ctrl-v",
  "yank": "ctrl-y",
});

const SERIES: KeyTable = { "series-cancel": "ctrl-g" };

export const commonKeymaps = (): Record<string, KeyTable> => ({
  "safe": {
    ...basicEditingKeys(),
    "accept-line": "enter ctrl-j",
    "backward-delete-char": "backspace ctrl-h",
    "delete-or-exit": "ctrl-d",
    "interrupt": "ctrl-c",
    "suspend": "ctrl-z",
    "clear-screen": "ctrl-l",
    "up-line-or-history": "up ctrl-p",
    "down-line-or-history": "down ctrl-n",
    "show-bindings": "f2",
  },
  "argument": { "digit-argument": `${digits()} minus` },
  "isearch": {
    "isearch-insert": "__defchar__",
    "isearch-exit-and-retry": "__default__ escape",
    "isearch-backspace": "backspace ctrl-h",
    "isearch-cancel": "ctrl-g",
    "isearch-yank-word": "ctrl-w",
    "isearch-yank-line": "ctrl-y",
    "isearch-yank": "alt-y",
    "reverse-search-history": "ctrl-r",
    "forward-search-history": "ctrl-s",
  },
  "prompt": fieldKeys(),
  "vi-command-line": { ...fieldKeys(), "vi-digraph": "ctrl-k", "vi-insert-register": "ctrl-r" },
  "vi-digraph": { "vi-digraph-character": "__default__ escape" },
  "selection": { "kill-selection": "ctrl-w shift-delete", "copy-selection": "alt-w ctrl-insert" },
  "nsearch": SERIES,
  "lastarg": SERIES,
  "dabbrev": SERIES,
  "menu": {
    "menu-next": "down ctrl-n",
    "menu-previous": "up ctrl-p shift-tab",
    "menu-page-up": "pageup",
    "menu-page-down": "pagedown",
    "menu-cancel": "escape ctrl-g",
    "menu-toggle-search": "ctrl-s",
    "history-delete": "shift-delete",
  },
});
