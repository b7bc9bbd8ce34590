/** Each of these starts a process, as widgets that have been loaded once stay so. */
import { assertEquals } from "@std/assert";
import { program, run, withFolder } from "../support/process.ts";

/** The lines that come of typing `keys` in one read, where `setUp` has first had the editor. */
async function linesOf(folder, keys, options = {}, setUp = "") {
  const command = await program(
    folder,
    `const readable = ReadableStream.from([new TextEncoder().encode(${JSON.stringify(keys)})]);
    const terminal = { readable, writable: new WritableStream(), size: () => ({ columns: 80, rows: 24 }) };
    const editor = new LineEditor({ terminal, ...${JSON.stringify(options)} });
    ${setUp}
    console.log(JSON.stringify(await Array.fromAsync(editor.lines())));`,
  );
  const { out, error } = await run(command, { cwd: folder });
  return error || JSON.parse(out);
}

const CASES = {
  "keys wait in order for the widgets to load": ["ab\x14c\rd\r", ["bac", "d"]],
  "ctrl-c behind them drops only its own line": ["ab\x14\rc\x03d\r", ["ba", "d"]],
  "vi is there for the first key": ["ab\x1b[27u0x.ic\r", ["c"], { preset: "vi" }],
  "a key may change to vi": [
    "ab\x0fc\x1b[27ux\r",
    ["ab"],
    {},
    'editor.bind("ctrl-o", "vi-editing-mode");',
  ],
  "an application's widget runs another at once": [
    "ab\x0f\r",
    ["batrue"],
    {},
    'editor.bind("ctrl-o", (line) => line.insert(line.run("transpose-chars")));',
  ],
  "one that it has replaced stays replaced": [
    "ab\x14\x1bb\x1bu\r",
    ["ABX"],
    {},
    'editor.defineWidget("transpose-chars", (line) => line.insert("x"));',
  ],
};

for (const [name, [keys, lines, ...rest]] of Object.entries(CASES)) {
  withFolder(`loading: ${name}`, async (folder) => {
    assertEquals(await linesOf(folder, keys, ...rest), lines);
  });
}

withFolder("a timer that has been stopped does not keep the program from ending", async (cwd) => {
  const source = `import { systemClock, unheld } from ${
    JSON.stringify(import.meta.resolve("../../src/keys/clock.ts"))
  };
    unheld(systemClock).after(3_600_000, () => {})();
    Deno.unrefTimer(setTimeout(() => Deno.exit(1), 20_000));`;
  assertEquals((await run(await program(cwd, source), { cwd })).code, 0);
});
