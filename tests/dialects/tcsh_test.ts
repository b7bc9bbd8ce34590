import { assert, assertEquals } from "@std/assert";
import { configRows, listed, problems } from "../support/config.ts";
import { fakeHost } from "../support/fake_host.ts";
import { check, table } from "../support/tester.ts";

const r = String.raw;

const WHOLE_FILE = r`
set prompt = "%n@%m:%~%# "; alias rm 'rm -i \!*'
setenv NOW ` + "`date`" + r`
if ($?tcsh && $?prompt) then
  bindkey "^T" backward-char
else
  bindkey "^T" kill-whole-line
endif
if ( -e ~/.more ) source ~/.more
if ($?prompt) bindkey -s ^G "!"`;

table(
  "tcsh",
  configRows([
    ["bindkey -v", "ab|", "<escape>0x", "|b"],
    ["bindkey ^A undefined-key\nbindkey -v\nbindkey -e", "ab|", "<ctrl-a>", "|ab"],
    ["bindkey ^A undefined-key; bindkey -d", "a b|", "<ctrl-a><ctrl-space><ctrl-f><ctrl-w>", "| b"],
    ["bindkey -v; bindkey -a Q kill-whole-line", "|", "Q<escape>Q", "|"],
    ["bindkey -v; bindkey -k up backward-char", "abc|", "<up><escape><up>", "|abc"],
    [
      r`bindkey '\e[15~' backward-char; bindkey "^[^?" backward-char; bindkey '\024' backward-char`,
      "abc|",
      "<f5><alt-backspace><ctrl-t>",
      "|abc",
    ],
    [
      "bindkey -b C-t backward-char; bindkey -b M-q backward-char; bindkey -b X-q backward-char; bindkey -b F-15~ backward-char",
      "abcd|",
      "<ctrl-t><alt-q><ctrl-x>q<f5>",
      "|abcd",
    ],
    [r`bindkey -s '^Xs' '^Asudo\040^E'`, "ls|", "<ctrl-x>s", "sudo ls|"],
    ["bindkey -r ^A; bindkey -r x", "a|", "<ctrl-a>x", "a|"],
    ["bindkey -- - backward-char", "a|", "-", "|a"],
    ["bindkey -r ^X", "ab|", "<ctrl-x><ctrl-x>Z", "abZ|"],
    [
      "if (! $?prompt || $?NOPE) then\nexit\nelse if ($HOME =~ /home*) then\nbindkey -s a b\nendif\nif ($?NOPE) bindkey -v",
      "|",
      "a",
      "b|",
    ],
    [
      "switch ($TERM)\ncase vt*:\ncase xterm*:\nbindkey -s a 1\nbreaksw\ndefault:\nbindkey -s a 2\nendsw",
      "|",
      "a",
      "1|",
    ],
    [WHOLE_FILE, "ab|", "<ctrl-t><ctrl-g>", "a!|b"],
  ]),
  { dialect: "tcsh", host: fakeHost() },
);

table("tcsh-vi", [
  ["counts and operators", "a b c d|", "<escape>03dw", "|d"],
  ["c with the table's own motions", "a b.c|", "<escape>cbX", "a bX|c"],
  ["K searches history", "g|", "<escape>K", "gi|t", { history: ["git", "ls"] }],
], { preset: "tcsh-vi" });

Deno.test("tcsh: bindkey -c runs a command, and bindkey ^t tty-sigintr interrupts", async () => {
  const host = fakeHost();
  const tester = await check("a|", "<ctrl-x>l<ctrl-t>", "a|", {
    host,
    config: "bindkey -c ^Xl 'ls -l'\nbindkey ^t tty-sigintr",
  });
  assertEquals([host.ran, tester.results[0].signal], [[["sh", "-c", "ls -l"]], "SIGINT"]);
});

Deno.test("tcsh: newline-and-hold keeps the line, and edits to history are not kept", async () => {
  const tester = await check("a|", "<ctrl-t>", "a|", {
    config: "bindkey -e; bindkey ^T newline-and-hold",
  });
  assertEquals([(await tester.read()).state, (await tester.type("<up>b<down><up>")).state], [
    "a|",
    "a|",
  ]);
});

Deno.test("tcsh: listing", async () => {
  assertEquals(
    await listed(
      "bindkey -e; bindkey ^W; bindkey -b X-z; bindkey ^X; bindkey a; bindkey ^G",
      "tcsh",
    ),
    [
      "bindkey '^W' kill-region",
      "'^Xz' is not bound",
      "bindkey '^X' sequence-lead-in",
      "bindkey 'a' self-insert-command",
      "bindkey '^G' undefined-key",
    ],
  );
  assert(
    (await listed("bindkey -v; bindkey", "tcsh")).includes(
      "bindkey -a 'w' vi-beginning-of-next-word",
    ),
  );
  assert((await listed("bindkey -l", "tcsh")).some((line) => /^spell-word\t\w/.test(line)));
  assertEquals((await listed("bindkey -u", "tcsh")).length, 3);
});

problems("tcsh", [
  ["bindkey ^A spel-word", /^rc:1:12: unknown command .* "spell-word"/],
  ["bindkey -z ^A", /unknown option -z/],
  ["bindkey -k upp yank", /did you mean "up"/],
  ["bindkey -c ^A ls -l", /too many arguments/],
  ["bindkey '^A yank\nbindkey ^B yank", /never closed/],
]);

table(
  "tcsh",
  configRows([
    ["bindkey ^T complete-word-fwd", "a|", "<ctrl-t><ctrl-t>", "ac |"],
    ["bindkey ^T complete-word-back", "a|", "<ctrl-t>", "ad |"],
  ]),
  { dialect: "tcsh", complete: () => ["ab", "ac", "ad"] },
);

table(
  "tcsh",
  configRows([
    ["set complete = enhance", "A_|", "<tab>", "a-b |", { complete: () => ["a-b"] }],
    ["bindkey ^R i-search-back", "|", "<ctrl-r>a*g<ctrl-e>", "a b g|", { history: ["a b g", "a"] }],
    ["bindkey -e", "x a-b.c|", "<ctrl-left>", "x |a-b.c"],
    ["if ($uid == 0) bindkey ^T backward-char", "ab|", "<ctrl-t>", "ba|", {
      host: fakeHost({ "/etc/passwd": "me:x:1000:1::/home/me:" }, { USER: "me" }),
    }],
  ]),
  { dialect: "tcsh", preset: "tcsh" },
);

Deno.test("tcsh: autolist lists at the first tab", async () => {
  const options = { dialect: "tcsh", config: "set autolist", complete: () => ["abc", "abd"] };
  assert((await check("a|", "<tab>", "ab|", options)).screen.text.includes("abd"));
});
