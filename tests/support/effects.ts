/** Tests the effect of each function name of a dialect, bound by that dialect to f5. */
import { assertEquals, assertMatch } from "@std/assert";
import { completers } from "../../mod.ts";
import { fakeHost } from "./fake_host.ts";
import { start } from "./tester.ts";

const HISTORY = ["git add a.c", "ls !$ x", "git push up"];

/** Effects beyond the buffer. */
export const shows = (pattern) => (tester) => assertMatch(tester.screen.text, pattern);
export const sends = (pattern) => (tester) => assertMatch(tester.output, pattern);
export const ends = (wanted) => (tester) =>
  assertEquals(tester.results.map((result) => result?.signal ?? result), [wanted]);
export const inMode = (mode) => (tester) => assertEquals(tester.mode, mode);
export const runs = (...argv) => (_, host) => assertEquals(host.ran, [argv]);
export const rings = sends(/\x07/);
export const redraws = sends(/\x1b\[J\r\x1b\[K> ab/);
export const clears = sends(/\x1b\[2J.*> ab/s);
export const lists = shows(/alpha.txt +alps.md/);

/**
 * Rows are `"names": [before, keys, after]`, where `•` in the keys is the function's key, and is all
 * of them if they are left out. A fourth item gives options, or the key to bind in place of f5.
 */
export const SHARED = {
  "backward-char": ["ab|", "a|b"],
  "forward-char": ["|ab", "a|b"],
  "beginning-of-line": ["ab|", "|ab"],
  "end-of-line": ["|ab", "ab|"],
  "backward-delete-char": ["ab|", "a|"],
  "delete-char": ["|ab", "|b"],
  "backward-kill-line": ["a b|c", "•<ctrl-e><ctrl-y>", "ca b|"],
  "kill-line": ["a|b c", "•<ctrl-a><ctrl-y>", "b c|a"],
  "kill-whole-line": ["a|b", "•x<ctrl-y>", "xab|"],
  "capitalize-word": ["|oNE two", "One| two"],
  "upcase-word": ["|one two", "ONE| two"],
  "downcase-word": ["|ONE TWO", "one| TWO"],
  "transpose-chars": ["a|bc", "ba|c"],
  "yank": ["ab|", "<ctrl-u>••", "abab|"],
  "clear-screen": ["ab|", clears],
};

async function checkEffect(dialect, bind, preset, name, row) {
  const [before, keys, after, extra] = row.length === 2 ? [row[0], "•", row[1]] : row;
  const isVi = preset.endsWith("vi");
  const { keymap = isVi ? "vi-normal" : "emacs", calls = name, key, argument, more, ...options } =
    typeof extra === "object" ? extra : {};
  const host = fakeHost();
  const config = bind(calls, typeof extra === "string" ? extra : key, keymap, { argument, more });
  const common = {
    preset,
    dialect,
    config,
    host,
    history: HISTORY,
    suggest: false,
    complete: completers.shell(host),
  };
  const tester = await start(isVi ? before.replace(/\|(.)/, "$1|") : before, {
    ...common,
    ...options,
  });
  if (isVi) await tester.type("<escape>");
  tester.output = "";
  await tester.type(Array.isArray(keys) ? keys : keys.replaceAll("•", "<f5>"));
  assertEquals(tester.warnings, []);
  if (typeof after === "string") assertEquals(tester.state, after);
  else await after(tester, host);
}

/** `tables` has the rows for each preset. `leftOut` names what the dialect's page says it lacks. */
export function testNames(dialect, bind, tables, { list = dialect, leftOut = [] } = {}) {
  const tested = [];
  for (const [preset, rows] of Object.entries(tables)) {
    for (const [names, row] of Object.entries(rows)) {
      for (const name of names.split(" ")) {
        tested.push(name);
        Deno.test(`${dialect}: ${name}`, () => checkEffect(dialect, bind, preset, name, row));
      }
    }
  }
  Deno.test(`${list}: every name has a test`, async () => {
    const names = (await Deno.readTextFile(new URL(`../cases/names/${list}.txt`, import.meta.url)))
      .trim()
      .split("\n");
    assertEquals(names.filter((name) => !tested.includes(name)), leftOut);
  });
}
