/** Ways in which a line, a password or a file could be lost, leaked or let through. The shell's are in shell_test.ts. */
import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { parseHistory } from "../../src/history/import.ts";
import { load } from "../support/config.ts";
import { fakeHost } from "../support/fake_host.ts";
import { IS_WINDOWS, keyline, run, withFolder } from "../support/process.ts";
import { check, start, table } from "../support/tester.ts";

const encode = (text) => new TextEncoder().encode(text);
const test = (name, body) => withFolder(`harm: ${name}`, body);
const secret = { read: { password: true } };

test("a refused password is cleared, and only the application's message shows", async () => {
  const validate = (text) => text.length < 6 ? "too short" : undefined;
  const tester = await start("", {
    ...secret,
    validate,
    config: "bind f5 which-command",
    host: fakeHost(),
  });
  await tester.type("abc<f5>");
  assertEquals(tester.rows, [">"]);
  await tester.type("<enter>");
  assertEquals(tester.rows, [">", "too short"]);
  await tester.type("<ctrl-_>longenough<enter>");
  assertEquals(tester.results, ["longenough"]);
});

test("a line end that is pasted with a password is no part of it", async () => {
  for (const [end, more] of [["\r", ""], ["\r\n", "!"], ["\n\n", ""]]) {
    const tester = await start("", secret);
    await tester.type([`\x1b[200~secret${end}\x1b[201~`, `${more}\r`]);
    assertEquals(tester.results, [`secret${more}`]);
  }
});

test("a password is kept nowhere, however it was asked for", async (folder) => {
  const history = `${folder}/history`;
  const tester = await start("", { password: true, history, read: { password: undefined } });
  await tester.type("hunter2<enter>");
  await (await tester.read()).type("hunter3<ctrl-c>");
  await tester.editor.close();
  assertEquals([tester.results[0], tester.results[1].text, [...tester.editor.history]], [
    "hunter2",
    "",
    [],
  ]);
  assertEquals([tester.output.includes("hunter"), [...Deno.readDirSync(folder)]], [false, []]);
});

test("every way to submit is validated", async () => {
  const ways = [
    ["<alt-#>"],
    ["<escape>#", { preset: "vi" }],
    ["<ctrl-o>"],
    ["<f5>", { config: "bind f5 accept-and-hold" }],
    ["<f5>", { config: "bind f5 'accept-line always'" }],
    ["<f5>", { config: "bind f5 'edit-externally accept'", host: fakeHost() }],
    ["<ctrl-r>a<enter>"],
  ];
  for (const isSlow of [false, true]) {
    const judge = (text) => /^\d+$/.test(text) ? undefined : "digits only";
    const validate = isSlow ? (text) => Promise.resolve(judge(text)) : judge;
    for (const [keys, options] of ways) {
      const tester = await (await start("ab|", { validate, ...options })).type(keys);
      assertEquals([tester.results, tester.rows.at(-1)], [[], "digits only"], keys);
      assertMatch(tester.state.replace("|", ""), /^ab$/i);
    }
  }
});

table("harm", [
  ["fish keeps an edited entry through a search", "|", "<up><ctrl-u>ls<up><down>", "ls|", {
    preset: "fish",
  }],
  ["fish searches anew for it", "|", "<up><ctrl-u>ma<up>", "make|", { preset: "fish" }],
  ["tcsh keeps it too", "|", "<alt-p><ctrl-u>ls<alt-p><alt-n>", "ls|", { preset: "tcsh" }],
  ["and through a cancelled incremental search", "|", "<up>!<f5>ls<ctrl-g>", "make!|", {
    preset: "tcsh",
    config: "bind f5 reverse-search-history",
  }],
], { history: ["ls -l", "make"] });

test("ctrl-c gives up on a widget that has run another", async () => {
  const late = Promise.withResolvers();
  const tester = await start();
  let signal;
  tester.editor.defineWidget("inner", () => {});
  tester.editor.defineWidget("outer", async (line) => {
    signal = line.signal;
    line.run("inner");
    await late.promise;
    line.replace("overwritten");
  });
  tester.editor.bind("f5", "outer");
  await tester.push("<f5>");
  await tester.push("<ctrl-c>");
  await tester.type("new");
  late.resolve();
  await tester.settle();
  assertEquals([signal.aborted, tester.state], [true, "new|"]);
});

test("ctrl-c gives up on a slow clipboard", async () => {
  const late = Promise.withResolvers();
  const tester = await start("", { preset: "fish", host: { paste: () => late.promise } });
  await tester.push("<ctrl-v>");
  await tester.push("<ctrl-c>");
  await tester.type("new");
  late.resolve("old");
  await tester.settle();
  assertEquals(tester.state, "new|");
});

/** Runs the named widgets in one widget on f5, which then throws. */
async function withThrower(text, names) {
  const tester = await start(text, { history: ["dr one", "dr two", "three"] });
  tester.editor.bind("f5", async (line) => {
    for (const name of names) await line.run(name);
    throw new Error("boom");
  });
  return tester;
}

test("undo does not bring back the edits of a widget that threw", async () => {
  const tester = await withThrower("", ["insert Q", "next-history", "insert !"]);
  assertEquals((await tester.type("<up>x<f5>")).state, "threex|");
  assertEquals((await tester.type("<ctrl-_>")).state, "three|");
});

test("a search does not go on from where a widget that threw has left it", async () => {
  const tester = await withThrower("dr", ["history-search-backward"]);
  assertEquals((await tester.type("<f5><pageup>")).state, "dr| two");
});

test("all that a widget did before it threw is taken back", async () => {
  const deeds = [
    ["insert 1", "previous-history", "insert 2"],
    ["previous-history", "insert 1", "previous-history", "insert 2", "end-of-history"],
    ["undo", "insert 1"],
    ["tab-insert", "tab-insert"],
  ];
  for (const preset of ["emacs", "tcsh"]) {
    for (const names of deeds) {
      const tester = await start("", { preset, history: ["one", "two"] });
      tester.editor.defineWidget("fail", (line) => {
        for (const name of names) line.run(name);
        throw new Error("no");
      });
      tester.editor.bind("f5", "fail");
      const states = [];
      for (const keys of ["ab<left><f5>", "<up>", "<up>"]) {
        states.push((await tester.type(keys)).state);
      }
      assertEquals(states, ["a|b", "two|", "one|"], `${names}`);
    }
  }
});

test("a config's reset leaves the application's bindings", async () => {
  for (const config of ["bindkey ^T undo\nbindkey -e", "bind ctrl-t undo\nbind --erase --all"]) {
    const tester = await start("", { config: undefined });
    tester.editor.bind("ctrl-t", "insert mine");
    tester.editor.unbind("ctrl-a");
    await tester.editor.configure(config);
    assertEquals((await tester.type("<ctrl-t><ctrl-a>")).state, "mine|");
  }
});

test("a file that is not text is not imported, and a miss is not a success", async (cwd) => {
  await Deno.writeFile(`${cwd}/random`, Uint8Array.from({ length: 900 }, (_, at) => at * 37));
  for (const file of ["/bin/ls", "random"]) {
    const { code, error } = await keyline(["history", "import", file], { cwd });
    assertEquals([code, /not a text file/.test(error)], [1, true]);
  }
  assertEquals((await keyline(["history"], { cwd })).out, "");
  assertEquals(await keyline(["history", "delete", "nope"], { cwd }), {
    code: 1,
    out: "",
    error: 'keyline: no entry is "nope"; nothing was deleted\n',
  });
});

const imported = (bytes, name) => Array.from(parseHistory(bytes, name), ({ text }) => text);

test("zsh's history without times is whole, whatever its name", () => {
  const japanese = [0xe6, 0x83, 0xb7, 0xa5, 0xe6, 0x83, 0xbc, 0xac, 0xe8, 0xaa, 0x83, 0xbe];
  const rest = "\nfor a in b\\\ndo c; done\n\\: colon\necho \\\\ \nlast\n";
  for (const name of [".histfile", "copy"]) {
    assertEquals(imported(Uint8Array.from([...japanese, ...encode(rest)]), name), [
      "日本語",
      "for a in b\ndo c; done",
      ": colon",
      "echo \\\\",
      "last",
    ]);
  }
});

test("bash's lines without a time are one entry for each whole command", () => {
  const commands = [
    "ls",
    "echo if it\\'s # don't",
    "for a in b; do\n  if c; then d; fi\ndone",
    "echo 'one\ntwo' \"it's\"",
    "cat <<'END' |\nit's\nEND\nwc",
    "f() {\n  case a in\n  b) c ;;\n  esac\n}",
    "echo $((1 << 2)) $(\ndate\n) <<<x",
    "a \\\nb &&\nc",
    "pwd",
  ];
  assertEquals(imported(encode(`#1700000000\n${commands.join("\n")}\n`), "h"), commands);
  const unclosed = imported(encode(`#1700000000\necho it's\n${"ls\n".repeat(600)}`), "h");
  assertEquals(unclosed.length, 601);
});

test("an import of many slices is whole, in order, and done once", async (folder) => {
  const lines = Array.from({ length: 30_000 }, (_, at) => `echo é ${at}`);
  await Deno.writeTextFile(
    `${folder}/old`,
    lines.map((line, at) => `#${1e9 + at}\n${line}\n`).join(""),
  );
  const { editor } = await start("", { history: `${folder}/history` });
  const counts = [
    await editor.history.import(`${folder}/old`),
    await editor.history.import(`${folder}/old`),
  ];
  assertEquals([counts, Array.from(editor.history, ({ text }) => text)], [[30_000, 0], lines]);
  await assertRejects(() => editor.history.import("/bin/ls"), Error, "not a text file");
  await editor.close();
});

test("config that would wait or swell is refused", async (cwd) => {
  const includers = IS_WINDOWS ? [] : [["inputrc", "$include pipe"], ["a.fish", "source pipe"]];
  if (!IS_WINDOWS) await run(["mkfifo", "pipe"], { cwd });
  for (const [name, text] of includers) {
    await Deno.writeTextFile(`${cwd}/${name}`, text);
    assertStringIncludes((await keyline(["check", name], { cwd })).out, "it is a pipe or a device");
  }
  assertEquals((await keyline(["explain", "a"], { cwd, env: { INPUTRC: "pipe" } })).code, 0);
  const doublings = [
    ["ble", "a=x\n", "a=$a$a\n"],
    ["fish", "set a x\n", "set a $a $a\n"],
    ["fish", "set a x\n", 'set a "$a$a"\n'],
    ["tcsh", "set a = x\n", "set a = $a$a\n"],
  ];
  for (const [dialect, first, doubling] of doublings) {
    const { problems } = await load(first + doubling.repeat(40), dialect);
    assertMatch(problems[0], /^rc:\d\d:\d+: .* over \d+/);
  }
});

test("a history file is found from the host's home and folder", async (folder) => {
  const host = { env: (name) => name === "HOME" ? folder : undefined, cwd: () => folder };
  for (const history of ["~/one", "two"]) {
    const tester = await check("", "x<enter>", "x|", { history, host });
    await tester.editor.close();
    assertStringIncludes(await Deno.readTextFile(`${folder}/${history.replace("~/", "")}`), '"x"');
  }
});

test("a history file that cannot be cut back gives one warning", async (cwd) => {
  const source = `
    import { LineEditor } from "${import.meta.resolve("../../mod.ts")}";
    const editor = new LineEditor({ history: { file: "h", limit: 2 }, onWarning: console.log });
    for (let count = 0; count < 20; count++) await editor.history.add("line " + count);
    await editor.close();`;
  await Deno.writeTextFile(`${cwd}/main.ts`, source);
  const flags = ["--no-config", "--allow-read=h", "--allow-write=h,h.lock"];
  const { out } = await run([Deno.execPath(), "run", ...flags, "main.ts"], { cwd });
  assertMatch(out, /^history in h cannot be cut back: .*--allow-read\n$/);
  assert((await Deno.readTextFile(`${cwd}/h`)).includes("line 19"));
});
