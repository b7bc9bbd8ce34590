import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { start, Tester } from "../support/tester.ts";

const seen = ({ rows, screen }) => [rows, screen.cursor];

Deno.test("screen: a character typed at the end writes only itself, and a batch is one write", async () => {
  const tester = await start("ab");
  tester.output = "";
  assertEquals((await tester.type("cé")).output, "cé");
  tester.writes = 0;
  await tester.type(["\x01xy\x05z\x1bb\x1bu"]);
  assertEquals([tester.writes, tester.rows], [1, ["> XYABCÉZ"]]);
});

Deno.test("screen: only what changed is written", async () => {
  const tester = await start("a long line of |text that stays");
  tester.output = "";
  assertEquals((await tester.type("<alt-c>")).output, "T\x1b[3C");
});

Deno.test("screen: a wide character that does not fit moves to the next row", async () => {
  const tester = await start("1234567猫", { columns: 10 });
  assertEquals(seen(tester), [["> 1234567", "猫"], [1, 2]]);
  assertEquals(seen(await tester.type("<left>")), [["> 1234567", "猫"], [1, 0]]);
  assertEquals(seen(await tester.type("<backspace>")), [["> 123456猫"], [0, 8]]);
});

Deno.test("screen: wrapped rows are one line to the terminal, so they copy as one", async () => {
  const tester = await (await start("", { columns: 10 })).type("abcdefghijk");
  assert(tester.screen.terminal.buffer.active.getLine(1).isWrapped);
});

Deno.test("screen: prompts with colours, links, Readline's markers and several lines", async () => {
  const prompt =
    "top\n\x01\x1b[31m\x1b]0;title\x07\x02\x1b]8;;http://x\x1b\\a\x1b]8;;\x1b\\\x1b[m> ";
  const tester = await (await start("b\nc", { read: { prompt } })).type("d");
  assertEquals(seen(tester), [["top", "a> b", "   cd"], [2, 5]]);
  assertEquals([0, 1].map((column) => tester.screen.cell(1, column).getFgColor()), [1, -1]);
  assertEquals(tester.output.split("\x1b]0;title").length, 2);
});

Deno.test("screen: earlier output without a final newline survives", async () => {
  const tester = new Tester();
  tester.screen.write("partial");
  assertEquals((await (await tester.read()).type("ab<ctrl-u>")).rows, ["partial", ">"]);
});

Deno.test("screen: text taller than the screen scrolls, and all of it stays when submitted", async () => {
  const lines = Array.from({ length: 9 }, (_, index) => `line ${index}`);
  const tester = await start(lines.join("\n"), { rows: 4 });
  assertEquals(tester.rows, lines.slice(5).map((line) => `  ${line}`));
  assertEquals(seen(await tester.type("<up>".repeat(8))), [[
    "> line 0",
    "  line 1",
    "  line 2",
    "  line 3",
  ], [0, 8]]);
  assertEquals((await tester.type("<enter>")).rows.map((row) => row.slice(2)), lines);
});

Deno.test("screen: control characters are shown and never sent, wherever they come from", async () => {
  const evil = "\x1b]0;x\x07\x9b2J\u202e";
  const shown = "^[]0;x^G<9b>2J<202e>";
  const complete = () => [{ text: `a${evil}`, description: evil }, `b${evil}`];
  const tester = await start("", {
    history: [`h${evil}`],
    suggest: true,
    complete,
    validate: () => evil,
    read: { prompt: "\x1b[2J\x9b2J\u202e" },
  });
  for (
    const keys of ["h", "<ctrl-u><up>", "<ctrl-u><alt-?>", "<shift-tab>", "<ctrl-g><enter>", [
      `\x1b[200~${evil}\x1b[201~`,
    ]]
  ) {
    assert(
      (await tester.type(keys)).screen.text.split(shown).length > 1,
      `after ${keys}: ${tester.screen.text}`,
    );
  }
  tester.editor.print(evil);
  await tester.settle();
  assert(!/\x1b\]0|\x9b|\u202e/.test(tester.output));
});

Deno.test("screen: right, transient and continuation prompts, and a placeholder", async () => {
  const options = {
    rightPrompt: "[R]",
    transientPrompt: "$ ",
    continuationPrompt: ". ",
    placeholder: "type",
  };
  const tester = await start("", { columns: 16, ...options });
  assertEquals(seen(tester), [["> type      [R]"], [0, 2]]);
  assertEquals((await tester.type("a")).rows, ["> a         [R]"]);
  assertEquals((await tester.type("bcdefghi<alt-enter>j")).rows, ["> abcdefghi", ". j"]);
  assertEquals((await tester.type("<enter>")).rows, ["$ abcdefghi", ". j"]);
});

Deno.test("screen: a prompt function is asked again on refresh, and one that throws costs nothing else", async () => {
  let label = () => "1> ";
  const tester = await start("ab", { read: { prompt: () => label() } });
  for (const [next, rows] of [[() => "two> ", ["two> ab"]], [() => JSON.parse("x"), ["> ab"]]]) {
    label = next;
    tester.editor.refresh();
    assertEquals((await tester.settle()).rows.slice(0, 1), rows);
  }
  assertStringIncludes(tester.rows[1], "the prompt failed");
});

Deno.test("screen: options given in the prompt's place get a clear message", async () => {
  const tester = await start("ab", { columns: 80, read: { prompt: { prompt: "$ " } } });
  assertEquals(tester.rows, ["> ab", "the prompt failed: it is neither a text nor a function"]);
});

const highlight = (text) =>
  Array.from(
    text.matchAll(/\d/g),
    ({ index }) => ({ start: index, end: index + 1, style: "bold #ff0000" }),
  );

Deno.test("screen: highlighting, matching brackets, search matches and selections", async () => {
  const tester = await start("(1 a)", { highlight, history: ["xyz"] });
  const having = (test) => [2, 3, 4, 5, 6].filter((column) => test(tester.screen.cell(0, column)));
  assertEquals(having((cell) => cell.getFgColor() === 0xff0000), [3]);
  assertEquals(having((cell) => cell.isUnderline()), [2, 6]);
  await tester.type("<ctrl-alt-j><escape>hvh");
  assertEquals([8, 9, 10].map((column) => !!tester.screen.cell(0, column).isInverse()), [
    true,
    true,
    false,
  ]);
  await tester.type("<escape>i<ctrl-r>y");
  assert(tester.screen.cell(0, tester.rows[0].lastIndexOf("y")).isInverse());
});

Deno.test("screen: NO_COLOR drops colours and keeps attributes", async () => {
  const tester = new Tester({ highlight });
  tester.device.hasColour = false;
  await tester.read("1", { prompt: "\x1b[1;38;5;9m>\x1b[m " });
  assertEquals(
    [0, 2].map((
      column,
    ) => [tester.screen.cell(0, column).getFgColor(), !!tester.screen.cell(0, column).isBold()]),
    [[-1, true], [-1, true]],
  );
});

Deno.test("screen: the cursor's shape and the indicator follow vi's modes", async () => {
  const tester = await start("ab", { preset: "vi" });
  const look = () => [tester.rows[0].slice(0, 3), /.*\[(\d) q/s.exec(tester.output)[1]];
  assertEquals(look(), ["[I]", "6"]);
  for (
    const [keys, wanted] of [
      ["<escape>", ["[N]", "2"]],
      ["d", ["[N]", "4"]],
      ["<escape>v", ["[V]", "2"]],
      ["<escape>R", ["[R]", "4"]],
      ["<enter>", ["[R]", "0"]],
    ]
  ) {
    await tester.type(keys);
    assertEquals(look(), wanted);
  }
});

Deno.test("screen: a bright colour is not the plain one", async () => {
  const highlight = () =>
    ["red", "bright-red"].map((style, start) => ({ start, end: start + 1, style }));
  const { screen } = await start("ab", { highlight });
  assertEquals([2, 3].map((column) => screen.cell(0, column).getFgColor()), [1, 9]);
});
