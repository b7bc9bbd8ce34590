/** Bound scripts that need the real fish. */
import { assertEquals } from "@std/assert";
import { denoHost } from "../../src/platform/deno/host.ts";
import { homeVariables, writeFiles } from "../support/home.ts";
import { isInstalled, withFolder } from "../support/process.ts";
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
  return await tester.type("<f5>");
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
