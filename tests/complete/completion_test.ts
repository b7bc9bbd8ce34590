import { byFuzzy } from "../../src/complete/matching.ts";
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { completers } from "../../mod.ts";
import { fakeHost } from "../support/fake_host.ts";
import { check, start, table } from "../support/tester.ts";

const host = fakeHost({
  "/site/it's $(x)": "",
  "/site/$HOLD": "",
  "/site/=sum": "",
  "/site/key=value": "",
  "/site/wow!now": "",
  "/site/~/inner": "",
});
const fruit = completers.words([{ text: "apple", description: "red" }, {
  text: "apricot",
  description: "orange",
}, "banana"]);
const many = () =>
  Array.from({ length: 500 }, (_, index) => `item${String(index).padStart(3, "0")}`);

table("complete", [
  ["a path is quoted", "cat it|", "<tab>", "cat it\\'s\\ \\$\\(x\\) |"],
  ["within double quotes", 'cat "it|', "<tab>", `cat "it's \\$(x)" |`],
  ["within single quotes", "cat 'my|", "<tab>", "cat 'my file' |"],
  ["after an escaped space", "cat my\\ f|", "<tab>", "cat my\\ file |"],
  ["a folder, then into it", "cat s|", "<tab><tab>", "cat src/main.ts |"],
  ["under the home folder", "cat ~/|", "<tab>", "cat ~/notes |"],
  ["after an option's =", "x --to=sr|", "<tab>", "x --to=src/|"],
  ["a command, after an operator too", "ls && gre|", "<tab>", "ls && grep |"],
  ["a variable", "echo ${HO|", "<tab>", "echo ${HOME}|"],
  ["an escaped $ begins no variable", "cat \\$HO|", "<tab>", "cat \\$HOLD |"],
  ["an escaped backslash leaves it one", "cat \\\\$HO|", "<tab>", "cat \\\\$HOME|"],
  ["a first = is escaped, for zsh", "cat \\=|", "<tab>", "cat \\=sum |"],
  ["an escaped ~ is no home", "cat \\~|", "<tab><tab>", "cat \\~/inner |"],
  ["nor is one within a path", "cat src/~|", "<tab>", "cat src/~|"],
  ["a name that holds =", "cat key=|", "<tab>", "cat key=value |"],
  ["! is escaped outside double quotes", 'cat "wo|', "<tab>", 'cat "wow"\\!"now" |'],
  ["no second space", "gre| x", "<tab>", "grep| x"],
  ["a late tab opens the menu", "a|", "<tab><tab><tab><tab>", "apple |", { complete: fruit }],
  ["a range of the completer's own", "a.b|", "<tab>", "a.bar|", {
    complete: () => ({ start: 2, candidates: [{ text: "bar", suffix: "" }] }),
  }],
  ["a quick async answer comes before type-ahead", "|", ["b\t\x05x"], "banana x|", {
    complete: (request) => Promise.resolve(fruit(request)),
  }],
], { host, complete: completers.shell(host) });

table("menu", [
  ["fuzzy, where no prefix matches", "bnn|", "<tab>", "banana |"],
  ["typing narrows it", "|", "<tab>ct<tab>", "apricot |"],
  ["typing after a choice keeps that", "|", "<tab><tab>x", "apple x|"],
  ["escape restores", "a|", "<tab><down><down><escape>", "ap|"],
  ["the search field looks at descriptions", "|", "<shift-tab>orange<enter>!", "apricot !|"],
  ["arrows cross columns", "|", "<tab><down><right><down>", "item011 |", { complete: many }],
  ["pages", "|", "<tab><down><pagedown><up>", "item089 |", { complete: many }],
  ["backwards from nothing is the last", "|", "<tab><up>", "item499 |", { complete: many }],
], { preset: "fish", complete: fruit });

Deno.test("menu: it shows descriptions and its place, and enter first only closes it", async () => {
  const tester = await check("a|", "<tab><tab>", "apple |", {
    preset: "fish",
    complete: fruit,
    columns: 20,
  });
  assertEquals(tester.rows, ["> apple", "apple    red", "apricot  orange"]);
  assert(tester.screen.cell(1, 0).isInverse());
  assertEquals([(await tester.type("<enter>")).rows, tester.results], [["> apple"], []]);
  assertEquals(
    (await check("|", "<tab>", "item|", { preset: "fish", complete: many })).rows.at(-1),
    "1 to 90 of 500",
  );
});

Deno.test("complete: a slow source delays no key, and its stale answer is dropped", async () => {
  const asked = [];
  const tester = await start("a", {
    complete: ({ signal }) => new Promise((resolve) => asked.push({ signal, resolve })),
  });
  assertEquals([(await tester.push(["\tp"], 10)).state, asked[0].signal.aborted], ["ap|", true]);
  await tester.push("<tab>", 10);
  asked[0].resolve(["apstale"]);
  asked[1].resolve(["apple"]);
  assertEquals((await tester.push("")).rows, ["> apple"]);
});

Deno.test("complete: a source that throws shows why, and the line stays", async () => {
  for (const complete of [() => JSON.parse("{"), () => Promise.reject(new Error("no JSON"))]) {
    assertStringIncludes((await check("a|", "<tab>", "a|", { complete })).rows[1], "JSON");
  }
});

const history = ["git commit -m x", "git push"];

table("suggest", [
  ["the whole of it", "git c|", "<right>", "git commit -m x|"],
  ["word by word", "g|", "<alt-f><alt-f>", "git push|"],
  ["not from the middle", "|git", "<right>", "g|it"],
  ["never on enter", "g|", "<enter>", "g|"],
  ["after a miss is deleted", "git x|", "<backspace><ctrl-e>", "git push|"],
  ["from a function", "a|", "<end>", "abc|", { suggest: (text) => `${text}bc` }],
], { history, suggest: true });

Deno.test("suggest: it is gray, an async one comes when ready, and a stale one never", async () => {
  const asked = [];
  const tester =
    await (await start("", { suggest: () => new Promise((resolve) => asked.push(resolve)) })).type(
      "ab",
    );
  asked[1]("abc");
  asked[0]("abstale");
  assertEquals([
    (await tester.settle()).rows,
    tester.screen.cursor,
    tester.screen.cell(0, 4).getFgColor(),
  ], [["> abc"], [0, 4], 8]);
  assertEquals((await tester.type("<enter>")).rows, ["> ab"]);
});

table("abbreviations", [
  ["on space", "|", "gc x", "git commit x|"],
  ["on enter", "|", "gc<enter>", "git commit|"],
  ["only where a command stands", "|", "echo gc ;gc ", "echo gc ;git commit |"],
  ["undo takes the expansion back", "|", "gc <ctrl-_>", "gc |"],
], { abbreviations: { gc: "git commit" } });

const isComplete = (text) => text.split("{").length === text.split("}").length;

table("multi-line", [
  ["enter indents, and a closer takes it back", "|", "a {<enter>b<enter>}", "a {\n    b\n}|"],
  [
    "a paste without brackets keeps its own indents",
    "|",
    ["a {\r  b {\r    c\r  }\rd\r"],
    "a {\n  b {\n    c\n  }\nd\n|",
  ],
  ["shift-enter and alt-enter", "|", "a<shift-enter>b<alt-enter>", "a\nb\n|"],
  ["an async test", "|", "{<enter>", "{\n    |", {
    isComplete: (text) => Promise.resolve(isComplete(text)),
  }],
  ["ctrl-x ctrl-e edits outside", "ab|", "<ctrl-x><ctrl-e>", "AB|", { host }],
], { isComplete });

Deno.test("multi-line: validation refuses with a message until the text is right", async () => {
  const tester = await check("|", "x<enter>", "x|", {
    validate: (text) => /^\d+$/.test(text) ? undefined : "digits only",
  });
  assertEquals([tester.rows, tester.results], [["> x", "digits only"], []]);
  assertEquals([(await tester.type("<backspace>1<enter>")).rows, tester.results], [["> 1"], ["1"]]);
});

Deno.test("clipboard: without a tool it uses OSC 52, and says so if that gives nothing", async () => {
  const bare = { copy: () => Promise.resolve(false), paste: () => Promise.resolve(undefined) };
  const tester = await check("é|", "<ctrl-x><ctrl-v>", "é|", { preset: "fish", host: bare });
  assertStringIncludes(tester.output, "\x1b]52;c;w6k=\x07");
  assertStringIncludes(tester.screen.text, "no clipboard");
  tester.screen.terminal.parser.registerOscHandler(
    52,
    () => (tester.device.send("\x1b]52;c;aGk=\x07"), true),
  );
  assertEquals((await tester.type("<ctrl-v>")).state, "éhi|");
});

Deno.test("fuzzy matches rank a prefix first, then a substring, then a subsequence", () => {
  const ranked = byFuzzy(["a-b", "zz", "cab", "abc"].map((text) => ({ text })), "ab");
  assertEquals(ranked.map(({ text }) => text), ["abc", "cab", "a-b"]);
});
