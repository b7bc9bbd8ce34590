/** fish 4's default keys, by fish's names. */
import type { KeyTable } from "../shared/presets/key_table.ts";

/** What fish binds in both of its styles, in vi's normal mode too. */
const sharedKeys = (): KeyTable => ({
  "yank": "ctrl-y",
  "yank-pop": "alt-y",
  "forward-word": "ctrl-right",
  "backward-word": "ctrl-left",
  "forward-bigword": "shift-right",
  "backward-bigword": "shift-left",
  "nextd-or-forward-word": "alt-right alt-f",
  "prevd-or-backward-word": "alt-left alt-b",
  "beginning-of-line": "home",
  "end-of-line": "end",
  "beginning-of-history": "pageup",
  "end-of-history": "pagedown",
  "up-or-search": "up",
  "down-or-search": "down",
  "history-token-search-backward": "alt-up alt-.",
  "history-token-search-forward": "alt-down",
  "history-pager-delete; or; backward-delete-char": "shift-delete",
  "complete-and-search": "shift-tab",
  "pager-toggle-search": "ctrl-s",
  "clear-screen": "ctrl-l",
  "interrupt": "ctrl-c",
  "backward-kill-line": "ctrl-u",
  "kill-line": "ctrl-k",
  "backward-kill-path-component": "ctrl-w",
  "kill-word": "alt-d",
  "delete-or-exit": "ctrl-d",
  "fish_commandline_prepend": "alt-s",
  "__fish_paginate": "alt-p",
  "__fish_list_current_token": "alt-l",
  "__fish_preview_current_file": "alt-o",
  "__fish_whatis_current_token": "alt-w",
  "__fish_man_page": "f1 alt-h",
  "__fish_toggle_comment_commandline": "alt-#",
  "edit_command_buffer": "alt-e alt-v",
  "execute": "enter ctrl-j ctrl-enter",
});

const insertingKeys = (): KeyTable => ({
  "forward-char": "right",
  "backward-char": "left",
  "delete-char": "delete",
  "backward-delete-char": "backspace shift-backspace ctrl-h",
  "fish_clipboard_copy": "ctrl-x",
  "fish_clipboard_paste": "ctrl-v",
  "complete": "tab",
  "insert-newline": "shift-enter alt-enter",
  "insert-space": "ctrl-space",
});

const defaultKeys = (): KeyTable => ({
  "cancel": "escape ctrl-g",
  "beginning-of-line": "ctrl-a",
  "end-of-line": "ctrl-e",
  "up-or-search": "ctrl-p",
  "down-or-search": "ctrl-n",
  "forward-char": "ctrl-f",
  "backward-char": "ctrl-b",
  "transpose-chars": "ctrl-t",
  "transpose-words": "alt-t",
  "undo": "ctrl-/ ctrl-_ ctrl-z",
  "redo": "ctrl-shift-z alt-/",
  "upcase-word": "alt-u",
  "capitalize-word": "alt-c",
  "backward-kill-word": "alt-backspace ctrl-alt-h ctrl-backspace",
  "kill-word": "alt-delete ctrl-delete",
  "beginning-of-buffer": "alt-<",
  "end-of-buffer": "alt->",
  "history-pager": "ctrl-r",
});

/** The vi tables lie over Vim's keys. */
export const fishKeymaps = (): Record<string, KeyTable[]> => ({
  "emacs": [sharedKeys(), insertingKeys(), defaultKeys()],
  "vi-insert": [sharedKeys(), insertingKeys(), {
    "accept-autosuggestion": "ctrl-n",
    "history-pager": "ctrl-r",
  }],
  "vi-normal": [sharedKeys(), {
    "exit": ":,q",
    "up-or-search": "k up",
    "down-or-search": "j down",
    "history-token-search-backward": "[ alt-up alt-.",
    "history-token-search-forward": "] alt-down",
    "history-pager": "/",
    "vi-yank-pop": "g,p",
    "__fish_toggle_comment_commandline": "#",
  }],
});
