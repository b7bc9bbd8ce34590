/** Bound scripts that need the real fish. */
import { assertEquals, assertMatch } from "@std/assert";
import { denoHost } from "../../src/platform/deno/host.ts";
import { homeVariables, writeFiles } from "../support/home.ts";
import { isInstalled, sleep, withFolder } from "../support/process.ts";
import { start } from "../support/tester.ts";

const ignore = !await isInstalled("fish");

/** Presses a key that is bound to `script`, in a home of its own, and waits for it to end. */
async function runScript(folder, marked, script, options = {}) {
  const env = { ...homeVariables(folder, "fish"), XDG_DATA_HOME: folder, LANG: "C.UTF-8" };
  const tester = await start(marked, {
    preset: "fish",
    dialect: "fish",
    config: `function pressed\n${script}\nend; bind f5 pressed; bind -M insert f5 pressed`,
    host: { run: (argv) => denoHost.run(argv, { env, quiet: true }) },
    ...options,
  });
  if (marked.includes("▮")) {
    tester.context.line.replace(0, tester.context.line.length, marked.replace("▮", ""));
    tester.context.line.cursor = marked.indexOf("▮");
  }
  return await pressAndWait(tester, "<f5>");
}

/** On a busy machine, fish can outlast the patience of a terminal in memory. */
async function pressAndWait(tester, keys) {
  await tester.type(keys);
  while (tester.inner.reading?.isWaiting()) await sleep(5);
  return await tester.settle();
}

const textsOf = ({ editor }) => Array.from(editor.history, ({ text }) => text);

withFolder("real fish: every way to history gives keyline's", async (folder) => {
  writeFiles(folder, { "fish/fish_history": "- cmd: fish's own\n" });
  for (
    const [code, line] of [
      ["$history[2]", "git b"],
      ["(history --max 1)", "ls"],
      ["(history search --prefix git)", "git b,git a"],
      ["(builtin history)", "ls,git b,git a"],
      ["(fish -c 'builtin history')", "ls,git b,git a"],
      ["(fish -c 'history | cat')", "fish's own"],
    ]
  ) {
    const script = `commandline (string join , ${code})`;
    const tester = await runScript(folder, "|", script, { history: ["git a", "git b", "ls"] });
    assertEquals(tester.state, `${line}|`, code);
  }
  const files = Array.from(Deno.readDirSync(`${folder}/fish`), ({ name }) => name);
  assertEquals(files.filter((name) => name.startsWith("keyline")), []);
}, { ignore });

withFolder("real fish: a script deletes from keyline's history, and no more", async (folder) => {
  const own = "- cmd: secret\n";
  writeFiles(folder, { "fish/fish_history": own });
  const kept = [
    " lead",
    "\tends ",
    "a\\nb\nc\\",
    "\n#x: y",
    "\uf600\r",
    "\ud800é",
    "a\0b",
    "Secret",
  ];
  const tester = await runScript(folder, "|", "fish -c 'builtin history delete -Ce secret'", {
    history: ["secret", ...kept, "secret"],
  });
  assertEquals(textsOf(tester), kept);
  assertEquals(Deno.readTextFileSync(`${folder}/fish/fish_history`), own);
}, { ignore });

const asked = (options) => `set answer (commandline ${options}); commandline "$answer"`;
const statusOf = (options) => `commandline ${options}; commandline -i $status`;
const refused = (options) => `commandline ${options}; or commandline no`;

/** The line, a script, and the line that fish 4.6 ends on. `▮` is the cursor. */
const COMMANDLINE_CASES = [
  ["a; b x | c▮ y && d", "commandline -j X", "a;X▮&& d"],
  ["a; b x | c▮ y && d", "commandline -p X", "a; b x |X▮&& d"],
  ["a\n▮ls 2>&1 &| less", "commandline -aj X", "a\n▮ls 2>&1 &| lessX"],
  ["echo 'a;▮ b' c", "commandline -t X", "echo X▮ c"],
  ["echo (ls ▮-l) x", "commandline -t X", "echo (ls X▮) x"],
  ["echo (ls ▮-l) x", "commandline -p X", "echo (X▮) x"],
  ["echo (ls -l) x▮", "commandline -p X", "X▮"],
  ["a 'b c' >out d▮", asked("-opc"), "a b c▮"],
  ["a 'b c'▮", asked("-p --tokens-raw"), "a 'b c'▮"],
  ["▮", asked(`--input='a "b c"' -o`), "a b c▮"],
  ["a▮", asked("--input= -C"), "0▮"],
  ["a\né😀▮b", asked("--column"), "3▮"],
  ["a▮b\ncd", "commandline -L 2", "ab\n▮cd"],
  ["a▮b\ncd", refused("-L 3"), "no▮"],
  ["ab\n▮cd", "commandline --column 2", "ab\nc▮d"],
  ["a▮", refused("-B"), "no▮"],
  ["a▮", refused("--showing-suggestion"), "no▮"],
  ["▮", "commandline --insert-smart '$ ls'", "ls▮"],
  ["a▮", "commandline -i \\n", "a\n▮"],
  ["a▮xbxc", statusOf("--forward-jump x"), "axb0▮xc"],
  ["a▮xbxc", statusOf("--forward-jump-till=xb"), "ax0▮bxc"],
  ["axb▮xc", statusOf("--backward-jump x"), "a0▮xbxc"],
  ["axb▮xc", statusOf("--backward-jump-till x"), "ax0▮bxc"],
  ["axx▮", statusOf("--backward-jump-till x"), "ax0▮x"],
  ["▮é\n😀\\b", statusOf("--forward-jump '\\\\'"), "é\n😀0▮\\b"],
  ["▮ab.", statusOf("--forward-jump ."), "ab0▮."],
  ["ax▮x", statusOf("--forward-jump x"), "ax1▮x"],
  ["a▮b", statusOf("--forward-jump="), "a2▮b"],
  ["▮", statusOf("--is-valid"), "1▮"],
  ["ls▮", statusOf("--is-valid"), "ls0▮"],
  ["ls▮", statusOf("--is-valid --input="), "ls1▮"],
  ["ls▮", statusOf("--search-field"), "ls1▮"],
];

for (const [where, first] of [["keyline", ""], ["real fish", "command true"]]) {
  const ifRunnable = { ignore: ignore && first !== "" };

  withFolder(`commandline in ${where} has fish's scopes and options`, async (folder) => {
    for (const [before, script, after] of COMMANDLINE_CASES) {
      const tester = await runScript(folder, before, `${first}\n${script}`);
      const { text, cursor } = tester.context.line;
      assertEquals(`${text.slice(0, cursor)}▮${text.slice(cursor)}`, after, script);
    }
  }, ifRunnable);

  withFolder(
    `commandline in ${where} asks the application whether a line is valid`,
    async (folder) => {
      const check = (text) => !text.endsWith("+");
      for (const isComplete of [check, (text) => Promise.resolve(check(text))]) {
        // fish's own grammar would say the opposite of both.
        for (const [line, status] of [["1 +", 2], ["if (a)", 0]]) {
          const script = `${first}\n${statusOf("--is-valid")}`;
          const tester = await runScript(folder, `${line}|`, script, { isComplete });
          assertEquals(tester.state, `${line}${status}|`);
        }
      }
    },
    ifRunnable,
  );

  withFolder(`commandline in ${where} leaves its jump for repeat-jump`, async (folder) => {
    const script = `${first}\ncommandline --backward-jump x; commandline -f repeat-jump`;
    assertEquals((await runScript(folder, "xaxbxc|", script)).state, "xa|xbxc");
  }, ifRunnable);

  withFolder(`commandline in ${where} reads and edits the search field`, async (folder) => {
    const script = `${first}
      commandline --search-field -C 0; or return
      set typed (commandline --search-field)
      commandline --search-field "git $typed"
      commandline --backward-jump t`;
    const tester = await runScript(folder, "|", script, { history: ["git b", "ls b"] });
    await pressAndWait(tester, "<ctrl-r>b<f5>");
    const { text, cursor } = tester.context.decorations.field.buffer;
    assertEquals([text, cursor], ["git b", 2]);
    assertEquals((await tester.type("<enter>")).state, "git b|");
  }, ifRunnable);
}

withFolder(
  "real fish: a line that the script has changed is checked as fish code",
  async (folder) => {
    const script = `command true; commandline 'if a'; ${statusOf("--is-valid")}`;
    assertEquals((await runScript(folder, "ls|", script)).state, "if a2|");
  },
  { ignore },
);

withFolder("real fish: a script changes the mode", async (folder) => {
  const script = "command true; set fish_bind_mode default";
  const tester = await runScript(folder, "ab|", script, { preset: "fish-vi" });
  await tester.type("0x");
  assertEquals(tester.state, "|b");
}, { ignore });

withFolder("real fish: a script edits the end of a very long line", async (folder) => {
  const head = "word ".repeat(15_000);
  const tester = await runScript(folder, `${head}x|`, "command true; commandline -t y");
  assertEquals(tester.state, `${head}y|`);
}, { ignore });

withFolder("real fish: a script that asks for fish's version gets it", async (folder) => {
  const tester = await runScript(folder, "|", 'commandline "v$version"');
  assertMatch(tester.state, /^v\d+\.\d+/);
}, { ignore });
