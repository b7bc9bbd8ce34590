/** `keyline shell` for those whose shell is fish or tcsh, or one that keyline cannot drive. */
import { assertEquals, assertMatch } from "@std/assert";
import { writeFiles } from "../support/home.ts";
import { keyline, run, withFolder } from "../support/process.ts";
import {
  assertEdits,
  inEachShell,
  paste,
  SHELLS,
  startShell,
  untilRunning,
} from "../support/shells.ts";

const SH = SHELLS.find(({ name }) => name === "sh");

inEachShell(
  "it runs its own language, with its functions and abbreviations",
  async (shell, folder) => {
    const rc = "function greet; echo hello $argv; end; abbr -a ew echo wide";
    using session = await startShell(shell, folder, { rc });
    await session.enter("set -x DIR build");
    assertEquals(await session.enter('echo rm -rf "$DIR"/out wow!!'), "rm -rf build/out wow!!");
    assertEquals(await session.enter("greet (echo you)"), "hello you");
    assertEquals(await session.enter("ew open"), "wide open");
    assertMatch(await session.enter("for n in 1 2<enter>echo $n<enter>end"), /end\n1\n2$/);
    await session.type("echo )<enter>");
    await session.shows(/Unexpected '\)'[^]*> echo \)$/);
    assertEquals(session.screen.text.includes("keyline_"), false);
  },
  ["fish"],
);

inEachShell("tab shows its candidates with their descriptions", async (shell, folder) => {
  writeFiles(folder, { "my dir/a file": "" });
  const rc = "complete -c go -f -a north -d 'To the hills'; complete -c go -f -a nowhere -d Stay";
  using session = await startShell(shell, folder, { rc });
  await assertEdits(session, [["cat my<tab><tab>", String.raw`cat my\ dir/a\ file`]]);
  await session.type("go no<tab>");
  await session.shows(/north +To the hills +nowhere +Stay/);
}, ["fish"]);

inEachShell("its bind counts at once, and its functions have its line", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: "set -g count 0" });
  await session.enter(String.raw`bind \co 'set count (math $count + 1); commandline -i $count'`);
  assertEquals(await session.enter("echo <ctrl-o><ctrl-o> $count"), "12 2");
  assertEquals(await session.enter("bind --user | count"), "1");
  await session.enter(String.raw`bind -e \co`);
  assertEquals(await session.enter("echo <ctrl-o>$count"), "2");
}, ["fish"]);

inEachShell("it runs its own language, with its aliases and references", async (shell, folder) => {
  const rc = "alias greet 'echo hello \\!*'\ncomplete go 'p/1/(north south)/'";
  using session = await startShell(shell, folder, { rc });
  await session.enter("set dir = (a/b.c d)");
  assertEquals(await session.enter("greet $dir[1]"), "hello a/b.c");
  await session.enter("true e/f.g");
  assertEquals(await session.enter("echo !$:h"), "echo e\ne");
  await assertEdits(session, [["go n<tab>x", "go north x"]]);
  await session.type(paste("foreach n (1 2)\necho $n\nend"));
  assertMatch(await session.enter(""), /1\n2$/);
  await session.type("<up>");
  await session.shows(/> foreach n \(1 2\)\n +echo \$n\n +end$/);
}, ["tcsh"]);

inEachShell("the user's precmd and periodic both run", async (shell, folder) => {
  const rc = "set tperiod = 0\nalias periodic 'echo now >times'\nalias precmd 'echo $status >last'";
  using session = await startShell(shell, folder, { rc });
  await session.enter("sh -c 'exit 3'");
  assertEquals(await session.enter("cat last times"), "3\nnow");
}, ["tcsh"]);

inEachShell("a job can be stopped and brought back", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.type("tr a-z A-Z<enter>");
  await untilRunning(session, /^S\+.*tr a-z/);
  await session.type("<ctrl-z>");
  await session.shows(/stopped|Suspended/);
  await session.atPrompt();
  await session.type("fg<enter>");
  await untilRunning(session, /^S\+.*tr a-z/);
  await session.type("back<enter><ctrl-d>");
  await session.shows(/BACK\n.*>$/);
}, ["fish", "tcsh"]);

inEachShell("piped input goes to sh", async (shell, cwd) => {
  const { out } = await keyline([], {
    cwd,
    env: { SHELL: shell.path },
    input: "a=1; echo $((a + 1))\n",
  });
  assertEquals(out, "2\n");
}, ["fish", "tcsh"]);

withFolder(
  "shell: for another shell, the greeting and the prompt say that sh runs the lines",
  async (folder) => {
    for (const [rc, prompt] of [["", "(sh) ~>"], ["PS1='top\nown> '", "top\n(sh) own>"]]) {
      using session = await startShell(SH, folder, { rc, env: { SHELL: "/bin/cat" } });
      assertMatch(session.screen.rows[0], /sh runs the lines, not cat\./);
      assertEquals(session.screen.rows.slice(1).join("\n"), prompt);
    }
  },
);

withFolder("shell for sh: !! and !$ take their modifiers", async (folder) => {
  using session = await startShell(SH, folder);
  await session.enter("true a/b.c");
  assertEquals(await session.enter(`echo !$:h !x "!$"`), `echo a !x "!$"\na !x !$`);
  await session.type("^nope^x<enter>");
  await session.shows(/nothing to substitute\n.*> \^nope\^x$/);
});

withFolder("shell for sh: cd completes only folders", async (folder) => {
  writeFiles(folder, { "alpha.txt": "", "alps/x": "" });
  using session = await startShell(SH, folder);
  await session.type("cd al<tab>");
  await session.shows(/> cd alps\/$/);
});

for (const name of ["busybox", "mksh"]) {
  const asSh = [
    ...["unshare", "--map-root-user", "--mount", "sh", "-c"],
    ...['mount --bind "$(command -v "$0")" /bin/sh && exec "$@"', name],
  ];
  const isPossible = await run([...asSh, "true"]).then(({ code }) => code === 0, () => false);
  withFolder(`shell: ${name} works as /bin/sh`, async (folder) => {
    using session = await startShell(SH, folder, { rc: "PS1='own> '", around: asSh });
    await session.enter("A=kept");
    await session.enter("echo $A; false");
    await session.enter("echo $?");
    await session.type("cat<enter>");
    await untilRunning(session, /cat$/);
    await session.type("<ctrl-c>");
    await session.shows(/\^C\n+own>$/);
    // The shell shows its own prompt first, and a terminal echoes what is typed ahead.
    await session.until(() => /\^C[^]*2004h/.test(session.output), "keyline's editor");
    await session.atPrompt();
    assertEquals(await session.enter("echo on"), "on");
    const rows = session.screen.rows.filter((row) => /own>|kept|^1$/.test(row));
    assertEquals(rows.slice(0, 6), [
      "own> A=kept",
      "own> echo $A; false",
      "kept",
      "own> echo $?",
      "1",
      "own> cat",
    ]);
  }, { ignore: !isPossible });
}
