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
