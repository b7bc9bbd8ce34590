import { assert, assertEquals, assertMatch } from "@std/assert";
import { check, start, table } from "../support/tester.ts";

const NAMES = ["users", "user_id", "usage", "posts"];
const popup = (complete, more = {}) => ({ complete, menu: { atCursor: true }, ...more });
const toWordEnd = (candidates) => ({ text, cursor }) => ({
  candidates,
  end: cursor + /^\w*/.exec(text.slice(cursor))[0].length,
});

table("past the cursor", [
  ["one match", "us|rs", "<tab>", "users |", { complete: toWordEnd(["users"]) }],
  ["a blank is not doubled", "us|rs x", "<tab>", "users| x", { complete: toWordEnd(["users"]) }],
  ["a common start leaves the rest", "u|rs", "<tab>", "us|rs"],
  ["a selection takes the rest", "us|rs", "<tab><tab>", "users |", { preset: "fish" }],
  ["the next takes no more", "us|rs;", "<tab><tab><tab>", "user_id |;", { preset: "fish" }],
  ["escape gives it back", "us|rs", "<tab><tab><ctrl-g>", "us|rs", { preset: "fish" }],
  ["cycling gives it back", "us|rs", "<f5><f5><f5><f5>", "us|rs", {
    config: "bind f5 menu-complete",
  }],
  ["undo gives it back", "po|ts", "<tab><ctrl-_>", "pots|"],
  ["an end before the cursor is none", "po|x", "<tab>", "posts |x", {
    complete: () => ({ candidates: NAMES, end: 0 }),
  }],
  [
    "each joined completer has its own end",
    "us|rs",
    "<tab><tab><tab><tab><tab>",
    "usual |rs",
    { preset: "fish", plugins: [{ name: "p", complete: () => ["usual"] }] },
  ],
], { complete: toWordEnd(NAMES) });

Deno.test("popup: it opens at the word, and marks the letters and each candidate's style", async () => {
  const complete = () => [{ text: "users", description: "table", style: "green" }, "u_stats", "x"];
  const { rows, screen } = await (await start("from ut", popup(complete))).type(
    "<backspace>s<ctrl-b><ctrl-b><ctrl-d><ctrl-e><tab>",
  );
  assertEquals(rows, [
    "> from s",
    "       ╭────────────────╮",
    "       │ users    table │",
    "       │ u_stats        │",
    "       ╰────────────────╯",
  ]);
  const cells = [9, 10, 11].map((column) => screen.cell(2, column));
  assertEquals(cells.map((cell) => [cell.getFgColor(), !!cell.isUnderline()]), [[2, false], [
    2,
    true,
  ], [2, false]]);
});

Deno.test("popup: its rows are capped, and a mark shows where they are in the list", async () => {
  const complete = () => Array.from({ length: 9 }, (_, index) => `a${index}`);
  const tester = await start("a", { complete, menu: { atCursor: true, rows: 3 } });
  const list = () => tester.rows.slice(2, -1).map((row) => row.trim());
  await tester.type("<tab>");
  assertEquals(list(), ["│ a0 █", "│ a1 │", "│ a2 │"]);
  await tester.type("<down>".repeat(4));
  assertEquals(list(), ["│ a1 │", "│ a2 █", "│ a3 │"]);
  await tester.type("<pagedown><pagedown>");
  assertEquals([list(), tester.state], [["│ a6 │", "│ a7 │", "│ a8 █"], "a8 |"]);
});

Deno.test("popup: the selection is in view on a screen of any size", async () => {
  const complete = () =>
    Array.from(
      { length: 30 },
      (_, index) => ({
        text: `語${index}`,
        description: "a long description",
        documentation: "words ".repeat(99),
      }),
    );
  for (const [columns, rows] of [[12, 2], [12, 3], [20, 5], [40, 8], [120, 40]]) {
    const tester = await start("語", popup(complete, { columns, rows, frame: true }));
    await tester.type("<tab><up>");
    assertEquals(tester.screen.text.match(/語29/g).length, 2, tester.screen.text);
    assert(tester.rows.length <= rows, tester.screen.text);
    await tester.type("<enter><enter>");
    assertEquals(tester.rows, ["> 語29"]);
  }
});

Deno.test("popup: documentation is fetched for the selected one alone, and a late answer is dropped", async () => {
  const asked = [];
  const candidate = (text) => ({
    text,
    documentation: (signal) => new Promise((resolve) => asked.push({ text, signal, resolve })),
  });
  const tester = await (await start("", popup(() => ["a", "b", "c"].map(candidate)))).type("<tab>");
  assertEquals(asked, []);
  await tester.type(["\x1b[B", "\x1b[B\x1b[B"]);
  assertEquals(asked.map(({ text, signal }) => [text, signal.aborted]), [["a", true], [
    "c",
    false,
  ]]);
  asked[1].resolve("about \x1b[1mc\x1b[m\x1b[2J");
  asked[0].resolve("about a");
  await tester.settle();
  assertEquals(tester.rows.slice(1, 4), [
    "  ╭───╮╭──────────────╮",
    "  │ a ││ about c^[[2J │",
    "  │ b │╰──────────────╯",
  ]);
  await tester.type("<enter>");
  assertEquals([tester.rows, asked[1].signal.aborted], [["> c"], true]);
});

Deno.test("popup: documentation wraps under the list on a narrow screen, and under the columns", async () => {
  const complete = () => [{ text: "a", documentation: "one two three four" }, {
    text: "b",
    documentation: () => JSON.parse(""),
  }];
  let tester = await (await start("", popup(complete, { columns: 16 }))).type("<tab><down>");
  assertEquals(
    tester.rows.slice(6, 8).map((row) => row.trim()),
    ["│ one two     │", "│ three four  │"].map((row) => row.replace("  │", " │")),
  );
  tester = await (await start("", { complete, preset: "fish" })).type("<tab><tab>");
  assertEquals(tester.rows[3], "│ one two three four │");
  assertMatch((await tester.type("<tab>")).rows[3], /documentation failed: /);
});

Deno.test("popup: completeAfter opens it after a blank or a dot, and enter still submits", async () => {
  const complete = ({ text, cursor }) => ({
    candidates: ["id", "name"],
    start: text.slice(0, cursor).search(/\w*$/),
  });
  const tester = await start("", popup(complete, { completeAfter: " ." }));
  const listed = async (keys) =>
    (await tester.type(keys)).rows.slice(2, -1).map((row) => row.match(/\w+/)[0]);
  assertEquals([await listed("i"), await listed("."), await listed("n"), await listed(" ")], [
    [],
    ["id", "name"],
    ["name"],
    ["id", "name"],
  ]);
  assertEquals((await tester.type("<enter>")).results, ["i.n "]);
});

Deno.test("popup: while typing it matches scattered letters, and left leaves it", async () => {
  const options = popup(() => NAMES, { completeWhileTyping: true });
  const tester = await check("", "uid", "uid|", options);
  assertMatch(tester.rows[2], /user_id/);
  assertEquals((await (await start("", options)).type("us<down><left>")).rows, ["> users"]);
});

Deno.test("popup: a line that scrolls sideways has the menu under it, and bad rows are refused", async () => {
  const settings = { "horizontal-scroll-mode": true };
  const tester = await start("us", popup(() => NAMES, { settings, preset: "fish" }));
  assertMatch((await tester.type("<tab>")).rows[1], /^users +user_id/);
  assertMatch((await start("", { menu: { rows: 0 } })).results[0].message, /at least 1, not 0/);
});

Deno.test("popup: the footer moves down for it, and a frame's edge stays", async () => {
  const options = popup(() => NAMES, { frame: true, footer: "a long footer", columns: 20 });
  const { rows } = await (await start("use", options)).type("<tab>");
  assertEquals([rows[2], rows.slice(5)], ["╰───╭─────────╮────╯", [
    "    ╰─────────╯",
    "a long footer",
  ]]);
});

Deno.test("popup: in vi, escape leaves insert mode unless the list has been used", async () => {
  const options = popup(() => NAMES, { completeWhileTyping: true, preset: "vi" });
  assertEquals((await check("", "us<escape>x", "|u", options)).mode, "vi-normal");
  const tester = await (await start("", options)).type("us<down><escape>");
  assertEquals((await (await tester.wait(600)).type("x")).state, "usx|");
});
