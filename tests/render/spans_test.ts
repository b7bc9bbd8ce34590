import { assertEquals, assertMatch } from "@std/assert";
import { fc } from "../support/deps.ts";
import { piecesOf, property } from "../support/property.ts";
import { start } from "../support/tester.ts";

const COLOURS = ["black", "red", "green", "yellow"];
const TEXT = [..."aab猫", "e\u0301", "\n"];
const KEYS = [..."ab猫", "<left>", "<left>", "<ctrl-a>", "<ctrl-e>", "<backspace>", "<ctrl-k>"];

const edge = fc.oneof(fc.integer({ min: -2, max: 24 }), fc.constantFrom(2.5, Infinity));
const spans = fc.array(fc.record({ start: edge, end: edge, style: fc.constantFrom(...COLOURS) }));

/** Each grapheme on the screen, with its colour's number or -1. */
function shown({ screen, rows }, columns) {
  return rows.flatMap((_, row) =>
    Array.from({ length: columns }, (_, column) => screen.cell(row, column))
  ).filter((cell) => cell.getChars().trim()).map((cell) => [cell.getChars(), cell.getFgColor()]);
}

property("after any edits, a grapheme has the colour of the last span over its start", 200, [
  fc.integer({ min: 3, max: 12 }),
  fc.oneof(piecesOf(["a", "b"]), piecesOf(TEXT, 15)),
  spans,
  fc.array(fc.constantFrom(...KEYS)),
], async (columns, text, given, keys) => {
  const read = { prompt: "" };
  const tester = await start(text, { columns, rows: 40, highlight: () => given, read });
  for (const key of keys) {
    await tester.type(key);
    const wanted = [...new Intl.Segmenter().segment(tester.context.line.text)]
      .filter(({ segment }) => segment !== "\n").map(({ segment, index }) => {
        const last = given.findLast(({ start, end }) => Math.floor(start) <= index && index < end);
        return [segment, COLOURS.indexOf(last?.style)];
      });
    assertEquals(shown(tester, columns), wanted);
  }
});

Deno.test("spans: typing a suggested character writes only that character", async () => {
  const tester = await start("", { history: ["git status"], suggest: true });
  await tester.type("git");
  tester.output = "";
  assertEquals((await tester.type(" s")).output, " s");
});

Deno.test("spans: a move writes only the move, unless it changes what is marked", async () => {
  const tester = await start("(a) bc", { highlight: () => [{ start: 4, end: 6, style: "red" }] });
  tester.output = "";
  assertEquals((await tester.type("<left><left>")).output, "\b\b");
  await tester.type("<left>");
  assertEquals([2, 3, 4].map((column) => !!tester.screen.cell(0, column).isUnderline()), [
    true,
    false,
    true,
  ]);
});

/** Colours words green, but `if` red. */
const byWords = (text) =>
  Array.from(text.matchAll(/\w+/g), ({ 0: word, index }) => ({
    start: index,
    end: index + word.length,
    style: word === "if" ? "red" : "green",
  }));

Deno.test("spans: an edit that leaves the colours with their text is one write", async () => {
  const tester = await start("one t|wo three", { highlight: byWords });
  tester.writes = 0;
  await tester.type("x<backspace><delete><ctrl-e>s ");
  assertEquals([tester.writes, tester.rows], [6, ["> one to threes"]]);
});

Deno.test("spans: a key that changes the colours is one write too", async () => {
  const tester = await start("i", { highlight: byWords });
  tester.writes = 0;
  await tester.type("f");
  assertEquals([tester.writes, shown(tester, 4).slice(1)], [1, [["i", 1], ["f", 1]]]);
});

Deno.test("spans: a recalled line is never drawn in the colours of the one before", async () => {
  const tester = await start("abc", { highlight: byWords, history: ["if"] });
  tester.writes = 0;
  await tester.type("<ctrl-p>");
  assertEquals([tester.writes, shown(tester, 4).slice(1)], [1, [["i", 1], ["f", 1]]]);
});

Deno.test("spans: a highlighter that fails at a key says so, and its message does not flicker", async () => {
  const highlight = (text) => text.length > 1 ? JSON.parse("{") : [];
  const tester = await (await start("a", { highlight })).type("b");
  assertMatch(tester.rows[1], /^highlighting failed/);
  tester.writes = 0;
  assertMatch((await tester.type("c")).rows[1], /^highlighting failed/);
  assertEquals(tester.writes, 1);
});

property("after any edits, the colours are those of the text as it stands", 100, [
  fc.array(fc.constantFrom(..."ifif ", ...KEYS, "<delete>", "<ctrl-t>", "<ctrl-_>"), {
    size: "medium",
  }),
], async (keys) => {
  const tester = await start("", {
    columns: 12,
    rows: 40,
    highlight: byWords,
    read: { prompt: "" },
  });
  for (const key of keys) {
    await tester.type(key);
    const { text } = tester.context.line;
    const wanted = [...text].map((character, index) => {
      const span = byWords(text).find(({ start, end }) => start <= index && index < end);
      return [character, COLOURS.indexOf(span?.style)];
    });
    assertEquals(shown(tester, 12), wanted.filter(([character]) => character !== " "));
  }
});
