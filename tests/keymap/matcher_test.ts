import { assertEquals } from "@std/assert";
import { foldEscapes } from "../../src/keymap/binding.ts";
import { inputOf } from "../../src/keymap/input.ts";
import { Matcher } from "../../src/keymap/matcher.ts";
import { Trie } from "../../src/keymap/trie.ts";
import { describeKeys, parseKeys } from "../../src/keys/notation.ts";
import { defaultSettings } from "../../src/settings/settings.ts";

function layer(table) {
  const trie = new Trie();
  for (const [keys, widget] of Object.entries(table)) {
    trie.add({ keys: foldEscapes(parseKeys(keys)), calls: [{ widget, args: [] }] });
  }
  return trie;
}

/** The widgets that keys run, `?` for keys that run none, and `…` if a sequence is left unfinished. */
function outcome(layers, keys, { matcher = new Matcher(defaultSettings()), first = {} } = {}) {
  const inputs = parseKeys(keys).map((key, index) => ({
    ...inputOf(key),
    ...index === 0 && first,
  }));
  const results = [];
  while (inputs.length > 0) {
    const match = matcher.feed(layers, inputs.shift());
    if (match?.inputs.length) results.push(match.binding?.calls[0].widget ?? "?");
    inputs.unshift(...match?.rest ?? []);
  }
  return [...results, ...matcher.isIdle ? [] : ["…"]].join(" ");
}

for (
  const [name, tables, keys, wanted] of [
    ["the better layer wins", [{ a: "upper" }, { a: "lower", b: "b" }], "a,b", "upper b"],
    [
      "sequences of several layers share a prefix",
      [{ "x,a": "1" }, { "x,b": "2" }],
      "x,b,x,a",
      "2 1",
    ],
    ["a binding hides longer ones beneath", [{ x: "short" }, { "x,a": "long" }], "x,a", "short ?"],
    [
      "the longest bound part runs, and the rest is tried again",
      [{ x: "x", "x,y,z": "xyz", y: "y", q: "q" }],
      "x,y,q",
      "x y q",
    ],
    ["a prefix waits", [{ x: "x", "x,y": "xy" }], "x", "…"],
    ["escape and a key are its alt form", [{ "alt-b": "word" }], "escape,b", "word"],
    [
      "an alt chord is two keys where only escape is bound",
      [{ escape: "normal", b: "back" }],
      "alt-b",
      "normal back",
    ],
    ["only characters fall back on typing", [{ __defchar__: "type" }], "a,f5", "type ?"],
    [
      "a failed sequence's first character is typed",
      [{ "j,k": "jk", __defchar__: "type" }],
      "j,a",
      "type type",
    ],
    ["tab runs what ctrl-i is bound to", [{ "ctrl-i": "twin" }], "tab", "twin"],
    [
      "but not once the terminal has told them apart",
      [{ "ctrl-i": "twin" }],
      "ctrl-i,tab",
      "twin ?",
    ],
    [
      "a key with a protocol's modifiers keeps its old binding",
      [{ enter: "accept" }],
      "ctrl-enter",
      "accept",
    ],
  ]
) Deno.test(`matcher: ${name}`, () => assertEquals(outcome(tables.map(layer), keys), wanted));

Deno.test("matcher: a key that a layer has declined skips it for that sequence only", () => {
  const layers = [{ x: "upper" }, { "x,y": "lower" }].map(layer);
  assertEquals(outcome(layers, "x,y,x", { first: { declinedBy: layers[0] } }), "lower upper");
});

Deno.test("matcher: after an escape that was declined, every layer gets the alt key", () => {
  const layers = [{ "escape": "escape", "alt-b": "upper" }, { "alt-b": "lower" }].map(layer);
  assertEquals(outcome(layers, "escape,b", { first: { declinedBy: layers[0] } }), "upper");
});

Deno.test("matcher: a key of another layout falls back on its base key", () => {
  const first = { base: parseKeys("ctrl-w")[0] };
  assertEquals(outcome([layer({ "ctrl-w": "rubout" })], "ctrl-ц", { first }), "rubout");
});

Deno.test("matcher: only a prefix that means something by itself can time out", () => {
  const layers = [layer({ x: "x", "x,y": "xy", "f5,y": "fy" })];
  const after = (keys) => {
    const matcher = new Matcher(defaultSettings());
    outcome(layers, keys, { matcher });
    return [
      describeKeys(matcher.prefix),
      matcher.isAmbiguous(layers),
      matcher.resolve(layers).binding?.calls[0].widget,
      matcher.isIdle,
    ];
  };
  assertEquals([after("x"), after("f5")], [["x", true, "x", true], ["f5", false, undefined, true]]);
});
