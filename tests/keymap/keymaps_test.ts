import { assertEquals, assertThrows } from "@std/assert";
import { USUAL_PRESET_RULES } from "../../src/keymap/behaviour.ts";
import { inputOf, InputQueue, TEXT } from "../../src/keymap/input.ts";
import { Keyboard, Recorder } from "../../src/keymap/keyboard.ts";
import { Keymaps } from "../../src/keymap/keymaps.ts";
import { ModeStack } from "../../src/keymap/mode_stack.ts";
import { Translations } from "../../src/keymap/translations.ts";
import { Trie } from "../../src/keymap/trie.ts";
import { parseKeys } from "../../src/keys/notation.ts";

const binding = (keys, widget) => ({ keys: parseKeys(keys), calls: [{ widget, args: [] }] });
const fresh = () =>
  new Keymaps(
    { rules: USUAL_PRESET_RULES, bindings: () => [binding("f1", "preset")] },
    (widget) => widget === "motion",
  );
const widgetOf = (keymaps, name, keys) => keymaps.lookup(name, parseKeys(keys))?.calls[0].widget;

function plugin(widget) {
  const layer = new Trie();
  layer.add(binding("f1", widget));
  return { layers: new Map([["emacs", layer]]) };
}

Deno.test("keymaps: the user's layer is over the latest plugin's, and that over the preset's", () => {
  const keymaps = fresh();
  const seen = [];
  const look = () => seen.push(widgetOf(keymaps, "emacs", "f1"));
  keymaps.plug([plugin("first"), plugin("second")]);
  look();
  keymaps.bind("emacs", binding("f1", "user"));
  look();
  keymaps.erase("emacs", parseKeys("f1"), "user");
  keymaps.plug([]);
  look();
  keymaps.unbind("emacs", parseKeys("f1"));
  look();
  assertEquals(seen, ["second", "user", "preset", undefined]);
});

Deno.test("keymaps: a motion of vi's normal mode also follows an operator, until it is rebound", () => {
  const keymaps = fresh();
  keymaps.bind("vi-normal", binding("Q", "motion"));
  assertEquals(widgetOf(keymaps, "vi-operator", "Q"), "motion");
  keymaps.bind("vi-normal", binding("Q", "other"));
  assertEquals(widgetOf(keymaps, "vi-operator", "Q"), undefined);
});

Deno.test("keymaps: erasing all of the user's keeps the application's", () => {
  const keymaps = fresh();
  keymaps.changeForApplication("emacs", () => keymaps.bind("emacs", binding("f2", "application")));
  keymaps.bind("emacs", binding("f2", "user"));
  keymaps.erase("emacs", undefined, "user");
  assertEquals(widgetOf(keymaps, "emacs", "f2"), "application");
});

Deno.test("modes: keys are looked up as far as the first opaque mode", () => {
  const modes = new ModeStack("vi-insert");
  const left = [];
  const push = (keymap, more) => modes.push({ keymap, leave: () => left.push(keymap), ...more });
  push("own", { transparent: true, isNamed: true });
  push("menu", { transparent: true });
  assertEquals([modes.active, modes.current, modes.shown], [
    ["menu", "own", "vi-insert"],
    "menu",
    "own",
  ]);
  push("search");
  assertEquals(modes.active, ["search"]);
  assertEquals([modes.pop("own"), modes.pop("own"), modes.shown], [true, false, "vi-insert"]);
  modes.clear();
  assertEquals([left, modes.top, modes.isVi], [["own", "search", "menu"], undefined, true]);
});

function keyboardWith(text, translations = new Translations()) {
  const queue = new InputQueue();
  queue.add(inputOf(TEXT, text));
  return new Keyboard(queue, new Recorder(), translations, () => {});
}

Deno.test("keyboard: a macro's keys come first, and one that plays itself is stopped", () => {
  const keyboard = keyboardWith("a😀");
  keyboard.play([1, 2]);
  assertEquals([1, 2, 3, 4].map(() => keyboard.take().key), [1, 2, 0x61, 0x1f600]);
  assertThrows(
    () => {
      for (keyboard.play([1]); keyboard.take();) keyboard.play([1]);
    },
    RangeError,
    "macro loop",
  );
});

Deno.test("keyboard: the start of a translation waits for the rest, until it is told not to", () => {
  const translations = new Translations();
  translations.set(parseKeys("j,k"), 27);
  assertEquals(keyboardWith("jk", translations).take().key, 27);
  const keyboard = keyboardWith("j", translations);
  assertEquals([keyboard.take(), keyboard.awaitsTranslation], [undefined, true]);
  assertEquals([keyboard.take(undefined, false).key, keyboard.awaitsTranslation], [0x6a, false]);
});
