/** The names of the built-in widgets, by kind. `deno task docs` writes this file. */
export const WIDGET_NAMES: Record<string, string> = {
  motion: "forward-char backward-char forward-word backward-word beginning-of-line " +
    "end-of-line beginning-of-text back-to-indentation beginning-of-buffer " +
    "end-of-buffer up-line down-line previous-screen-line next-screen-line " +
    "character-search character-search-backward repeat-character-search " +
    "matching-bracket by-key vi-text-end vi-line-from-end vi-percentage vi-byte " +
    "vi-in-row next-word-start vi-left vi-right vi-backspace vi-space vi-up vi-down " +
    "vi-word-forward vi-big-word-forward vi-word-backward vi-big-word-backward " +
    "vi-word-end vi-big-word-end vi-word-end-backward vi-big-word-end-backward " +
    "vi-line-start vi-zero vi-first-non-blank vi-last-non-blank vi-line-end vi-column " +
    "vi-next-line vi-previous-line vi-current-line vi-first-line vi-last-line " +
    "vi-paragraph-forward vi-paragraph-backward vi-sentence-forward " +
    "vi-sentence-backward vi-same-word-forward vi-same-word-backward vi-match " +
    "vi-find-forward vi-find-backward vi-till-forward vi-till-backward vi-find-again " +
    "vi-find-reverse vi-goto-mark vi-goto-mark-line",
  typing: "self-insert vi-overstrike",
  other: "self-insert-not-first insert insert-space tab-insert quoted-insert " +
    "bracketed-paste insert-newline insert-line-under insert-line-over " +
    "copy-previous-word overwrite-mode expand-abbreviation delete-char " +
    "backward-delete-char delete-or-exit forward-backward-delete-char " +
    "delete-horizontal-space delete-word backward-delete-word clear-line kill-word " +
    "backward-kill-word unix-word-rubout unix-filename-rubout kill-line " +
    "backward-kill-line unix-line-discard kill-whole-line kill-inner-line kill-region " +
    "copy-region-as-kill kill-selection copy-selection zap-to-char copy-forward-word " +
    "copy-backward-word yank yank-pop set-mark exchange-point-and-mark select " +
    "move-to-click begin-selection end-selection swap-selection-ends upcase-word " +
    "downcase-word capitalize-word toggle-case toggle-case-selection upcase-selection " +
    "downcase-selection transpose-chars transpose-previous-chars transpose-words " +
    "transpose-tokens insert-comment toggle-comment undo redo revert-line " +
    "toggle-prefix toggle-suffix previous-folder-or-word next-folder-or-word " +
    "previous-history next-history up-line-or-history down-line-or-history " +
    "beginning-of-history end-of-history fetch-history operate-and-get-next " +
    "accept-and-hold reverse-search-history forward-search-history isearch-insert " +
    "isearch-backspace isearch-yank-word isearch-yank-line isearch-yank isearch-exit " +
    "isearch-exit-and-retry isearch-cancel history-search-backward " +
    "history-search-forward history-substring-search-backward " +
    "history-substring-search-forward non-incremental-reverse-search-history " +
    "non-incremental-forward-search-history " +
    "non-incremental-reverse-search-history-again " +
    "non-incremental-forward-search-history-again yank-last-arg insert-last-words " +
    "yank-nth-arg history-token-search-backward history-token-search-forward " +
    "dabbrev-expand expand-history expand-line magic-space toggle-literal-history " +
    "history-pager history-delete field-accept field-cancel field-backspace series-end " +
    "series-cancel complete complete-menu complete-and-search possible-completions " +
    "complete-into-braces insert-completions menu-complete menu-complete-backward " +
    "accept-and-menu-complete menu-accept-and-complete delete-char-or-list " +
    "delete-char-or-list-or-exit list-or-exit menu-next menu-previous menu-left " +
    "menu-right menu-page-up menu-page-down menu-page-start menu-page-end menu-accept " +
    "menu-cancel menu-toggle-search accept-suggestion accept-suggestion-word " +
    "dismiss-suggestion macro start-kbd-macro end-kbd-macro call-last-kbd-macro " +
    "if-played sequence-lead-in skip-csi-sequence arrow-key-prefix accept-line " +
    "cancel-line abort cancel undefined-key and or set-mode push-mode pop-mode " +
    "emacs-editing-mode vi-editing-mode end-of-input interrupt quit clear-screen " +
    "clear-display repaint suspend delayed-suspend stop-output start-output " +
    "discard-output cooked-key load-average expand-glob list-glob expand-variables " +
    "tilde-expand normalize-path normalize-command spell-word spell-line " +
    "edit-externally which-command run-help describe-word preview-file list-folder " +
    "resume-editor clipboard-copy clipboard-paste re-read-init-file show-bindings " +
    "alias-expand-line history-and-alias-expand-line execute-named-command " +
    "export-completions dump-functions dump-macros dump-variables print-last-kbd-macro " +
    "kill-object kill-to-word-start get-key scrollback-push fish-key-bindings " +
    "line-or-history-or-edge dedent-or one-line-or yank-cycle yank-cancel " +
    "leave-and-retry suggestion-at-end menu-by-number exit-if-empty run-named-widget " +
    "show-version kill-region-or copy-region-or delete-region-or deselect-and-ring " +
    "kill-this-word copy-this-word delete-this-word copy-to-word-end " +
    "copy-to-word-start transpose-with-next-word scroll-rows scroll-pages " +
    "scroll-line-to show-line-info rot13-or-search recase-words swap-words " +
    "swap-characters copy-earlier-word first-word-search beginning-search " +
    "line-or-beginning-search insert-earlier-word whole-line-search insert-last-word " +
    "infer-next-history accept-and-infer-next-history beginning-of-buffer-or-history " +
    "end-of-buffer-or-history quote-line quote-region kill-buffer push-line get-line " +
    "self-insert-unmeta submit-suggestion switch-suggestions what-cursor-position " +
    "describe-key-briefly auto-suffix-remove auto-suffix-retain vi-caps-lock-panic " +
    "execute-named-cmd execute-last-named-cmd expand-or-complete list-expansion " +
    "menu-leave-and-retry menu-cancel-or-retry vi-object-of-keys vi-set-mark " +
    "vi-inner-object vi-outer-object vi-search vi-search-reverse vi-search-again " +
    "vi-search-again-reverse vi-normal-mode vi-insert vi-append vi-insert-at-indent " +
    "vi-insert-at-start vi-append-at-end vi-insert-again vi-open-below vi-open-above " +
    "vi-replace-mode vi-overstrike-delete vi-backspace-inserted vi-rubout-word " +
    "vi-rubout-line vi-insert-register split-undo vi-one-command vi-delete-char " +
    "vi-backward-delete-char vi-substitute vi-substitute-line vi-change-to-end " +
    "vi-delete-to-end vi-delete-to-start vi-delete-word-back vi-yank-line " +
    "vi-yank-to-end vi-replace-char vi-replace-with-key vi-select-insert vi-revert " +
    "vi-toggle-case-char vi-join vi-join-exactly vi-increment vi-decrement vi-undo " +
    "vi-redo vi-put-after vi-put-before vi-yank-pop vi-visual-character vi-visual-line " +
    "vi-visual-block vi-select-character vi-select-line vi-select-block " +
    "vi-toggle-select vi-reselect vi-swap-corners vi-block-insert vi-block-append " +
    "vi-select-leave vi-surround vi-digraph vi-digraph-code vi-digraph-character " +
    "vi-cancel vi-repeat vi-record vi-play vi-yank-argument vi-with-history " +
    "vi-at-word-end vi-complete vi-exit-or-accept",
  prefix: "digit-argument universal-argument digit do-lowercase-version prefix-meta " +
    "split-alt use-keymap ignore count-or neg-argument vi-count vi-register vi-force",
  script: "run-command filter-line shell-expand-line fish-script zsh-widget",
  operator: "vi-rot13 vi-fold vi-delete vi-change vi-yank vi-toggle-case vi-lower-case " +
    "vi-upper-case vi-indent vi-outdent",
};
