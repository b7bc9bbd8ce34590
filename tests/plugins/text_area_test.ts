import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { start, table } from "../support/tester.ts";

table("text area", [
  ["enter starts a line", "a", "<enter>b", "a\nb|"],
  ["up never reaches history", "a|", "<up><up>", "a|", { history: ["old"] }],
  ["ctrl-u keeps to its line", "a\nb|\nc", "<f5>", "a\n|\nc", {
    config: "bind f5 kill-whole-line",
  }],
  ["ctrl-s searches the text", "|a b a b", "<ctrl-s>b<ctrl-s><enter>", "a b a |b"],
  ["goto-line takes a column", "|a\nbc", "<alt-g>g2:2<enter>", "a\nb|c"],
  ["vi's ctrl-e and ctrl-w are no traps", "a b|", "<escape><ctrl-e><ctrl-w>x", "a| ", {
    preset: "vi",
  }],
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

const TWO = { read: { indent: "  " } };
const VI = { preset: "vi" };
const pasted = (text) => [text.replaceAll("\n", "\r")];

table("text area, indenting", [
  ["enter keeps the indent, and no more", "\t a {", "<enter>}", "\t a {\n\t }|"],
  ["enter within the indent", " | a", "<enter>", " \n | a"],
  ["a line that is left empty keeps no blanks", "  a", "<enter><enter>b", "  a\n\n  b|"],
  ["blanks that were there stay", "  ", "<enter>", "  \n  |"],
  ["auto-indent can be off", "  a", "<enter>", "  a\n|", { config: "set auto-indent off" }],
  ["a paste in brackets", "  a", ["\x1b[200~\rb\r  c\r\x1b[201~"], "  a\nb\n  c\n|"],
  ["a paste without", "  ", pasted("a\n  b\nc\n\td\n"), "  a\n  b\nc\n\td\n|"],
  ["a paste without, of lines at the margin", "  ", pasted("a\nb\nc"), "  a\nb\nc|"],
  ["a line that is typed ahead", "  ", pasted("a\nb"), "  a\n  b|"],
  ["tab is a tab unless told", "a", "<tab>", "a\t|"],
  ["tab goes to the next stop", "a", "<tab>b<tab><tab>", "a b   |", TWO],
  [
    "tab moves a selection",
    "|a\n\nb\nc",
    `${"<shift-down>".repeat(3)}<tab><tab>`,
    "    a\n\n    b\n|c",
    TWO,
  ],
  ["shift-tab moves it back", "   a\n\tb\nc|", "<shift-up><shift-up><shift-tab>", "| a\nb\nc", TWO],
  ["shift-tab alone", "\t\ta|b", "<shift-tab>", "\ta|b"],
  [
    "tab moves the mark's region, which typing leaves",
    "|a\nb",
    "<ctrl-space><ctrl-end><tab><tab>x",
    "\t\ta\n\t\tbx|",
  ],
  ["vi's o, O and cc", "  a", "<escape>ob<escape>Oc<escape>ccd", "  a\n  d|\n  b", VI],
  ["vi's o with nothing typed", "  a", "<escape>o<escape>", "  a\n|", VI],
  ["which is one step of undo", "  a", "<escape>o<escape>u", "  |a", VI],
  ["vi's ctrl-t and ctrl-d", "a|\nb", "<ctrl-t><ctrl-t><ctrl-d>", "\ta|\nb", VI],
  ["vi's >> with tabs", "\ta", "<escape>>>", "\t\t|a", { ...VI, read: { indent: "\t" } }],
], { textArea: true });

table("text area, replacing", [
  ["the case is kept", "|ab Ab AB aB", "<alt-%>ab<enter>cd e<enter>y!", "cd e Cd e| CD E cd e"],
  ["but not if it is searched for", "|ab Ab", "<alt-%>Ab<enter>cd<enter>!", "ab cd|"],
  ["within a selection", "a |a a", "<shift-right><alt-%>a<enter>aa<enter>y", "a aa| a"],
], { textArea: true });

const marks = ({ screen }, test, length) =>
  Array.from({ length }, (_, column) => test(screen.cell(0, column)) ? "#" : ".").join("");
const DOCUMENT = { textArea: true, read: { prompt: "", modeIndicator: () => "" } };

Deno.test("text area: the mark's region shows until ctrl-g, a copy or an edit", async () => {
  const region = (tester) => marks(tester, (cell) => cell.isInverse(), 3);
  for (const ending of ["<ctrl-g>", "<alt-w>", "x"]) {
    const tester = await (await start("|abc", DOCUMENT)).type("<ctrl-space><right><right>");
    assertEquals([region(tester), region(await tester.type(ending))], ["##.", "..."]);
  }
});

Deno.test("text area: a search marks the other matches in view", async () => {
  const others = (tester) => marks(tester, (cell) => cell.getBgColor() === 222, 5);
  for (
    const [preset, keys, marked] of [
      ["emacs", "<ctrl-s>a", "..#.#"],
      ["vi", "<escape>/a", "#...#"],
      ["vi", "<escape>/a<enter>", "#...."],
    ]
  ) {
    const tester = await (await start("|a A a", { ...DOCUMENT, preset })).type(keys);
    assertEquals([others(tester), others(await tester.type("<ctrl-g>"))], [marked, "....."], keys);
  }
});

Deno.test("text area: a read can resume another's text, and refuse changes", async () => {
  const tester = await (await start("|a", { textArea: true })).type("b");
  const { content } = tester.editor.line;
  await tester.type("<ctrl-x><ctrl-s>");
  let isReadOnly = true;
  await (await tester.read("", { resume: content, readOnly: () => isReadOnly })).type("<ctrl-k>");
  assertEquals(tester.state, "b|a");
  assertStringIncludes(tester.screen.text, "read-only");
  isReadOnly = false;
  assertEquals((await tester.type("<ctrl-_>")).state, "|a");
  await tester.type("<ctrl-c>");
  await assertRejects(
    () => tester.editor.read("", { resume: { ...content } }),
    TypeError,
    "resume",
  );
  await assertRejects(() => tester.editor.read("", { indent: "ab" }), RangeError, "indent");
  await assertRejects(() => tester.editor.read("", { tabWidth: 0 }), RangeError, "tabWidth");
});

Deno.test("keysOf: the user's keys come first, and none that are hidden", async () => {
  const config = "bind f5 undo\nbind ctrl-x yank";
  const { editor: { line } } = await start("", { config, dialect: "fish" });
  assertEquals([line.keysOf("undo"), line.keysOf("select up-line")], [["f5", "ctrl-_"], [
    "shift-up",
  ]]);
});
