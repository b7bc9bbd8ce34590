/** Rules of the real editors that the recorded cases do not reach. */
import { assertEquals, assertMatch } from "@std/assert";
import { start, table } from "../support/tester.ts";

const history = ["xy one", "two"];

table("vi", [
  ["ctrl-o goes back to replace mode", "|abcdef", "<escape>R1<ctrl-o>l2", "1b2|def"],
  ["ß keeps its case", "ß|", "<escape>~", "|ß"],
  ["space goes on to the next line", "ab|\ncd", "<escape> ", "ab\n|cd"],
  ["backspace goes back to the line above", "ab\nc|d", "<escape><backspace>", "a|b\ncd"],
  ["d and backspace join lines", "ab\nc|d", "<escape>d<backspace>", "ab|cd"],
  ["a block pads half a wide character", "a|bc\n日本", "<escape>l<ctrl-v>jhd", "|c\n本"],
  ["a block cuts a wide character", "ab|c\n日本\nabc", "<escape><ctrl-v>jjd", "a|c\n 本\nac"],
  ["% skips strings", 'f(|a, ")", b)', "<escape>%", 'f(a, ")", b|)'],
  ["bracket objects skip strings", 'f(a, ")", b|)', "<escape>di(", "f(|)"],
  ["brackets within a string pair up", 'f("(a|) b")', "<escape>di(", 'f("(|) b")'],
  ["paragraphs extend a selection", "a|\n\nb\n\nc", "<escape>vapapd", "|c"],
  ["inner paragraphs too", "a|\n\nb\n\nc", "<escape>vipipd", "|b\n\nc"],
  ["an empty element is selected with its tags", "<a><p>|</p></a>", "<escape>vitd", "<a>|</a>"],
  ["a sentence", "One. Tw|o it. Three", "<escape>das", "One. |Three"],
  ["inside a sentence", "One. Tw|o it. Three", "<escape>dis", "One. | Three"],
  ["sentence motions", "O|ne. Two! Three", "<escape>2)(", "One. |Two! Three"],
  ["inside a tag", "<a><b>x|</b><br/>y</a>", "<escape>d2it", "<a>|</a>"],
  ["a whole tag", '<a><b c="d">x|</b>y</a>', "<escape>dat", "<a>|y</a>"],
  ["an operator takes a search", "a|b cd cd", "<escape>d/cd<enter>.", "|cd"],
  ["a selection takes a search", "a|b cd ef", "<escape>v/ef<enter>d", "|f"],
  [
    "a search with a count and a register",
    "a|b x c x d",
    '<escape>"qd2/x<enter>"qp',
    "xab x c|  d",
  ],
  ["a cancelled search cancels the operator", "a|b cd", "<escape>d/cd<escape>l", "a|b cd"],
  ["G is Vim's in a text of several lines", "a|\nb", "<escape>G", "a\n|b", { history }],
], { preset: "vi" });

table("recalled lines", [
  ["fish-vi ends at the end", "|", "<escape>k", "tw|o", { preset: "fish-vi", history }],
  ["tcsh-vi too", "|", "<escape>k", "tw|o", { preset: "tcsh-vi", history }],
  ["a last argument of one character", "a|", "<alt-.><alt-.><alt-.>", "aone|", {
    history: ["xy one", "two", "x"],
  }],
]);

table("fish", [
  ["cancel empties the line", "ab|", "<f5>", "|", { config: "bind f5 cancel" }],
  ["but not on escape", "ab|", "<escape>", "ab|", { config: "bind escape cancel" }],
  ["__fish_cancel_commandline", "ab|", "<f5>", "|", {
    config: "bind f5 __fish_cancel_commandline",
  }],
  ["commandline -f acts at once", "|ab", "<f5>", "abx|", {
    config: "bind f5 'commandline -f end-of-line; commandline -i x'",
  }],
], { preset: "fish", dialect: "fish" });

Deno.test("fish: a misspelt key is reported", async () => {
  for (const key of ["f0", "ctrl-\\b"]) {
    const tester = await start("", { dialect: "fish", config: `bind ${key} undo` });
    assertEquals(tester.warnings.length, 1, key);
  }
});

Deno.test("tcsh-vi: escape runs what a search has found", async () => {
  const tester = await start("", { preset: "tcsh-vi", history });
  await tester.type("<escape>?xy<escape>");
  assertEquals(tester.results, ["xy one"]);
});

Deno.test("ble: --cursor gives a keymap its shape", async () => {
  const config = "ble-bind -m vi_imap --cursor 3\nble-bind -m vi_nmap --cursor 1";
  const tester = await start("a|", { preset: "ble-vi", dialect: "ble", config });
  await tester.type("<escape>");
  assertMatch(tester.output, /\x1b\[3 q.*\x1b\[1 q/s);
});

table("ble: what ble-bind -P prints", [
  ["its own bookkeeping is passed over", "ab|", "<ctrl-a>x", "x|ab", {
    config: `ble-bind --csi u 5
      ble-bind -k 'ESC [ 2 0 1 $' S-paste_end
      ble-bind -m emacs -f __before_widget__ emacs/__before_widget__
      ble-bind -m emacs -f ac_enter auto-complete-enter`,
  }],
  ["the selection's keymap extends it", "abc|", "<shift-left><f5>x", "ax|", {
    config: `ble-bind -m selection -f __default__ selection/exit-default
      ble-bind -m selection -f f5 backward-char`,
  }],
], { preset: "ble", dialect: "ble" });

table("Readline", [
  [
    "a search that turns round stays",
    "n1 n2 n3|",
    "<ctrl-r>n<ctrl-r><ctrl-s><ctrl-f>",
    "n1 n|2 n3",
  ],
  ["a failed search forwards ends at the end", "|ab cd", "<ctrl-s>xy<ctrl-b>", "ab c|d"],
  ["also in an entry", "|", "<up><ctrl-s>z<ctrl-b>", "tw|o", { history }],
  ["ß has no capital", "|straße ßa", "<alt-u><alt-c>", "STRAßE ßa|"],
  ["typing after the last argument is undone alone", "|", "<alt-.>x<ctrl-_>", "two|", { history }],
  ["and after the first", "|", "<ctrl-alt-y>x<ctrl-_>", "one|", { history: ["xy one"] }],
  ["typing with a count is undone with what follows", "|", "<alt-2>xy<ctrl-_>", "|"],
  ["overwriting is undone by the character", "|", "<insert>ab<ctrl-_>", "a|"],
  ["tab-insert never overwrites", "|ab", "<insert><alt-tab>", "\t|ab"],
]);

table("zsh", [
  ["a plain digit after a count is typed", "|", "<alt-2>3x", "33x|"],
  ["digits with alt make one count", "|", "<alt-1><alt-0>x", "xxxxxxxxxx|"],
  ["universal-argument takes plain digits", "|", "<f5>3x", "xxx|", {
    dialect: "zsh",
    config: "bindkey '^[[15~' universal-argument",
  }],
  ["undo has no count", "a b|", "<ctrl-u><alt-minus><ctrl-_>", "a b|"],
  ["a line that is killed from its end joins in front", "a b|", "<ctrl-w><ctrl-u><ctrl-y>", "a b|"],
  ["a kill does not join a copy", "a b|", "<alt-w><ctrl-w><ctrl-y>", "a b|"],
  ["kills join across an empty one", "a b|", "<ctrl-w><alt-d><ctrl-w><ctrl-y>", "a b|"],
  ["and across a failed yank-pop", "a b|", "<ctrl-w><alt-y><ctrl-w><ctrl-y>", "a b|"],
  ["ß has no capital", "|straße", "<alt-u>", "STRAßE|"],
  ["the oldest entry is shown from its end", "|", "<alt-<><ctrl-a><alt-<>", "xy one|", { history }],
  ["a search forwards ends after its match", "|ab cd e", "<ctrl-s>cd<ctrl-f>", "ab cd |e"],
], { preset: "zsh" });

table("tcsh", [["dabbrev needs the start of a word", "a |", "<alt-/>", "a |", { history }]], {
  preset: "tcsh",
});

table("fish", [["the capital of ß is SS", "|straße", "<alt-u>", "STRASSE|"]], { preset: "fish" });
