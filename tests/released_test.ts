/**
 * What was released as d7a5cff still works: a program, command lines, a config file and a history
 * file. This test and tests/released/ are never edited to pass.
 */
import { assertEquals, assertMatch } from "@std/assert";
import { KEYLINE, keyline, OnPty, ROOT, run, withFolder } from "./support/process.ts";

const RELEASED = `${ROOT}/tests/released`;

withFolder("released: the program compiles, and does what it did", async (folder) => {
  const checked = await run([Deno.execPath(), "check", "--no-config", `${RELEASED}/program.ts`]);
  assertEquals(checked.code, 0, checked.error);
  await Deno.copyFile(`${RELEASED}/history`, `${folder}/history`);
  using session = new OnPty(
    [Deno.execPath(), "run", "-A", "--no-config", `${RELEASED}/program.ts`, "history", "results"],
    folder,
  );
  const lines = [
    "<ctrl-a><ctrl-k><ctrl-t><f6>",
    "one two<f5>",
    "sel<tab>",
    "cat v<tab>",
    "sug<right>",
    "sf <ctrl-x>m",
    "bad<enter> ly a.b<f7>",
    "a,<enter>b",
    "<ctrl-r>two lines",
  ];
  for (const [index, keys] of lines.entries()) {
    await session.shows(`emacs ${index}>`);
    await session.type(`${keys}<enter>`);
  }
  for (
    const [prompt, keys] of [["9>", "<ctrl-d>"], ["secret>", "pw<enter>"], ["last>", "x<ctrl-c>"]]
  ) {
    await session.shows(prompt);
    await session.type(keys);
  }
  assertEquals(await session.status(), 0);
  assertEquals(JSON.parse(await Deno.readTextFile(`${folder}/results`)), [
    ...[true, false, 1, " c", "ONE ^TWO?", "select!", "cat virtual.txt ", "suggested"],
    ...["select * from played", "bad ly a.", "a,\nb", "echo 'two lines\n日本語'"],
    ...[{ text: "ls -la", time: 1700000000 }, true, true, "bash", "pw", ["x", "SIGINT"]],
    ...["hi", "ctrl-right", "key", "escape", "ctrl-alt-x", "function", "function"],
  ]);
});

withFolder("released: the history file opens whole, and is only added to", async (cwd) => {
  const stored = await Deno.readTextFile(`${RELEASED}/history`);
  await Deno.writeTextFile(`${cwd}/h`, stored);
  await keyline(["read", "--history", "h"], { cwd, input: "by read\n" });
  await keyline(["shell", "--history", "h"], { cwd, input: ": by shell\n" });
  assertEquals(
    (await keyline(["history", "--history", "h"], { cwd })).out,
    "ls -la\necho 'two lines\n日本語'\nprintf \"^[[1m\\n\"\nby read\n: by shell\n",
  );
  assertEquals((await Deno.readTextFile(`${cwd}/h`)).slice(0, stored.length), stored);
});

withFolder("released: the config file means what it did", async (cwd) => {
  const cases = [
    ["a b.c", ["\x17"], "a "],
    ["a.b c", ["\x01", "\x1bd"], " c"],
    ["a/b/c", ["\x1b[15~"], "a/b/x"],
    ["ab", ["\x01", "\x1b[17~"], "abab"],
    ["ab", ["\x1b[18~", "\x0f"], "ababmacro"],
    ["ld", ["\x1b[19~"], "old one"],
  ];
  const input = cases.map(([text, keys]) =>
    JSON.stringify({ text, keys, history: ["old one", "x"] })
  ).join("\n");
  const { out, error } = await keyline(["replay", "--config", `${RELEASED}/config`], {
    cwd,
    input,
  });
  assertEquals([out.trim().split("\n").map((line) => JSON.parse(line).line), error], [
    cases.map(([, , line]) => line),
    "",
  ]);
});

/** Arguments, input, status and output. */
const COMMAND_LINES = [
  ["--version", "", 0, /^keyline \d/],
  ["-h", "", 0, /Commands:/],
  ["--preset vi --no-config read -p -x --text=t", "a\n", 0, /^a\n$/],
  ["read --password --prompt p -p-x", "", 1, /^$/],
  ["--no-config", "cd /\nexport A=b\necho $PWD$A\nexit 3\n", 3, /^\/b\n$/],
  ["shell", "bind \\cg undo\nbind ctrl-g\n", 0, /^bind ctrl-g undo$/m],
  [
    "shell --preset tcsh",
    "bindkey -s ^T b\nbindkey ^T\nbleopt decode_abort_char\n",
    0,
    /'\^T' 'b'\n.*=28\n$/,
  ],
  ["keys --notation inputrc", "\x01", 0, /^"\\C-a"\n$/],
  ["bindings --config rc --dialect fish --as tcsh", "", 0, /^bindkey '\^T' beginning-of-line$/m],
  ["bindings --as=ble --all", "", 0, /^ble-bind -m emacs -f 'C-a' 'beginning-of-line'$/m],
  ["check rc rc", "", 0, /^$/],
  ["explain C-t --config rc", "", 0, /^bound by +rc:1$/m],
  ["widgets --dialect fish", "", 0, /^kill-bigword /m],
  [
    "replay -",
    '{"id":1,"preset":"vi","text":"a b","keys":["\\u001b","X"]}',
    0,
    /^{"id":1,"line":"ab","cursor":1,"mode":"vi-normal"}\n$/,
  ],
  ["history import rc --format bash --history h", "", 0, /^imported 1 entry\n$/],
  ["completions fish", "", 0, /^complete -c keyline/],
  ["wrap -aPass: -b , -ci -C name -f rc -f . -H wh -pRed -r -s -5 -S > tr -d a", "abc", 0, /^bc$/],
  ["wrap --always-readline --prompt-colour --histsize=9 -- nowhere", "", 127, /^$/],
  ["edit +3 a b", "", 2, /^$/],
];

withFolder("released: the command lines", async (cwd) => {
  await Deno.writeTextFile(`${cwd}/rc`, "bind ctrl-t beginning-of-line\n");
  for (const [line, input, status, wanted] of COMMAND_LINES) {
    const { code, out, error } = await keyline(line.split(" "), { cwd, input });
    assertEquals(code, status, `${line}: ${error}`);
    assertMatch(out, wanted);
  }
  using session = new OnPty([...KEYLINE, "edit", "+1", "rc", "--preset", "vi"], cwd);
  await session.shows("ctrl-t");
  await session.type("dw:wq<enter>");
  assertEquals([await session.status(), await Deno.readTextFile(`${cwd}/rc`)], [
    0,
    "ctrl-t beginning-of-line\n",
  ]);
});
