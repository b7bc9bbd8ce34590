import { NameTable } from "../shared/names/name_table.ts";

/** GNU Readline's functions, and those that bash adds. */
export const INPUTRC_NAMES: NameTable = new NameTable(
  `abort accept-line arrow-key-prefix backward-char backward-delete-char backward-kill-line
  backward-kill-word backward-word beginning-of-history beginning-of-line call-last-kbd-macro
  capitalize-word character-search character-search-backward clear-display clear-screen complete
  copy-backward-word copy-forward-word copy-region-as-kill delete-char delete-char-or-list
  delete-horizontal-space digit-argument do-lowercase-version downcase-word dump-functions
  dump-macros dump-variables emacs-editing-mode end-kbd-macro end-of-history end-of-line
  exchange-point-and-mark fetch-history forward-backward-delete-char forward-char
  forward-search-history forward-word history-search-backward history-search-forward
  history-substring-search-backward history-substring-search-forward insert-comment
  insert-completions kill-line kill-region kill-whole-line kill-word menu-complete
  menu-complete-backward next-history next-screen-line non-incremental-forward-search-history
  non-incremental-forward-search-history-again non-incremental-reverse-search-history
  non-incremental-reverse-search-history-again operate-and-get-next overwrite-mode
  possible-completions previous-history previous-screen-line print-last-kbd-macro quoted-insert
  re-read-init-file reverse-search-history revert-line self-insert set-mark skip-csi-sequence
  start-kbd-macro tab-insert tilde-expand transpose-chars transpose-words undo universal-argument
  unix-filename-rubout unix-line-discard unix-word-rubout upcase-word yank yank-last-arg
  yank-nth-arg yank-pop magic-space dabbrev-expand shell-expand-line
  alias-expand-line history-and-alias-expand-line execute-named-command export-completions
  vi-column vi-complete vi-editing-mode vi-goto-mark vi-match vi-overstrike vi-overstrike-delete
  vi-set-mark vi-undo vi-yank-pop`,
  () => ({
    // The cursor never rests inside a character, so a byte is as far as a character.
    "backward-byte": "backward-char",
    "forward-byte": "forward-char",
    "bracketed-paste-begin": "bracketed-paste",
    "old-menu-complete": "menu-complete",
    "redraw-current-line": "repaint",
    "tty-status": "load-average",

    "vi-append-eol": "vi-append-at-end",
    "vi-append-mode": "vi-append",
    "vi-arg-digit": "vi-count",
    "vi-backward-bigword": "vi-big-word-backward",
    "vi-backward-word": "vi-word-backward",
    "vi-end-bigword": "vi-big-word-end",
    "vi-forward-bigword": "vi-big-word-forward",
    "vi-forward-word": "vi-word-forward",
    "vi-bWord": "vi-big-word-backward",
    "vi-bword": "vi-word-backward",
    "vi-eWord": "vi-big-word-end",
    "vi-eword": "vi-word-end",
    "vi-fWord": "vi-big-word-forward",
    "vi-fword": "vi-word-forward",
    "vi-first-print": "vi-first-non-blank",
    "vi-back-to-indent": "vi-first-non-blank",
    "vi-change-case": "vi-toggle-case-char",
    "vi-change-char": "vi-replace-char",
    "vi-delete": "vi-delete-char",
    "vi-eof-maybe": "vi-exit-or-accept",
    "vi-fetch-history": "fetch-history",
    "vi-insert-beg": "vi-insert-at-start",
    "vi-insertion-mode": "vi-insert",
    "vi-movement-mode": "vi-normal-mode",
    "vi-redo": "vi-repeat",
    "vi-replace": "vi-replace-mode",
    "vi-rubout": "vi-backward-delete-char",
    "vi-tilde-expand": "vi-at-word-end tilde-expand",
    "vi-unix-word-rubout": "vi-rubout-word",
    "vi-yank-arg": "vi-yank-argument",
    // These look at the key that invoked them to decide what to do.
    "vi-change-to": "by-key vi-change upper:vi-change-to-end",
    "vi-delete-to": "by-key vi-delete upper:vi-delete-to-end",
    "vi-yank-to": "by-key vi-yank upper:vi-yank-to-end",
    "vi-char-search": "by-key vi-find-forward F:vi-find-backward t:vi-till-forward " +
      "T:vi-till-backward ;:vi-find-again ,:vi-find-reverse",
    "vi-end-word": "by-key vi-word-end upper:vi-big-word-end",
    "vi-next-word": "by-key vi-word-forward upper:vi-big-word-forward",
    "vi-prev-word": "by-key vi-word-backward upper:vi-big-word-backward",
    "vi-put": "by-key vi-put-after upper:vi-put-before",
    "vi-search": "by-key vi-search ?:vi-search-reverse",
    "vi-search-again": "by-key vi-search-again upper:vi-search-again-reverse",
    "vi-subst": "by-key vi-substitute upper:vi-substitute-line",

    "complete-command": "complete commands",
    "complete-filename": "complete paths",
    "complete-hostname": "complete hosts",
    "complete-username": "complete users",
    "complete-into-braces": "complete-into-braces",
    "possible-hostname-completions": "possible-completions hosts",
    "possible-username-completions": "possible-completions users",
    "complete-variable": "complete variables",
    "possible-command-completions": "possible-completions commands",
    "possible-filename-completions": "possible-completions paths",
    "possible-variable-completions": "possible-completions variables",
    "display-shell-version": "show-version",
    "dynamic-complete-history": "dabbrev-expand",
    "edit-and-execute-command": "edit-externally accept",
    "vi-edit-and-execute-command": "edit-externally accept",
    "bash-vi-complete": "vi-complete",
    "glob-complete-word": "complete patterns",
    "glob-expand-word": "expand-glob",
    "glob-list-expansions": "list-glob",
    "history-expand-line": "expand-line",
    "insert-last-argument": "yank-last-arg",
    "shell-backward-kill-word": "backward-kill-word token",
    "shell-backward-word": "backward-word token",
    "shell-forward-word": "forward-word token",
    "shell-kill-word": "kill-word token",
    "shell-transpose-words": "transpose-tokens",
    "spell-correct-word": "spell-word",
  }),
);
