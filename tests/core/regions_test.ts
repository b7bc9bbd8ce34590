import { assert, assertEquals } from "@std/assert";
import { start } from "../support/tester.ts";

const showing = (...regions) => ({ plugins: [{ name: "p", regions }] });
const region = (place, content, more = {}) => ({ place, render: () => content, ...more });

Deno.test("regions: each place, in its order, and none stays with the submitted line", async () => {
  const tester = await start("ab", {
    columns: 20,
    footer: "footer",
    rightPrompt: "R",
    ...showing(
      region("above", "far", { order: 1 }),
      region("above", "near 1\nnear 2"),
      region("below", "below"),
      region("below", ""),
      region("after", " after"),
      { place: "right", render: ({ text, cursor }) => `${text}${cursor}` },
    ),
  });
  assertEquals(tester.rows, ["far", "near 1", "near 2", "> ab after    ab2 R", "below", "footer"]);
  assertEquals(tester.screen.cursor, [3, 4]);
  assertEquals((await tester.type("<enter>")).rows, ["> ab"]);
});

Deno.test("regions: a margin stands before each line, and wrapped rows keep clear of it", async () => {
  const margin = {
    place: "margin",
    render: ({ lineNumber, lineCount }) => `${lineNumber}/${lineCount} `,
  };
  const tester = await start("abcdefgh\nij", { columns: 12, ...showing(margin) });
  assertEquals([tester.rows, tester.screen.cursor], [["1/2 > abcdef", "    gh", "2/2   ij"], [
    2,
    8,
  ]]);
});

Deno.test("regions: a popup opens under the cursor, over what is there, and stays on the screen", async () => {
  const tester = await start("ab|\n日本語の文字x", {
    columns: 16,
    ...showing(region("popup", "one\nthree")),
  });
  assertEquals(tester.rows, ["> ab", "  日one   文字x", "    three"]);
  assertEquals((await tester.type("0123456789")).rows.slice(2), ["           three"]);
  assertEquals((await tester.type("<enter>")).rows, ["> ab0123456789", "  日本語の文字x"]);
});

Deno.test("regions: a popup can be anchored, and opens upwards if only there is room", async () => {
  const popup = region("popup", "P\nQ", { anchor: () => 0 });
  assertEquals((await start("a\nb\nc", { rows: 3, ...showing(popup) })).rows, [
    "> P",
    "  Q",
    "  c",
  ]);
});

Deno.test("regions: on a short screen the line keeps its rows first, but for essential ones", async () => {
  const tall = [region("above", "A1\nA2"), region("below", "B1\nB2")];
  assertEquals((await start("a\nb\nc", { rows: 4, ...showing(...tall) })).rows, [
    "> a",
    "  b",
    "  c",
    "B1",
  ]);
  const essential = region("below", "E1\nE2", { essential: true, order: 5 });
  assertEquals((await start("a\nb\nc", { rows: 3, ...showing(...tall, essential) })).rows, [
    "  c",
    "E1",
    "E2",
  ]);
});

Deno.test("regions: pieces have styles and can take the cursor, and no text can move it", async () => {
  const tester = await start(
    "a",
    showing(
      region("below", [[["find: ", "bold"], ["\x1b[2J", "cursor"]]]),
      region("below", "\x1b[31mred\x1b[5A"),
    ),
  );
  assertEquals([tester.rows, tester.screen.cursor], [["> a", "find: ^[[2J", "red^[[5A"], [1, 6]]);
  assert(tester.output.includes("\x1b[1mfind: ") && tester.output.includes("\x1b[31mred"));
});

Deno.test("regions: output goes above them, and a click finds the text under them", async () => {
  const tester = await start("abc", { mouse: true, ...showing(region("above", "head")) });
  tester.editor.write("done\nhalf");
  assertEquals((await tester.settle()).rows, ["done", "half", "head", "> abc"]);
  assertEquals((await tester.type("\x1b[<0;4;4M")).state, "a|bc");
});

Deno.test("regions: on the full screen, those below are at its bottom", async () => {
  const status = {
    place: "below",
    essential: true,
    render: ({ lineNumber, column }) => `${lineNumber}:${column}`,
  };
  const tester = await start("a\nbc", {
    rows: 5,
    ...showing(status),
    read: { fullScreen: true, prompt: "" },
  });
  assertEquals(tester.rows, ["a", "bc", "", "", "2:3"]);
  assertEquals((await tester.type("<enter>")).rows, []);
});

Deno.test("regions: a menu needs nothing but the public API", async () => {
  const words = ["alpha", "beta"];
  let index = -1;
  const menu = {
    name: "menu",
    keys: { tab: (line) => (index = 0, line.pushMode("choosing")) },
    modes: {
      choosing: {
        keys: {
          down: () => void (index = (index + 1) % words.length),
          enter: (line) => (line.insert(words[index]), line.popMode()),
        },
        leave: () => index = -1,
      },
    },
    regions: [{
      place: "popup",
      render: () =>
        index < 0 ? [] : words.map((word, at) => [[word, at === index ? "reverse" : ""]]),
    }],
  };
  const tester = await start("", { plugins: [menu] });
  assertEquals((await tester.type("<tab>x<down>")).rows, ["> x", "   alpha", "   beta"]);
  assertEquals((await tester.type("<enter>")).rows, ["> xbeta"]);
});

Deno.test("regions: a popup can take the cursor, and the other places leave it in the text", async () => {
  const pieces = [[["x", ""], ["y", "cursor"], ["z", "cursor"]]];
  const popup = await start("ab", showing(region("popup", pieces)));
  assertEquals([popup.rows, popup.screen.cursor], [["> ab", "    xyz"], [1, 5]]);
  const others = await start("ab", {
    columns: 18,
    ...showing(...["margin", "after", "right"].map((place) => region(place, pieces))),
  });
  assertEquals([others.rows, others.screen.cursor], [["xyz> abxyz    xyz"], [0, 7]]);
});

Deno.test("regions: output leaves the full screen as it is, and is there afterwards", async () => {
  const tester = await start("a\nb", { rows: 4, read: { fullScreen: true, prompt: "" } });
  tester.editor.print("note");
  assertEquals([(await tester.settle()).rows, tester.screen.cursor], [["a", "b"], [1, 1]]);
  assertEquals((await tester.type("<enter>")).rows, ["note"]);
});
