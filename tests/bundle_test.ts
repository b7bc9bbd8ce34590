/** The bundle that the packages and the binary are made of. */
import { assert, assertEquals } from "@std/assert";
import { bundleLibrary } from "../tools/bundle_library.ts";
import { ROOT, run, withFolder } from "./support/process.ts";

const PROGRAM = `import { readLine } from "./mod.js";
  import { TestTerminal } from "./src/testing/mod.js";
  const terminal = new TestTerminal();
  const config = { text: "bindkey -v", dialect: "zsh" };
  const line = readLine("> ", { terminal, config });
  await terminal.type("one two");
  await terminal.press("escape", "0", "d", "w", "enter");
  console.log(await line);`;

/** The text of a file and of all that it imports at load. */
function loadedBy(url, texts = new Map()) {
  if (texts.has(url.href)) return texts;
  texts.set(url.href, Deno.readTextFileSync(url));
  for (const [, name] of texts.get(url.href).matchAll(/\b(?:import|from)"(\.[^"]+)"/g)) {
    loadedBy(new URL(name, url), texts);
  }
  return texts;
}

const ENTRIES = [
  "mod",
  "src/decode/mod",
  "src/prompts/mod",
  "src/testing/mod",
  "src/readline/mod",
  "src/readline/promises",
  "src/readline/register",
];

/** Prints the exports of each module that it is given, with the names of classes and functions. */
const LISTING = `for (const path of Deno.args) {
    for (const [name, value] of Object.entries(await import("file://" + path))) console.log(name, value.name);
  }`;

withFolder(
  "bundle: the same exports, few files at the start, and names in a stack trace",
  async (folder) => {
    await bundleLibrary(`${folder}/out`);
    const exportsOf = async (top, ending) =>
      (await run([
        Deno.execPath(),
        "eval",
        LISTING,
        ...ENTRIES.map((entry) => `${top}/${entry}${ending}`),
      ])).out;
    const bundled = await exportsOf(`${folder}/out`, ".js");
    assertEquals(bundled, await exportsOf(ROOT, ".ts"));
    assert(bundled.includes("LineEditor LineEditor"));

    const [editor, decoder] = ["mod.js", "src/decode/mod.js"]
      .map((name) => [...loadedBy(new URL(`file://${folder}/out/${name}`)).values()]);
    assert(editor.length === 2, `${editor.length} files`);
    const has = (texts, word) => texts.some((text) => text.includes(word));
    assertEquals([has(editor, "FrameDiffer"), has(editor, "parseZshrc")], [true, false]);
    assertEquals([has(decoder, "KeyDecoder"), has(decoder, "FrameDiffer")], [true, false]);

    assert(editor.every((text) => /^[\0-\x7f]*$/.test(text)), "the editor is all ASCII");

    const mistake = `import { LineEditor } from "./mod.js"; new LineEditor({ preset: "emcas" });`;
    await Deno.writeTextFile(`${folder}/out/mistake.js`, mistake);
    const { error } = await run([Deno.execPath(), "run", "mistake.js"], { cwd: `${folder}/out` });
    assert(/presetNamed.*Engine.*LineEditor.*mistake/s.test(error), error);

    await Deno.writeTextFile(`${folder}/out/program.js`, PROGRAM);
    const result = await run([Deno.execPath(), "run", "program.js"], { cwd: `${folder}/out` });
    assertEquals([result.out, result.error], ["two\n", ""]);

    const check = `import ours from "./src/readline/mod.js"; import theirs from "node:readline";
      console.log(ours.createInterface === theirs.createInterface);`;
    await Deno.writeTextFile(`${folder}/out/check.js`, check);
    const preloading = ["run", "--preload", "./src/readline/register.js", "check.js"];
    const preloaded = await run([Deno.execPath(), ...preloading], { cwd: `${folder}/out` });
    assertEquals([preloaded.out, preloaded.error], ["true\n", ""]);
  },
);
