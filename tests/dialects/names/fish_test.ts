import { assertEquals, assertMatch } from "@std/assert";
import { ends, redraws, SHARED, shows, testNames } from "../../support/effects.ts";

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
  "history-prefix-search-backward": ["l|", "l|s !$ x"],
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

const NEWER = {
  "backward-word-end": ["a.b c|d", "a.|b cd"],
  "backward-bigword-end": ["ab c.|d", "a|b c.d"],
  "forward-word-end": ["|ab.c", "a|b.c"],
  "forward-bigword-end": ["|ab.c d", "ab.|c d"],
  "forward-word-vi": ["|ab .c", "••", "ab .|c"],
  "forward-bigword-vi": ["|a.b c", "a.b |c"],
  "backward-path-component": ["cd /a/bc|", "cd /a/|bc"],
  "forward-path-component": ["|a\\ b/c", "a\\ b/|c"],
  "kill-path-component": ["|ab/c", "•<end><ctrl-y>", "cab/|"],
  "kill-word-vi": ["|ab  .c", "•<end><ctrl-y>", ".cab  |"],
  "kill-bigword-vi": ["|a.b c", "|c"],
  "kill-inner-word": ["x a|b.c", "x |.c"],
  "kill-inner-bigword": ["x a|b.c y", "x | y"],
  "kill-a-word": ["x a|b  y", "•<end><ctrl-y>", "x yab  |"],
  "kill-a-bigword": ["x ab.c|", "x|"],
  "upcase-selection": ["a|bc", "•", "aB|c", {
    calls: "begin-selection forward-char upcase-selection",
  }],
  "downcase-selection": ["A|BC", "•", "Ab|C", {
    calls: "begin-selection forward-char downcase-selection",
  }],
  "get-key": ["|", "•", "f5|", { calls: "get-key 'commandline -i $fish_key'" }],
  "history-delete": ["|", "<up>•<up>", "ls !$ x|"],
  "history-last-token-search-backward": ["cat |", "•••", "cat a.c|"],
  "history-last-token-search-forward": ["cat |", "<f6><f6>•", "cat up|", {
    calls: "history-last-token-search-forward; bind f6 history-last-token-search-backward",
  }],
  "scrollback-push": ["ab|", "", async (tester) => {
    tester.editor.print("earlier");
    await tester.settle();
    await tester.type("<f5>");
    assertEquals(tester.screen.terminal.buffer.active.baseY, 1);
    assertEquals(tester.screen.terminal.buffer.active.cursorY, 0);
    assertMatch(tester.screen.text, /^> ab$/m);
  }],
};

const bind = (name, key = "f5") => `bind ${key} ${name}`;
testNames("fish", bind, { fish: FISH });
testNames("fish", bind, { fish: NEWER }, { list: "fish-newer" });
