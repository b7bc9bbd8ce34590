/** The emulator, xterm.js with Unicode 11, draws these narrower or wider than keyline's default has it. */
import { assert, assertEquals } from "@std/assert";
import { fc } from "../support/deps.ts";
import { Emulator } from "../support/emulator.ts";
import { property } from "../support/property.ts";
import { start } from "../support/tester.ts";

const DISPUTED = ["⚠️", "👩‍💻", "👍🏽", "🥲", "1️⃣"];

/** The screen and the cursor's column if the line were simply printed. */
function printed(marked, prompt = "> ") {
  const [before, after] = marked.split("|");
  const screen = new Emulator();
  screen.write(prompt + before);
  const column = screen.cursor[1];
  screen.write(after);
  return [screen.rows, column];
}

Deno.test("disputed widths: ctrl-a does not go into the prompt", async () => {
  const tester = await start();
  await tester.type(["a", "⚠", "\ufe0f", "b", "\x01", "X"]);
  assertEquals([tester.rows, tester.screen.cursor], [["> Xa⚠️b"], [0, 3]]);
  // Terminal.app would print the end of a query for mode 2027.
  assert(!(await tester.wait(1000)).output.includes("$p"));
});

const KEYS = ["a", "猫", " ", ...DISPUTED, ..."\x01\x02\x02\x02\x05\x06\x0b\x14\x15\x19\x7f"];

property(
  "disputed widths: a row looks as if it were printed, with the cursor in its place",
  100,
  [fc.constantFrom("> ", "⚠️ > "), fc.array(fc.constantFrom(...KEYS), { maxLength: 14 })],
  async (prompt, keys) => {
    const tester = await start("", { columns: 200, read: { prompt } });
    for (const key of keys) {
      await tester.type([key]);
      assertEquals([tester.rows, tester.screen.cursor[1]], printed(tester.state, prompt));
    }
  },
);

property(
  "disputed widths: a line that wraps leaves the prompt, the output above and no stale row",
  100,
  [
    fc.integer({ min: 6, max: 12 }),
    fc.array(fc.constantFrom(...KEYS), { size: "max", maxLength: 40 }),
  ],
  async (columns, keys) => {
    const tester = await start("", { columns, rows: 200 });
    tester.editor.print("above");
    for (const key of keys) {
      await tester.type([key]);
      assertEquals([tester.rows[0], tester.rows[1][0]], ["above", ">"]);
      assertEquals(tester.screen.cursor[0], tester.terminal.cursor.row);
    }
    await tester.type("<ctrl-e><ctrl-u>");
    assertEquals([tester.rows, tester.screen.cursor], [["above", ">"], [1, 2]]);
  },
);

Deno.test("disputed widths: a terminal that agrees shows it all, and knows where it has wrapped", async () => {
  const tester = await start("a⚠️bcdefghi⚠️jklmnopq", {
    columns: 10,
    settings: { "emoji-width": "codepoint" },
  });
  await tester.type("<ctrl-a>X");
  assertEquals(tester.rows, ["> Xa⚠️bcdef", "ghi⚠️jklmno", "pq"]);
  const { active } = tester.screen.terminal.buffer;
  assertEquals([1, 2].map((row) => active.getLine(row).isWrapped), [true, true]);
});

Deno.test("disputed widths: a prompt's mark is sent once, however the cursor moves", async () => {
  const tester = await start("ab", { read: { prompt: "⚠️> \x1b]133;B\x07" } });
  await tester.type("<ctrl-a>c<ctrl-e>");
  assertEquals([tester.rows, tester.output.split("133;B").length - 1], [["⚠️> cab"], 1]);
});
