import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { InterruptError } from "../../mod.ts";
import { fakeHost } from "../support/fake_host.ts";
import { check, start, table, Tester } from "../support/tester.ts";

const history = ["git status", "ls -la /tmp", "git push origin"];

table("emacs", [
  ["graphemes move and delete as one", "a👩‍💻e\u0301|", "<backspace><left>", "a|👩‍💻"],
  [
    "ctrl- and alt-arrows move by word",
    "one two three|",
    "<ctrl-left><alt-left><ctrl-right>",
    "one two| three",
  ],
  [
    "kills accumulate in both directions",
    "one two |three",
    "<alt-d><ctrl-w><ctrl-y><ctrl-y>",
    "one two threetwo three|",
  ],
  ["a count continues with plain digits", "|", "<alt-1>2x", "xxxxxxxxxxxx|"],
  ["a negative count turns round", "one two|", "<alt-minus><alt-u>", "one TWO|"],
  ["a huge count is refused", "a|", "<alt-9>9999999", "a9|"],
  ["typing is undone in pieces", "|", "abcdefghijklmnopqrstuvw<ctrl-_>", "abcdefghijklmnopqrst|"],
  ["redo", "a|", "b<ctrl-_><ctrl-alt-_>", "ab|"],
  [
    "quoted insert takes any key",
    "|",
    "<ctrl-v><ctrl-a><ctrl-v><up><ctrl-v>\x1b[97;5u",
    "\x01\x1b[A\x01|",
  ],
  ["overwrite", "|abc", "<insert>xy<backspace>", "x| c"],
  ["a macro plays with a count", "|", "<ctrl-x>(ab<left><ctrl-x>)<alt-2><ctrl-x>e", "aaa|bbb"],
  ["escape, and later b, is alt-b", "one two|", "<escape>b", "one |two"],
  ["edits to an entry stay while browsing", "new|", "<up>!<up><down>", "git push origin!|", {
    history,
  }],
  ["the new line comes back", "new|", "<up><down>", "new|", { history }],
  ["up moves within the text before history", "ab\ncd|", "<up>", "ab|\ncd", { history }],
  [
    "search: backspace steps back",
    "|",
    "<ctrl-r>git s<backspace><backspace><ctrl-j>",
    "|git push origin",
    { history },
  ],
  [
    "search: the last query is remembered",
    "|",
    "<ctrl-r>tmp<escape><down><down><down><down><ctrl-r><ctrl-r><escape>",
    "ls -la /|tmp",
    { history },
  ],
  [
    "search: forwards again",
    "|",
    "<ctrl-r>git<ctrl-r><ctrl-s><ctrl-s><ctrl-e>",
    "git push origin|",
    {
      history,
    },
  ],
  ["search: an alt chord ends it and acts", "|", "<ctrl-r>push<alt-f>", "git push| origin", {
    history,
  }],
  ["search: ctrl-w takes the rest of the word", "|", "<ctrl-r>st<ctrl-w><ctrl-r><ctrl-g>", "|", {
    history,
  }],
  ["last argument, and the one before", "x |", "<alt-.><alt-.>", "x /tmp|", { history }],
  ["ctrl-g takes a series back", "x |", "<alt-.><alt-.><ctrl-g>", "x |", { history }],
  ["a paste is one piece, and its newline does not submit", "|", [
    "a",
    "\x1b[200~b\rc\x01\x1b[201~",
  ], "ab\nc\x01|"],
  ["an invalid byte is U+FFFD", "|", [Uint8Array.of(0xff)], "\ufffd|"],
  [
    "shift-space and shift-backspace do as without shift",
    "ab|",
    "<shift-backspace><shift-space>",
    "a |",
  ],
  ["ctrl-i is tab where nothing else is bound to it", "|", "\x1b[105;5u", "done |", {
    complete: () => ["done"],
  }],
]);

Deno.test("dispatch: an ambiguous prefix waits, and a timeout ends it", async () => {
  const tester = await start();
  tester.editor.bind("j,k", "insert [jk]", { timeout: 100 });
  assertEquals((await tester.type("jkjxj")).state, "[jk]jx|");
  assertEquals((await tester.wait(99)).state, "[jk]jx|");
  assertEquals((await tester.wait(1)).state, "[jk]jxj|");
});

Deno.test("dispatch: a binding for ctrl-i catches tab only until the terminal tells them apart", async () => {
  const tester = await start("", { config: "bind ctrl-i 'insert I'", complete: () => ["tab"] });
  assertEquals((await tester.type("<tab>")).state, "I|");
  assertEquals((await tester.type("<backspace>\x1b[105;5u <tab>")).state, "I tab |");
  assertStringIncludes(tester.output, "\x1b[?u");
});

Deno.test("dispatch: a pause after a prefix shows what can follow", async () => {
  const tester = await (await (await start()).type("<ctrl-x>")).wait(1000);
  assert(/ctrl-u +undo/.test(tester.screen.text));
  assertEquals((await tester.type("<ctrl-x>")).rows, [">"]);
});

Deno.test("dispatch: widgets push and pop modes, which have their own fallback", async () => {
  const tester = await start();
  const { editor } = tester;
  editor.defineWidget("enter", (line) => line.pushMode("shouting"));
  editor.defineWidget("leave", (line) => line.popMode());
  editor.defineWidget("shout", (line) => line.insert(line.keys.toUpperCase()));
  editor.bind("f5", "enter");
  editor.bind("f5", "leave", { keymap: "shouting" });
  editor.bind("__defchar__", "shout", { keymap: "shouting" });
  assertEquals((await tester.type("a<f5>bc<f5>d")).state, "aBCd|");
});

Deno.test("widgets: keys wait for an async one, and keep their order", async () => {
  const tester = await start();
  const gate = Promise.withResolvers();
  tester.editor.defineWidget(
    "slow",
    async (line) => line.insert(await gate.promise + await line.readKey()),
  );
  tester.editor.bind("f5", "slow");
  assertEquals((await tester.push(["a\x1b[15~\x01c"])).rows, ["> a"]);
  gate.resolve("B");
  assertEquals((await tester.push("")).state, "aBctrl-ac|");
});

Deno.test("widgets: ctrl-c gives up on one that hangs, which can then edit no more", async () => {
  const tester = await start("ab");
  let stuck;
  tester.editor.defineWidget("hang", (line) => (stuck = line, new Promise(() => {})));
  tester.editor.bind("f5", "hang");
  await (await tester.push("<f5>")).type("<ctrl-c>c");
  assertThrows(() => stuck.insert("late"));
  assertEquals([tester.state, stuck.signal.aborted], ["abc|", true]);
});

Deno.test("widgets: one that throws shows why, and its edits are taken back", async () => {
  const tester = await start("a|b");
  tester.editor.defineWidget("bad", (line) => {
    line.replace("gone");
    throw new Error("no luck");
  });
  tester.editor.bind("f5", "bad");
  await tester.type("<f5>");
  assertEquals([tester.state, tester.rows], ["a|b", ["> ab", "no luck"]]);
});

Deno.test("api: how a read ends", async () => {
  const tester = new Tester();
  for (const keys of ["a<enter>", "<ctrl-d>", "b<ctrl-c>"]) await (await tester.read()).type(keys);
  const controller = new AbortController();
  await tester.read("c", { signal: controller.signal });
  await assertRejects(() => tester.editor.read(), Error, "another line");
  controller.abort("enough");
  await (await tester.settle()).read("d");
  await tester.editor.close();
  const [accepted, ended, interrupted, aborted, closed] = (await tester.settle()).results;
  assertEquals([accepted, ended, aborted, closed], ["a", null, "enough", null]);
  assert(interrupted instanceof InterruptError && interrupted.text === "b");
  assertEquals([...tester.editor.history].map(({ text }) => text), ["a"]);
  assert(!tester.device.isRaw);
});

Deno.test("api: lines() goes on after ctrl-c, and stops at the end of input", async () => {
  const tester = new Tester();
  tester.device.send("a\rb\x03c\r\x04");
  assertEquals(await Array.fromAsync(tester.editor.lines("> ")), ["a", "c"]);
});

Deno.test("api: Readline's binding functions", async () => {
  const tester = await start("one two");
  const { editor } = tester;
  assertEquals([
    editor.bind("ctrl-a", "undo", { ifUnbound: true }),
    editor.bind("ctrl-x", "undo", { ifUnbound: true }),
  ], [false, false]);
  assert(editor.bind("\x1b[15~", ["backward-word", "kill-word"], { ifUnbound: true }));
  editor.bind("m", { macro: "\x01<\x05>" }, { keymap: "emacs-ctlx" });
  editor.bind("z", "insert z!", { keymap: "emacs-meta" });
  editor.bind("f6", { keymap: "emacs-ctlx" });
  editor.bind("f7", { keymap: "vi-command" });
  assertEquals((await tester.type("<f5><ctrl-x>m<alt-z><f7>0")).state, "|<one >z!");
  assertEquals((await tester.type("<ctrl-e><f6>m")).state, "<<one >z!>|");
  editor.unbind("ctrl-a");
  editor.unbind("q");
  editor.unbindWidget("backward-char");
  assertEquals((await tester.type("<ctrl-a>q<left><ctrl-b>")).state, "<<one >z!>|");
  assertEquals(await editor.configure('"\\C-a": kill-whole-line'), { problems: [], output: [] });
  assertEquals((await tester.type("<ctrl-a>")).state, "|");
  assertThrows(() => editor.bind("ctrl-a", "kill-wrod"), RangeError, 'did you mean "kill-word"');
  assertThrows(() => editor.bind("ctrl-foo", "undo"), RangeError, "unknown key");
  await assertRejects(
    () => editor.configure({ file: "/no/such/file" }),
    Error,
    "cannot read /no/such/file",
  );
});

Deno.test("api: the start-up hook runs after config, which may name the application's widgets", async () => {
  const tester = new Tester({
    config: '"\\C-a": mine\n"\\C-b": mine',
    onStart: () => tester.editor.bind("ctrl-b", "insert hook"),
  });
  tester.editor.defineWidget("mine", (line) => line.insert("config "));
  assertEquals((await (await tester.read()).type("<ctrl-a><ctrl-b>")).state, "config hook|");
});

Deno.test("api: a submit that was given up on stays so, and ctrl-c leaves even an empty mode", async () => {
  const verdict = Promise.withResolvers();
  const tester =
    await (await (await start("a", { validate: () => verdict.promise })).push("<enter>")).type(
      "<ctrl-c>b",
    );
  verdict.resolve();
  tester.editor.bind("f5", "push-mode empty");
  assertEquals([(await tester.type("c")).state, tester.results], ["abc|", []]);
  assert((await tester.type("<f5><ctrl-c>")).results[0] instanceof InterruptError);
});

Deno.test("api: a read may follow an abort at once, and none follows close()", async () => {
  const stop = new AbortController();
  const tester = await start("", { read: { signal: stop.signal } });
  stop.abort("stopped");
  const second = tester.editor.read("> ");
  await (await tester.push("")).type("z<enter>");
  await tester.editor.close();
  assertEquals([await second, await tester.editor.read()], ["z", null]);
});

Deno.test("api: two editors share nothing", async () => {
  await check("secret|", "<ctrl-u>", "|");
  await check("|", "<ctrl-y>", "|");
  assertThrows(() => new Tester({ preset: "vim" }), RangeError, 'did you mean "vi"');
});

Deno.test("password: it reaches neither the screen, history, the kill ring nor a child", async () => {
  const host = fakeHost();
  const tester = new Tester({
    host,
    history: ["old"],
    suggest: true,
    highlight: (text) => assertEquals(text.includes("hunter"), false) ?? [],
  });
  await (await tester.read("", { password: true })).type(
    "<up>hunter<ctrl-u><ctrl-y><ctrl-r>hu<ctrl-g>2<ctrl-x><ctrl-e>",
  );
  assertEquals(host.ran, []);
  await (await (await tester.type("<enter>")).read()).type("<ctrl-y><up>");
  assertEquals([tester.results, tester.state, tester.output.includes("hu")], [
    ["hunter2"],
    "old|",
    false,
  ]);
});

Deno.test("keys: a key that is passed on to its own binding is stopped", async () => {
  const tester = await start("kept|");
  tester.editor.bind("f5", "vi-select-leave", { keymap: "vi-normal" });
  tester.editor.bind("f5", "vi-select-leave");
  await tester.type("<f5>");
  assertEquals(tester.context.line.text, "kept");
  assert(tester.screen.text.includes("key loop"), tester.screen.text);
});

table("kill ring", [
  [
    "it holds 32 entries",
    "|",
    `first<ctrl-u>${"x<ctrl-u>".repeat(31)}<ctrl-y>${"<alt-y>".repeat(31)}`,
    "first|",
  ],
  [
    "and no more",
    "|",
    `first<ctrl-u>${"x<ctrl-u>".repeat(32)}<ctrl-y>${"<alt-y>".repeat(32)}`,
    "x|",
  ],
]);

table("keys", [
  ["ctrl-/ from a keyboard protocol is ctrl-_", "ab|", "<ctrl-u>\x1b[47;5u", "ab|", {
    config: '"\\C-_": yank',
  }],
  ["and so takes its binding", "|", "\x1b[47;5u", "twin|", { config: '"\\C-_": "twin"' }],
  [
    "a cancelled search keeps the mark",
    "ab|cd",
    "<ctrl-space><ctrl-e><ctrl-r>z<ctrl-g><ctrl-x><ctrl-x>",
    "ab|cd",
    { history: ["z"] },
  ],
  ["a suggestion passes over an entry that adds nothing", "|", "a<right>", "abc|", {
    history: ["abc", "a"],
    suggest: true,
  }],
]);

Deno.test("abort rings, and drops the macro that is being recorded", async () => {
  const tester = await (await start("")).type("<ctrl-x>(a<ctrl-g>");
  assertEquals(tester.output.includes("\x07"), true);
  assertEquals((await tester.type("b<ctrl-x>)<ctrl-x>e")).state, "ab|");
});

Deno.test("the folder history holds 25 folders", async () => {
  const host = fakeHost();
  const tester = new Tester({ host, preset: "fish" });
  for (let number = 1; number <= 30; number++) {
    host.folder = `/${number}`;
    await (await tester.read()).type(number < 30 ? "<enter>" : "<alt-left>".repeat(30));
  }
  assertEquals(host.folder, "/6");
});
