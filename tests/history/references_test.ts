import { assertEquals, assertMatch } from "@std/assert";
import { replay } from "../../src/cli/replay_case.ts";
import { fakeHost } from "../support/fake_host.ts";
import { check, table } from "../support/tester.ts";

/** What bash 5.2, zsh 5.9 and tcsh 6.24 made of each line. One that they refused stands as typed. */
const RECORDED = Deno
  .readTextFileSync(new URL("../cases/history_references.jsonl", import.meta.url))
  .trim().split("\n").map((line) => JSON.parse(line));

const RECORDED_HISTORY = [
  "true ssh-keygen ../src/ .rc a.d/b",
  ": one /usr/lib/foo.tar.gz 'a b' two",
  ": git commit -m Hello x.c x.h",
  ": cat /a/b/c.txt foo foofoo Bar",
];

const CONFIGS = {
  bash: { dialect: "inputrc", config: "C-t: history-expand-line" },
  zsh: { dialect: "zsh", config: "bindkey '^T' expand-history" },
  tcsh: { dialect: "tcsh", config: "bindkey '^T' expand-line" },
};

const DIFFERENCES = {
  bash: {
    "bash refuses what the others take": ["x !{-2}z", "x !{-2:1}z", "x !{tr}y", 'x !" !!'],
    "bash takes the second foo of foofoo": ["x !!:Gs/foo/X/"],
    "bash gives no words, where keyline reports it": ["x !%", "x !:%", "x !!:5-"],
    "bash's odd ranges": ["x !!:$-", "x !!:$*", "x !!:1^", "x !?keyg?:%-$", "x !?keyg?:0-%"],
  },
  zsh: {
    "zsh removes backslashes first": ["x !!:s/foo/\\&/", "x !!:2:s/c/\\\\/"],
    "zsh rewrites the line to the same effect": ['x !" !!', "x !#:0:s/x/y/"],
    "zsh searches for the operator too": ["x !tr|y", "x (!tr)"],
    "forms that zsh's manual lacks": ["x !!2", "x !?Hello? !??"],
  },
  tcsh: {
    "tcsh refuses what the others take": [
      "x $!!",
      "x !?commit -m?",
      "x !-2z",
      'x !" !!',
      `x "$(y '!$')" '!$'`,
    ],
    "tcsh takes what the others refuse": ["x [!:]", "x !!:6*"],
    "tcsh pairs backslashes": ["x !!:2:s/c/\\\\/"],
  },
};

for (const [shell, config] of Object.entries(CONFIGS)) {
  Deno.test(`history references: as recorded from ${shell}`, async () => {
    // tcsh also puts one blank between all words and operators.
    const comparable = (text) => shell === "tcsh" ? text.replaceAll(" ", "") : text;
    const differing = [];
    for (const { line: text, [shell]: wanted } of RECORDED) {
      const { line } = await replay({ ...config, history: RECORDED_HISTORY, text, keys: ["\x14"] });
      if (comparable(line) !== comparable(wanted)) differing.push(text);
    }
    assertEquals(differing.sort(), Object.values(DIFFERENCES[shell]).flat().sort());
  });
}

const history = ["ls x", "cat /a/b/c.txt"];

table("history references", [
  [":t keeps the last part of a path", "!$:t|", "<ctrl-t>", "c.txt|"],
  [":h keeps the rest", "!$:h|", "<ctrl-t>", "/a/b|"],
  ["a number counts from the oldest entry", "!1 !2:0|", "<ctrl-t>", "ls x cat|"],
  ["${!name} is no reference", "${!cat} !$|", "<ctrl-t>", "${!cat} /a/b/c.txt|"],
  ["nor is one in an open single quote", "sed '/x/!c|", "<ctrl-t>", "sed '/x/!c|"],
  ["nor one in a comment", "!$ a#!$ # !!|", "<ctrl-t>", "/a/b/c.txt a#/a/b/c.txt # !!|"],
  [
    "' and # are plain in double quotes",
    `"it's # !$" '!$'|`,
    "<ctrl-t>",
    `"it's # /a/b/c.txt" '!$'|`,
  ],
  ["nor is [!a]", "[!c]* !$|", "<ctrl-t>", "[!c]* /a/b/c.txt|"],
  ["a substitution is remembered", "!1:s/a/b|", "<ctrl-t><ctrl-u>!$:&<ctrl-t>", "/b/b/c.txt|"],
  ["magic-space repeats the line so far", "mv a.c !#$:r|", " ", "mv a.c a |"],
], { history, config: "C-t: history-expand-line\nSpace: magic-space" });

table("history references in zsh", [
  [":a gives the whole path", "!1:1:a|", "<tab>", "/site/x|"],
  [":c finds the command", "!1:0:s/ls/git/:c|", "<tab>", "/bin/git|"],
  ["tab takes a prefix", "!ca|", "<tab>", "cat /a/b/c.txt|"],
  ["and a quick substitution", "^cat^rm|", "<tab>", "rm /a/b/c.txt|"],
  [":A is left to zsh, with the rest of the line", "!! !$:A|", "<alt-!>", "!! !$:A|"],
], {
  history,
  preset: "zsh",
  host: { ...fakeHost(), builtins: () => ["cd"] },
});

Deno.test("history references: an error names its cause, and the line stays", async () => {
  for (
    const [line, message] of [
      ["!nope", /!nope: event not found/],
      ["!!:7", /:7: the line has no such word/],
      ["!$:z", /:z: unknown modifier/],
      ["!!:s/q/r/", /q: nothing to substitute/],
      ["!!:&", /no earlier substitution/],
      ["!{ls x", /the } is missing/],
    ]
  ) {
    const tester = await check(`${line}|`, "<ctrl-t>", `${line}|`, { history, ...CONFIGS.bash });
    assertMatch(tester.screen.text, message);
  }
});
