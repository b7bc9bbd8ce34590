/** What real terminals send, and what they may be sent. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { inUnicode, keepingCtrlZ } from "../../src/platform/deno/windows_console.ts";
import { StdioDevice } from "../../src/platform/deno/stdio.ts";
import { textWidth } from "../../src/text/width.ts";
import { completers } from "../../mod.ts";
import { fakeHost } from "../support/fake_host.ts";
import { start, table } from "../support/tester.ts";

const host = fakeHost({ "/site/test file": "", "/site/u\u0308ber": "", "/site/u\u0308bel": "" });

table("terminal", [
  ["kitty's ctrl-[ is escape", "ab cd|", ["\x1b[91;5u", "b"], "ab |cd"],
  ["ctrl-8 is backspace", "ab|", ["\x1b[56;5u"], "a|"],
  ["ctrl-7 is undo", "ab|", ["\x15", "\x1b[55;5u"], "ab|"],
  ["ctrl-2 sets the mark", "a|b", ["\x1b[50;5u", "\x05", "\x18\x18"], "a|b"],
  ["ctrl-3 is escape", "ab|", ["\x1b[51;5u", "x"], "|a", { preset: "vi" }],
  ["odd function keys", "|", ["\x1b[R", "\x1b[[5~", "\x1b[6;5^", "\x1b[e"], "1234|", {
    dialect: "fish",
    config: ["f3", "pageup", "ctrl-pagedown", "shift-begin"]
      .map((key, index) => `bind ${key} 'insert ${index + 1}'`).join("\n"),
  }],
  ["an escape before a reply", "ab|", ["\x1b\x1b]11;rgb:0/0/0\x07", "x"], "|a", { preset: "vi" }],
  ["tabs amid text", "|", ["a \tb\t\tc"], "a \tb\t\tc|"],
  ["backspace takes one Thai mark", "ที่|", "<backspace>", "ที|"],
  ["and one of Devanagari", "कि|", "<backspace>", "क|"],
  ["completing before a closing quote", 'cat "te|"', "<tab>", 'cat "test file"|'],
  ["completing a decomposed name", "cat üb|", "<tab>", "cat u\u0308be|"],
], { host, complete: completers.shell(host) });

Deno.test("terminal: CR LF in one read is one enter", async () => {
  const tester = await (await start()).type(["one\r\ntwo"]);
  await tester.read();
  assertEquals([tester.results, tester.state], [["one"], "two|"]);
});

Deno.test("terminal: protocols wait for its answers, and it is asked once", async () => {
  const tester = await start();
  assertEquals(tester.output.match(/\x1b\[[<>?][\d;]*[ucm]/g), null);
  await (await tester.wait(200)).type("<enter>");
  await (await tester.read()).wait(200);
  assertEquals(
    tester.output.match(/\[[<>?][\d;]*[ucm]/g),
    ["[?u", "[>c", "[>4;1m", "[>4m", "[>4;1m"],
  );
});

Deno.test("widths: the newest emoji, joining letters, and the ambiguous", async () => {
  assertEquals(["\u{1fa8a}", "\ud7b0", "\u0600"].map((text) => textWidth(text)), [2, 0, 1]);
  const tester = await start("α|", { dialect: "fish", config: "set ambiguous-width wide" });
  tester.output = "";
  assertMatch((await tester.type("<left>")).output, /\x1b\[2D/);
});

function deviceOn(input) {
  const written = [];
  const screen = {
    isTerminal: () => true,
    writeSync: (bytes) => (written.push(...bytes), bytes.length),
  };
  const device = new StdioDevice(input, screen, { set() {} });
  const read = (limit = 1) =>
    new Promise((resolve) => device.read(limit, (bytes) => resolve(bytes && [...bytes])));
  return { read, shown: () => String.fromCharCode(...written) };
}

/** An input that gives each outcome in turn: a byte, an error, or null for a read of nothing. */
function scripted(...outcomes) {
  return {
    isTerminal: () => true,
    read(buffer) {
      const outcome = outcomes.shift();
      if (outcome instanceof Error) return Promise.reject(outcome);
      if (outcome !== null) buffer[0] = outcome;
      return Promise.resolve(outcome && 1);
    },
  };
}

Deno.test("device: a non-blocking terminal is read again, and another error is reported", async () => {
  const { read, shown } = deviceOn(scripted(new Deno.errors.WouldBlock(), 97, new Error("odd")));
  assertEquals([await read(), await read()], [[97], null]);
  assert(shown().includes("cannot read keys: odd"));
});

Deno.test("Windows console: a read of nothing is ctrl-z", async () => {
  const { read } = deviceOn(keepingCtrlZ(scripted(null, 97)));
  assertEquals([await read(), await read()], [[26], [97]]);
});

Deno.test("Windows console: whole characters are read, and the stream rests between reads", async () => {
  let [listener, isFlowing] = [undefined, false];
  const { read } = deviceOn(inUnicode({
    once: (_, given) => listener = given,
    pause: () => isFlowing = false,
    resume() {
      isFlowing = true;
      queueMicrotask(() => listener(new TextEncoder().encode("é")));
    },
  }));
  assertEquals([await read(), await read(), isFlowing], [[0xc3], [0xa9], false]);
});

const FOLDERS = {
  "C:\\w\\": ["alpha.txt", "Program Files"],
  ".\\": ["Programs"],
  "C:\\bin": ["zip.EXE", "zlib.dll"],
};
const windows = {
  ...fakeHost({}, { PATH: "C:\\bin", EDITOR: '"C:\\Program Files\\ed.exe" /n' }),
  isWindows: true,
  list: (path) => FOLDERS[path] ?? [],
  stat: (path) => ({
    isDirectory: path.includes("Program"),
    isExecutable: false,
    isSymlink: false,
  }),
};

table("Windows", [
  ["a path with backslashes", "type C:\\w\\AL|", "<tab>", "type C:\\w\\alpha.txt |"],
  ["a folder", "cd .\\Pro|", "<tab>", "cd .\\Programs\\|"],
  ["a name with a space", "cd C:\\w\\Pro|", "<tab>", 'cd "C:\\w\\Program Files\\|'],
  ["programs go by PATHEXT", "z|", "<tab>", "zip |"],
], { host: windows, complete: completers.shell(windows) });

Deno.test("Windows: $EDITOR keeps its backslashes", async () => {
  await (await start("a|", { host: windows })).type("<ctrl-x><ctrl-e>");
  assertEquals(windows.ran, [["C:\\Program Files\\ed.exe", "/n", "/tmp/line"]]);
});
