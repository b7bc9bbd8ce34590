import { assertEquals } from "@std/assert";
import { fc } from "../support/deps.ts";
import { piecesOf, property } from "../support/property.ts";
import { start } from "../support/tester.ts";

const KEYS = ["a", "b", "a", "b", "<left>", "<backspace>", "<ctrl-a>", "<ctrl-t>", "<ctrl-k>"];

property("after any edits, the suggestion is the newest entry that goes on from the text", 300, [
  fc.array(piecesOf(["a", "b"], 6).filter(Boolean), { maxLength: 12 }),
  fc.array(fc.constantFrom(...KEYS), { maxLength: 30, size: "max" }),
], async (history, keys) => {
  const tester = await start("", { history, suggest: true });
  for (const key of keys) {
    const { text } = (await tester.type(key)).context.line;
    const entry = text && history.findLast((each) => each.startsWith(text) && each !== text);
    assertEquals(tester.rows, [`> ${entry ?? text}`.trim()]);
  }
});

Deno.test("suggestions: an entry that is added during the line is offered", async () => {
  const tester = await (await start("", { history: ["one"], suggest: true })).type("tw");
  await tester.editor.history.add("two more");
  assertEquals((await tester.type("o")).rows, ["> two more"]);
});
