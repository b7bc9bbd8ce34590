import { assert, assertEquals } from "@std/assert";
import { start, table } from "../support/tester.ts";

const wrapping = { columns: 12, wordWrap: true };

for (
  const [name, text, rows] of [
    ["after a word", "one two three four", ["> one two", "three four"]],
    ["a word's blank stays with it", "abcd efghi j", ["> abcd", "efghi j"]],
    ["a long word is cut", "a bcdefghijklmnopq r", ["> a", "bcdefghijklm", "nopq r"]],
    ["between Japanese characters, but not before a stop", "これはペン。です", [
      "> これはペ",
      "ン。です",
    ]],
    ["each line alone", "one two three\nfour five six", [
      "> one two",
      "three",
      "  four five",
      "six",
    ]],
  ]
) {
  Deno.test(`word wrap: ${name}`, async () =>
    assertEquals((await start(text, wrapping)).rows, rows));
}

Deno.test("word wrap: after any edit, the screen is what a fresh one shows", async () => {
  const keys = [
    "a",
    "b",
    " ",
    "語",
    "<backspace>",
    "<left>",
    "<left>",
    "<ctrl-a>",
    "<ctrl-e>",
    "<alt-f>",
  ];
  const tester = await start("one two three four five six", { ...wrapping, frame: true });
  for (let step = 0, seed = 7; step < 150; step++) {
    await tester.type(keys[(seed = seed * 48271 % 2147483647) % keys.length]);
    const fresh = await start(tester.state, { ...wrapping, frame: true });
    assertEquals([tester.rows, tester.screen.cursor], [fresh.rows, fresh.screen.cursor]);
  }
  assert(tester.rows.length > 5);
});

table("by rows", [
  ["up goes to the row above", "one two three fo|ur", "<up>", "one tw|o three four"],
  [
    "a short row keeps the column",
    "one two three a defghijklm|n",
    "<up><up>",
    "one two| three a defghijklmn",
  ],
  [
    "and gives it back",
    "one two three a defghijklm|n",
    "<up><up><down><down>",
    "one two three a defghijklm|n",
  ],
  ["then history", "one two three fo|ur", "<up><up>", "old|"],
  ["not without the option", "one two three fo|ur", "<up>", "old|", { moveByRow: false }],
  ["under fish's keys", "one two three fo|ur", "<up>", "one tw|o three four", { preset: "fish" }],
], { ...wrapping, moveByRow: true, history: ["old"] });

const SENTENCE = "今日は天気がいい";
table("segments", [
  ["forward", `|${SENTENCE}`, "<alt-f><alt-f>", "今日は|天気がいい"],
  ["back", `${SENTENCE}|`, "<alt-b><alt-b>", "今日は天気|がいい"],
  ["a kill", "我们喜欢学习|", "<alt-backspace>", "我们喜欢|"],
  ["beside Latin", "|ab cd天気 ef", "<alt-f><alt-f><alt-f><alt-f>", "ab cd天気 ef|"],
  ["not without the option", `|${SENTENCE}`, "<alt-f>", `${SENTENCE}|`, { segmentWords: false }],
  ["zsh", "|我们喜欢学习", "<alt-f>", "我们|喜欢学习", { preset: "zsh" }],
  ["fish", "我们喜欢学习|", "<alt-b>", "我们喜欢|学习", { preset: "fish" }],
  ["vi's w and e", "|我们喜欢学习", "<escape>we", "我们喜|欢学习", { preset: "vi" }],
  ["vi's iw", "我们喜欢|学习", "<escape>diw", "我们|学习", { preset: "vi" }],
  ["vi's W is whole", "|我们喜欢 a", "<escape>W", "我们喜欢 |a", { preset: "vi" }],
], { segmentWords: true });
