import { assert, assertEquals, assertRejects } from "@std/assert";
import { InterruptError, LineEditor } from "../../mod.ts";
import { confirm, multiselect, select } from "../../src/prompts/mod.ts";
import { TestTerminal } from "../../src/testing/mod.ts";
import { Tester } from "../support/tester.ts";

const FRUITS = ["apple", "banana", { value: 3, label: "cherry", disabled: true }, {
  value: { id: 4 },
  label: "\x1b[31mdate\x1b[m",
  description: "dry",
}];

async function asking(question, choices, { tester = new Tester({ columns: 40 }), ...more } = {}) {
  const options = { terminal: tester.terminal, config: false, ...more };
  tester.answer = choices ? question("Which?", choices, options) : question("Sure?", options);
  tester.answer.catch(() => {});
  return await tester.settle();
}

const answerTo = async (keys, ...question) => (await (await asking(...question)).type(keys)).answer;

Deno.test("select: it shows the choices, filters them, and leaves one row", async () => {
  const tester = await asking(select, FRUITS);
  assertEquals(tester.rows, [
    "Which?",
    "❯ apple",
    "  banana",
    "  cherry  (unavailable)",
    "  date    dry",
  ]);
  assertEquals((await tester.type("ae")).rows, ["Which? ae", "❯ apple", "  date   dry"]);
  assert(tester.output.includes("\x1b[1;4ma"));
  assertEquals((await tester.type("z<enter>")).rows, ["Which? aez", "  no match"]);
  await tester.type("<backspace><down><enter>");
  assertEquals([await tester.answer, tester.rows], [{ id: 4 }, ["Which? date"]]);
});

for (
  const [name, keys, wanted, options] of [
    ["down passes over a disabled choice", "<down><down><enter>", { id: 4 }],
    ["up goes round", "<up><up><enter>", "banana"],
    ["tab moves on", "<tab><enter>", "banana"],
    ["a page stops at the end", "<pagedown><enter>", { id: 4 }],
    ["keys that come at once find the filtered list", ["ban\r"], "banana"],
    ["escape gives null", "a<escape>", null],
    ["so it does under vi", "<escape>", null, { preset: "vi" }],
    ["so does ctrl-d, with nothing typed", "<ctrl-d>", null],
    ["ctrl-n moves under vi", "<ctrl-n><enter>", "banana", { preset: "vi" }],
    ["the user's own key moves", "<ctrl-j><enter>", "banana", {
      config: { text: '"\\C-j": history-search-forward' },
    }],
    ["the default is current", "<enter>", "banana", { default: "banana" }],
    ["a click chooses, but not a disabled one", "\x1b[<0;4;4M\x1b[<0;4;3M", "banana"],
    ["the wheel moves", "\x1b[<65;4;4M<enter>", "banana"],
    ...["fish", "tcsh", "zsh", "ble"].map((
      preset,
    ) => [`${preset}'s keys move`, "<down><down><up><enter>", "banana", { preset }]),
  ]
) {
  Deno.test(`select: ${name}`, async () =>
    assertEquals(await answerTo(keys, select, FRUITS, options), wanted));
}

Deno.test("select: a long list scrolls, and no label takes more than its row", async () => {
  const labels = [
    "a\nb\x1b[2J",
    "日本語".repeat(9),
    ...Array.from({ length: 20 }, (_, index) => index),
  ];
  const tester = await asking(select, labels, { rows: 3 });
  assertEquals(tester.rows, [
    "Which?",
    "❯ a␤b^[[2J",
    `  ${"日本語".repeat(6)}…`,
    "  0",
    "  1 to 3 of 22",
  ]);
  assertEquals((await tester.type("<up>")).rows.slice(1), [
    "  17",
    "  18",
    "❯ 19",
    "  20 to 22 of 22",
  ]);
  assertEquals(await (await tester.type("<enter>")).answer, 19);
});

Deno.test("multiselect: marks outlast a filter, and come in the list's order", async () => {
  const tester = await asking(multiselect, FRUITS, { default: ["banana"] });
  await tester.type("dat<tab><ctrl-u> ");
  assertEquals(tester.rows.slice(1), [
    "❯ [x] apple",
    "  [x] banana",
    "  [ ] cherry  (unavailable)",
    "  [x] date    dry",
    "  3 marked",
  ]);
  await tester.type("\x1b[<0;4;3M<enter>");
  assertEquals([await tester.answer, tester.rows], [["apple", { id: 4 }], ["Which? apple, date"]]);
  assertEquals(await answerTo("<enter>", multiselect, FRUITS), []);
});

Deno.test("confirm: y and n answer at once, and enter only with a default", async () => {
  const tester = await (await asking(confirm)).type("x<enter>");
  assertEquals(tester.rows, ["Sure? (y/n)", "press y or n"]);
  assertEquals([await (await tester.type("Y")).answer, tester.rows], [true, ["Sure? yes"]]);
  assertEquals(await answerTo("n", confirm, undefined, { default: true }), false);
  assertEquals(await answerTo("<enter>", confirm, undefined, { default: true }), true);
  assertEquals(await answerTo("<escape>", confirm, undefined, { default: true }), null);
});

Deno.test("questions: ctrl-c and a signal reject, and leave no list", async () => {
  const tester = await (await asking(select, FRUITS)).type("<ctrl-c>");
  await assertRejects(() => tester.answer, InterruptError);
  assertEquals(tester.rows, ["Which? ^C"]);
  const stop = new AbortController();
  const aborted = await asking(confirm, undefined, { signal: stop.signal });
  stop.abort(new Error("late"));
  await assertRejects(() => aborted.answer, Error, "late");
});

Deno.test("questions: they take turns in an open line's place, which comes back as it was", async () => {
  const tester = new Tester({ footer: "foot", preset: "vi" });
  const reading = tester.read("one |two");
  const options = { terminal: tester.terminal, config: false };
  const answers = Promise.all([confirm("A?", options), select("B?", ["x", "y"], options)]);
  await reading;
  assertEquals((await tester.settle()).rows, ["A? (y/n)"]);
  await tester.type("y<down><enter>");
  assertEquals([await answers, (await tester.settle()).rows], [[true, "y"], [
    "A? yes",
    "B? y",
    "[I] > one two",
    "foot",
  ]]);
  assertEquals((await tester.type("!<enter>")).results, ["one !two"]);
});

Deno.test("questions: choices that cannot be asked about are refused", async () => {
  await assertRejects(() => select("?", []), RangeError, "nothing");
  await assertRejects(() => select("?", [{ value: 1, disabled: true }]), RangeError, "nothing");
  await assertRejects(() => select("?", [{ name: "a" }]), TypeError, "with a value");
  await assertRejects(() => select("?", "abc"), TypeError, "array");
  await assertRejects(() => select("?", ["a"], { rows: 0 }), RangeError, "rows");
});

Deno.test("questions: one that interrupts a line outlasts that line's signal", async () => {
  const terminal = new TestTerminal();
  const stop = new AbortController();
  const line = new LineEditor({ terminal, config: false }).read("> ", { signal: stop.signal })
    .catch((reason) => reason);
  await terminal.settle();
  const answer = select("Pick", ["a", "b"], { terminal, config: false });
  await terminal.settle();
  stop.abort("late");
  await terminal.settle();
  await terminal.send("b\r");
  assertEquals([await answer, await line], ["b", "late"]);
});

Deno.test("confirm: the rest of a word does not answer the next question", async () => {
  const terminal = new TestTerminal();
  const options = { terminal, config: false, default: true };
  const answers = Promise.all([confirm("A?", options), confirm("B?", options)]);
  await terminal.settle();
  for (const key of "no\rn") await terminal.send(key);
  assertEquals(await answers, [false, false]);
});
