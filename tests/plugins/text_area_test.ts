import { assertEquals } from "@std/assert";
import { start, table } from "../support/tester.ts";

table("text area", [
  ["enter starts a line", "a", "<enter>b", "a\nb|"],
  ["up never reaches history", "a|", "<up><up>", "a|", { history: ["old"] }],
  ["ctrl-u keeps to its line", "a\nb|\nc", "<f5>", "a\n|\nc", {
    config: "bind f5 kill-whole-line",
  }],
  ["ctrl-s searches the text", "|a b a b", "<ctrl-s>b<ctrl-s><enter>", "a b a |b"],
  ["goto-line asks", "|a\n b\nc", "<alt-g>g2<enter>", "a\n| b\nc"],
  ["vi's / takes plain text", "|a a/b", "<escape>/a/b<enter>", "a |a/b", { preset: "vi" }],
  [
    "lines go into a register",
    "|a\nb\nc",
    '<f5><escape>"qP',
    "|b\nc\na",
    { preset: "vi", plugins: [{ name: "p", keys: { f5: "vi-delete-lines 2 3 q" } }] },
  ],
], { textArea: true });

Deno.test("text area: ctrl-x ctrl-s submits, and ctrl-d never ends the input", async () => {
  const tester = await start("", { textArea: true });
  assertEquals((await tester.type("<ctrl-d>a<enter>b<ctrl-x><ctrl-s>")).results, ["a\nb"]);
});

Deno.test("text area: on a full screen, a long text leaves the regions their rows", async () => {
  const plugins = [{ name: "p", regions: [{ place: "below", render: () => "status" }] }];
  const read = { fullScreen: true };
  const tester = await start("a\n".repeat(30), { textArea: true, rows: 6, plugins, read });
  assertEquals(tester.rows.at(-1), "status");
});

Deno.test("text area: a line that is not there is refused", async () => {
  const tester = await start("a\nb", { textArea: true, config: "bind f5 'vi-delete-lines 5 6'" });
  await tester.type("<f5>");
  assertEquals([tester.state, tester.rows[2]], ["a\nb|", "there is no line 5"]);
});
