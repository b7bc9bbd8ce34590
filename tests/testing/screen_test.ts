import { assertEquals } from "@std/assert";
import { fc } from "../support/deps.ts";
import { property } from "../support/property.ts";
import { start } from "../support/tester.ts";

const KEYS =
  "a|word |猫|é|<left>|<home>|<end>|<up>|<backspace>|<ctrl-w>|<ctrl-y>|<alt-enter>|<tab>|<ctrl-l>|<ctrl-r>|<ctrl-g>"
    .split("|");

property("the test terminal shows what xterm.js shows", 60, [
  fc.array(fc.constantFrom(...KEYS), { maxLength: 40, size: "max" }),
  fc.integer({ min: 8, max: 30 }),
], async (keys, columns) => {
  const complete = () => ["aardvark", "abacus", "word"];
  const tester = await start("", { columns, rows: 6, complete, history: ["a word before"] });
  for (const key of keys) {
    const { terminal, screen } = await tester.type(key);
    const [row, column] = screen.cursor;
    assertEquals([terminal.lines, terminal.cursor], [screen.rows, { row, column }]);
  }
});
