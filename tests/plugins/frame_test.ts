import { assert, assertEquals, assertMatch } from "@std/assert";
import { start, Tester } from "../support/tester.ts";

Deno.test("frame: it closes round wrapped, wide and several lines, with all else outside", async () => {
  const options = {
    columns: 16,
    frame: { title: ({ text }) => `${text.length}` },
    header: "head",
    footer: "foot",
  };
  const tester = await start("abcdefghi日本\nx", { ...options, read: { prompt: "top\n> " } });
  assertEquals(tester.rows, [
    "head",
    "╭─ 13 ─────────╮",
    "│ top          │",
    "│ > abcdefghi  │",
    "│ 日本         │",
    "│   x          │",
    "╰──────────────╯",
    "foot",
  ]);
  assertEquals(tester.screen.cursor, [5, 5]);
});

Deno.test("frame: a long title is cut, and its controls are shown", async () => {
  const title = "\x1b[31m日本語\x1b[m\x07 and more\nsecond";
  assertEquals((await start("", { columns: 18, frame: { title } })).rows[0], "╭─ 日本語^G an… ─╮");
});

Deno.test("frame: it follows the width, and leaves neither a row behind nor one less above", async () => {
  const tester = new Tester({ columns: 14, frame: true, reflows: false });
  tester.editor.print("earlier");
  await (await tester.read("abcdefghijkl")).wait(200);
  assertEquals((await tester.resize(20)).rows, [
    "earlier",
    `╭${"─".repeat(18)}╮`,
    "│ > abcdefghijkl   │",
    `╰${"─".repeat(18)}╯`,
  ]);
  assertEquals((await tester.resize(11)).rows, ["earlier", "> abcdefghi", "jkl"]);
});

Deno.test("frame: a screen of two rows gets none", async () => {
  assertEquals((await start("a", { rows: 2, frame: true })).rows, ["> a"]);
});

Deno.test("frame: it stays whole round a tall text, and beside a long message", async () => {
  const tester = await start("1\n2\n3\n4", { columns: 12, rows: 4, frame: true });
  assertEquals(tester.rows.map((row) => row.slice(0, 5)), ["╭────", "│   3", "│   4", "╰────"]);
  tester.editor.line.message("a\nb\nc");
  assertEquals((await tester.settle()).rows.map((row) => row[0]), ["╭", "│", "╰", "a"]);
});

Deno.test("frame: a click finds the text in it", async () => {
  const tester = await start("abc", { frame: true, mouse: true });
  assertEquals((await tester.type("\x1b[<0;6;2M")).state, "a|bc");
});

for (
  const [ending, keys, left] of [["enter", "<enter>", "> ab"], ["ctrl-c", "<ctrl-c>", "> ab^C"], [
    "an abort",
    "",
    "> ab",
  ]]
) {
  Deno.test(`frame: ${ending} leaves the plain line, or with erase nothing`, async () => {
    for (const erase of [false, true]) {
      const stop = new AbortController();
      const tester = await start("ab", {
        frame: true,
        header: "head",
        erase,
        read: { signal: stop.signal },
      });
      if (keys === "") stop.abort();
      await (await tester.type(keys)).settle();
      assertEquals([tester.rows, tester.isReading], [erase ? [] : [left], false]);
      assertEquals([...tester.editor.history].length, ending === "enter" ? 1 : 0);
    }
  });
}

Deno.test("options: highlight may be async, and only a fresh failure is shown", async () => {
  const asked = [];
  const tester = await start("a", { highlight: () => new Promise((...ends) => asked.push(ends)) });
  await tester.type("bc");
  asked[0][1](new Error("stale"));
  asked[2][0]([{ start: 0, end: 3, style: "red" }]);
  assertEquals((await tester.settle()).rows, ["> abc"]);
  assert(tester.output.endsWith("\x1b[31mabc\x1b[m"));
  await tester.type("d");
  asked[3][1](new Error("fresh"));
  assertEquals((await tester.settle()).rows[1], "highlighting failed: fresh");
});

Deno.test("options: diagnose is asked after the key is drawn, and its failure is shown", async () => {
  const shown = [];
  const diagnose = (
    text,
  ) => (shown.push(tester.rows[0]),
    text === "ab" ? null.x : [{ start: 0, end: 1, message: "bad" }]);
  const tester = new Tester({ diagnose });
  assertEquals((await (await tester.read()).type("a")).rows, ["> a", "bad"]);
  assertMatch((await tester.type("b")).screen.text, /^> ab\ndiagnose failed: .*$/);
  assertEquals(shown, ["> a", "> ab"]);
});

Deno.test("options: a read that inherits nothing keeps only the editor's keys", async () => {
  const plugins = [{ name: "p", regions: [{ place: "above", render: () => "region" }] }];
  const tester = new Tester({
    isComplete: () => false,
    footer: "foot",
    frame: true,
    history: ["old"],
    plugins,
    config: "bind f5 backward-char",
  });
  await (await tester.read("", { inherit: false, rightPrompt: "" })).type("<up>ac<f5>b");
  assertEquals(tester.rows, ["> abc"]);
  assertEquals([(await tester.type("<enter>")).results, [...tester.editor.history].length], [
    ["abc"],
    1,
  ]);
});
