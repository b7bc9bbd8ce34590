import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { InterruptError } from "../../mod.ts";
import { start, table } from "../support/tester.ts";

const COMMON = { preset: "common" };
const copied = (text) => `\x1b]52;c;${btoa(text)}\x07`;

table("common", [
  ["ctrl-a selects all", "abc", "<ctrl-a>x", "x|"],
  ["ctrl-z and ctrl-y", "", "one two<ctrl-z><ctrl-z><ctrl-y>", "one|"],
  ["cut and paste", "ab|c", "<shift-left><ctrl-x><end><ctrl-v><ctrl-v>", "acbb|"],
  ["ctrl-c copies a selection", "ab", "<shift-left><ctrl-c><ctrl-v>", "ab|b"],
  ["a paste replaces the selection", "ab", "<shift-left><ctrl-c><ctrl-a><ctrl-v>", "b|"],
  ["an arrow goes to the selection's edge", "abc", "<ctrl-a><left>", "|abc"],
  ["ctrl-f searches history", "", "<ctrl-f>ld<right>", "ol|d", { history: ["old", "new"] }],
  ["a config can choose it", "ab", "<ctrl-a>x", "x|", {
    preset: undefined,
    config: "set preset common",
  }],
  ["the user's bindings lie over it", "ab", "<ctrl-a>", "|ab", {
    config: "C-a: beginning-of-line",
  }],
  ["a plugin's keys apply", "", "<f5>", "e|", {
    plugins: [{ name: "p", keys: { f5: "insert e" } }],
  }],
  ["or else its mode `common`", "", "<f5><f6>", "c|", {
    plugins: [{
      name: "p",
      keys: { f6: "insert e" },
      modes: { common: { keys: { f5: "insert c" } } },
    }],
  }],
], COMMON);

table("common, in a text area", [
  [
    "ctrl-x cuts lines, which join",
    "|a\nb\nc",
    "<ctrl-x><ctrl-k><ctrl-v><ctrl-v>",
    "a\nb\na\nb\n|c",
  ],
  ["ctrl-c copies the line", "a|\nb", "<ctrl-c><home><ctrl-v>", "a\n|a\nb"],
  ["a copy stays selected", "|ab", "<shift-right><ctrl-c>x", "x|b"],
  ["ctrl-f finds", "|a b a b a b", "<ctrl-f>b<down><ctrl-f><up><enter><ctrl-n>", "a b a b a |b"],
  ["ctrl-r replaces in all of it", "a a|", "<ctrl-r>a<enter>b<enter>a", "b| b"],
  ["lines move", "a\nb|\nc", "<alt-up><alt-up><alt-down><alt-down>", "a\nc\nb|"],
  ["selected lines move", "|a\nb\nc", "<shift-down><shift-right><alt-down>x", "c\nx|"],
  ["a line is repeated", "a|b", "<ctrl-d>", "ab\na|b"],
  ["backspace takes a level", "     |a", "<backspace><backspace>", "  |a", {
    read: { indent: "  " },
  }],
  ["a preset from the config gets its keys", "ab|", "<ctrl-x><ctrl-v><ctrl-v>", "abab|", {
    preset: undefined,
    config: "set preset common",
  }],
], { ...COMMON, textArea: true });

Deno.test("common: in a prompt, ctrl-c interrupts unless something is selected", async () => {
  for (
    const keys of ["<ctrl-c>", "<shift-left><shift-right><ctrl-c>", "<ctrl-a><ctrl-c><ctrl-c>"]
  ) {
    const { results } = await (await start("ab", COMMON)).type(keys);
    assert(results.length === 1 && results[0] instanceof InterruptError, keys);
  }
});

Deno.test("clipboard: in a text area, each preset's copy reaches the terminal and the tool", async () => {
  for (
    const [preset, keys] of [
      ["common", "<shift-right><ctrl-c>"],
      ["common", "<shift-right><ctrl-x>"],
      ["emacs", "<shift-right><alt-w>"],
      ["emacs", "<ctrl-space><right><alt-w>"],
      ["emacs", "<ctrl-space><right><ctrl-w>"],
      ["vi", "<escape>vy"],
    ]
  ) {
    for (const isShared of [true, false]) {
      const given = [];
      const host = { copy: (text) => Promise.resolve(given.push(text) > 0) };
      const options = { preset, textArea: true, host, settings: { "share-clipboard": isShared } };
      const { output } = await (await start("|ab", options)).type(keys);
      assertEquals([output.includes(copied("a")), given], [isShared, isShared ? ["a"] : []], keys);
    }
  }
});

Deno.test("clipboard: a paste waits for the copy, and prefers the tool's text", async () => {
  let held = "old";
  const { promise, resolve } = Promise.withResolvers();
  const host = {
    copy: (text) => promise.then(() => (held = `${text}!`, true)),
    paste: () => Promise.resolve(held),
  };
  const tester = await (await start("a", { ...COMMON, host })).push("<ctrl-x><ctrl-v>");
  resolve();
  assertEquals((await tester.push("")).state, "a!|");
});

Deno.test("clipboard: a password never reaches it, nor too long a text the terminal", async () => {
  const secret = await start("", { ...COMMON, read: { password: true } });
  assert(!(await secret.type("ab<ctrl-a><ctrl-c><ctrl-x>")).output.includes("]52;"));
  const long = await start("a".repeat(800_000), { ...COMMON, textArea: true });
  await (await long.type("<ctrl-c>")).push("");
  assert(!long.output.includes("]52;"));
  assertStringIncludes(long.screen.text, "too much for the terminal's clipboard");
});
