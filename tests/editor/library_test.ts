/** What applications ask of the library, through its public names alone. */
import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { LineEditor, readLine } from "../../mod.ts";
import { TestTerminal } from "../../src/testing/mod.ts";

function open(options = {}, readOptions = {}, prompt = "> ") {
  let output = "";
  const terminal = new TestTerminal({ columns: 40, onOutput: (text) => output += text });
  const editor = new LineEditor({ terminal, ...options });
  return { terminal, editor, answer: editor.read(prompt, readOptions), output: () => output };
}

Deno.test("library: each feature can be given for one read, and is gone for the next", async () => {
  const { terminal, editor, answer } = open({ history: ["old"] }, {
    text: "a z",
    cursor: 1,
    complete: () => new Set(["apple"]),
    validate: (text) => text.endsWith("!") ? undefined : "\x1b[31mlouder",
    history: false,
  });
  await terminal.press("tab", "up", "enter");
  assertEquals(terminal.lines, ["> apple z", "louder"]);
  await terminal.press("end", "!", "enter");
  assertEquals(await answer, "apple z!");
  const next = editor.read("> ");
  await terminal.press("up", "tab", "enter");
  assertEquals(await next, "old");
});

Deno.test("library: a mask shows one mark for each character, and hides the line from outside", async () => {
  const seen = [];
  const { terminal, editor, answer, output } = open({ onChange: (line) => seen.push(line) }, {
    mask: "*",
  });
  await terminal.type("sé👍");
  await terminal.press("left");
  assertEquals([terminal.screen, terminal.cursor.column, editor.line], ["> ***", 4, undefined]);
  await terminal.press("enter");
  assertEquals([await answer, seen, output().includes("é")], ["sé👍", [], false]);
});

Deno.test("library: a slow check says so, and ctrl-c aborts its signal", async () => {
  let signal;
  const { terminal, editor, answer } = open({
    validate: (_, given) => new Promise(() => signal = given),
  });
  answer.catch(() => {});
  await terminal.type("x\n");
  await terminal.wait(1000);
  assertMatch(terminal.screen, /checking/);
  await terminal.press("ctrl-c");
  assert(signal.aborted);
  await editor.close();
});

Deno.test("library: candidates show while typing, and never go in by themselves", async () => {
  const { terminal, answer } = open({
    completeWhileTyping: true,
    complete: () => ["/help", "/quit"],
  });
  await terminal.type("/");
  assertMatch(terminal.screen, /^> \/\n.*\/help[^]*\/quit/);
  await terminal.type("q");
  assertMatch(terminal.screen, /^> \/q\n\s*\/quit$/);
  await terminal.press("enter");
  assertEquals([await answer, terminal.screen], ["/q", "> /q"]);
});

Deno.test("library: prompt functions see text, cursor and width, and the footer goes with the read", async () => {
  const { terminal } = open({ footer: ({ text, cursor, width }) => `${text}:${cursor}:${width}` });
  await terminal.press("a", "b", "left");
  await terminal.resize(30);
  assertEquals(terminal.lines, ["> ab", "ab:1:30"]);
  await terminal.press("enter");
  assertEquals(terminal.lines, ["> ab"]);
});

Deno.test("library: written pieces join into lines above the prompt", async () => {
  const { terminal, editor } = open();
  await terminal.type("hi");
  for (const piece of ["one ", "x".repeat(40), " two\nthr", "ee"]) {
    editor.write(piece);
    await terminal.settle();
  }
  assertEquals(terminal.lines, [`one ${"x".repeat(36)}`, "xxxx two", "three", "> hi"]);
  await editor.close();
});

Deno.test("library: the line is read, set and watched from outside, and an abort leaves a draft", async () => {
  const [seen, controller] = [[], new AbortController()];
  const { terminal, editor, answer } = open({ onChange: ({ text }) => seen.push(text) }, {
    signal: controller.signal,
  });
  await terminal.type("a");
  editor.line.replace(`${editor.line.text}bc`);
  await terminal.press("left");
  assertEquals([terminal.screen, [...new Set(seen)].filter(Boolean)], ["> abc", ["a", "abc"]]);
  controller.abort(new Error("enough"));
  await assertRejects(() => answer, Error, "enough");
  assertEquals([editor.draft, editor.line], [{ text: "abc", cursor: 2 }, undefined]);
});

Deno.test("library: a paste with a label moves and deletes as one, and is read whole", async () => {
  const { terminal, answer } = open({ onPaste: (text) => ({ label: `[${text.length}]` }) });
  await terminal.paste("one\ntwo");
  await terminal.paste("gone");
  assertEquals(terminal.screen, "> [7][4]");
  await terminal.press("backspace", "left", "<");
  assertEquals(terminal.screen, "> <[7]");
  await terminal.press("enter");
  assertEquals(await answer, "<one\ntwo");
});

for (
  const [name, ask] of Object.entries({
    "its own editor": (_, editor) => editor.read("who? "),
    "readLine, inside withTerminal": (line, _, terminal) =>
      line.withTerminal(() => readLine("who? ", { terminal })),
  })
) {
  Deno.test(`library: a widget asks a question with ${name}`, async () => {
    const { terminal, editor, answer } = open();
    editor.bind("f5", async (line) => line.insert(await ask(line, editor, terminal)));
    await terminal.type("hi ");
    await terminal.press("f5");
    await terminal.type("Ada");
    assertEquals(terminal.lines.at(-1), "who? Ada");
    await terminal.type("\n!\n");
    assertEquals(await answer, "hi Ada!");
  });
}

Deno.test("library: typing replaces a selection made with shift, and a plain arrow ends one", async () => {
  const { terminal, answer } = open({}, { text: "one two" });
  await terminal.press("shift-left", "shift-left", "X", "shift-home", "end", "!", "enter");
  assertEquals(await answer, "one tX!");
});

Deno.test("library: clicks, closing brackets and prompt marks, where asked for", async () => {
  const { terminal, answer, output } = open({
    mouse: true,
    closeBrackets: true,
    promptMarks: true,
  });
  await terminal.type("f(a, [");
  assertEquals(terminal.screen, "> f(a, [])");
  await terminal.press("backspace", "b", ")");
  await terminal.click(0, 4);
  await terminal.type("z\n");
  assertEquals(await answer, "f(za, b)");
  assertMatch(output(), /\]133;A[^]*> [^]*\]133;B[^]*\]133;C/);
  assertMatch(output(), /\?1000h[^]*\?1000l/);
});

Deno.test("library: history has a filter, and can be cleared", async () => {
  const { terminal, editor } = open({ history: { filter: (text) => !text.includes("key") } });
  await terminal.type("my key\n");
  editor.read("> ");
  await terminal.type("fine\n");
  assertEquals(Array.from(editor.history, ({ text }) => text), ["fine"]);
  await editor.history.clear();
  assertEquals([...editor.history], []);
});

for (
  const [name, options, typed, shown] of [
    [
      "an apostrophe opens no quote",
      { complete: () => ["@src"] },
      "what's in @sr",
      /^> what's in @src$/,
    ],
    [
      "quotes count where asked for",
      { complete: () => ["'a b'"], shellWords: true },
      "'a ",
      /^> 'a b'$/,
    ],
    [
      "filtering can be off",
      { complete: () => ({ candidates: ["git commit"], filter: false }) },
      "gc",
      /^> git commit$/,
    ],
    [
      "unfiltered matches keep the word",
      { complete: () => ({ candidates: ["xab", "xcab"], filter: false }) },
      "ab",
      /^> ab(\n|$)/,
    ],
    ["Node's shape is named", { complete: () => [["ab"], "a"] }, "a", /\[hits, word\]/],
  ]
) {
  Deno.test(`library, completion: ${name}`, async () => {
    const { terminal, editor } = open(options);
    await terminal.type(`${typed}\t`);
    assertMatch(terminal.screen, shown);
    await editor.close();
  });
}

Deno.test("library: settings and presets act as they do in a file", async () => {
  const vi = open({ settings: { "editing-mode": "vi", "keyseq-timeout": 100 } }, { text: "ab" });
  await vi.terminal.press("escape", "x", "enter");
  assertEquals(await vi.answer, "a");
  const fish = open({ config: { text: "set preset fish" }, history: ["hello"] });
  await fish.terminal.press("h", "right", "enter");
  assertEquals(await fish.answer, "hello");
});

Deno.test("library: text that changes during a slow check is checked again, and a refusal outlasts type-ahead", async () => {
  const answers = [];
  const { terminal, editor } = open({
    validate: (text) =>
      new Promise((resolve) => answers.push(() => resolve(text === "ok" ? undefined : "refused"))),
  });
  await terminal.type("ok\nz");
  editor.line.replace("bad");
  for (const turn of [0, 1]) {
    answers[turn]();
    await terminal.settle();
  }
  assertEquals(terminal.lines, ["refused", "> badz"]);
  await editor.close();
});

Deno.test("library: a hook that goes wrong says so, and costs no text", async () => {
  const fail = () => {
    throw new Error("oops");
  };
  const { terminal, answer } = open({
    onPaste: (text) => Promise.resolve(text),
    history: { filter: fail },
  });
  await terminal.paste("kept");
  assertMatch(terminal.screen, /^> kept\nonPaste returns/);
  await terminal.press("enter");
  assertEquals(await answer, "kept");
  assertMatch(terminal.screen, /filter failed: oops/);
});

Deno.test("library: a highlighter that returns no array is named, and costs only the colour", async () => {
  const terminal = new TestTerminal();
  const line = readLine("> ", { terminal, config: false, highlight: () => "red" });
  await terminal.type("ab");
  assertMatch(terminal.screen, /highlight returns an array/);
  await terminal.press("enter");
  assertEquals(await line, "ab");
});
