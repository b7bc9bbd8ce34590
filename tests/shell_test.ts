import { assertEquals, assertStringIncludes } from "@std/assert";
import { KEYLINE, keyline, OnPty, withFolder } from "./support/process.ts";

async function shell(folder, args = []) {
  const session = new OnPty([...KEYLINE, ...args], folder, {
    columns: 120,
    env: { EDITOR: "./editor" },
  });
  await session.shows(/f2 shows the current key bindings.*\n.*>/);
  return session;
}

/** Enters a line, and waits for the output that it should give and then the next prompt. */
async function enter(session, keys, output) {
  await session.type(`${keys}<enter>`);
  await session.shows(new RegExp(`${output}\\n/.*>$`));
}

withFolder("shell: builtins, statuses, completion, suggestions and colour", async (folder) => {
  await Deno.mkdir(`${folder}/my dir`);
  using session = await shell(folder);
  await enter(session, "cd my<tab>", "dir/");
  await enter(session, 'export A="x  $PWD"', 'PWD"');
  await enter(session, 'echo "$A"; false', `x  ${folder}/my dir`);
  await enter(session, "echo $?", "\\n1");
  await enter(session, "for x in a b<enter>do echo $x<enter>done", "\\na\\nb");
  await session.type("expo");
  await session.shows(/> export A="x {2}\$PWD"$/);
  await session.until(() =>
    session.screen.cursor[1] === session.screen.rows.at(-1).indexOf("rt A=")
  );
  const [row, column] = session.screen.cursor;
  assertEquals([column - 1, column].map((at) => session.screen.cell(row, at).getFgColor()), [1, 8]);
  await session.type("<ctrl-u>exit 3<enter>");
  assertEquals(await session.status(), 3);
  assertStringIncludes(await Deno.readTextFile(`${folder}/keyline/history`), "echo $?");
});

withFolder("shell: bindings change live, in three dialects, and f2 lists them", async (folder) => {
  await Deno.writeTextFile(`${folder}/inputrc`, "set keyseq-timeout 5000");
  using session = await shell(folder, ["--config", "inputrc"]);
  await enter(session, "bind f5 'commandline -i \"echo a\"'", "'");
  await enter(session, "bindkey -s ^T b", " b");
  await enter(session, "ble-bind -s C-y c", " c");
  await enter(session, "<f5><ctrl-t><ctrl-y>", "\\nabc");
  await enter(session, "bleopt decode_isolated_esc=x", "unknown isolated-escape.*");
  await session.type("<f2>");
  await session.shows(/home ctrl-a +beginning-of-line/);
});

withFolder("shell: a child gets ctrl-c, and keys typed ahead for it", async (folder) => {
  using session = await shell(folder);
  await session.type(["head -c 3 | tr a-z A-Z\rabc"]);
  await session.shows(/ABC\n.*>/);
  await session.type("<ctrl-c>tr a-z A-Z<enter>started\n");
  await session.shows("STARTED");
  await session.type("<ctrl-c>");
  await session.shows(/\[130\]>$/);
});

withFolder(
  "shell: a stopped editor is listed, and comes back by fg or run-fg-editor",
  async (folder) => {
    await Deno.writeTextFile(
      `${folder}/editor`,
      '#!/bin/sh\necho open; while read x; do echo "edit $x"; done',
      { mode: 0o755 },
    );
    using session = await shell(folder, ["--preset", "tcsh"]);
    await session.type("./editor<enter>");
    await session.shows("open");
    for (const [resume, text] of [["fg<enter>", "one"], ["<ctrl-alt-z>", "two"]]) {
      await session.type("<ctrl-z>");
      await session.shows(/Stopped {2}\.\/editor\n.*>$/);
      await enter(session, "jobs", "jobs\\n\\[1\\] Stopped {2}./editor");
      await session.type(resume);
      await session.until(() => session.pty.termios.isCanonical);
      await session.type(`${text}<enter>`);
      await session.shows(new RegExp(`edit ${text}$`));
    }
    await session.type("<ctrl-d>");
    await session.shows(/edit two\n.*>/);
  },
);

withFolder(
  "shell: the rest of a line follows a builtin, and here-documents wait for their end",
  async (cwd) => {
    const lines = [
      "mkdir d",
      "cd d && export A=$(echo x  y); echo $A",
      "basename $PWD",
      "bindkey | grep -c '\\^A'",
      "cd no 2>/dev/null || echo failed",
      "cat <<END",
      "$A",
      "END",
      "false",
      "exit $?",
    ];
    const { code, out } = await keyline([], { cwd, input: lines.join("\n") });
    assertEquals([code, out], [1, "x y\nd\n1\nfailed\nx y\n"]);
  },
);

withFolder("shell: a script on a pipe runs without a prompt", async (cwd) => {
  assertEquals(await keyline([], { cwd, input: "export A=1\necho $A\ncd /nowhere\nexit 4\n" }), {
    code: 4,
    out: "1\n",
    error: "cd: /nowhere: No such file or directory\n",
  });
});
