import { assertEquals } from "@std/assert";
import { completers } from "../../mod.ts";
import { configRows, listed, problems } from "../support/config.ts";
import { fakeHost } from "../support/fake_host.ts";
import { check, table } from "../support/tester.ts";

table(
  "zsh",
  configRows([
    [
      "bindkey '\\C-x\\M-a' beginning-of-line '^[[15~' end-of-line",
      "ab|",
      "<ctrl-x><alt-a>x<f5>",
      "xab|",
    ],
    ["bindkey -s '^T' 'x^A'", "a|", "<ctrl-t>", "|ax"],
    ["bindkey -r '^A'", "a|", "<ctrl-a>", "a|"],
    ["bindkey -rp '^X'", "|", "a<ctrl-x>u", "a|"],
    ["bindkey -R 'a-c' backward-char", "xyz|", "abd", "xd|yz"],
    ["bindkey '^A' end-of-line; bindkey -d", "a|b", "<ctrl-a>", "|ab"],
    [
      "bindkey '^T' end-of-line; bindkey -v; bindkey -a H beginning-of-line",
      "ab|",
      "<escape>H",
      "|ab",
    ],
    [
      "bindkey -N mine emacs; bindkey -A mine main; bindkey '^T' backward-char",
      "ab|",
      "<ctrl-t>x<ctrl-a>",
      "|axb",
    ],
    ["zle -A backward-char back; bindkey '^T' back", "ab|", "<ctrl-t>", "a|b"],
    [
      'typeset -gA key; key[Mine]=${terminfo[kLFT5]}; bindkey -- "$key[Mine]" beginning-of-line',
      "a b|",
      "<ctrl-left>",
      "|a b",
    ],
    ["WORDCHARS=${WORDCHARS:s#/##}", "a/b.c|", "<ctrl-w>", "a/|"],
    ["WORDCHARS=${WORDCHARS//[\\/.]}", "a/b.c|", "<ctrl-w>", "a/b.|"],
    ["autoload -U select-word-style; select-word-style bash", "a_b|", "<ctrl-w>", "a_|"],
    ["select-word-style whitespace", "a b,c|", "<ctrl-w>", "a |"],
    ["select-word-style shell", "a 'b c'|", "<ctrl-w>", "a |"],
    ["bindkey -M menuselect j vi-down-line-or-history", "|", "<shift-tab><ctrl-s>j", "two |", {
      complete: () => ["one", "two"],
    }],
    ["bindkey -M menuselect h backward-char", "|", "th", "th|", {
      complete: () => ["the", "two"],
      completeWhileTyping: true,
    }],
    ["bindkey -e", "|", "x<up><ctrl-_><ctrl-_>", "|", { history: ["old"] }],
  ]),
  { dialect: "zsh", preset: "zsh" },
);

Deno.test("zsh: KEYTIMEOUT is how long a prefix waits", async () => {
  const tester = await check("|", "j", "|", {
    dialect: "zsh",
    config: "KEYTIMEOUT=20; bindkey -v; bindkey jk vi-cmd-mode",
  });
  assertEquals([(await tester.wait(190)).state, (await tester.wait(20)).state], ["|", "j|"]);
});

Deno.test("zsh: bindkey lists keys and keymaps in zsh's layout", async () => {
  const rows = [
    ["bindkey '^A'", '"^A" beginning-of-line'],
    ["bindkey -L '^A'", 'bindkey "^A" beginning-of-line'],
    ["bindkey -LM emacs '^A'", 'bindkey -M emacs "^A" beginning-of-line'],
    ["bindkey -a '^R'", '"^R" redo'],
    ["bindkey -La h", 'bindkey -a "h" vi-backward-char'],
    ["bindkey '^Xq'; bindkey q", '"^Xq" undefined-key', '"q" self-insert'],
    ["bindkey -- -a undo; bindkey -L -- -a", 'bindkey -- "-a" undo'],
    ["bindkey -s '^Xq' '$a^J'; bindkey -L '^Xq'", 'bindkey -s "^Xq" "\\$a^J"'],
    ["bindkey qb undo qa yank; bindkey -p q", '"qa" yank', '"qb" undo'],
    [
      "bindkey '\\\\' undo '\\^' undo; bindkey '\\\\'; bindkey '\\^'",
      '"\\\\\\\\" undo',
      '"\\^" undo',
    ],
    [
      "bindkey -l main; bindkey -lL main emacs",
      "main",
      "bindkey -A emacs main",
      "bindkey -N emacs",
    ],
    ["bindkey -v; bindkey -lL main", "bindkey -A viins main"],
  ];
  for (const [text, ...lines] of rows) {
    assertEquals(await listed(`bindkey -e; ${text}`, "zsh"), lines, text);
  }
});

Deno.test("zsh: what bindkey -L lists can be read again, and changes nothing", async () => {
  for (const choice of ["bindkey -e", "bindkey -v"]) {
    const lines = await listed(`${choice}; bindkey -L`, "zsh");
    assertEquals(await listed([choice, ...lines, "bindkey -L"].join("\n"), "zsh"), lines);
  }
});

problems("zsh", [
  ["bindkey '^T' begining-of-line", /^rc:1:14: .*did you mean "?beginning-of-line/],
  ["bindkey -M vicnd x undo", /keymap.*vicmd/],
  ["bindkey -Q", /option/],
  ["bindkey -l nowhere", /keymap/],
  ["bindkey a undo b", /nothing to be bound to/],
  ["bindkey '' undo", /empty/],
  ["KEYTIMEOUT=soon", /whole number/],
  ["select-word-style odd", /word style/],
]);

const withFiles = () => {
  const host = fakeHost({ "/site/src/lib.ts": "" });
  return { dialect: "zsh", preset: "zsh", host, complete: completers.shell(host) };
};

table("zsh: a completion's suffix", [
  ["a slash is not doubled", "ls sr|", "<tab>/x", "ls src/x|"],
  ["a space takes the slash's place", "ls sr|", "<tab> x", "ls src x|"],
  ["a space is not doubled", "ls alph|", "<tab> x", "ls alpha.txt x|"],
  ["an operator takes its place", "ls alph|", "<tab>;x", "ls alpha.txt;x|"],
  ["enter removes it", "ls sr|", "<tab><enter>", "ls src|"],
  ["other text keeps it", "ls sr|", "<tab>m ", "ls src/m |"],
  ["a typed slash stays", "ls sr|", "<tab><backspace>/ ", "ls src/ |"],
  ["a menu's choice has one too", "ls alp|", "<tab><tab> x", "ls alpha.txt x|"],
  ["Readline's completion keeps it", "ls sr|", "<tab> ", "ls src/ |", { preset: "emacs" }],
], withFiles());

table("zsh: going on from a completion", [
  ["in a cycle", "ls alp|", "<f5><f6>", "ls alpha.txt alps.md |"],
  ["past its end", "ls alp|", "<f5><f5><f6>", "ls alps.md alpha.txt |"],
  ["in a menu", "ls alp|", "<f7><tab>+<enter>x", "ls alpha.txt alps.md x|"],
  ["not without a choice", "ls alp|", "<f6>", "ls alp|"],
  ["into a folder", "ls |", "<f7><up><ctrl-o><tab>", "ls src/lib.ts |"],
], {
  ...withFiles(),
  config: `bindkey '^[[15~' menu-complete '^[[17~' accept-and-menu-complete '^[[18~' menu-select
    bindkey -M menuselect + accept-and-hold '^o' accept-and-infer-next-history`,
});

table("zsh: split-undo", [
  ["ends the step in insert mode", "|", "ab<ctrl-t>cd<escape>u", "a|b"],
  ["and what . repeats", "|", "ab<ctrl-t>cd<escape>.", "abcc|dd"],
], { dialect: "zsh", config: "bindkey -v; bindkey '^T' split-undo" });

table("zsh: tab with several matches", [
  ["adds what they share", "ls a|", "<tab>", "ls alp|"],
  ["shows them, then takes each in turn", "ls alp|", "<tab><tab><tab>", "ls alps.md |"],
], withFiles());

const OBJECTS = `bindkey -v; autoload -Uz select-quoted select-bracketed surround
  zle -N select-quoted; zle -N select-bracketed
  for m in visual viopp; do
    bindkey -M $m 'i"' select-quoted 'a(' select-bracketed
  done
  for w in add change delete; do zle -N $w-surround surround; done
  bindkey -a ys add-surround cs change-surround ds delete-surround; bindkey -M visual S add-surround`;

table("zsh: its functions for vi", [
  ["select-quoted", 'a "b c|', 'd" e<escape>Fbci"X', 'a "X|" e'],
  ["in a selection", 'a "b c"|', '<escape>Fbvi"d', 'a "|"'],
  ["select-bracketed", "a (b) c|", "<escape>Fbda(", "a | c"],
  ["add-surround", "a b|", '<escape>ysiw"', 'a |"b"'],
  ["on a selection", "a b|", "<escape>vS)", "a |(b)"],
  ["change-surround", "(a)|", "<escape>hcs)]", "|[a]"],
  ["delete-surround", "(a)|", "<escape>hds)", "|a"],
], { dialect: "zsh", config: OBJECTS });

table(
  "zsh: history",
  configRows([
    ["bindkey -v", "|", "<escape>k", "ls a |b"],
    ["bindkey -v ", "|", "<escape>gg", "ol|d"],
    ["bindkey -e", "|", "<ctrl-r>^l", "|ls a b"],
    ["bindkey -e ", "|", "<ctrl-r>^o", "|old"],
    ["bindkey -M isearch b self-insert", "|", "<ctrl-r>a b", "ls |a b"],
    ["bindkey '^T' copy-earlier-word", "x |", "<alt-.><ctrl-t>", "x a|"],
    ["bindkey '^O' copy-earlier-word", "x y |", "<ctrl-o><ctrl-o>", "x y x|"],
    ["bindkey '^P' up-line-or-beginning-search", "|", "<ctrl-p><ctrl-p><ctrl-p>", "old|"],
    [
      "bindkey '^P' up-line-or-beginning-search '^N' down-line-or-beginning-search",
      "|",
      "<ctrl-p><ctrl-p><ctrl-n>",
      "ls a b|",
    ],
  ]),
  { dialect: "zsh", preset: "zsh", history: ["old", "for o\ndo o", "ls a b"] },
);

table("zsh: leaving the menu", [
  [
    "escape keeps the choice, in normal mode",
    "ls alp|",
    "<tab><tab><escape>0iX",
    "X|ls alpha.txt ",
    {
      preset: "zsh-vi",
    },
  ],
  ["ctrl-c takes back the choice", "ls alp|", "<tab><tab><ctrl-c>x", "ls alpx|"],
  ["a kept folder has its quote closed", 'ls "/|', "<tab><tab>+", 'ls "/bin" "/help/|', {
    config: "bindkey -M menuselect + accept-and-hold",
  }],
], withFiles());

Deno.test("zsh: describe-key-briefly takes a key with alt whole", async () => {
  const options = { dialect: "zsh", preset: "zsh", config: "bindkey '^T' describe-key-briefly" };
  const tester = await check("a|", "<ctrl-t><alt-f>", "a|", options);
  assertEquals(tester.rows.at(-1), "alt-f is forward-word");
});
