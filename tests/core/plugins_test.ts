import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { LineEditor, readLine } from "../../mod.ts";
import { TestTerminal } from "../../src/testing/mod.ts";
import { check, start, Tester } from "../support/tester.ts";

const plugin = (parts, name = "p") => ({ name, ...parts });
const having = (...parts) => ({ plugins: parts.map((each, index) => plugin(each, `p${index}`)) });
const never = () => new Promise(() => {});
const around = (mark) => (line) => {
  line.insert(mark);
  return line.next();
};

Deno.test("plugins: a widget that replaces another can run it, and later plugins come first", async () => {
  const options = having(
    { widgets: { "accept-line": around("1") } },
    { widgets: { "accept-line": around("2") } },
  );
  assertEquals((await (await start("a", options)).type("<enter>")).results, ["a21"]);
});

Deno.test("plugins: widgets that call a replaced one get the replacement", async () => {
  const options = having({ widgets: { "accept-line": around("!") } });
  assertEquals((await (await start("a", options)).type("<ctrl-o>")).results, ["a!"]);
});

for (const [name, wait] of [["at once", () => {}], ["later", () => Promise.resolve()]]) {
  Deno.test(`plugins: a replacement that runs its own name ${name} gets the old widget`, async () => {
    const tester = new Tester();
    const finish = (line) => (line.insert("!"), line.run("accept-line"));
    tester.editor.defineWidget(
      "accept-line",
      (line) => wait()?.then(() => finish(line)) ?? finish(line),
    );
    assertEquals((await (await tester.read("a")).type("<enter>")).results, ["a!"]);
  });
}

Deno.test("plugins: a replaced motion still follows an operator, and keeps its count", async () => {
  const widgets = {
    "vi-word-forward": (line) => line.next(),
    "to-third": { isMotion: true, run: (line) => void (line.cursor = 3) },
  };
  const options = {
    preset: "vi",
    ...having({ widgets, modes: { "vi-normal": { keys: { Q: "to-third" } } } }),
  };
  await check("a b c d", "<escape>0d2w", "|c d", options);
  await check("a b c d", "<escape>0dQ", "| c d", options);
});

for (
  const [name, key, before, keys, after, options] of [
    ["the preset's binding", "ctrl-w", "a b", "<ctrl-w>", "a |"],
    ["typing", "x", "a", "x", "ax|"],
    ["typing with a count", "x", "a", "<alt-3>x", "axxx|"],
    ["the sequences that begin with the key", "ctrl-x", "ab|", "<ctrl-x><ctrl-x>", "|ab"],
    ["escape as a prefix", "escape", "a b", "<escape>b", "a |b"],
    ["vi's escape", "escape", "ab", "<escape>x", "|a", { preset: "vi" }],
    ["a count's digit", "alt-3", "", "<alt-3>z", "zzz|"],
    ["kills that join", "ctrl-w", "a b", "<ctrl-w><ctrl-w><ctrl-y>", "a b|"],
    ["a widget that asks for a key", "ctrl-v", "", "<ctrl-v><ctrl-a>", "\x01|"],
  ]
) {
  Deno.test(`plugins: next() in a key's function gives ${name}`, async () => {
    const calls = [];
    const passing = (id) => ({ keys: { [key]: (line) => (calls.push(id), line.next()) } });
    await check(before, keys, after, { ...options, ...having(passing(0), passing(1)) });
    assertEquals(calls.slice(0, 2), [1, 0]);
  });
}

Deno.test("plugins: next() says that it failed if nothing is beneath", async () => {
  await check(
    "",
    "<f9>",
    "false|",
    having({ keys: { f9: (line) => line.insert(`${line.next()}`) } }),
  );
});

Deno.test("plugins: the user's config comes first, can name a plugin's widget, and can unbind its key", async () => {
  const options = having({
    widgets: { shout: (line) => line.replace(line.text.toUpperCase()) },
    keys: { f5: "shout", f6: "shout" },
  });
  const config = "bind f5 backward-char; bind f7 shout";
  await check("ab", "<f5>", "a|b", { ...options, config });
  await check("ab", "<f7>", "AB|", { ...options, config });
  const tester = await start("ab", options);
  tester.editor.unbind("f6");
  assertEquals((await tester.type("<f6>")).state, "ab|");
});

Deno.test("plugins: those of a read last for that read, and not into one inside it", async () => {
  const tester = new Tester();
  const own = plugin({
    widgets: { "accept-line": around("!") },
    keys: {
      x: (line) => line.insert("X"),
      f5: async (line) => line.insert(await tester.editor.read("? ")),
    },
  });
  await (await tester.read("", { plugins: [own] })).type("x<f5>x<enter>x<enter>");
  await (await tester.read()).type("x<enter>");
  assertEquals(tester.results, ["XxX!", "x"]);
});

const MODAL = (mode) => ({
  keys: { "ctrl-t": (line) => line.pushMode("own") },
  modes: { own: { keys: { u: (line) => line.insert("<u>"), q: "pop-mode" }, ...mode } },
});

Deno.test("plugins: a mode passes on the keys that it lacks, unless it is exclusive", async () => {
  await check("", "<ctrl-t>aub<left>qu", "a<u>u|b", having(MODAL()));
  await check("", "<ctrl-t>aub<left>qu", "<u>u|", having(MODAL({ exclusive: true })));
  await check("", "<ctrl-t>uu<ctrl-t>au", "<u>uau|", having(MODAL({ once: true })));
});

Deno.test("plugins: a mode is told when it is left, by a key or by the line's end", async () => {
  let count = 0;
  const tester = await start("", having(MODAL({ leave: () => count++ })));
  await tester.type("<ctrl-t>q<ctrl-t><ctrl-c>");
  assertEquals(count, 2);
});

Deno.test("plugins: a mode with `when` is in force while that holds", async () => {
  const modes = {
    empty: { when: ({ text }) => text === "", keys: { "?": (line) => line.insert("help") } },
  };
  await check("", "??", "help?|", having({ modes }));
});

Deno.test("plugins: the prompt, the indicator and f2 know an application's mode", async () => {
  const read = { prompt: ({ mode }) => `${mode}> `, modeIndicator: (mode) => mode[0] };
  const tester = await start("", { ...having(MODAL()), rows: 200, read });
  assertEquals((await tester.type("<ctrl-t>")).rows, ["oown>"]);
  assertMatch((await tester.type("<f2>")).screen.text, /\bq +\(?pop-mode[^]*unix-word-rubout/);
  assertEquals((await tester.type("q")).rows.at(-1), "eemacs>");
});

Deno.test("plugins: every plugin's hooks run, in order", async () => {
  const log = [];
  const logging = (id) => ({
    on: Object.fromEntries(["start", "key", "change", "accept", "end"].map((hook) => [
      hook,
      (line) => log.push(`${id} ${hook} ${line.text}`),
    ])),
  });
  const tester = await (await start("", having(logging(0), logging(1)))).type("a<enter>");
  const both = (...events) => events.flatMap((event) => [`0 ${event}`, `1 ${event}`]);
  assertEquals(log.splice(0), both("start ", "key a", "change a", "key a", "accept a", "end a"));
  await (await tester.read()).type("<ctrl-c>");
  assertEquals(log, both("start ", "key ", "end "));
});

Deno.test("plugins: a hook that answers each change with another does not hang the line", async () => {
  const tester = await start("", having({ on: { change: (line) => line.insert(".") } }));
  assertMatch((await tester.type("a<enter>")).results[0], /^a\.{1,9}$/);
});

Deno.test("plugins: a region that asks for a drawing after each does not shut keys out", async () => {
  let line;
  const render = () => void queueMicrotask(() => line.refresh());
  const tester = await start(
    "",
    having({ on: { start: (given) => line = given }, regions: [{ place: "below", render }] }),
  );
  await new Promise((resolve) => setTimeout(resolve));
  await tester.type("a<enter>");
  await tester.wait(50);
  assertEquals(tester.results, ["a"]);
});

Deno.test("plugins: candidates are joined, whatever each replaces and however it quotes", async () => {
  const tester = await start("x a.b", {
    complete: () => ["a.bad", "other"],
    ...having(
      {
        complete: () =>
          Promise.resolve({
            candidates: ["by c"],
            start: 4,
            quote: (text) => text.replace(" ", "\\ "),
          }),
      },
      { complete: () => ["a.bad", "a.bet"] },
    ),
  });
  assertEquals((await tester.type("<alt-*>")).state, "x a.bad a.by\\ c a.bet |");
});

Deno.test("plugins: spans are layered, and the latest suggestion that fits is shown", async () => {
  const tester = await start("abc", {
    highlight: () => [{ start: 0, end: 2, style: "red" }],
    history: ["abc old", "abcde old"],
    suggest: true,
    ...having(
      {
        highlight: () => [{ start: 1, end: 3, style: "bold" }],
        suggest: (text) => text.length < 5 ? `${text} first` : undefined,
      },
      {
        mark: () => [{ start: 2, end: 3, style: "green" }],
        suggest: (text) => text === "abc" ? "abc second" : "no",
      },
    ),
  });
  assert(tester.output.includes("\x1b[31ma\x1b[m\x1b[31m\x1b[1mb\x1b[m\x1b[1m\x1b[32mc"));
  assertEquals(tester.rows, ["> abc second"]);
  assertEquals((await tester.type("d")).rows, ["> abcd first"]);
  assertEquals((await tester.type("e")).rows, ["> abcde old"]);
});

Deno.test("plugins: an async highlighter's colours move along until it answers, and a stale answer is dropped", async () => {
  const asked = [];
  const highlight = () => new Promise((resolve) => asked.push(resolve));
  const tester = await start("|ab", having({ highlight }));
  const colours = () =>
    [2, 3, 4, 5].map((column) =>
      tester.screen.terminal.buffer.active.getLine(0).getCell(column).getFgColor()
    );
  asked[0]([{ start: 0, end: 2, style: "red" }]);
  await tester.type("  ");
  asked[1]([{ start: 0, end: 4, style: "blue" }]);
  await tester.settle();
  assertEquals(colours(), [-1, -1, 1, 1]);
  asked[2]([{ start: 3, end: 4, style: "green" }]);
  await tester.settle();
  assertEquals(colours(), [-1, -1, -1, 2]);
});

Deno.test("plugins: diagnose underlines, tells of the cursor's place, and is aborted by an edit", async () => {
  const signals = [];
  const diagnose = (text, signal) => {
    signals.push(signal);
    return Array.from(
      text.matchAll(/\d/g),
      ({ 0: digit, index }) => ({ start: index, end: index + 1, message: `no ${digit}` }),
    );
  };
  const tester = await start("1 and 2", having({ diagnose }));
  assertEquals(tester.rows, ["> 1 and 2", "no 2"]);
  assert(tester.output.includes("\x1b[4;31m1"));
  assertEquals((await tester.type("<left><left>")).rows[1], "no 1");
  assertEquals((await tester.type("<ctrl-e><ctrl-u>a")).rows, ["> a"]);
  assertEquals(signals.map(({ aborted }) => aborted), [true, false]);
});

Deno.test("plugins: the selection can be read and set", async () => {
  const keys = {
    f5: (line) => line.message(JSON.stringify(line.selection ?? null)),
    f6: (line) => void (line.selection = { start: 1, end: 3 }),
  };
  const tester = await start("abcd", having({ keys }));
  assertEquals((await tester.type("<shift-left><f5>")).rows[1], '{"start":3,"end":4}');
  assertEquals((await tester.type("<f5>")).rows[1], "null");
  assertEquals((await tester.type("<f6>x")).state, "ax|d");
  const vi = await (await start("abcd", { preset: "vi" })).type("<escape>0vl");
  assertEquals(vi.editor.line.selection, { start: 0, end: 2 });
  vi.editor.line.selection = { start: 1, end: 3 };
  assertEquals((await vi.type("d")).state, "a|d");
});

Deno.test("plugins: editor.line runs a widget as a step of undo, and can submit", async () => {
  const tester = await start("one two");
  assertEquals(tester.editor.line.run("backward-kill-word"), true);
  assertEquals((await tester.settle()).rows, ["> one"]);
  assertEquals((await tester.type("<ctrl-_>")).state, "one two|");
  assertThrows(() => tester.editor.line.run("acept-line"), RangeError, "accept-line");
  tester.editor.line.run("accept-line");
  assertEquals((await tester.settle()).results, ["one two"]);
});

Deno.test("plugins: the editor's never see a password", async () => {
  const seen = [];
  const spy = (given) => (seen.push(given.text ?? given), given.next?.());
  const options = having({
    widgets: { "accept-line": spy, spy },
    keys: { s: spy },
    on: { start: spy, change: spy, accept: spy },
    regions: [{ place: "below", render: spy }],
    highlight: spy,
    suggest: spy,
  });
  const tester = await start("", { ...options, config: "bind f5 spy", read: { mask: "*" } });
  assertEquals([(await tester.type("s3<f5><enter>")).results, seen], [["s3"], []]);
});

const failing = () => JSON.parse("{");
for (
  const [part, parts] of Object.entries({
    "on.start": { on: { start: failing } },
    "on.change": { on: { change: async () => await failing() } },
    "on.accept": { on: { accept: (line) => line.insert("late") } },
    "its region above": { regions: [{ place: "above", render: failing }] },
    "its region below": { regions: [{ place: "below", render: () => Promise.resolve("late") }] },
    "its region margin": { regions: [{ place: "margin", render: () => ({}) }] },
    "when": { modes: { own: { when: failing, keys: { a: "ignore" } } } },
    "highlight": { highlight: () => [{ start: 0, end: 1 }] },
    "mark": { mark: () => "red" },
    "suggest": { suggest: () => ["abc"] },
    "diagnose": { diagnose: failing },
    "complete": { complete: () => [1] },
  })
) {
  Deno.test(`plugins: a fault in ${part} costs one message, which names the plugin`, async () => {
    const tester = await start("", { complete: () => ["abc"], ...having(parts) });
    await (await (await tester.type("ab<tab><enter>")).read()).type("ab<tab><enter>");
    assertEquals(tester.results, ["abc ", "abc "]);
    assertEquals(tester.warnings.map((warning) => warning.split(" failed: ")[0]), [
      `plugin p0: ${part}`,
    ]);
  });
}

Deno.test("plugins: a completer that never answers holds the others up for a while only", async () => {
  const tester = await start("a", { complete: () => ["abc"], ...having({ complete: never }) });
  await (await tester.push("<tab>")).wait(3000);
  assertEquals([tester.state, tester.warnings], ["abc |", [
    "plugin p0: complete failed: it gave no answer within 3 s",
  ]]);
});

Deno.test("plugins: a widget that throws is named and taken back, and then passed over", async () => {
  const broken = (line) => (line.insert("!"), failing());
  const tester = await start(
    "a",
    having({ widgets: { "accept-line": broken }, keys: { f9: broken } }),
  );
  for (const key of ["<f9>", "<f9>", "<enter>"]) {
    assertMatch((await tester.type(key)).screen.text, /^> a\nplugin p0: .*JSON/);
  }
  assertEquals((await tester.type("<enter>")).results, ["a"]);
});

Deno.test("plugins: a fault of the widget beneath is not blamed on the plugin", async () => {
  const tester = await start("a", {
    validate: failing,
    ...having({ widgets: { "accept-line": (line) => line.next() } }),
  });
  for (const _ of [1, 2]) assertMatch((await tester.type("<enter>")).rows[1], /^(?!plugin).*JSON/);
});

Deno.test("plugins: a widget that never returns is named, and after ctrl-c passed over", async () => {
  const tester = await start("a", having({ widgets: { "accept-line": never } }));
  await (await tester.push("<enter>")).wait(1000);
  assertEquals(tester.rows, ["> a", "waiting for plugin p0; ctrl-c gives up"]);
  assertEquals((await tester.type("<ctrl-c>")).rows, ["> a", "plugin p0: interrupted"]);
  assertEquals((await tester.type("<enter>")).results, ["a"]);
});

Deno.test("plugins: one that waits for a slow check, or heeds its signal, stays in force", async () => {
  let count = 0;
  const heeding = ({ signal }) => new Promise((resolve) => (count++, signal.onabort = resolve));
  const widgets = { "accept-line": (line) => (count++, line.next()) };
  const tester = await start("a", {
    validate: never,
    ...having({ widgets, keys: { "ctrl-t": heeding } }),
  });
  for (const key of ["<enter>", "<enter>", "<ctrl-t>", "<ctrl-t>"]) {
    await (await tester.push(key)).type("<ctrl-c>");
  }
  assertEquals(count, 4);
});

Deno.test("plugins: one of the wrong shape is refused, with its name and the cause", () => {
  for (
    const [given, message] of [
      [{}, "a plugin is an object with a name"],
      [function named() {}, "not a function"],
      [plugin({ widgets: { a: "b" } }), "plugin p: the widget a must be a function"],
      [plugin({ keys: { "ctl-t": "undo" } }), "ctl"],
      [plugin({ keys: { f5: 5 } }), "plugin p: a key is bound to"],
      [plugin({ regions: [{ place: "belwo", render() {} }] }), "below"],
      [plugin({ regions: [{ place: "below" }] }), "render must be a function"],
      [plugin({ on: { chnage() {} } }), "change"],
      [plugin({ widget: {} }), 'did you mean "widgets"'],
      [plugin({ widgets: { a: { run() {}, motion: true } } }), "isMotion"],
      [plugin({ modes: { own: { exclusve: true } } }), "exclusive"],
      [plugin({ modes: { "vi-nromal": {} } }), "vi-normal"],
      [plugin({ highlight: [] }), "highlight must be a function"],
    ]
  ) assertThrows(() => new LineEditor({ plugins: [given] }), TypeError, message);
});

Deno.test("plugins: one that throws after next() has what is beneath run only once", async () => {
  const late = (line) => (line.next(), failing());
  const tester = await start(
    "abc",
    having({ widgets: { "backward-char": late, "accept-line": late } }),
  );
  assertEquals((await tester.type("<left><left>")).state, "ab|c");
  await (await (await tester.type("<enter>")).read("d")).type("<enter>");
  assertEquals(tester.results, ["abc", "d"]);
  let count = 0;
  await check(
    "",
    "<f5><f5>",
    "|",
    having({ keys: { f5: () => void count++ } }, { keys: { f5: late } }),
  );
  assertEquals(count, 2);
});

Deno.test("plugins: one that throws once the line is submitted keeps its edits, and is named", async () => {
  const late = (line) => (around("!")(line), failing());
  const tester = await (await start("a", having({ widgets: { "accept-line": late } }))).type(
    "<enter>",
  );
  assertEquals([tester.results, tester.warnings.length], [["a!"], 1]);
});

Deno.test("plugins: two of one name both get their key, and one given twice over runs once", async () => {
  const twins = ["1", "2"].map((mark) => plugin({ keys: { x: around(mark) } }));
  await check("", "x", "21x|", { plugins: twins });
  const terminal = new TestTerminal();
  const answer = readLine("> ", { terminal, plugins: twins });
  await terminal.type("x\n");
  assertEquals(await answer, "21x");
});

Deno.test("plugins: a request that ends by its signal is no fault", async () => {
  const suggest = (_, signal) =>
    new Promise((_, reject) => signal.onabort = () => reject(signal.reason));
  assertEquals((await (await start("", having({ suggest }))).type("ab")).warnings, []);
});

Deno.test("plugins: a mode or a widget that does not exist is named, and keys go on working", async () => {
  const tester = await start(
    "",
    having({ ...MODAL(), keys: { f5: (line) => line.pushMode("onw"), f6: "unod" } }),
  );
  assertEquals((await tester.type("<f5>")).rows[1], 'unknown mode "onw"; did you mean "own"?');
  assertMatch((await tester.type("a<f6>")).screen.text, /^> a\nplugin p0: unknown widget "unod"/);
});

Deno.test("plugins: a widget that keeps asking for keys is given up on at the second ctrl-c", async () => {
  const asking = async (line) => {
    while (true) line.insert(await line.readKey());
  };
  const tester = await (await start("", having({ keys: { f5: asking } }))).type(
    "<f5><ctrl-c>,<ctrl-c><ctrl-c>",
  );
  assertEquals(tester.rows, ["> ctrl-ccommactrl-c", "plugin p0: interrupted"]);
  assertEquals((await tester.type("<ctrl-u>a<enter>")).results, ["a"]);
});

Deno.test("plugins: an accept-line that throws something new each time does not lock the line", async () => {
  let count = 0;
  const widgets = { "accept-line": () => JSON.parse(`${" ".repeat(count++)}{`) };
  assertEquals((await (await start("a", having({ widgets }))).type("<enter><enter>")).results, [
    "a",
  ]);
});

Deno.test("plugins: a widget knows the text of its key, or of a paste", async () => {
  const echo = (line) => line.insert(`[${line.typed}]`);
  await check(
    "",
    [",", " ", "\x1b[200~a\rb\x1b[201~", "\x1b[15~"],
    "[,][ ][a\nb][]|",
    having({ keys: { __defchar__: echo, paste: echo, f5: echo } }),
  );
});
