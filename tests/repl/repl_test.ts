/** The REPL on a pty. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { KEYLINE, keyline, OnPty, ROOT, run, sleep, withFolder } from "../support/process.ts";

class Repl extends OnPty {
  /** Gives what was printed for an entry. */
  async enter(keys) {
    const from = this.screen.cursor[0];
    await this.type(`${keys}<enter>`);
    await this.until(() => this.screen.cursor[0] > from + 1 && this.screen.rows.at(-1) === ">");
    return this.screen.rows.slice(from).filter((row) => !/^[>…]/.test(row)).join("\n");
  }

  async clearLine() {
    await this.type("<ctrl-e><ctrl-u>");
    await this.until(() => this.screen.rows.at(-1) === ">");
  }
}

async function open(folder, args = [], env = {}) {
  const repl = new Repl([...KEYLINE, "repl", ...args], folder, { env, rows: 40 });
  await repl.shows(/^>$/m);
  return repl;
}

const program = (folder, code, ...flags) => {
  Deno.writeTextFileSync(
    `${folder}/main.ts`,
    `import { repl } from "${ROOT}/src/repl/mod.ts";\n${code}`,
  );
  return [Deno.execPath(), "run", "--no-config", ...flags, `${folder}/main.ts`];
};

withFolder("repl: a block is indented, is one entry of history, and lasts", async (folder) => {
  {
    using repl = await open(folder);
    await repl.enter("function twice(n: number) {<enter>return 2 * n<enter>}");
    await repl.shows("> function twice(n: number) {\n…   return 2 * n\n… }\nundefined");
    await repl.type("twice(");
    await repl.shows(/^twice\(n: number\)$/m);
    await repl.type("21)");
    await repl.shows("> twice(21)\n42");
    assertEquals(repl.screen.cell(repl.screen.rows.length - 1, 0).getFgColor(), 8);
    await repl.type("<ctrl-u><ctrl-d>");
    assertEquals(await repl.status(), 0);
  }
  using repl = await open(folder);
  await repl.type("<up>");
  await repl.shows("…   return 2 * n\n… }");
});

withFolder("repl: neither a preview nor the menu has a side effect, or hangs", async (folder) => {
  const setUp = `let count = 0; const list = [3, 1]; const keys = new Set([1]).keys();
    const thing = { get loud() { return ++count }, get quiet() { return "hidden" }, bump() { return ++count } };
    const proxy = new Proxy({}, { get: () => ++count, ownKeys: () => (++count, []) });
    function spin() { for (;;); }`;
  using repl = await open(folder, ["--eval", setUp]);
  await repl.type("thing.");
  await repl.shows(/bump +function[^]*loud +getter/);
  await repl.clearLine();
  for (
    const text of [
      "thing.loud",
      "thing.loud.",
      "thing.quiet",
      "thing.bump()",
      "thing.bump().",
      "count++",
      "list.sort()",
      "proxy.",
      "proxy.a",
      "spin()",
      "[...keys]",
      "Array(4e9).reverse()",
      "while(true){}",
      "'x'.repeat(2**28).split('')",
      "Deno.writeTextFileSync('made', '')",
    ]
  ) {
    await repl.type([text]);
    await sleep(120);
    assert(!repl.screen.text.includes("hidden"));
    await repl.clearLine();
  }
  await repl.type("list.map((n) => n * 2)");
  await repl.shows("[ 6, 2 ]");
  await repl.clearLine();
  assertEquals(await repl.enter("[count, list, ...keys]"), "[ 0, [ 3, 1 ], 1 ]");
  assertEquals([...Deno.readDirSync(folder)].filter(({ name }) => name === "made"), []);
});

withFolder("repl: the menu has variables, properties, paths and commands", async (folder) => {
  Deno.mkdirSync(`${folder}/lib`);
  Deno.writeTextFileSync(`${folder}/lib/tool.ts`, "export const size: number = 7;");
  using repl = await open(folder, ["--eval", "const alphabet = 'abc'"]);
  await repl.type("1");
  await repl.until(() => repl.screen.cell(repl.screen.cursor[0], 2).getFgColor() === 5);
  await repl.clearLine();
  await repl.type("alph");
  await repl.shows(/alphabet +string/);
  await repl.type("<tab>.toUpp");
  await repl.shows(/toUpperCase +function/);
  assertEquals(await repl.enter("<tab>()"), '"ABC"');
  await repl.type('import { size } from "./l');
  await repl.shows(/lib\/ +folder/);
  await repl.enter('<tab>t<tab>"');
  assertEquals(await repl.enter("size + 0"), "7");
  await repl.type(".sa");
  await repl.shows(/\.save +Write/);
});

withFolder("repl: ctrl-c stops a loop or a wait, and a late error ends nothing", async (folder) => {
  Deno.mkdirSync(`${folder}/keyline/plugins`, { recursive: true, mode: 0o700 });
  Deno.writeTextFileSync(`${folder}/keyline/plugins/p.js`, 'export default { name: "p" };', {
    mode: 0o600,
  });
  using repl = await open(folder);
  await repl.enter("let kept = 1");
  for (
    const [name, code] of [["loop", "while (true) try { for (;;); } catch {}"], [
      "wait",
      "await new Promise(() => {})",
    ]]
  ) {
    await repl.type([`console.log("in a ${name}"); ${code}`, "\r"]);
    await repl.shows(new RegExp(`^in a ${name}`, "m"));
    await repl.type("<ctrl-c>");
    await repl.shows(new RegExp(`^in a ${name}\\n.*Interrupted.*\\n>`, "m"));
  }
  // A preview collects the promise that was given up on.
  await repl.type("[kept, 5].map(String)");
  await repl.shows('[ "1", "5" ]');
  await repl.clearLine();
  await repl.enter("void setTimeout(() => { Promise.reject(2); throw 1 }, 500)");
  await repl.type("kept + ");
  await repl.shows("Uncaught 1\nUncaught 2\n> kept +");
  await repl.type("_error<enter>");
  await repl.shows("> kept + _error\n3\n>");
  await repl.type("<ctrl-c>");
  await repl.shows("again to leave\n>");
  await repl.type("<ctrl-c>");
  assertEquals(await repl.status(), 0);
});

withFolder("repl: save, load, edit and clear", async (folder) => {
  Deno.writeTextFileSync(`${folder}/editor`, '#!/bin/sh\necho "40 + $(cat "$1")" > "$1"', {
    mode: 0o700,
  });
  using repl = await open(folder, [], { EDITOR: `${folder}/editor` });
  for (const entry of ["let n: number = 1", "nope", "[n++]", "{ n }", "2"]) await repl.enter(entry);
  assertEquals(await repl.enter(".save s.ts"), "saved s.ts");
  const saved = "let n: number = 1\n;[n++]\n;({ n });\n2\n";
  assertEquals(Deno.readTextFileSync(`${folder}/s.ts`), saved);
  await repl.type(".edit<enter>");
  await repl.shows("> 40 + 2");
  await repl.type("<ctrl-e><ctrl-u>.clear<enter>");
  await repl.until(() =>
    repl.screen.text.trim().endsWith(">") && repl.screen.terminal.buffer.active.cursorY === 0
  );
  await repl.type(".save s.ts<enter>");
  await repl.shows("Replace it?");
  await repl.type("n");
  await repl.shows("not saved");
  assertEquals(Deno.readTextFileSync(`${folder}/s.ts`), saved);
  const { out } = await keyline(["repl"], {
    cwd: folder,
    input: ".load s.ts\nn\n.load gone\n.lod\n.exit\n1\n",
  });
  assertMatch(out, /^2\nerror: gone: .*\nerror: unknown command ".lod".*\.load.*\n$/);
});

withFolder("repl: --eval-file and --eval run first, and their faults are named", async (folder) => {
  Deno.writeTextFileSync(`${folder}/a.ts`, "#!/usr/bin/env deno\nconst a: number = 1");
  Deno.writeTextFileSync(`${folder}/b.ts`, "\n1 +* 2");
  const args = ["repl", "--eval-file", "a.ts,b.ts", "--eval", "const b = a + 1"];
  const { out } = await keyline(args, { cwd: folder, input: "b\nf(" });
  assertEquals(
    out,
    "parse error: Unexpected token at b.ts:2:4\n2\nparse error: Unexpected token at 1:3\n",
  );
  const missing = await keyline(["repl", "--eval-file", "gone.ts"], { cwd: folder });
  assertEquals([missing.code, missing.error.includes("cannot read gone.ts")], [2, true]);
});

withFolder("repl: a program gets its globals back, and needs only --allow-sys", async (folder) => {
  const code = `const db = { n: 1 };
    const keys = { f5: (line) => line.insert("db.n += 1") };
    await repl({ context: { db }, plugins: [{ name: "p", keys }], commands: { twice: (text) => text + text, slow: () => new Promise(() => console.log("begun")) } });
    console.log("left", db.n, "db" in globalThis, "_" in globalThis);`;
  using repl = new Repl(program(folder, code, "--allow-sys"), folder);
  await repl.shows(/^>$/m);
  assertEquals(await repl.enter("<f5> as number"), "2");
  assertEquals(await repl.enter(".twice ab"), "abab");
  await repl.type(".slow<enter>");
  await repl.shows("begun");
  await repl.type("<ctrl-c>");
  await repl.shows(/Interrupted.*\n>/);
  await repl.type("close()<enter>");
  await repl.shows("left 2 false false");
  assertEquals(await repl.status(), 0);
  const refused = await run(program(folder, code), { cwd: folder });
  assertStringIncludes(refused.error, "the REPL needs --allow-sys");
});

withFolder(
  "repl: on streams, ctrl-c gives up on a wait, and a second REPL is refused",
  async (folder) => {
    const code = `import { TestTerminal } from "${ROOT}/src/testing/mod.ts";
    const terminal = new TestTerminal();
    const until = async (last) => {
      while (!terminal.lines.join("\\n").endsWith(last)) await new Promise((resolve) => setTimeout(resolve, 5));
    };
    const done = repl({ terminal, context: { started: () => terminal.send("\\x03") } });
    await repl().catch((error) => console.log(error.message));
    await until(">");
    await terminal.send("started(); await new Promise(() => {})\\r");
    await until("running\\n>");
    await terminal.send("1 + 1\\r");
    await until("2\\n>");
    await terminal.send("\\x04");
    await done;
    console.log(terminal.lines.slice(1, 4).join("|"));`;
    const { out } = await run(program(folder, code, "-A"), { cwd: folder });
    assertEquals(
      out,
      "another REPL is open in this program\nInterrupted: it may still be running|> 1 + 1|2\n",
    );
  },
);

withFolder(
  "repl: a template is not indented, and a loop that awaits stops at ctrl-c",
  async (folder) => {
    using repl = await open(folder);
    await repl.type("[].len");
    await repl.shows("length");
    await repl.clearLine();
    assertEquals(await repl.enter("({<enter>s: `x<enter>${1}<enter>y`}).s"), '"x\\n1\\ny"');
    await repl.type([
      'let n = 0; for (;;) { if (!n++) console.log("begun"); await new Promise((go) => setTimeout(go, 5)) }',
      "\r",
    ]);
    await repl.shows(/^begun/m);
    await repl.type("<ctrl-c>");
    await repl.shows(/Interrupted.*\n>/);
    assertEquals(
      await repl.enter(
        "{ const was = n; await new Promise((go) => setTimeout(go, 50)); n - was };",
      ),
      "0",
    );
  },
);

withFolder(
  "repl: a file that declares a name twice is loaded, and its errors name it",
  async (folder) => {
    Deno.writeTextFileSync(`${folder}/s.ts`, "const k = 1\nconst k = 2\nnope\nconst k = 3");
    const { out } = await keyline(["repl"], { cwd: folder, input: ".load s.ts\nk\n" });
    assertMatch(
      out,
      /^error in s\.ts:\nUncaught ReferenceError: nope .*\n +at <anonymous>:3:1\n2\n$/,
    );
  },
);
