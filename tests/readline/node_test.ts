/** The stand-in, beside the runtime's own `node:readline`. */
import { assertEquals } from "@std/assert";
import theirs from "node:readline";
import { PassThrough } from "node:stream";
import { promisify } from "node:util";
import ours from "../../src/readline/mod.ts";
import { fc } from "../support/deps.ts";
import { property } from "../support/property.ts";
import { open, test } from "./support.ts";

const KEYS = [
  ..."ab 猫\r\x01\x02\x03\x05\x06\x0b\x0e\x10\x15\x7f\b",
  "\r\n",
  ...["A", "B", "C", "D", "H", "F", "3~"].map((end) => `\x1b[${end}`),
];

property("readline: keys give the events that Node's give", 300, [
  fc.array(fc.constantFrom(...KEYS), { maxLength: 40, size: "max" }),
  fc.record({ historySize: fc.integer({ min: 0, max: 3 }), removeHistoryDuplicates: fc.boolean() }),
], (keys, options) => {
  const [mine, expected] = [ours, theirs].map((readline) => {
    // Otherwise the time between a CR and an LF would count.
    const { rl, events, type } = open(readline, { ...options, crlfDelay: Infinity });
    rl.prompt();
    keys.forEach(type);
    events.push(rl.getCursorPos());
    rl.close();
    return events;
  });
  assertEquals(mine, expected);
});

property("readline: piped text gives the lines that Node's gives", 100, [
  fc.array(fc.constantFrom("a", "bc\n", "\r", "\n", "\r\n", "é\n\nd"), { maxLength: 12 }),
], async (pieces) => {
  const linesOf = async (readline) => {
    const input = new PassThrough();
    const lines = Array.fromAsync(readline.createInterface({ input, crlfDelay: Infinity }));
    for (const piece of pieces) input.write(piece);
    input.end();
    return await lines;
  };
  assertEquals(await linesOf(ours), await linesOf(theirs));
});

test("written keys, questions and completion end as Node's do", async () => {
  const [mine, expected] = await Promise.all([ours, theirs].map(async (readline) => {
    const { rl, screen, type } = open(readline, { completer: (line) => [["hello"], line] });
    const answer = promisify(rl.question).call(rl, "name? ");
    type("he");
    type("\t");
    await new Promise((resolve) => setTimeout(resolve, 20));
    rl.write(" big world");
    rl.write(null, { ctrl: true, name: "w" });
    rl.write(null, { name: "left" });
    const seen = [screen.text, screen.cursor];
    type("\r");
    rl.close();
    return [await answer, ...seen];
  }));
  assertEquals(mine, expected);
});

test("an aborted question rejects, and one after close says why", async () => {
  const { rl } = open(ours.promises);
  const controller = new AbortController();
  const question = rl.question("? ", controller);
  controller.abort();
  assertEquals(await question.catch(({ name }) => name), "AbortError");
  rl.close();
  assertEquals(await rl.question("? ").catch(({ code }) => code), "ERR_USE_AFTER_CLOSE");
});

test("the cursor functions write what Node's write", () => {
  const [mine, expected] = [ours, theirs].map((readline) => {
    const written = [];
    const stream = { write: (text) => written.push(text) };
    readline.cursorTo(stream, 3);
    readline.cursorTo(stream, 3, 4);
    readline.moveCursor(stream, -2, 5);
    for (const direction of [-1, 0, 1]) readline.clearLine(stream, direction);
    readline.clearScreenDown(stream);
    return written;
  });
  assertEquals(mine, expected);
});

test("an edit after a log draws the prompt again, and completion may change the case", async () => {
  const [mine, expected] = await Promise.all([ours, theirs].map(async (readline) => {
    const { rl, screen, type } = open(readline, {
      completer: (line) => [["Apple", "Apricot"], line],
    });
    rl.prompt();
    [..."ab"].forEach(type);
    screen.write("tick\n");
    [..."\x7f\t"].forEach(type);
    await new Promise((resolve) => setTimeout(resolve, 20));
    rl.close();
    return screen.rows;
  }));
  assertEquals(mine, expected);
});
