/** zsh's default keys, by zsh's names. */
import { digits, type KeyTable } from "../shared/presets/key_table.ts";

/** zsh binds a letter after escape in both cases. */
function alt(letter: string): string {
  return `alt-${letter} alt-${letter.toUpperCase()}`;
}

const emacsKeys = (): KeyTable => ({
  "self-insert": "__defchar__",
  "accept-line": "enter ctrl-j",
  "accept-line-and-down-history": "ctrl-o",
  "accept-and-hold": alt("a"),
  "send-break": "ctrl-c ctrl-g ctrl-alt-g",
  "quit": "ctrl-\\",
  "suspend": "ctrl-z",
  "clear-screen": "ctrl-l ctrl-alt-l",

  "backward-char": "left ctrl-b",
  "forward-char": "right ctrl-f",
  "backward-word": `${alt("b")} ctrl-left alt-left`,
  "forward-word": `${alt("f")} ctrl-right alt-right`,
  "beginning-of-line": "ctrl-a",
  "end-of-line": "ctrl-e",
  "vi-match-bracket": "ctrl-x,ctrl-b",
  "vi-find-next-char": "ctrl-x,ctrl-f",
  "vi-goto-column": "alt-|",
  "set-mark-command": "ctrl-space",
  "exchange-point-and-mark": "ctrl-x,ctrl-x",

  "backward-delete-char": "backspace ctrl-h",
  "delete-char-or-list": "ctrl-d",
  "backward-kill-word": "ctrl-w alt-backspace ctrl-alt-h",
  "kill-word": alt("d"),
  "kill-line": "ctrl-k",
  "kill-whole-line": "ctrl-u",
  "kill-buffer": "ctrl-x,ctrl-k",
  "copy-region-as-kill": alt("w"),
  "yank": "ctrl-y",
  "yank-pop": "alt-y",

  "transpose-chars": "ctrl-t",
  "transpose-words": alt("t"),
  "up-case-word": alt("u"),
  "down-case-word": alt("l"),
  "capitalize-word": alt("c"),
  "copy-prev-word": "ctrl-alt-_",
  "quote-line": "alt-'",
  "quote-region": 'alt-"',
  "quoted-insert": "ctrl-v",
  "self-insert-unmeta": "alt-tab ctrl-alt-j",
  "overwrite-mode": "ctrl-x,ctrl-o",
  "vi-join": "ctrl-x,ctrl-j",
  "vi-cmd-mode": "ctrl-x,ctrl-v",
  "undo": "ctrl-_ ctrl-x,ctrl-u ctrl-x,u",
  "digit-argument": digits("alt-"),
  "neg-argument": "alt-minus",

  "up-line-or-history": "up ctrl-p",
  "down-line-or-history": "down ctrl-n",
  "beginning-of-buffer-or-history": "alt-<",
  "end-of-buffer-or-history": "alt->",
  "history-search-backward": alt("p"),
  "history-search-forward": alt("n"),
  "history-incremental-search-backward": "ctrl-r ctrl-x,r",
  "history-incremental-search-forward": "ctrl-s ctrl-x,s",
  "infer-next-history": "ctrl-x,ctrl-n",
  "insert-last-word": "alt-. alt-_",
  "expand-history": "alt-space alt-!",
  "push-line": `ctrl-q ${alt("q")}`,
  "get-line": alt("g"),

  "expand-or-complete": "tab",
  "list-choices": "ctrl-alt-d",
  "expand-word": "ctrl-x,*",
  "list-expand": "ctrl-x,g ctrl-x,G",
  "spell-word": `${alt("s")} alt-$`,
  "run-help": alt("h"),
  "which-command": "alt-?",
  "what-cursor-position": "ctrl-x,=",
  "execute-named-cmd": "alt-x",
  "execute-last-named-cmd": "alt-z",
});

const SHELL_WORDS: KeyTable = { "select-in-shell-word": "i,a", "select-a-shell-word": "a,a" };

/** The vi tables lie over Vim's keys. */
export const zshKeymaps = (): Record<string, KeyTable[]> => ({
  "emacs": [emacsKeys()],
  "vi-insert": [{ "expand-or-complete": "tab", "list-expand": "ctrl-g" }],
  "menu": [{ "menu-leave-and-retry": "escape", "menu-cancel-or-retry": "ctrl-c" }],
  "vi-operator": [SHELL_WORDS],
  "vi-visual": [SHELL_WORDS],
  "vi-normal": [{
    "list-expand": "ctrl-g",
    "execute-named-cmd": ":",
    "what-cursor-position": "g,a",
    "pound-insert": "#",
    "beginning-of-buffer-or-history": "g,g",
  }],
});
