/** A key runs its own binding, and never that of another key which looks or is sent alike. */
import { assertEquals } from "@std/assert";
import { check, start, table } from "../support/tester.ts";

const PRESETS = ["emacs", "zsh", "fish", "tcsh", "ble"];

Deno.test("keys: no function key, or character past U+FFFF, passes for a digit", async () => {
  const keys = Array.from({ length: 10 }, (_, index) => [
    `<ctrl-f${index + 4}>`,
    `<ctrl-alt-f${index + 4}>`,
    `<alt-f${index + 4}>`,
    `\x1b[${0x10030 + index};5u`,
  ]).flat();
  for (const preset of PRESETS) {
    const tester = await check("a|", `b${keys.join("")}c`, "abc|", { preset });
    assertEquals([tester.results, tester.context.line.mark], [[], 0], preset);
  }
});

const inputrc = (config) => ({ config, dialect: "inputrc" });

Deno.test("keys: ctrl-m spelled out leaves enter alone, in each dialect that binds bytes", async () => {
  const configs = [
    inputrc('"\\e[27;5;109~": "M"'),
    { dialect: "zsh", config: "bindkey -s '^[[27;5;109~' M" },
    { dialect: "tcsh", config: "bindkey -s '\\e[27;5;109~' M" },
    { dialect: "fish", config: "bind \\e\\[27\\;5\\;109~ 'insert M'" },
  ];
  for (const config of configs) {
    const tester = await (await start("", config)).type("a<enter>");
    await (await tester.read()).type("\x1b[27;5;109~<enter>");
    assertEquals([tester.warnings, tester.results], [[], ["a", "M"]], config.dialect);
  }
});

Deno.test("keys: bytes that the application binds while a line is open are told apart", async () => {
  const tester = await start();
  tester.editor.bind("\x1bOM", "insert K");
  assertEquals((await tester.type(["\x1bOM", "\r"])).results, ["K"]);
});

table("spelled out", [
  ["ctrl-i is not tab", "|", "<tab>\x1b[105;5u", "done I|", {
    ...inputrc('"\\e[105;5u": "I"'),
    complete: () => ["done"],
  }],
  ["ctrl-? is not backspace", "ab|", "<backspace>", "a|", inputrc('"\\e[27;5;63~": ""')],
  ["ctrl-/ is not ctrl-_", "|", "a<ctrl-_>", "|", inputrc('"\\e[27;5;47~": "x"')],
  ["a keypad digit can type its digit", "|", ["0\x1bOp0"], "000|", inputrc('"\\eOp": "0"')],
  ["so can a shifted character", "|", "!\x1b[27;2;33~", "!!|", inputrc('"\\e[27;2;33~": "!"')],
  ["a chord can play its byte", "ab|", "\x1b[97;5u", "|ab", inputrc('"\\e[97;5u": "\\C-a"')],
  ["split between reads", "|", ["\x1b[9", "7;5", "ux"], "Ax|", inputrc('"\\e[97;5u": "A"')],
  ["after a prefix", "|", "<ctrl-x>\x1b[109;5u", "M|", inputrc('"\\C-x\\e[109;5u": "M"')],
  ["played by a macro", "|", "<ctrl-t>", "K|", inputrc('"\\eOM": "K"\n"\\C-t": "\\eOM"')],
  ["as a translation", "|", ["0", "\x1bOp"], "0K|", {
    dialect: "ble",
    config: "ble-bind -k 'ESC O p' K",
  }],
  ["unbound", "|", ["\x1bOp", "0"], "0|", inputrc('"\\eOp": nop')],
  ["not within a paste", "|", ["\x1b[200~a\x1b[201~\x1bOp"], "aK|", inputrc('"\\eOp": "K"')],
  ["in another keymap it is still the key", "ab|", ["\x1b[97;5u"], "|ab", {
    ...inputrc('set keymap vi-command\n"\\e[97;5u": "x"'),
  }],
]);
