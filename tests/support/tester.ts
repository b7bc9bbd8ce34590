import { assertEquals } from "@std/assert";
import { LineEditor } from "../../mod.ts";
import { contextOf } from "../../src/core/line_handles.ts";
import { encodeStrokes } from "../../src/decode/strokes.ts";
import { parseKey } from "../../src/keys/notation.ts";
import { denoHost } from "../../src/platform/deno/host.ts";
import { STREAM_TERMINALS } from "../../src/terminal/stream_device.ts";
import { TestTerminal } from "../../src/testing/mod.ts";
import { Emulator } from "./emulator.ts";

/** The reads for keys written as `ab<ctrl-a>`. An escape sequence written out is one read. */
export function readsFor(keys) {
  if (Array.isArray(keys)) return keys;
  return (keys.match(/<[a-z][a-z\d-]*(?:-.)?>|\x1b\[[ -?]*[@-~]|[^]/gu) ?? [])
    .map((key) => /^<.{2,}>$/su.test(key) ? encodeStrokes([parseKey(key.slice(1, -1))]) : key);
}

/** That of whoever runs the tests is left alone. */
export const NO_CLIPBOARD = { copy: () => Promise.resolve(false), paste: () => Promise.resolve() };

/** An editor on an emulated terminal, with a clock that tests move. */
export class Tester {
  output = "";
  writes = 0;
  warnings = [];
  /** What each finished read gave or threw. */
  results = [];
  isReading = false;

  /** `config` is text in the given `dialect`; the host's files are read only if `findsConfig`. */
  constructor({ columns = 80, rows = 24, reflows, config, dialect, findsConfig, ...options } = {}) {
    this.screen = new Emulator({ columns: Math.max(2, columns), rows: rows || 24, reflows });
    this.terminal = new TestTerminal({
      columns,
      rows,
      answers: false,
      onOutput: (text) => {
        this.output += text;
        this.writes++;
        this.screen.write(text);
      },
    });
    this.inner = STREAM_TERMINALS.get(this.terminal.readable);
    ({ device: this.device, clock: this.clock } = this.inner);
    // xterm.js answers queries, as it knows more of them and may wrap rows anew.
    this.screen.terminal.onData((reply) => reply === "\x1b[0n" || this.device.send(reply));
    this.editor = new LineEditor({
      config: typeof config === "string"
        ? { text: config, dialect }
        : findsConfig
        ? undefined
        : false,
      onWarning: (warning) => this.warnings.push(warning),
      ...options,
      terminal: this.terminal,
      host: { ...denoHost, ...NO_CLIPBOARD, ...options.host },
    });
  }

  /** Starts a read on text such as `"one |two"`. */
  async read(marked = "", { prompt = "> ", ...options } = {}) {
    const watcher = { name: "tester", on: { start: (line) => this.context = contextOf(line) } };
    const text = marked.replace("|", "");
    const cursor = marked.includes("|") ? marked.indexOf("|") : undefined;
    const plugins = [watcher, ...options.plugins ?? []];
    this.isReading = true;
    this.editor.read(prompt, { text, cursor, ...options, plugins })
      .catch((error) => error).then((
        result,
      ) => (this.results.push(result), this.isReading = false));
    return await this.settle();
  }

  async settle() {
    await this.terminal.settle();
    await this.#untilWritten();
    return this;
  }

  async type(keys) {
    for (const read of readsFor(keys)) {
      await this.terminal.send(read);
      await this.#untilWritten();
    }
    return this;
  }

  /** An accepted line is written on another thread. A test may also hold the file's lock on purpose. */
  async #untilWritten() {
    for (let left = 1000; this.editor.history.isWriting && left > 0; left--) {
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
  }

  /** Sends keys that start slow work, and lets some time pass without waiting for that. */
  async push(keys, milliseconds = 50) {
    for (const read of readsFor(keys)) this.device.send(read);
    await new Promise((resolve) => setTimeout(resolve));
    return await this.wait(milliseconds);
  }

  async wait(milliseconds) {
    this.clock.advance(milliseconds);
    return await this.settle();
  }

  async resize(columns, rows = this.device.dimensions.rows) {
    this.screen.terminal.resize(columns, rows);
    this.device.dimensions = { columns, rows };
    this.device.listener.resize();
    return await this.settle();
  }

  /** The buffer, with `|` for the cursor. */
  get state() {
    const { text, cursor } = this.context.line;
    return `${text.slice(0, cursor)}|${text.slice(cursor)}`;
  }

  get mode() {
    return this.context.modes.current;
  }

  get rows() {
    return this.screen.rows;
  }
}

export function start(marked = "", { read, ...options } = {}) {
  return new Tester(options).read(marked, read);
}

/** Asserts that keys turn one buffer into another, with no complaint about the config. */
export async function check(before, keys, after, options = {}) {
  const tester = await (await start(before, options)).type(keys);
  assertEquals(tester.warnings, []);
  assertEquals(tester.state, after, `${JSON.stringify(before)} with ${JSON.stringify(keys)}`);
  return tester;
}

/** One test for each row of `[name, before, keys, after, options]`. */
export function table(group, rows, common = {}) {
  for (const [name, before, keys, after, options] of rows) {
    Deno.test(`${group}: ${name}`, async () =>
      void await check(before, keys, after, { ...common, ...options }));
  }
}
