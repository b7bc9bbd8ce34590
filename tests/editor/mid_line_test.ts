/** What is worked out once for many keys must still follow a change in the middle of a line. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { start } from "../support/tester.ts";

Deno.test("mid-line: a key that has been pressed takes its new binding, and loses it again", async () => {
  const tester = await (await start("abcd")).type("<left>");
  tester.editor.bind("left", "beginning-of-line");
  assertEquals((await tester.type("<left>")).state, "|abcd");
  await tester.editor.configure("bind --erase left");
  assertEquals((await tester.type("<end><left>")).state, "abc|d");
});

Deno.test("mid-line: a key that was a whole sequence becomes a prefix", async () => {
  const tester = await (await start("ab")).type("<ctrl-a>");
  tester.editor.bind("ctrl-a,x", "end-of-line");
  assertEquals((await tester.type("<ctrl-a>x")).state, "ab|");
});

Deno.test("mid-line: a sequence is bound after its first key has been pressed", async () => {
  const tester = await (await start("ab")).type("<ctrl-x>");
  tester.editor.bind("ctrl-x,y", "beginning-of-line");
  assertEquals((await tester.type("y<ctrl-x>")).state, "|ab");
  await tester.editor.configure(String.raw`"\C-xz": end-of-line`);
  assertEquals((await tester.type("z")).state, "ab|");
});

Deno.test("mid-line: hooks come to run around typing and around keys already pressed", async () => {
  const tester = await (await start()).type("ab<left>");
  let count = 0;
  tester.editor.bind("__after_widget__", () => void count++);
  await tester.type(["cd", "\x1b[D"]);
  assertEquals([tester.state, count], ["ac|db", 3]);
});

Deno.test("mid-line: a new self-insert is given one character at a time", async () => {
  const tester = await (await start()).type("a");
  tester.editor.defineWidget("self-insert", (line) => line.insert(`<${line.keys}>`));
  assertEquals((await tester.type(["bc"])).state, "a<b><c>|");
});

Deno.test("mid-line: a key is bound for while a suggestion shows", async () => {
  const tester = await (await start("", { suggest: true, history: ["abcd"] })).type("ab<ctrl-a>");
  tester.editor.bind("ctrl-a", "accept-suggestion", { keymap: "suggestion" });
  assertEquals((await tester.type("<ctrl-a>")).state, "abcd|");
  assertEquals((await tester.type("<ctrl-a>")).state, "|abcd");
});

Deno.test("mid-line: tab stops being ctrl-i once the terminal sends that apart", async () => {
  const tester = await start("", { config: "bind ctrl-i 'insert i'", dialect: "fish" });
  assertEquals((await tester.type("\t")).state, "i|");
  assertEquals((await tester.type("\x1b[105;5u\t")).state, "ii|");
});

Deno.test("mid-line: a variable changes the prompt", async () => {
  const tester = await (await start()).type("a");
  await tester.editor.configure("set show-mode-in-prompt on");
  assertEquals((await tester.settle()).rows, ["@> a"]);
});

Deno.test("mid-line: config changes to vi keys at once, and back", async () => {
  const tester = await start("abc");
  await tester.editor.configure("set editing-mode vi");
  assertEquals((await tester.type("\x1b[27u0x")).rows, ["[N] > bc"]);
  await tester.editor.configure("set editing-mode emacs");
  assertEquals((await tester.type("x")).rows, ["> xbc"]);
});

Deno.test("mid-line: a keymap gets a cursor shape", async () => {
  const tester = await (await start()).type("a");
  await tester.editor.configure({ text: "ble-bind -m emacs --cursor 4", dialect: "ble" });
  assertStringIncludes((await tester.type("b")).output, "\x1b[4 q");
});

Deno.test("mid-line: a prompt that looks at the text only in one mode follows it there", async () => {
  const prompt = (state) => state.mode === "vi-normal" ? `${state.text.length}> ` : "> ";
  const settings = { "mode-indicator": false };
  const tester = await start("", { preset: "vi", settings, read: { prompt } });
  assertEquals((await tester.type("abc\x1b[27u")).rows, ["3> abc"]);
  assertEquals((await tester.type("x")).rows, ["2> ab"]);
});

Deno.test("mid-line: a prompt that has looked at nothing is asked again only by refresh", async () => {
  let count = 0;
  const tester = await start("", { read: { rightPrompt: () => `${++count}` }, columns: 10 });
  assertEquals((await tester.type("ab")).rows, ["> ab    1"]);
  tester.editor.refresh();
  assertEquals((await tester.settle()).rows, ["> ab    2"]);
});

Deno.test("mid-line: functions that refresh each time they are asked get one more turn", async () => {
  let [length, tester] = [0, undefined];
  const refreshing = (answer) => (given) => (tester?.editor.refresh(), answer(given));
  tester = await start("", {
    columns: 10,
    highlight: refreshing((text) => (length = text.length, [])),
    read: { prompt: refreshing(() => "> "), rightPrompt: refreshing(() => `${length}`) },
  });
  assertEquals((await tester.type("ab")).rows, ["> ab    2"]);
});

Deno.test("mid-line: a footer or a right prompt that fails is named, and shows nothing", async () => {
  const failing = ({ text }) => text ? assert(false, "no") : "x";
  for (const [option, name] of [["footer", "footer"], ["rightPrompt", "right prompt"]]) {
    const tester = await (await start("", { [option]: failing })).type("a");
    assertEquals(tester.rows, ["> a", `the ${name} failed: no`]);
  }
});
