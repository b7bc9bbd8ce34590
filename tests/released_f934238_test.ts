/**
 * What was released as f934238 still works. That release wrote the stored files, names.txt and
 * results.json, and passed the other tests. This test and its files are never edited to pass.
 */
import { assert, assertEquals } from "@std/assert";
import { cpSync } from "node:fs";
import { publicNames } from "../tools/public_names.ts";
import { KEYLINE, keyline, OnPty, ROOT, run, withFolder } from "./support/process.ts";

const RELEASED = `${ROOT}/tests/released/f934238`;
const stored = (name) => Deno.readTextFileSync(`${RELEASED}/${name}`);

/** A test in a copy of what the release left. */
function withFiles(name, test, options) {
  withFolder(`released f934238: ${name}`, (cwd) => {
    cpSync(RELEASED, cwd, { recursive: true });
    return test(cwd, { HOME: cwd, XDG_STATE_HOME: `${cwd}/state` });
  }, options);
}

withFiles("no export, member, command, flag or widget has gone", async () => {
  const today = new Set(await publicNames(ROOT));
  assertEquals(stored("names.txt").trimEnd().split("\n").filter((name) => !today.has(name)), []);
});

withFiles("the program compiles, and does what it did", async (cwd) => {
  const [deno, program] = [Deno.execPath(), `${RELEASED}/program.ts`];
  const checked = await run([deno, "check", "--no-config", program, `${RELEASED}/../calls.ts`]);
  assertEquals(checked.code, 0, checked.error);
  const { code, out, error } = await run([deno, "run", "-A", "--no-config", program, "history"], {
    cwd,
  });
  assertEquals(code, 0, error);
  assertEquals(JSON.parse(out), JSON.parse(stored("results.json")));
});

withFiles("the history file opens whole, and is only added to", async (cwd) => {
  await keyline(["read", "--history", "history"], { cwd, input: "new\n" });
  const { out } = await keyline(["history", "--history", "history"], { cwd });
  assertEquals(out, 'ls -la\n^Aé "日本" \\\na\nb\nnew\n');
  assert((await Deno.readTextFile(`${cwd}/history`)).startsWith(stored("history")));
});

withFiles("the config file means what it did", async (cwd) => {
  const cases = [
    ["a b/c.d", ["\x14"], "a "],
    ["a", ["\x0f", "("], "amacro()"],
    ["a b.c", ["\x1b[15~"], "a ^b.c"],
    ["", ["\x1b[17~", "x", "x"], "[]x"],
  ];
  const input = cases.map(([text, keys]) => JSON.stringify({ text, keys })).join("\n");
  const { out, error } = await keyline(["replay", "--config", "config"], { cwd, input });
  const lines = out.trim().split("\n").map((line) => JSON.parse(line).line);
  assertEquals([lines, error], [cases.map(([, , line]) => line), ""]);
});

/** A copy in the state folder goes by its file's whole path, so that file is in no folder that exists. */
const RESCUED = [
  ["notes.txt", "unsaved", "héllo\r\nunsaved\r\n"],
  ["/keyline-released/new.txt", "second", "first 日本\nsecond\n"],
];

withFiles("edit offers its rescued copies, and takes them whole", async (cwd, env) => {
  for (const [index, [file, lastLine, text]] of RESCUED.entries()) {
    using session = new OnPty([...KEYLINE, "edit", "--preset", "vi", file], cwd, { env });
    await session.shows(":recover");
    await session.type(":recover<enter>");
    await session.shows(new RegExp(`${lastLine}$`, "m"));
    await session.type(`:w out${index}<enter>:q!<enter>`);
    assertEquals([await session.status(), await Deno.readTextFile(`${cwd}/out${index}`)], [
      0,
      text,
    ]);
  }
});

withFiles("wrap recalls its history, and only adds to it", async (cwd, env) => {
  const files = [["state/keyline/wrap/cat", []], ["plain_history", ["-H", "plain_history"]]];
  for (const [file, flags] of files) {
    using session = new OnPty([...KEYLINE, "wrap", ...flags, "-S", "in> ", "cat"], cwd, { env });
    await session.shows("in>");
    await session.type("<up>");
    await session.shows('in> naïve "two"');
    await session.type("<up>!<enter>");
    await session.shows(/^select 1;!\nin>/m);
    await session.type("<ctrl-d>");
    assertEquals(await session.status(), 0);
    const text = await Deno.readTextFile(`${cwd}/${file}`);
    assert(text.startsWith(stored(file)) && text.includes("select 1;!"), text);
  }
});

// An import holds the whole paths of the files that it was made from, and this home can be anywhere.
withFiles("what import has kept is found and used", async (folder) => {
  const home = { HOME: "/proc/self/cwd", XDG_CONFIG_HOME: "/proc/self/cwd/config" };
  // fish's was also made from a file of Debian's, so it is named.
  const shells = [["bash"], ["zsh"], ["tcsh"], [
    "fish",
    "--config",
    "config/keyline/imported.fish",
  ]];
  for (const [shell, ...flags] of shells) {
    using session = new OnPty([...KEYLINE, "read", ...flags], `${folder}/home`, {
      env: { ...home, SHELL: `/usr/bin/${shell}` },
    });
    await session.shows(">");
    await session.type("bc<ctrl-t>a<enter>");
    assertEquals([await session.status(), session.screen.rows], [0, ["> abc", "abc"]], shell);
  }
}, { ignore: Deno.build.os !== "linux" });
