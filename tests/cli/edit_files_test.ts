/** Several files, places in them, pipes, and files that cannot simply be written. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { placesIn } from "../../src/cli/edit/places.ts";
import { denoHost } from "../../src/platform/deno/host.ts";
import { LEAVE, open, SAVE } from "../support/editing.ts";
import { writeFiles } from "../support/home.ts";
import { KEYLINE, OnPty, quote, withFolder } from "../support/process.ts";

const EDIT = [...KEYLINE, "edit", "--no-config"];
const textsIn = (folder, ...names) =>
  names.map((name) => Deno.readTextFileSync(`${folder}/${name}`));

function openThree(folder, options) {
  writeFiles(folder, { b: "b\n", c: "c\n" });
  return open(`${folder}/a`, "a\n", {
    others: [`${folder}/b`, `${folder}/./a`, `${folder}/c`],
    ...options,
  });
}

const SESSIONS = [
  ["emacs", `1<ctrl-x><right>2<ctrl-x>b<down><enter>3${LEAVE}yny`, ["1a\n", "b\n", "3c\n"]],
  ["emacs", `1<ctrl-x><left>3<ctrl-x>b14<ctrl-_><ctrl-_>5${LEAVE}n<ctrl-g>${LEAVE}yn`, [
    "5a\n",
    "b\n",
    "c\n",
  ]],
  ["common", "1<ctrl-q>y2<ctrl-s><alt-.>3<ctrl-q>n<ctrl-q>", ["1a\n", "2b\n", "c\n"]],
  ["vi", "x:n<enter>x:b 1<enter>u:qa<enter>:N<enter>r3:wqa<enter>", ["a\n", "", "3\n"]],
  ["vi", "r1:wq<enter>x:q!<enter>r3:w<enter>:q<enter>", ["1\n", "b\n", "3\n"]],
  ["vi", "i1<ctrl-x><right>:bp<enter>i2<escape>u:wa<enter>:qa<enter>", ["1a\n", "b\n", "c\n"]],
];

for (const [preset, keys, texts] of SESSIONS) {
  withFolder(`edit, several files: ${preset} ${keys}`, async (folder) => {
    const tester = await (await openThree(folder, { preset })).type(keys);
    assertEquals([textsIn(folder, "a", "b", "c"), tester.results], [texts, [true]]);
  });
}

withFolder("edit: another file can be opened, but not saved over", async (folder) => {
  const tester = await open(`${folder}/a`, "a\n");
  assertStringIncludes(
    (await tester.type(`<ctrl-x><ctrl-f>${folder}<enter>`)).screen.text,
    "it is a folder",
  );
  await tester.type(`<ctrl-x><ctrl-f>${folder}/new<enter>n<ctrl-x>w${folder}/a<enter>`);
  assertMatch(tester.screen.text, /new \[\+\] \(2 of 2\).*\nnot saved: .*a is open here too/);
});

withFolder(
  "edit: tab completes a file's name, and :w takes a range for another file",
  async (folder) => {
    writeFiles(folder, { "sub/one two": "1\n2\n3\n", "sub/other": "" });
    const tester = await open(`${folder}/a`, "a\n", { preset: "vi" });
    assertMatch(
      (await tester.type(`:e ${folder}/s<tab><tab><tab>`)).screen.text,
      /sub\/o\none\\ two +other$/,
    );
    await tester.type(`n<tab><enter>:2,3w ${folder}/part<enter>`);
    assertEquals(textsIn(folder, "part"), ["2\n3\n"]);
  },
);

withFolder("edit: the copy that a failed save has named outlasts quitting", async (folder) => {
  const tester = await (await open(`${folder}/a`, "a\n", { columns: 200 })).type(
    `x<ctrl-x>w${folder}/no/such<enter>`,
  );
  const [, copy] = /the text is in (\S+);/.exec(tester.screen.text);
  await tester.type(`${LEAVE}n`);
  assertEquals(Deno.readTextFileSync(copy), "xa\n");
  Deno.utimeSync(copy, 1, 1);
  const later = await open(`${folder}/a`, undefined, { columns: 200, rows: 12 });
  assertStringIncludes(later.screen.text, "the file has changed since then");
  Deno.removeSync(copy);
});

withFolder(
  "edit: --preset wins over the config's, which can ask for line numbers",
  async (folder) => {
    writeFiles(folder, {
      "keyline/config": "set preset common\nset line-numbers on",
      "a": "text\n",
    });
    using session = new OnPty([...KEYLINE, "edit", "--preset", "vi", "a"], folder);
    await session.shows(/1 text[^]*:w saves/);
  },
);

withFolder("edit: places on the command line", (folder) => {
  writeFiles(folder, { "a": "", "b:2": "" });
  const [a, b, missing] = ["a", "b:2", "c:3"].map((name) => `${folder}/${name}`);
  const places = placesIn([`${a}:3:4`, `${a}:5:`, b, missing, "+7:2", a, "+", a, "+1"]);
  assertEquals(places.map(({ path, line, column }) => [path, line, column]), [
    [a, 3, 4],
    [a, 5, undefined],
    [b, 1, undefined],
    [missing, 1, undefined],
    [a, 7, 2],
    [a, Infinity, undefined],
    ["+1", 1, undefined],
  ]);
});

withFolder("edit: read-only refuses changes and saving, until it is lifted", async (folder) => {
  const tester = await open(`${folder}/a`, "a\n", { preset: "vi", isReadOnly: true });
  assertMatch(
    (await tester.type("ddix<escape>:s/a/b/<enter>")).screen.text,
    /^a\n[^]*read-only.*\nthe text is read-only/,
  );
  assertStringIncludes((await tester.type(":w!<enter>")).screen.text, "opened read-only");
  writeFiles(folder, { a: "new\n" });
  await tester.type(":e!<enter>:set noro<enter>xZZ");
  assertEquals(textsIn(folder, "a"), ["ew\n"]);
});

withFolder("edit: a signal rescues every changed file", async (folder) => {
  writeFiles(folder, { a: "é😀b\n", b: "b\n", c: "c\n" });
  using session = new OnPty([...EDIT, "a:1:3", "/", "b", "c"], folder);
  await session.shows("cannot edit /: it is a folder");
  await session.type("1<ctrl-x><right>2");
  await session.shows(/^2b/);
  session.pty.signal(15);
  await session.status();
  assertEquals(textsIn(folder, "a.recovered", "b.recovered"), ["é😀1b\n", "2b\n"]);
  assertEquals([denoHost.stat(`${folder}/c.recovered`), denoHost.list(`${folder}/keyline/open`)], [
    undefined,
    [],
  ]);
});

withFolder("edit: - prints what was last saved of standard input", async (folder) => {
  for (
    const [keys, output] of [
      [`x${LEAVE}y`, "xa\r\n0\n"],
      [`x${SAVE}z${LEAVE}n`, "xa\r\n0\n"],
      [`x<ctrl-x>wother<enter>${LEAVE}`, "xa\r\n0\n"],
      [LEAVE, "a\r\n0\n"],
    ]
  ) {
    using session = new OnPty([
      "sh",
      "-c",
      `printf 'a\\r\\n' | ${quote(EDIT)} - >out; echo $? >>out`,
    ], folder);
    await session.shows("saves");
    await session.type(keys);
    await session.status();
    assertEquals([textsIn(folder, "out"), denoHost.list(`${folder}/keyline/edit`)], [[output], []]);
  }
});

withFolder("edit: if the output has gone, the message says where the text is", async (folder) => {
  using session = new OnPty(["sh", "-c", `echo a | ${quote(EDIT)} - | true`], folder);
  await session.shows("saves");
  await session.type(`x${LEAVE}y`);
  await session.shows(/cannot write the output.*text is in stdin/);
  assertEquals(textsIn(folder, "stdin.recovered"), ["xa\n"]);
});

withFolder("edit: a second editor is warned, but not of one that was killed", async (folder) => {
  writeFiles(folder, { a: "a\n" });
  Deno.symlinkSync("a", `${folder}/link`);
  const opens = async (name) => {
    const session = new OnPty([...EDIT, name], folder);
    await session.shows("saves");
    return session;
  };
  using first = await opens("a");
  using second = await opens("link");
  assertStringIncludes(
    second.screen.text,
    `link is already open in another editor (process ${first.pty.pid})`,
  );
  await second.type(LEAVE);
  first.pty.signal(9);
  await Promise.all([first.status(), second.status()]);
  using third = await opens("a");
  assert(!third.screen.text.includes("already open"));
});

/** Root may write anything, so as root the editor runs without that right. */
const WITHOUT_OVERRIDE = Deno.uid() === 0 ? ["setpriv", "--bounding-set=-dac_override"] : [];
const FAKE_SUDO = `#!/bin/sh
printf 'password: ' >/dev/tty; read -r typed </dev/tty; [ "$typed" = right ] || exit 1
chmod u+w "$2"; "$@"; chmod u-w "$2"`;

withFolder(
  "edit: a save that is denied offers sudo, and the text outlasts its failure",
  async (folder) => {
    writeFiles(folder, { "a": "a\n", "bin/sudo": FAKE_SUDO });
    Deno.chmodSync(`${folder}/a`, 0o444);
    Deno.chmodSync(`${folder}/bin/sudo`, 0o755);
    const env = { PATH: `${folder}/bin:${Deno.env.get("PATH")}` };
    using session = new OnPty([...WITHOUT_OVERRIDE, ...EDIT, "a"], folder, { env, columns: 160 });
    await session.shows("saves");
    await session.type("x");
    for (
      const [answer, outcome] of [["wrong\r", /sudo ended with status 1\nthe text is in (\S+);/], [
        "\x03",
        /sudo ended.*\nthe text is in (\S+);/,
      ], ["right\r", /^saved a/m]]
    ) {
      await session.type(SAVE);
      await session.shows("Save with sudo?");
      await session.type("y");
      await session.shows(/password:$/);
      await session.type([answer]);
      await session.shows(outcome);
      const [, copy = `${folder}/a`] = outcome.exec(session.screen.text);
      assertEquals(Deno.readTextFileSync(copy), "xa\n");
    }
    await session.type(LEAVE);
    assertEquals([await session.status(), denoHost.list(`${folder}/keyline/edit`)], [0, []]);
  },
  { ignore: Deno.build.os !== "linux" },
);
