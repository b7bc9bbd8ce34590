import { assertEquals } from "@std/assert";
import { check, start, Tester } from "../support/tester.ts";

Deno.test("loop: refresh() has the same text highlighted again", async () => {
  let style = "red";
  const tester = await start("a", { highlight: () => [{ start: 0, end: 1, style }] });
  [style, tester.output] = ["green", ""];
  tester.editor.refresh();
  assertEquals((await tester.settle()).output, "\b\x1b[32ma\x1b[m");
});

Deno.test("loop: a widget that was given up on lets no key overtake the next, when it ends", async () => {
  const tester = new Tester();
  const ends = [];
  tester.editor.bind("f5", async (line) => {
    await new Promise((resolve) => ends.push(resolve));
    line.insert("slow ");
  });
  await (await (await tester.read()).push("<f5>")).type("<ctrl-c>");
  await tester.push("<f5>x");
  ends[0]();
  assertEquals((await tester.settle()).state, "|");
  ends[1]();
  assertEquals((await tester.settle()).state, "slow x|");
});

Deno.test("loop: the mode indicator follows the mode, the settings and what its function reads", async () => {
  const tester = await start("ab", { preset: "vi" });
  const shown = [];
  for (const key of ["<escape>", "v", "<escape>", "R", "<escape>", "i"]) {
    shown.push((await tester.type(key)).rows[0].slice(0, 3));
  }
  assertEquals(shown, ["[N]", "[V]", "[N]", "[R]", "[N]", "[I]"]);
  await tester.editor.configure("set mode-indicator off");
  assertEquals((await tester.settle()).rows, ["> ab"]);
  let count = 0;
  const counting = await start("", { modeIndicator: () => `${count}` });
  count++;
  assertEquals((await counting.type("a")).rows, ["1> a"]);
});

Deno.test("loop: after ggvjyP the cursor is at the start of what was put, on the screen too", async () => {
  const tester = await check("one\ntwo", "<escape>ggvjyP", "|one\ntone\ntwo", { preset: "vi" });
  assertEquals([tester.rows.length, tester.screen.cursor], [3, [0, 6]]);
});

Deno.test("loop: a key is one write, with colour, a suggestion, a region and a change of mode", async () => {
  const tester = await start("", {
    preset: "vi",
    history: ["if only"],
    suggest: true,
    footer: ({ cursor }) => `${cursor}`,
    highlight: (text) => [{ start: 0, end: text.length, style: text === "if" ? "red" : "green" }],
  });
  await tester.wait(500);
  tester.writes = 0;
  await tester.type("if <backspace><left><escape>x");
  assertEquals(tester.writes, 7);
});

Deno.test("loop: nothing is asked of the application while it is on the stack", async () => {
  let [depth, deepest, tester] = [0, 0, undefined];
  const busy = (answer) => () => {
    deepest = Math.max(deepest, ++depth);
    tester?.editor.print("note");
    tester?.editor.refresh();
    depth--;
    return answer;
  };
  tester = await start("", { highlight: busy([]), onChange: busy(), read: { prompt: busy("> ") } });
  tester.editor.bind("f5", busy());
  await tester.type("a<f5>");
  assertEquals([deepest, tester.rows.at(-1)], [1, "> a"]);
});

Deno.test("loop: the prompt's rows follow the width, the widths' rules and the continuation", async () => {
  let later = "..";
  const read = { prompt: "──prompt> ", continuationPrompt: () => later };
  const tester = await (await start("a\nb", { columns: 30, read })).resize(8);
  assertEquals(tester.rows.slice(-3), ["──prompt", "> a", "..b"]);
  const tall = await (await start("a", { columns: 30, read: { prompt: "a long header\n> " } }))
    .resize(8);
  tall.editor.print("x");
  assertEquals((await tall.settle()).rows.slice(-4), ["x", "a long h", "eader", "> a"]);
  later = "::";
  tester.editor.refresh();
  assertEquals((await tester.settle()).rows.at(-1), "::b");
  const wide = await start("abc", { columns: 7, read: { prompt: "─> " } });
  await wide.editor.configure("set ambiguous-width wide");
  assertEquals((await wide.settle()).context.screen.rowStep(3, -1), 0);
});

Deno.test("loop: a row of output that has been finished is not put back with the prompt", async () => {
  const tester = await start("a");
  tester.editor.write("half");
  await tester.settle();
  tester.editor.print("whole");
  assertEquals(tester.rows.filter((row) => row === "half").length, 1);
});
