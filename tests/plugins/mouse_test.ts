import { assertEquals, assertStringIncludes } from "@std/assert";
import { start } from "../support/tester.ts";

const report = (code, end) => (row, column) => `\x1b[<${code};${column + 1};${row + 1}${end}`;
const [press, release, drag] = [report(0, "M"), report(0, "m"), report(32, "M")];
const click = (...place) => press(...place) + release(...place);

function open(text, options) {
  const read = { prompt: "", fullScreen: true, modeIndicator: () => "" };
  return start(text, { mouse: true, textArea: true, rows: 4, read, ...options });
}

async function selected(keys, options) {
  const { editor: { line } } = await (await open("|one tw_o, x\nthree", options)).type(keys);
  return line.selection && line.text.slice(line.selection.start, line.selection.end);
}

Deno.test("mouse: a drag, a double click and a triple click select", async () => {
  for (
    const [keys, text] of [
      [press(0, 1) + drag(0, 2) + drag(1, 2) + release(1, 2), "ne tw_o, x\nth"],
      [press(0, 3) + drag(0, 1), "ne"],
      [click(0, 5).repeat(2), "tw_o"],
      [click(0, 8).repeat(2), ","],
      [click(0, 5).repeat(3), "one tw_o, x\n"],
      [click(0, 5) + click(0, 6), undefined],
      [click(0, 5).repeat(2) + click(1, 1), undefined],
      [`<ctrl-space>${click(1, 1)}`, undefined],
    ]
  ) assertEquals(await selected(keys), text, JSON.stringify(keys));
});

Deno.test("mouse: in vi's normal mode it selects in visual mode, which a click leaves", async () => {
  const vi = { preset: "vi" };
  assertEquals(await selected(`<escape>${press(0, 1)}${drag(0, 4)}`, vi), "ne t");
  assertEquals(await selected(`<escape>${click(0, 5).repeat(2)}`, vi), "tw_o");
  assertEquals(await selected(`<escape>v${click(0, 5)}`, vi), undefined);
});

Deno.test("mouse: a slow second click is another click, and drags are asked for", async () => {
  const tester = await (await open("|one two")).type(click(0, 5));
  await (await tester.wait(500)).type(`${click(0, 5)}x`);
  assertEquals(tester.state, "one tx|wo");
  assertStringIncludes(tester.output, "\x1b[?1002h");
});

Deno.test("mouse: a drag up to the first row scrolls, and the wheel keeps a selection", async () => {
  const tester = await (await open("1\n2\n3\n4\n5\n6\n7\n8")).type(press(2, 0) + drag(0, 0));
  assertEquals(tester.rows[0], "4");
  const short = await (await open("|ab")).type(`<shift-right>${report(65, "M")(0, 0)}x`);
  assertEquals(short.state, "x|b");
});

Deno.test("mouse: notches of the wheel that come in one read all count", async () => {
  const tester = await open(`|${Array.from({ length: 50 }, (_, index) => index).join("\n")}`, {
    rows: 9,
  });
  for (const top of ["6", "12"]) {
    assertEquals((await tester.type([report(65, "M")(0, 0).repeat(2)])).rows[0], top);
  }
});
