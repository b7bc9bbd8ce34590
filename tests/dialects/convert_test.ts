import { assert, assertEquals } from "@std/assert";
import { isAlias } from "../../src/decode/aliases.ts";
import { decodeStrokes } from "../../src/decode/strokes.ts";
import { DIALECT_NAMES, DIALECTS } from "../../src/dialects/registry.ts";
import { lint } from "../../src/dialects/shared/loading/lint.ts";
import { convert } from "../../src/dialects/shared/printing/convert.ts";
import { layerEntries } from "../../src/dialects/shared/printing/listing.ts";
import { Engine } from "../../src/editor/engine.ts";
import { foldEscapes, formatCall } from "../../src/keymap/binding.ts";
import { parseKey } from "../../src/keys/notation.ts";
import { Headless } from "../../src/terminal/headless.ts";
import { fc } from "../support/deps.ts";
import { fakeHost } from "../support/fake_host.ts";
import { piecesOf, property } from "../support/property.ts";

const engineWith = (preset) =>
  new Engine({ preset, config: false }, new Headless(() => false).terminal, fakeHost());

/** Where bytes are bound, a key such as ctrl-m comes back as the sequence that it was printed as. */
const keyOf = (stroke) => isAlias(stroke) ? decodeStrokes(stroke)[0] : stroke;

function userBindings({ parts: { keymaps } }) {
  return layerEntries(keymaps, keymaps.names, ["user"])
    .map(({ keymap, binding: { keys, calls, setsMode } }) =>
      JSON.stringify([keymap, foldEscapes(keys.map(keyOf)), calls.map(formatCall), setsMode])
    ).sort();
}

const keys = fc.tuple(
  fc.subarray(["ctrl-", "alt-", "shift-", "super-"]),
  fc.constantFrom(
    ...`a x O [ \\ ' " ^ ! # $ 1 é comma minus space tab enter escape backspace up f1 f5 f20 pageup`
      .split(" "),
  ),
)
  .map(([modifiers, name]) => parseKey(modifiers.join("") + name));
const text = piecesOf([...`a é'"\\^!#$(\x01\x1b\x1c\x7f\r`], 6).map((some) => `echo x${some}x`);
const TEXT_WIDGETS = {
  inputrc: ["macro"],
  fish: [],
  tcsh: ["macro"],
  zsh: ["macro"],
  ble: ["macro", "run-command", "filter-line"],
};

for (const { name: dialect, names } of DIALECTS) {
  // In insert mode, zsh's vi-backward-delete-char is another widget than in normal mode.
  const isAlike = (name) =>
    names.get(name) !== "insert" && `${dialect} ${name}` !== "zsh vi-backward-delete-char";
  const named = fc.constantFrom(...[...names.keys()].filter(isAlike))
    .map((name) => names.call(name));
  const call = fc.oneof(
    named,
    ...TEXT_WIDGETS[dialect].map((widget) =>
      text.map((argument) => ({ widget, args: [argument] }))
    ),
  );
  const isFish = dialect === "fish";
  const binding = fc.record({
    keys: fc.array(keys, { minLength: 1, maxLength: 3 }),
    calls: fc.array(call, { minLength: 1, maxLength: isFish ? 3 : 1 }),
    setsMode: fc.constantFrom(undefined, isFish ? "my mode" : undefined),
    isNormal: fc.boolean(),
  });
  property(`printing as ${dialect} and parsing back gives the same keymap`, 150, [
    fc.boolean(),
    fc.array(binding, { minLength: 1, maxLength: 6 }),
  ], async (isVi, bindings) => {
    const [original, copy] = [engineWith(isVi ? "vi" : "emacs"), engineWith("emacs")];
    for (const { isNormal, ...made } of bindings) {
      original.parts.keymaps.bind(!isVi ? "emacs" : isNormal ? "vi-normal" : "vi-insert", made);
    }
    const printed = (await convert(original.parts, dialect, false)).join("\n");
    assertEquals((await copy.load({ text: printed, dialect })).problems, [], printed);
    assertEquals(userBindings(copy), userBindings(original), printed);
  });
}

async function converted(config, dialect) {
  const engine = engineWith("emacs");
  assertEquals((await engine.load({ text: config })).problems, []);
  return convert(engine.parts, dialect, false);
}

Deno.test("convert: it says what is only close, and what cannot be said", async () => {
  assertEquals(
    await converted(
      'set bell-style none\n"\\e[1;5C": forward-word\n"\\C-t": "\\C-ax"\nC-o: "text"\nC-v: quoted-insert',
      "fish",
    ),
    [
      "# cannot express the variable bell-style: it has no such variable",
      "# forward-word is only close: details such as what a word is may differ from the original",
      "bind ctrl-right forward-word",
      '# cannot express ctrl-t in emacs (macro "\\u0001x"): it has no macros of keys',
      "bind ctrl-o 'commandline -i -- text'",
      "# cannot express ctrl-v in emacs (quoted-insert): it has no function for quoted-insert",
    ],
  );
  assert((await converted("bind a undo redo", "tcsh"))[0].includes("only one function"));
});

Deno.test("convert: every preset, in every dialect, loads again without a complaint", async () => {
  for (const preset of ["emacs", "vi", "fish", "fish-vi", "tcsh", "tcsh-vi", "zsh", "zsh-vi"]) {
    for (const dialect of DIALECT_NAMES) {
      const printed = (await convert(engineWith(preset).parts, dialect, true)).join("\n");
      assertEquals(
        (await engineWith("emacs").load({ text: printed, dialect })).problems,
        [],
        `${preset} as ${dialect}`,
      );
    }
  }
});

Deno.test("check: shadowed bindings, unsendable keys and unknown commands", async () => {
  const engine = engineWith("emacs");
  const config = [
    "a undo",
    "a redo",
    "j undo",
    "j,k undo",
    "ctrl-x undo",
    "ctrl-shift-a undo",
    "ctrl-i undo",
    "f5 no-such-thing-at-all",
    "ctrl-up undo",
  ];
  const loader = await engine.load({
    text: config.map((line) => `bind ${line}`).join("\n"),
    file: "rc",
  });
  assertEquals(
    lint(loader, engine.parts).map((warning) => warning.replace(":1: warning:", "").slice(0, 48)),
    [
      "rc:1 a is shadowed: rc:2 binds it again, to redo",
      "rc:3 j is a prefix of j,k, which shadows it unti",
      "rc:5 ctrl-x shadows the preset's sequences that ",
      "rc:6 older terminals cannot send ctrl-shift-a",
      "rc:7 older terminals cannot tell ctrl-i from tab",
      'rc:8 unknown name "no-such-thing-at-all": it is ',
    ],
  );
});

Deno.test("convert: zsh's backspace in insert mode is only close to vi's X", async () => {
  const lines = await converted("bind -M vi-insert f5 vi-backward-delete-char", "zsh");
  assertEquals(lines.filter((line) => line.includes("where insert mode began")).length, 1);
});
