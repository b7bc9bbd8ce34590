/** The effect of every function name of Readline, fish and tcsh, each bound by its dialect to f5. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { completers } from "../../mod.ts";
import { fakeHost } from "../support/fake_host.ts";
import { start } from "../support/tester.ts";

const HISTORY = ["git add a.c", "ls !$ x", "git push up"];

/** Effects beyond the buffer. */
const shows = (pattern) => (tester) => assertMatch(tester.screen.text, pattern);
const sends = (pattern) => (tester) => assertMatch(tester.output, pattern);
const ends = (wanted) => (tester) =>
  assertEquals(tester.results.map((result) => result?.signal ?? result), [wanted]);
const inMode = (mode) => (tester) => assertEquals(tester.mode, mode);
const runs = (...argv) => (_, host) => assertEquals(host.ran, [argv]);
const rings = sends(/\x07/);
const redraws = sends(/\r\x1b\[J> ab/);
const clears = sends(/\x1b\[2J.*> ab/s);
const lists = shows(/alpha.txt +alps.md/);

/**
 * Rows are `"names": [before, keys, after]`, where `•` in the keys is the function's key, and is all
 * of them if they are left out. A fourth item gives options, or the key to bind in place of f5.
 */
const SHARED = {
  "backward-char": ["ab|", "a|b"],
  "forward-char": ["|ab", "a|b"],
  "beginning-of-line": ["ab|", "|ab"],
  "end-of-line": ["|ab", "ab|"],
  "backward-delete-char": ["ab|", "a|"],
  "delete-char": ["|ab", "|b"],
  "backward-kill-line": ["a b|c", "•<ctrl-e><ctrl-y>", "ca b|"],
  "kill-line": ["a|b c", "•<ctrl-a><ctrl-y>", "b c|a"],
  "kill-whole-line": ["a|b", "•x<ctrl-y>", "xab|"],
  "capitalize-word": ["|oNE two", "One| two"],
  "upcase-word": ["|one two", "ONE| two"],
  "downcase-word": ["|ONE TWO", "one| TWO"],
  "transpose-chars": ["a|bc", "ba|c"],
  "yank": ["ab|", "<ctrl-u>••", "abab|"],
  "clear-screen": ["ab|", clears],
};

const INPUTRC = {
  ...SHARED,
  "abort": ["|", "<alt-3>•x", "x|"],
  "accept-line": ["ab|", ends("ab")],
  "arrow-key-prefix": ["ab|", "•D", "a|b"],
  "backward-byte": ["aé|", "a|é"],
  "forward-byte": ["|éa", "é|a"],
  "backward-word": ["a.bc|", "a.|bc"],
  "forward-word": ["|ab_c", "ab|_c"],
  "backward-kill-word": ["a.bc|", "a.|"],
  "kill-word": ["|ab.c", "|.c"],
  "beginning-of-history": ["|", "git add a.c|"],
  "end-of-history": ["x|", "<up><up>•", "x|"],
  "bracketed-paste-begin": ["|", ["\x1b[200~a\rb\x1b[201~"], "a\nb|", "\\e[200~"],
  "call-last-kbd-macro": ["|", "<ctrl-x>(a<ctrl-x>)•", "aa|"],
  "start-kbd-macro": ["|", "•a<ctrl-x>)<ctrl-x>e", "aa|"],
  "end-kbd-macro": ["|", "<ctrl-x>(a•<ctrl-x>e", "aa|"],
  "print-last-kbd-macro": ["|", "<ctrl-x>(a<ctrl-b><ctrl-x>)•", shows(/^a\\C-b$/m)],
  "character-search": ["|abcb", "<alt-2>•b", "abc|b"],
  "character-search-backward": ["abc|", "•a", "|abc"],
  "clear-display": ["ab|", sends(/\x1b\[3J/)],
  "complete": ["ls al|", "ls alp|"],
  "possible-completions": ["ls al|", lists],
  "insert-completions": ["ls al|", "ls alpha.txt alps.md |"],
  "menu-complete old-menu-complete": ["ls al|", "••", "ls alps.md |"],
  "menu-complete-backward": ["ls al|", "ls alps.md |"],
  "delete-char-or-list": ["ls al|x", "••", lists],
  "copy-backward-word": ["a bc|", "•<ctrl-y>", "a bcbc|"],
  "copy-forward-word": ["|ab c", "•<ctrl-y>", "ab|ab c"],
  "copy-region-as-kill": ["ab|", "•<ctrl-y>", "abab|"],
  "kill-region": ["a|bc", "<ctrl-space><ctrl-f>•", "a|c"],
  "set-mark": ["a|bc", "•<ctrl-e><ctrl-x><ctrl-x>", "a|bc"],
  "exchange-point-and-mark": ["ab|", "|ab"],
  "delete-horizontal-space": ["a | b", "a|b"],
  "digit-argument": ["|", "<ctrl-x>3a", "aaa|", "\\C-x3"],
  "universal-argument": ["|", "•a•2b", "aaaabb|"],
  "do-lowercase-version": ["a b|", "<alt-B>", "a |b", "\\eB"],
  "dump-functions": ["|", shows(/kill-line can be found on "\\C-k"/)],
  "dump-macros": ["|", shows(/no keys are bound to macros/)],
  "dump-variables": ["|", "<alt-1>•", shows(/^set bell-style audible/m)],
  "vi-editing-mode": ["|", inMode("vi-insert")],
  "fetch-history": ["|", "<alt-2>•", "ls !$ x|"],
  "forward-backward-delete-char": ["a|b", "••", "|"],
  "reverse-search-history": ["|", "•add", "git |add a.c"],
  "forward-search-history": ["|", "<alt-<>•push", "git |push up"],
  "history-search-backward": ["gi|", "••", "gi|t add a.c"],
  "history-search-forward": ["gi|", "<pageup><pageup>•", "gi|t push up"],
  "history-substring-search-backward": ["add|", "git add a.c|"],
  "history-substring-search-forward": ["|", "<alt-<><ctrl-u>x•", "ls !$ x|"],
  "non-incremental-reverse-search-history": ["|", "•add<enter>", "git |add a.c"],
  "non-incremental-forward-search-history": ["|", "<alt-<>•up<enter>", "git push |up"],
  "non-incremental-reverse-search-history-again": ["|", "<alt-p>git<enter>•", "|git add a.c"],
  "non-incremental-forward-search-history-again": [
    "|",
    "<alt-p>add<enter><alt-n>git<enter><alt-<>•",
    "|git push up",
  ],
  "previous-history": ["|", "git push up|"],
  "next-history": ["|", "<up><up>•", "git push up|"],
  "operate-and-get-next": [
    "|",
    "<up><up>•",
    async (tester) => assertEquals((await tester.read()).state, "git push up|"),
  ],
  "insert-comment": ["ab|", ends("#ab")],
  "previous-screen-line": [`${"x".repeat(81)}|`, `x|${"x".repeat(80)}`],
  "next-screen-line": [`|${"x".repeat(81)}`, `${"x".repeat(80)}|x`],
  "overwrite-mode": ["|ab", "•x", "x|b"],
  "quoted-insert": ["|", "•<ctrl-a>", "\x01|"],
  "re-read-init-file": ["ab|", async (tester) => {
    tester.editor.bind("f6", "re-read-init-file");
    tester.editor.unbind("f5");
    await tester.type("<f6>");
    assertEquals(tester.context.editor.keymaps.keysOf("emacs", "re-read-init-file").length, 3);
  }],
  "redraw-current-line": ["ab|", redraws],
  "revert-line": ["ab|", "<ctrl-w>cd•", "ab|"],
  "self-insert": ["|", "<ctrl-x>a", "a|", "\\C-xa"],
  "skip-csi-sequence": ["|", "•1;2Zx", "x|"],
  "tab-insert": ["|", "\t|"],
  "tilde-expand": ["~/a|", "/home/me/a|"],
  "transpose-words": ["a bc|", "bc a|"],
  "tty-status": ["|", shows(/load average: 0.50/)],
  "undo": ["ab|", "<ctrl-w>•", "ab|"],
  "unix-filename-rubout": ["a/b/c/|", "a/b/|"],
  "unix-line-discard": ["a b|c", "|c"],
  "unix-word-rubout": ["a b.c|", "a |"],
  "yank-last-arg": ["|", "••", "x|"],
  "yank-nth-arg": ["|", "push|"],
  "yank-pop": ["a b|", "<ctrl-w><ctrl-b><ctrl-k><ctrl-y>•", "ab|"],
};

/** These start in normal mode, on the character after the `|`. */
const INPUTRC_VI = {
  "emacs-editing-mode": ["|a", inMode("emacs")],
  "vi-append-eol": ["|ab", "•x", "abx|"],
  "vi-append-mode": ["|ab", "•x", "ax|b"],
  "vi-insert-beg": ["a|b", "•x", "x|ab"],
  "vi-insertion-mode": ["a|b", "•x", "ax|b"],
  "vi-movement-mode": ["|ab", "A•", "a|b", { keymap: "vi-insert" }],
  "vi-arg-digit": ["|abc", "<ctrl-t>2x", "|c", "\\C-t2"],
  "vi-bWord vi-backward-bigword": ["x a.|b", "x |a.b"],
  "vi-bword vi-backward-word vi-prev-word": ["x a.|b", "x a|.b"],
  "vi-eWord vi-end-bigword": ["|ab.c d", "ab.|c d"],
  "vi-eword vi-end-word": ["|ab.c d", "a|b.c d"],
  "vi-fWord vi-forward-bigword": ["|a.b c", "a.b |c"],
  "vi-fword vi-forward-word vi-next-word": ["|a.b c", "a|.b c"],
  "vi-back-to-indent vi-first-print": ["  a|b", "  |ab"],
  "vi-change-case": ["|ab", "A|b"],
  "vi-change-char": ["|ab", "•x", "|xb"],
  "vi-change-to": ["|a b", "•wx", "x| b"],
  "vi-delete-to": ["a|b c", "Z", "|a", "Z"],
  "vi-yank-to": ["|a b", "•wP", "a| a b"],
  "vi-char-search": ["abc|d", "Ta", "a|bcd", "T"],
  "vi-column": ["|abc", "3•", "ab|c"],
  "vi-complete": ["ls |al", "*", "ls alpha.txt alps.md |", "*"],
  "vi-delete": ["|ab", "|b"],
  "vi-rubout": ["a|b", "|b"],
  "vi-eof-maybe": ["|a", "x•", ends(null)],
  "vi-fetch-history": ["|a", "2•", "|ls !$ x"],
  "vi-set-mark": ["a|bc", "•a$`a", "a|bc"],
  "vi-goto-mark": ["a|bc", "ma$•a", "a|bc"],
  "vi-match": ["|(a)", "(a|)"],
  "vi-overstrike": ["|ab", "z", "z|b", "z"],
  "vi-overstrike-delete": ["|ab", "Rxy•", "x|b", { keymap: "vi-insert" }],
  "vi-put": ["|ab", "x•", "b|a"],
  "vi-redo": ["|abc", "x•", "|c"],
  "vi-replace": ["|ab", "•x", "x|b"],
  "vi-search": ["|a", "•add<enter>", "|git add a.c"],
  "vi-search-again": ["|a", "/git<enter>•", "|git add a.c"],
  "vi-subst": ["|ab", "•x", "x|b"],
  "vi-tilde-expand": ["|~/a", "/home/me/a|"],
  "vi-undo": ["|ab", "x•", "|ab"],
  "vi-unix-word-rubout": ["a.bc|d", "a.|d"],
  "vi-yank-arg": ["|a", "a up|"],
  "vi-yank-pop": ["|abc", "xxp•", "c|a"],
};

const suggesting = { suggest: true };
const FISH = {
  ...SHARED,
  "accept-autosuggestion": ["git a|", "•", "git add a.c|", suggesting],
  "suppress-autosuggestion": ["git a|", "•<right>", "git a|", suggesting],
  "forward-single-char": ["git a|", "•", "git ad|", suggesting],
  "forward-char-passive": ["git |a", "••", "git a|", suggesting],
  "backward-char-passive": ["ls al|", "<tab>•", "ls al|p"],
  "and": ["ab|", "•z•a", "!|ab", { calls: "backward-jump and 'commandline -i !'" }],
  "or": ["ab|", "•z•a", "|ab!", { calls: "backward-jump or 'commandline -i !'" }],
  "backward-word": ["a b.|", "a |b."],
  "forward-word": ["|a.b", "••", "a.b|"],
  "backward-bigword": ["a b.c|", "a |b.c"],
  "forward-bigword": ["|a.b c", "a.b| c"],
  "backward-token": ["a 'b c'|", "a |'b c'"],
  "forward-token": ["|a\\ b c", "a\\ b| c"],
  "kill-word": ["|ab.c", "|.c"],
  "kill-bigword": ["|a.b c", "| c"],
  "kill-token": ["|'a b' c", "| c"],
  "backward-kill-word": ["a.bc|", "a.|"],
  "backward-kill-bigword": ["a b.c|", "a |"],
  "backward-kill-token": ["a (b c)|", "a |"],
  "backward-kill-path-component": ["a/b.c/|", "a/|"],
  "kill-inner-line": ["a\nb|c\nd", "a\n|\nd"],
  "forward-jump": ["|abc", "•c", "ab|c"],
  "forward-jump-till": ["|abc", "•c", "a|bc"],
  "backward-jump": ["abc|", "•a", "|abc"],
  "backward-jump-till": ["abc|", "•a", "a|bc"],
  "repeat-jump": ["|a.b.c", "•.", "a.b|.c", { calls: "forward-jump repeat-jump" }],
  "repeat-jump-reverse": ["a.|b.c", "•.", "a|.b.c", { calls: "forward-jump repeat-jump-reverse" }],
  "jump-to-matching-bracket": ["(|a (b))", "••", "(a |(b))"],
  "jump-till-matching-bracket": ["|(abc)", "••", "(|abc)"],
  "begin-selection end-selection kill-selection": ["|abc", "•", "|c", {
    calls:
      "begin-selection forward-char forward-char kill-selection end-selection end-of-line kill-selection beginning-of-line",
  }],
  "swap-selection-start-stop": ["a|bc", "•", "a|bc", {
    calls: "begin-selection end-of-line swap-selection-start-stop",
  }],
  "togglecase-selection": ["a|bC", "•", "aBc|", {
    calls: "begin-selection end-of-line togglecase-selection",
  }],
  "togglecase-char": ["|ab", "|Ab"],
  "beginning-of-buffer": ["a\nb|", "|a\nb"],
  "end-of-buffer": ["|a\nb", "a\nb|"],
  "up-line": ["ab\nc|d", "a|b\ncd"],
  "down-line": ["a|b\ncd", "ab\nc|d"],
  "insert-line-over": ["a|b", "|\nab"],
  "insert-line-under": ["a|b", "ab\n|"],
  "beginning-of-history": ["|", "git add a.c|"],
  "end-of-history": ["x|", "<pageup>•", "x|"],
  "up-or-search": ["ADD\n|", "•<ctrl-e><delete><ctrl-u>add•", "git add a.c|"],
  "down-or-search": ["git|", "<up><up>•", "git push up|"],
  "history-search-backward": ["push|", "git push up|"],
  "history-search-forward": ["push|", "<up>•", "push|"],
  "history-prefix-search-backward": ["l|", "ls !$ x|"],
  "history-prefix-search-forward": ["git|", "<up><up>•", "git push up|"],
  "history-token-search-backward": ["cat .c|", "cat a.c|"],
  "history-token-search-forward": ["cat |", "<alt-up><alt-up>•", "cat up|"],
  "history-pager": ["|", "•git•<enter>", "git add a.c|"],
  "history-pager-delete": ["|", "<ctrl-r>•<escape><up>", "ls !$ x|"],
  "cancel": ["ls al|", "<tab><tab>•", "ls alp|"],
  "cancel-commandline": ["ab|", "•c", shows(/^> ab\^C\n> c$/)],
  "complete": ["ls al|", "••", "ls alpha.txt |"],
  "complete-and-search": ["ls al|", "•md", "ls alps.md |"],
  "pager-toggle-search": ["ls al|", "<tab>•md", "ls alps.md |"],
  "delete-or-exit": ["|a", "••", ends(null)],
  "exit": ["ab|", ends(null)],
  "execute": ["ab|", ends("ab")],
  "expand-abbr": ["g|", "•", "git|", { abbreviations: { g: "git" } }],
  "edit_command_buffer": [
    "ab|",
    (tester, host) => assertEquals([tester.state, host.ran], ["AB|", [["vi", "-n", "/tmp/line"]]]),
  ],
  "fish_clipboard_copy": ["ab|", (_, host) => assertEquals(host.clipboard, "ab")],
  "fish_clipboard_paste": ["|", "copied|"],
  "fish_commandline_append": ["|", "•", "git push up &|", {
    calls: "'fish_commandline_append \" &\"'",
  }],
  "fish_commandline_prepend": ["doas a|b", "•", "a|b", {
    calls: "'fish_commandline_prepend doas'",
  }],
  "force-repaint repaint repaint-mode": ["ab|", redraws],
  "prevd-or-backward-word nextd-or-forward-word": ["|", "", async (tester, host) => {
    host.folder = "/bin";
    await tester.type("<alt-left>");
    assertEquals(host.folder, "/site");
    await tester.type("<alt-right>a b<alt-left><alt-left><alt-right>");
    assertEquals([host.folder, tester.state], ["/bin", "a| b"]);
  }],
  "undo": ["ab|", "<ctrl-u>•", "ab|"],
  "redo": ["ab|", "<ctrl-u><ctrl-z>•", "|"],
  "self-insert": ["|", "<ctrl-t>a", "a|", "ctrl-t,a"],
  "self-insert-notfirst": ["|", " a ", "a |", "space"],
  "transpose-words": ["a.b 'c d'|", "'c d' a.b|"],
  "yank-pop": ["a b|", "<ctrl-w><ctrl-b><ctrl-k><ctrl-y>•", "ab|"],
};

const holdsOutput = async (tester) => {
  assertEquals(tester.rows, [">"]);
  assertEquals((await tester.type("<ctrl-q>")).rows, ["> x"]);
};

const TCSH = {
  ...SHARED,
  "backward-word": ["a b.c|", "a |b.c"],
  "forward-word": ["|a-b/c", "a-b|/c"],
  "backward-delete-word": ["a/b.c|", "a/|"],
  "delete-word": ["|a_b c", "| c"],
  "complete-word": ["gr|", "grep |"],
  "complete-word-raw": ["sr|", "src/|"],
  "complete-word-fwd": ["ls al|", "•••", "ls al|"],
  "complete-word-back": ["ls al|", "ls alps.md |"],
  "list-choices": ["g|", shows(/git +grep/)],
  "list-choices-raw": ["al|", lists],
  "list-or-eof": ["ls al|", lists],
  "delete-char-or-list": ["ls al|x", "••", lists],
  "delete-char-or-eof delete-char-or-list-or-eof": ["|a", "••", ends(null)],
  "end-of-file": ["ab|", ends(null)],
  "copy-prev-word": ["a b |", "a b b |"],
  "copy-region-as-kill": ["ab|", "•<ctrl-y>", "abab|"],
  "kill-region": ["a|bc", "<ctrl-space><ctrl-f>•", "a|c"],
  "set-mark-command": ["a|b", "•<ctrl-a>x<ctrl-x><ctrl-x>", "xa|b"],
  "exchange-point-and-mark": ["ab|", "|ab"],
  "dabbrev-expand": ["pull p|", "••", "pull push|"],
  "digit": ["|", "1<alt-1>1x", `1${"x".repeat(11)}|`, "1"],
  "digit-argument": ["|", "<ctrl-x>3a", "aaa|", "^X3"],
  "universal-argument": ["|", "••a", `${"a".repeat(16)}|`],
  "up-history": ["|", "git push up|"],
  "down-history": ["|", "<up><up>•", "git push up|"],
  "history-search-backward": ["g*add|", "git add a.c|"],
  "history-search-forward": ["gi|", "<alt-p><alt-p>•", "git push up|"],
  "i-search-back": ["|", "•adz<ctrl-g><ctrl-w><escape>", "git add| a.c"],
  "i-search-fwd": ["|", "<up><up><up>•pu<escape>", "git pu|sh up"],
  "insert-last-word": ["|", "up|"],
  "expand-glob": ["ls {m,al}*|", "ls my\\ file alpha.txt alps.md |"],
  "list-glob": ["ls al*|", lists],
  "expand-variables": ["cd $HOME/a|", "cd /home/me/a|"],
  "expand-history": ["!-3:$:r !#|", "a !#|"],
  "expand-line": ["!?add?:1 !!:0 !#:0|", "add git add|"],
  "magic-space": ["sudo !!|", "sudo git push up |"],
  "toggle-literal-history": ["|", "<up><up>•", "ls a.c x|"],
  "gosmacs-transpose-chars transpose-gosling": ["ab|c", "ba|c"],
  "keyboard-quit": ["a|b", "|"],
  "load-average": ["|", shows(/0.50, 1.00, 1.50/)],
  "newline": ["ab|", ends("ab")],
  "normalize-command": ["grep|", "/bin/grep|"],
  "normalize-path": ["ls ../bin/./x|", "ls /bin/x|"],
  "overwrite-mode": ["|ab", "•x", "x|b"],
  "prefix-meta": ["a b|", "•b", "a |b"],
  "quoted-insert": ["|", "•<tab>", "\t|"],
  "redisplay": ["ab|", redraws],
  "run-fg-editor": ["|", runs("fg", "vi")],
  "run-help": ["git x|", shows(/git keeps history/)],
  "which-command": ["grep x|", shows(/^\/bin\/grep$/m)],
  "self-insert-command": ["|", "<ctrl-x>a", "a|", "^Xa"],
  "sequence-lead-in": ["|", "•x", shows(/f5,x is not bound/)],
  "spell-word": ["ls scr/mian.ts|", "ls src/main.ts|"],
  "spell-line": ["gerp -x alpa.txt|", "grep -x alpha.txt|"],
  "stuff-char": ["|", "<ctrl-\\>", ends("SIGQUIT"), "^\\"],
  "tty-sigintr": ["|", ends("SIGINT")],
  "tty-sigquit": ["|", ends("SIGQUIT")],
  "tty-sigtsusp": ["|", shows(/no process to suspend/)],
  "tty-dsusp": ["|", "•<enter>", shows(/^>\nthere is no process to suspend/)],
  "tty-flush-output": [
    "|",
    async (
      tester,
    ) => (tester.editor.print("lost"), assert(!(await tester.settle()).output.includes("lost"))),
  ],
  "tty-stop-output": ["|", "•x", holdsOutput],
  "tty-start-output": ["|", "<ctrl-s>x•", shows(/> x/)],
  "undefined-key": ["|", rings],
};

const TCSH_VI = {
  "change-case vi-chg-case": ["|ab", "A|b"],
  "change-till-end-of-line vi-chg-to-eol": ["a|bc", "•x", "ax|"],
  "vi-add": ["|ab", "•x", "ax|b"],
  "vi-add-at-eol": ["|ab", "•x", "abx|"],
  "vi-insert": ["a|b", "•x", "ax|b"],
  "vi-insert-at-bol": ["a|b", "•x", "x|ab"],
  "vi-beginning-of-next-word": ["|a.b", "a|.b"],
  "vi-word-fwd": ["|a.b c", "a.b |c"],
  "vi-word-back": ["x a.|b", "x |a.b"],
  "vi-eword": ["|ab.c", "a|b.c"],
  "vi-endword": ["|ab.c", "ab.|c"],
  "vi-char-fwd": ["|abc", "•c", "ab|c"],
  "vi-char-back": ["ab|c", "•a", "|abc"],
  "vi-charto-fwd": ["|abc", "•c", "a|bc"],
  "vi-charto-back": ["ab|c", "•a", "a|bc"],
  "vi-repeat-char-fwd": ["|a.b.", "f.•", "a.b|."],
  "vi-repeat-char-back": ["a.|b.", "f.•", "a|.b."],
  "vi-chg-meta": ["a|b c", "•$x", "ax|"],
  "vi-delmeta": ["a b|c", "•b", "a |c"],
  "vi-cmd-mode": ["|ab", "A•", "a|b", { keymap: "vi-insert" }],
  "vi-cmd-mode-complete": ["|gr", "grep |"],
  "vi-delprev": ["|a", "Ab••", "a|", { keymap: "vi-insert" }],
  "vi-replace-char": ["|ab", "•x", "x|b"],
  "vi-replace-mode": ["|ab", "•x", "x|b"],
  "vi-search-back": ["|a", "•a*c<enter>", "|git add a.c"],
  "vi-search-fwd": ["|a", "•git<enter>", "|git add a.c"],
  "vi-repeat-search-fwd": ["|a", "?git<enter>•", "|git add a.c"],
  "vi-repeat-search-back": ["|a", "?git<enter>n•", "|git push up"],
  "vi-substitute-char": ["|ab", "•x", "x|b"],
  "vi-substitute-line": ["a|b", "•x", "x|"],
  "vi-undo": ["|ab", "x•", "|ab"],
  "vi-zero": [" a|b", "| ab"],
};

const BINDERS = {
  inputrc: (name, key = "\\e[15~", keymap) =>
    `set keymap ${keymap.replace("normal", "command")}\n"${key}": ${name}`,
  fish: (name, key = "f5") => `bind ${key} ${name}`,
  tcsh: (name, key = "^[[15~", keymap) =>
    `bindkey ${keymap === "vi-normal" ? "-a" : ""} '${key}' ${name}`,
};

const DIALECTS = [
  ["inputrc", { emacs: INPUTRC, vi: INPUTRC_VI }],
  ["fish", { fish: FISH }],
  ["tcsh", { "tcsh": TCSH, "tcsh-vi": TCSH_VI }],
];

async function checkEffect(dialect, preset, name, row) {
  const [before, keys, after, extra] = row.length === 2 ? [row[0], "•", row[1]] : row;
  const isVi = preset.endsWith("vi");
  const { keymap = isVi ? "vi-normal" : "emacs", calls = name, ...options } =
    typeof extra === "object" ? extra : {};
  const host = fakeHost();
  const config = BINDERS[dialect](calls, typeof extra === "string" ? extra : undefined, keymap);
  const common = {
    preset,
    dialect,
    config,
    host,
    history: HISTORY,
    suggest: false,
    complete: completers.shell(host),
  };
  const tester = await start(isVi ? before.replace(/\|(.)/, "$1|") : before, {
    ...common,
    ...options,
  });
  if (isVi) await tester.type("<escape>");
  tester.output = "";
  await tester.type(Array.isArray(keys) ? keys : keys.replaceAll("•", "<f5>"));
  assertEquals(tester.warnings, []);
  if (typeof after === "string") assertEquals(tester.state, after);
  else await after(tester, host);
}

for (const [dialect, tables] of DIALECTS) {
  const tested = [];
  for (const [preset, rows] of Object.entries(tables)) {
    for (const [names, row] of Object.entries(rows)) {
      for (const name of names.split(" ")) {
        tested.push(name);
        Deno.test(`${dialect}: ${name}`, () => checkEffect(dialect, preset, name, row));
      }
    }
  }
  Deno.test(`${dialect}: every name has a test`, async () => {
    const names =
      (await Deno.readTextFile(new URL(`../cases/names/${dialect}.txt`, import.meta.url)))
        .trim().split("\n");
    assertEquals(names.filter((name) => !tested.includes(name)), []);
  });
}
