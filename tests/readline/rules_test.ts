/** What Node 24 does, where Deno 2.6's own module is no guide. */
import { assert, assertEquals } from "@std/assert";
import { EventEmitter } from "node:events";
import { PassThrough, Readable } from "node:stream";
import { inherits, promisify } from "node:util";
import readline from "../../src/readline/mod.ts";
import { ROOT, run, sleep, withFolder } from "../support/process.ts";
import { marked, open, test } from "./support.ts";

const { createInterface, Interface, promises } = readline;

function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error(`nothing was thrown by ${call}`);
}

test("a key that a program makes up goes by its name, and else types its text", () => {
  const cases = [
    [{ ctrl: true, name: "a" }, "|one two."],
    [{ ctrl: true, name: "a", sequence: "\x05" }, "|one two."],
    [{ name: "left" }, "one tw|o."],
    [{ meta: true, name: "b" }, "one |two."],
    [{ ctrl: true, name: "backspace" }, "one |."],
    [{ ctrl: true, shift: true, name: "backspace" }, "|."],
    [{ ctrl: true, shift: true, name: "delete" }, "one two|"],
    [{ sequence: "\x1f" }, "|"],
    [{ ctrl: true, name: "nonesuch" }, "one two|."],
    [{ name: "nonesuch" }, "one two!|."],
    [{ name: "y", sequence: "y" }, "one two!|."],
    [null, "one two!|."],
  ];
  const ways = [(rl, key) => rl.input.emit("keypress", "!", key), (rl, key) => rl.write("!", key)];
  for (const press of ways) {
    for (const [key, expected] of cases) {
      const { rl } = open(readline);
      rl.write("one two.");
      rl.cursor = 7;
      press(rl, key);
      assertEquals([key, marked(rl)], [key, expected]);
      rl.close();
    }
  }
});

test("undo can be redone, a written key may have shift, and a word has no limit", () => {
  const { rl, type } = open(readline);
  type("ab\x15\x1f\x1e");
  assertEquals(rl.line, "");
  rl.write(`a${" ".repeat(10_000)}b`);
  rl.write(null, { shift: true, name: "left" });
  type("\x1bb");
  assertEquals(rl.cursor, 0);
  rl.close();
});

test("only the usual spellings of a sequence have modifiers", () => {
  const cases = {
    "\x1b[31m": "undefined [31m",
    "\x1b[12;5A": "undefined [12;5A",
    "\x1b[200;5~": "undefined [200;5~",
    "\x1b[11^": "undefined [11^",
    "\x1b[5739": "undefined [5739",
    "\x1bOZ": "undefined OZ",
    "\x1b[1;5A": "ctrl up [A",
    "\x1b[3;3~": "meta delete [3~",
    "\x1bO2P": "shift f1 OP",
    "\x1b[3^": "ctrl delete [3^",
    "\x1b[Z": "shift tab [Z",
    "\x1b[[B": "f2 [[B",
    "\x1b\x01": "meta",
  };
  const input = new EventEmitter();
  const heard = {};
  readline.emitKeypressEvents(input);
  input.on("keypress", (_, key) => {
    const held = ["ctrl", "meta", "shift"].filter((name) => key[name]);
    heard[key.sequence] = [...held, key.name, key.code].join(" ").trim();
  });
  input.emit("data", Object.keys(cases).join(""));
  assertEquals(heard, cases);
});

test("a key that closes the interface rejects a promised question", async () => {
  for (const key of ["\x03", "\x04"]) {
    const rl = promises.createInterface({ input: new PassThrough(), terminal: true });
    const question = rl.question("? ");
    rl.input.emit("data", key);
    const { name, code } = await question.catch((error) => error);
    assertEquals([name, code, rl.closed], ["AbortError", "ABORT_ERR", true]);
  }
});

test("a question outlives a ctrl-c that is listened for, and an earlier one's signal", async () => {
  const { rl, type } = open(promises);
  const controller = new AbortController();
  const first = rl.question("? ", controller);
  type("a\x03\r");
  const second = rl.question("? ");
  controller.abort();
  type("b\r");
  assertEquals([await first, await second], ["a", "b"]);
  rl.close();
});

test("a promisified question goes through the method, and can be aborted", async () => {
  const { rl, type, events } = open(readline);
  const controller = new AbortController();
  const question = promisify(rl.question).call(rl, "? ", controller);
  controller.abort("why");
  assertEquals((await question.catch((error) => error)).cause, "why");
  type("x\r");
  assertEquals(events.filter(([name]) => name === "line"), [["line", "x"]]);
  rl.close();
});

test("Interface can be called, inherited from and extended", () => {
  function Heir(options) {
    Interface.call(this, options);
  }
  inherits(Heir, Interface);
  class Subclass extends Interface {}
  const makers = [
    [Interface, (options) => readline.Interface(options)],
    [Interface, (options) => new Interface(options)],
    [Heir, (options) => new Heir(options)],
    [Subclass, (options) => new Subclass(options)],
  ];
  for (const [kind, make] of makers) {
    const rl = make({ input: new PassThrough(), terminal: true });
    assert(rl.constructor === kind && rl instanceof Interface && rl instanceof EventEmitter);
    const lines = [];
    rl.on("line", (line) => lines.push(line)).write("a\n");
    assertEquals(lines, ["a"]);
    rl.close();
  }
});

test("options are properties, which can be changed", () => {
  const plain = createInterface({ input: new PassThrough(), crlfDelay: 5 });
  assertEquals([plain.crlfDelay, plain.tabSize, plain.escapeCodeTimeout], [100, 8, 500]);
  const { rl, type } = open(readline, { history: ["new", "old"], prompt: "" });
  type("\x10\x10");
  assertEquals([rl.line, rl.historyIndex], ["old", 1]);
  rl.completer = function (line) {
    return [[line + this.historySize], line];
  };
  type("\t");
  assertEquals(rl.line, "old30");
  rl.tabSize = 40;
  rl.write("\t");
  assertEquals(rl._getCursorPos(), { rows: 1, cols: 10 });
  rl.close();
});

test("wrong arguments have Node's codes", () => {
  const input = new PassThrough();
  const making = (options) => () => createInterface({ input, ...options });
  const cursor = new promises.Readline(input);
  const cases = {
    "TypeError ERR_INVALID_ARG_TYPE": [
      ...[{ history: "a" }, { historySize: "1" }, { tabSize: "4" }, { signal: {} }].map(making),
      () => createInterface(),
      () => createInterface({ input }).write(5),
      () => createInterface({ input }).question("?", { signal: 1 }, () => {}),
      () => readline.clearLine(input, 0, null),
      () => new promises.Readline({}),
      () => new promises.Readline(input, { autoCommit: 1 }),
      () => cursor.cursorTo("1"),
      () => cursor.clearLine(),
    ],
    "TypeError ERR_INVALID_ARG_VALUE": [
      ...[{ completer: null }, { escapeCodeTimeout: "50" }].map(making),
      () => readline.cursorTo(input, 1, NaN),
    ],
    "RangeError ERR_OUT_OF_RANGE": [
      ...[{ historySize: -1 }, { historySize: NaN }, { tabSize: 0 }, { tabSize: 1.5 }].map(making),
      () => cursor.cursorTo(1, 0.5),
      () => cursor.moveCursor(0.5, 0),
    ],
  };
  for (const [expected, calls] of Object.entries(cases)) {
    for (const call of calls) {
      const error = thrownBy(call);
      assertEquals(`${error.name} ${error.code}`, expected, error.message);
      assert(`${error}`.includes(error.code));
    }
  }
});

test("a closed interface refuses all but a prompt", () => {
  const { rl } = open(readline, { terminal: false });
  rl.close();
  for (const method of ["write", "pause", "resume"]) {
    assertEquals(thrownBy(() => rl[method]("a")).code, "ERR_USE_AFTER_CLOSE");
  }
  rl.prompt();
  assert(rl.input.isPaused());
});

test("a loop gets every line of a long input that has already ended", async () => {
  const input = Object.assign(new EventEmitter(), { pause() {}, resume() {} });
  const lines = createInterface({ input })[Symbol.asyncIterator]();
  input.emit("data", "a\n".repeat(3000));
  input.emit("end");
  assertEquals((await Array.fromAsync(lines)).length, 3000);
});

test("a stream and a proxy of it give each key once", () => {
  const { rl, type } = open(readline);
  readline.emitKeypressEvents(new Proxy(rl.input, {}));
  type("ab");
  assertEquals(rl.line, "ab");
  rl.close();
});

test("a byte order mark is kept, as in Node", async () => {
  const input = Readable.from([new TextEncoder().encode("\ufeffa\n")]);
  assertEquals(await Array.fromAsync(createInterface({ input })), ["\ufeffa"]);
});

test("nothing is written unasked, and a list of unknown width has one column", () => {
  const written = [];
  const options = { input: new PassThrough(), output: { write: (text) => written.push(text) } };
  createInterface({ ...options, terminal: true }).close();
  assertEquals(written, []);
  const completer = (line) => [["ab", "ac"], line];
  const rl = createInterface({ ...options, terminal: true, completer });
  for (const key of "a\t\t") rl.input.emit("data", key);
  assert(written.join("").includes("ab\r\nac\r\n"));
  rl.close();
});

test("no mode is entered that the program would not draw", () => {
  const cases = [
    [["\x12", "zz"], "onezz|"],
    [["\x13", "zz"], "onezz|"],
    [["\x1bp", "zz"], "onezz|"],
    [["\x1b[1;2D", "zz"], "onzz|e"],
    [["\x1b2", "z"], "onezz|"],
  ];
  for (const output of [undefined, { muted: true, write: () => true }]) {
    for (const [keys, expected] of cases) {
      const { rl, type } = open(readline, { output, history: ["zzz"] });
      ["one", ...keys].forEach(type);
      assertEquals([keys, marked(rl)], [keys, expected]);
      rl.close();
    }
    const { rl, type } = open(readline, { output });
    rl.input.emit("keypress", undefined, { name: "escape" });
    type("b");
    assertEquals(rl.line, "b");
    rl.close();
  }
  const { rl, type } = open(readline, { history: ["zzz"] });
  type("\x12zz");
  assertEquals(rl.line, "zzz");
  rl.close();
});

withFolder("readline: a dumb terminal gets no escape sequence", async (folder) => {
  const source = `
    import process from "node:process";
    import { createInterface } from "${import.meta.resolve("../../src/readline/mod.ts")}";
    const rl = createInterface({ input: process.stdin, output: process.stdout, terminal: true });
    rl.on("line", (line) => (process.stdout.write("[" + line + "]"), rl.prompt())).prompt();`;
  await Deno.writeTextFile(`${folder}/dumb.js`, source);
  const { out } = await run([Deno.execPath(), "run", "-A", "dumb.js"], {
    cwd: folder,
    env: { TERM: "dumb" },
    input: "ab\x1b[D\x01\x7fc\r\nd\r\x04lost\r",
  });
  assertEquals(out, "> ab\b \bc\r\n[ac]> d\r\n[d]> ");
});

test("a menu of completions closes once the word is another", async () => {
  const words = ["add", "addall", "list"];
  const completer = (line) => [words.filter((word) => word.startsWith(line)), line];
  for (const erasing of ["\x15", "\x7f\x7f\x7f"]) {
    const { rl, type, screen } = open(readline, { completer });
    for (const keys of ["add", "\t", "\t", "\t", erasing, "l", "\t"]) {
      type(keys);
      await sleep(1);
    }
    assertEquals(rl.line, "list", screen.text);
    rl.close();
  }
});

withFolder("readline: a default import names the types too", async (folder) => {
  await Deno.writeTextFile(
    `${folder}/typed.ts`,
    `import readline from "${ROOT}/src/readline/mod.ts";
    import promises from "${ROOT}/src/readline/promises.ts";
    export const make = (options: readline.ReadLineOptions): readline.Interface =>
      readline.createInterface(options);
    export const ask = (rl: promises.Interface, key: readline.Key): Promise<string> =>
      rl.question(key.name ?? "");`,
  );
  const { code, error } = await run([
    Deno.execPath(),
    "check",
    "--no-config",
    `${folder}/typed.ts`,
  ]);
  assertEquals(code, 0, error);
});
