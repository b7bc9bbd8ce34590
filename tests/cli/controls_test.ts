/** No command sends a terminal a control character that it was given. */
import { assert, assertEquals } from "@std/assert";
import { KEYLINE, keyline, OnPty, withFolder } from "../support/process.ts";

/** Sets the title, begins a command by C1, and reverses what follows. */
const NAME = "no\x1b]0;x\x07\u009b\u202e";
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202e]/;
const INPUTRC = `"\\C-t": "${NAME}"\n"\u009b": undo\n`;

/** Arguments, input, and something that the output must show. */
const CASES = [
  [["wrap", NAME], "", "cannot run no^[]0;x^G<9b><202e>"],
  [["explain", "\u009b"], "", "none: <9b> is not bound"],
  [["explain", "C-t", "--config", `${NAME}.inputrc`], "", "<202e>.inputrc:1"],
  [["check", "--config", `${NAME}.inputrc`], "", "<202e>.inputrc: read"],
  [["bindings", "--config", `${NAME}.inputrc`], "", "<202e>.inputrc:1"],
  [["keys"], "\u202e\x1b[200~\u202e\x1b[201~", '<202e>\npaste "\\u202e"'],
  [["import"], "", "Starting /no^[]0;x^G<9b><202e>/bash"],
  [[NAME], "", "<9b><202e>"],
];

withFolder("controls: messages and listings show them as text", async (cwd) => {
  await Deno.writeTextFile(`${cwd}/${NAME}.inputrc`, INPUTRC);
  const env = { HOME: cwd, SHELL: `/${NAME}/bash` };
  for (const [args, input, shown] of CASES) {
    const { out, error } = await keyline(args, { cwd, input, env });
    assert(
      (out + error).includes(shown) && !CONTROL.test(out + error),
      JSON.stringify(out + error),
    );
  }
});

withFolder("controls: JSON escapes them, and loses none", async (cwd) => {
  await keyline(["read", "--history", "h"], { cwd, input: `${NAME}\n` });
  const listed = await keyline(["history", "--json", "--history", "h"], { cwd });
  const replayed = await keyline(["replay"], {
    cwd,
    input: JSON.stringify({ text: NAME, keys: [] }),
  });
  assertEquals([JSON.parse(listed.out).text, JSON.parse(replayed.out).line], [NAME, NAME]);
  assert(!CONTROL.test(listed.out + replayed.out));
});

withFolder("controls: a result is whole in a pipe, and text on a terminal", async (cwd) => {
  await Deno.writeTextFile(`${cwd}/inputrc`, INPUTRC);
  const listing = ["bindings", "--as", "inputrc", "--config", "inputrc"];
  assert((await keyline(listing, { cwd })).out.includes('"\u009b": undo'));
  assertEquals((await keyline(["read"], { cwd, input: `${NAME}\n` })).out, `${NAME}\n`);
  for (const args of [listing, ["read", "--text", NAME], ["choose", NAME]]) {
    using session = new OnPty([...KEYLINE, ...args], cwd);
    await session.shows("<9b>");
    await session.type("<enter>");
    assertEquals([await session.status(), session.output.includes("\u009b")], [0, false], args[0]);
  }
});
