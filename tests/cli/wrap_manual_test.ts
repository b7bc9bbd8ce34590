/** What rlwrap's manual says of the editor, the prompt's colour, `-X` and its files. */
import { assert, assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { KEYLINE, keyline, OnPty, quote, withFolder } from "../support/process.ts";

const ASKING = 'while printf "ask> "; read -r x; do echo "got $x"; done';

async function wrap(folder, flags, env = {}, script = ASKING) {
  const session = new OnPty([...KEYLINE, "wrap", ...flags, "sh", "-c", script], folder, {
    env: { HOME: folder, RLWRAP_EDITOR: "", ...env },
  });
  await session.shows("ask>");
  return session;
}

/** Replaces the file among its arguments with its own name and all of those. */
const EDITOR = `#!/bin/sh
for each; do [ -f "$each" ] && file=$each; done
{ printf %s "\${0##*/}"; printf '[%s]' "$@"; } | sed 's|/[^]]*[.]txt|FILE|' >"$file"`;

const EDITORS = [
  [{ RLWRAP_EDITOR: "one '+call cursor(%L,%C)'", EDITOR: "two" }, "one[+call cursor(2,4)][FILE.x]"],
  [{ RLWRAP_EDITOR: "one +%L:%C %F -nw" }, "one[+2:4][FILE.x][-nw]"],
  [{ RLWRAP_EDITOR: '"$NAME" "%F"', NAME: "two" }, "two[FILE.x]"],
  [{ EDITOR: "one +%L", VISUAL: "two" }, "one[+2][FILE.x]"],
  [{ VISUAL: "two", TMPDIR: "it's $x" }, "two[it's $xFILE.x]"],
  [{}, "vi[+2][FILE.x]"],
];

withFolder("wrap: which editor is run, and with what", async (folder) => {
  await Deno.mkdir(`${folder}/it's $x`);
  for (const name of ["one", "two", "vi"]) {
    await Deno.writeTextFile(`${folder}/${name}`, EDITOR, { mode: 0o755 });
  }
  const PATH = `${folder}:${Deno.env.get("PATH")}`;
  for (const [env, wanted] of EDITORS) {
    using session = await wrap(folder, ["-m;", "-M.x", "-P", "ab;céd"], { PATH, ...env });
    await session.shows("céd");
    await session.type(["\x02", "\x1e"]);
    await session.until(() => session.screen.text.includes("FILE"));
    assertEquals(session.screen.rows.at(-1).replace(`${folder}/`, ""), `ask> ${wanted}`);
  }
});

withFolder("wrap: an editor that fails is named, and the line stays", async (folder) => {
  using session = await wrap(folder, ["-m;", "-P", "a;b"], { RLWRAP_EDITOR: "false +%L" });
  await session.shows("a;b");
  await session.type(["\x1e"]);
  await session.shows(/ask> a;b\n.*false \+%L failed/);
});

withFolder("wrap: -p takes an escape sequence for a colour, and no other", async (folder) => {
  for (const [code, colour] of [["\x1b[1;33m", 3], ["ESC[38;5;209m", 209], ["Purple", 5]]) {
    using session = await wrap(folder, [`-p${code}`]);
    await session.until(() => session.screen.cell(0, 0).getFgColor() === colour, code);
    assertEquals(!!session.screen.cell(0, 0).isBold(), colour !== 209);
  }
  const { code, error } = await keyline(["wrap", "-p\x1b[2J", "cat"]);
  assertEquals([code, error], [2, 'keyline: unknown colour "\\u001b[2J"\n']);
});

withFolder("wrap: with -X, what the program leaves running is not hung up", async (folder) => {
  const script = `sh -c 'trap "echo hung up >fate; exit" HUP; echo >ready
    until [ -e go ]; do sleep 0.02; done; echo alive >fate' >/dev/null 2>&1 &
    until [ -e ready ]; do sleep 0.02; done`;
  for (const [flags, fate] of [[[], "hung up\n"], [["-X"], "alive\n"]]) {
    const cwd = await Deno.makeTempDir({ dir: folder });
    const command = quote([...KEYLINE, "wrap", ...flags, "sh", "-c", script]);
    using session = new OnPty(["sh", "-c", `${command}; echo >go; read x`], cwd);
    await session.until(() => existsSync(`${cwd}/fate`) && Deno.statSync(`${cwd}/fate`).size > 0);
    assertEquals(await Deno.readTextFile(`${cwd}/fate`), fate);
  }
});

withFolder("wrap: with -X, the program still hears of ctrl-c and of a resize", async (folder) => {
  const script = `trap 'echo resized' WINCH; trap 'exit 7' INT
    printf 'ask> '; read -r x; echo "got \${#x}"; while :; do sleep 0.02; done`;
  using session = await wrap(folder, ["--skip-setctty", "-P", "a\x03b"], {}, script);
  await session.shows("a^Cb");
  await session.type("<enter>");
  await session.shows("got 3");
  session.resize(60, 20);
  await session.shows("resized");
  await session.type("<ctrl-c>");
  assertEquals(await session.status(), 7);
});

const SYSTEM_LIST = "/usr/share/rlwrap/completions/coqtop";

withFolder("wrap: the system's completions are used unless the user has some", async (folder) => {
  assert(Deno.readTextFileSync(SYSTEM_LIST).includes("Theorem"));
  for (const wanted of ["Theorem", "Theorx"]) {
    using session = await wrap(folder, ["-C", "coqtop", "-P", "Theor"]);
    await session.shows("Theor");
    await session.type("<tab>");
    await session.shows(wanted);
    await Deno.writeTextFile(`${folder}/.coqtop_completions`, "Theorx");
  }
}, { ignore: !existsSync(SYSTEM_LIST) });
