import { assertEquals, assertStringIncludes } from "@std/assert";
import { check, start } from "../support/tester.ts";

const onF5 = (run, parts = {}) => ({ plugins: [{ name: "p", keys: { f5: run }, ...parts }] });

async function seenBy(marked, look, options = {}) {
  let seen;
  const widget = async (line) => void (seen = await look(line));
  await (await start(marked, { ...onF5(widget), ...options })).type("<f5>");
  return seen;
}

Deno.test("line: content is read by lines, and an index beyond it means its nearest end", async () => {
  const seen = await seenBy("one\ntw|o\n\nfour", ({ content, cursor }) => [
    [content.length, content.lineCount, content.slice(-5, 3), content.slice(9, 99)],
    [content.lineStart(cursor), content.lineEnd(cursor), content.lineNumber(cursor)],
    [content.lineStart(NaN), content.lineEnd(99), content.lineNumber(99)],
    [0, 1, 4, 3, 2, Infinity, 3].map(content.startOfLine),
  ]);
  assertEquals(seen, [[13, 4, "one", "four"], [4, 7, 2], [0, 13, 4], [0, 0, 9, 8, 4, 9, 8]]);
});

Deno.test("line: a snapshot stays, and a record gets edits and their undoing until it is stopped", async () => {
  const tester = await start("ab");
  const { content } = tester.editor.line;
  const stop = new AbortController();
  const [snapshot, version, edits] = [
    content.snapshot(),
    content.version,
    content.record(stop.signal),
  ];
  await tester.type("<backspace><ctrl-_>");
  stop.abort();
  const late = content.record(stop.signal);
  await tester.type("c");
  assertEquals(edits, [{ at: 1, removed: "b", inserted: "" }, {
    at: 1,
    removed: "",
    inserted: "b",
  }]);
  assertEquals([snapshot.slice(0, 9), content.version - version, late], ["ab", 3, []]);
});

Deno.test("line: ask opens a field, whose answer goes to a widget; escape drops it", async () => {
  const options = onF5((line) => line.ask("name: ", (line, name) => line.insert(`<${name}>`), "A"));
  const tester = await (await start("x", options)).type("<f5>da");
  assertEquals(tester.rows.slice(0, 2), ["> x", "name: Ada"]);
  assertEquals((await tester.type("<enter><f5>z<ctrl-g>y")).state, "x<Ada>y|");
});

Deno.test("line: fail shows its text as text, and a message may come in pieces", async () => {
  let tester = await (await start("", onF5((line) => line.fail("a\x1b[1mb")))).type("<f5>");
  assertEquals(tester.rows[1], "a^[[1mb");
  tester = await start("", onF5((line) => line.message([[["a", "bold"], ["b", ""]], [["c", ""]]])));
  assertEquals((await tester.type("<f5>")).rows.slice(1, 3), ["ab", "c"]);
  tester = await start("", onF5((line) => line.message(["a"])));
  assertStringIncludes((await tester.type("<f5>")).rows.join(""), "an array of lines");
});

Deno.test("line: run takes parameters whole", async () => {
  const widgets = { put: (line, ...words) => line.insert(words.join("+")) };
  await check("", "<f5>", "a+b c+d|", onF5((line) => line.run("put a", "b c", "d"), { widgets }));
});

Deno.test("line: submit passes isComplete by, but not validate", async () => {
  const validate = (text) => text === "a" ? "no" : undefined;
  const tester = await start("a", {
    ...onF5((line) => line.submit()),
    isComplete: () => false,
    validate,
  });
  assertEquals((await tester.type("<f5>b<f5>")).results, ["ab"]);
});

Deno.test("line: it gives the candidates that fit, its keys' bytes, and marks", async () => {
  const complete = () => Promise.resolve(["apple", "pear"]);
  assertEquals(await seenBy("a", (line) => line.completions(), { complete }), [{ text: "apple" }]);
  assertEquals(await seenBy("", (line) => line.bytes), "\x1b[15~");
  const tester = await (await start("abc", { preset: "vi" })).type("<escape>hma");
  assertEquals([tester.editor.line.mark("a"), tester.editor.line.mark("b")], [1, undefined]);
  assertEquals(tester.editor.line.mark(), undefined);
  assertEquals((await (await start("a|b")).type("<ctrl-space><right>")).editor.line.mark(), 1);
});

Deno.test("line: a plugin's find serves vi's searches, and lastSearch is what n looks for", async () => {
  const find = ({ pattern, content, from }) => {
    const match = new RegExp(pattern).exec(content.slice(from, content.length));
    return match ? { start: from + match.index, end: from + match.index + 1 } : undefined;
  };
  const options = { preset: "vi", textArea: true, plugins: [{ name: "p", find }] };
  const tester = await check("|ab 12 c", "<escape>d/\\d<enter>", "|12 c", options);
  assertEquals(tester.editor.line.lastSearch, "\\d");
  tester.editor.line.lastSearch = "[a-z]";
  assertEquals((await tester.type("n")).state, "12 |c");
});

Deno.test("line: a trusted plugin's errors are shown as they are, and it is never passed over", async () => {
  const widgets = { "backward-char": () => JSON.parse("{") };
  const tester = await check(
    "ab",
    "<left><left><left>",
    "ab|",
    onF5("undo", { trusted: true, widgets }),
  );
  assertEquals(tester.rows[1].includes("plugin"), false);
});

Deno.test("line: a ctrl-c that was typed ahead does not give up on a quick widget", async () => {
  const tester = await start(
    "",
    onF5(async (line) => {
      line.insert("a");
      for (let turn = 0; turn < 50; turn++) await null;
      line.insert("b");
    }),
  );
  assertEquals((await tester.type(["\x1b[15~\x03"])).results.map(({ text }) => text), ["ab"]);
});

Deno.test("editor: setting gives what the config has set", async () => {
  const { editor } = await start("", { config: "set editing-mode vi\nset mark-directories off" });
  assertEquals(
    ["editing-mode", "mark-directories", "completion-query-items"].map((name) =>
      editor.setting(name)
    ),
    ["vi", false, 100],
  );
});

Deno.test("editor: redraw puts back a line that something else has wiped", async () => {
  const tester = await start("abc");
  tester.screen.write("\r\x1b[J");
  tester.editor.redraw();
  assertEquals((await tester.settle()).rows, ["> abc"]);
});
