/** Random keys and random config. `deno task fuzz` runs these, and the other properties, for longer. */
import { assert, assertEquals } from "@std/assert";
import { completers } from "../../mod.ts";
import { encodeStrokes } from "../../src/decode/strokes.ts";
import { PRESET_NAMES } from "../../src/dialects/registry.ts";
import { BUILT_IN_WIDGETS } from "../../src/editor/built_in.ts";
import { isHook, PASTE } from "../../src/keys/key.ts";
import { load } from "../support/config.ts";
import { fc } from "../support/deps.ts";
import { fakeHost } from "../support/fake_host.ts";
import { piecesOf, property } from "../support/property.ts";
import { start } from "../support/tester.ts";

const TEXT = [..."ab (\"')-/1é猫", "e\u0301", "😀", "⚠️", "word ", "\t"];
const WIDGETS = [...BUILT_IN_WIDGETS.keys()];
const HISTORY = ["git add (a)", "two\nlines", "猫猫 b"];

/** A step is text, a paste, a key that is bound in the current mode, or any widget at all. */
const step = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...TEXT, "\x1b", "\x1b[200~x\r猫\x01\x1b[201~") },
  { weight: 6, arbitrary: fc.nat() },
  { weight: 1, arbitrary: fc.record({ widget: fc.constantFrom(...WIDGETS) }) },
);

async function take(tester, chosen) {
  const { editor: { keymaps }, modes } = tester.context;
  if (typeof chosen === "object") {
    for (const keymap of modes.active) tester.editor.bind("f12", chosen.widget, { keymap });
  }
  const bound = modes.active.flatMap((name) => keymaps.get(name).effective()).filter(({ keys }) =>
    !isHook(keys[0]) && keys[0] !== PASTE
  );
  const keys = typeof chosen === "number"
    ? encodeStrokes(bound[chosen % bound.length]?.keys ?? [32])
    : chosen;
  await tester.type(typeof chosen === "object" ? "<f12>" : [keys]);
  if (!tester.isReading) await tester.read();
}

const session = [
  fc.constantFrom(...PRESET_NAMES),
  fc.oneof(fc.integer({ min: 2, max: 12 }), fc.constant(40)),
  fc.oneof(fc.integer({ min: 1, max: 6 }), fc.constant(60)),
  piecesOf([...TEXT, "\n"], 20),
  fc.array(step, { maxLength: 40, size: "max" }),
];

function open(preset, columns, rows, text, options) {
  const host = fakeHost();
  return start(text, {
    preset,
    columns,
    rows,
    host,
    history: HISTORY,
    complete: completers.shell(host),
    settings: { "emoji-width": "codepoint" },
    ...options,
  });
}

property(
  "random keys never throw or split a grapheme, and an incremental redraw equals a fresh one",
  250,
  session,
  async (preset, columns, rows, text, steps) => {
    const tester = await open(preset, columns, rows, text, {
      suggest: true,
      highlight: (all) => [{ start: 1, end: all.length - 1, style: "red" }],
    });
    for (const chosen of steps) {
      await take(tester, chosen);
      const { line, screen, decorations } = tester.context;
      assert(
        tester.results.every((result) =>
          !(result instanceof Error) || result.name === "InterruptError"
        ),
        `${tester.results}`,
      );
      assert(
        !/Cannot read|is not a function|Invalid (array|count)|call stack/.test(
          decorations.message ?? "",
        ),
        `${decorations.message}`,
      );
      assert(
        line.cursor === line.length ||
          new Intl.Segmenter().segment(line.text).containing(line.cursor).index === line.cursor ||
          line.text[line.cursor] === "\n",
      );
      if (screen.output === "held") continue;
      const before = [tester.rows, tester.screen.cursor];
      screen.repaint();
      screen.draw();
      assertEquals([tester.rows, tester.screen.cursor], before);
    }
    await tester.editor.close();
  },
);

property(
  "the screen shows the buffer, with the cursor in its place",
  150,
  session,
  async (preset, columns, _, text, steps) => {
    const tester = await open(preset, columns + 3, 500, text, {
      suggest: false,
      modeIndicator: () => "",
      continuationPrompt: "",
    });
    for (const chosen of steps) await take(tester, chosen);
    const { line, screen, decorations, modes, keyboard } = tester.context;
    if (
      decorations.hasMessage || modes.has("menu") || keyboard.recorder.inputs ||
      screen.output === "held" || /[\p{Cc}--[\n\t]]/v.test(line.text)
    ) return;
    screen.clear(true);
    screen.draw();
    // An accent with no letter before it is shown by its code.
    const squeezed = (some) => some.replace(/\s/g, "").replaceAll("<301>", "\u0301");
    const [row, column] = tester.screen.cursor;
    const upToCursor = tester.rows.slice(0, row).join("") +
      tester.screen.terminal.buffer.active.getLine(row).translateToString(false, 0, column);
    assertEquals(
      [squeezed(tester.screen.text), squeezed(upToCursor)],
      [line.text, line.slice(0, line.cursor)].map((some) => squeezed(`>${some}`)),
    );
  },
);

property(
  "undo restores the line after any keys",
  150,
  session,
  async (preset, columns, rows, text, steps) => {
    const tester = await open(preset, columns, rows, text, { history: [] });
    const { context, context: { line } } = tester;
    for (const chosen of steps) if (tester.context === context) await take(tester, chosen);
    while (line.undo());
    assertEquals(line.text, text);
  },
);

const BOURNE =
  "if ,then ,fi,for ,in ,do ,done,while ,case ,esac,;;,[[ , ]],((,)),$(,${,$((,{ , },() ,a=,a=(,a[,],+=,local -A ,eval ,source ,return,<<,<<<, =~ , == ,*,//,%%,:-,$a,$@,shift"
    .split(",");

const SYNTAX = {
  inputrc: [
    "set ",
    "keymap ",
    "vi",
    "editing-mode ",
    "$if ",
    "$else",
    "$endif",
    "$include ",
    "mode=",
    "version>",
    "Control-",
    "M-",
    "\\C-",
    "\\e[",
    "\\x",
    "\\37",
    ": ",
    "undo",
  ],
  fish: [
    "bind ",
    "-M ",
    "-m ",
    "-e ",
    "-k ",
    "--preset ",
    "ctrl-",
    "\\c",
    "\\U",
    "if ",
    "else",
    "end",
    "function ",
    "for ",
    "in ",
    "switch ",
    "case ",
    "set ",
    "source ",
    "undo ",
    "fish_vi_key_bindings",
    "and ",
  ],
  tcsh: [
    "bindkey ",
    "-a ",
    "-b ",
    "-k ",
    "-s ",
    "-r ",
    "-v ",
    "^",
    "C-",
    "N-",
    "\\3",
    "if ",
    "then",
    "else",
    "endif",
    "source ",
    "yank ",
  ],
  ble: [
    "ble-bind ",
    "bleopt ",
    "bind ",
    "-f ",
    "-m ",
    "-k ",
    "-T ",
    "-s ",
    "-x ",
    "-P ",
    "--csi ",
    "C-",
    "ESC ",
    "bell ",
    "vi_nmap ",
    "function ",
    "{ ",
    "}",
    "<<",
    "$'",
    "blehook/eval-after-load ",
    "if ",
    "fi",
    "default_keymap=",
    ...BOURNE,
  ],
  zsh: [
    ...BOURNE,
    ..."bindkey ;-M ;-R ;-s ;-r ;-A ;-N ;-p ;main ;vicmd ;zle ;^;\\M-;undo ;WORDCHARS=;KEYTIMEOUT=;zstyle :zle:* ;word-style ;select-word-style ;foreach ;always ;${(k);$+;terminfo[;:h;:s/;autoload "
      .split(";"),
  ],
};

for (const [dialect, words] of Object.entries(SYNTAX)) {
  const source = fc.oneof({
    weight: 5,
    arbitrary: piecesOf([
      ...words,
      ...words,
      ..."a1é \n\n;'\"\\()$#,-`|&",
      "constructor",
      "__proto__",
    ], 25),
  }, fc.string({ unit: "binary" }));
  property(
    `any text loads as ${dialect}, with only located problems`,
    600,
    [source],
    async (text) => {
      for (const problem of (await load(text, dialect)).problems) {
        assert(
          /^\S+:\d+:\d+: \S/.test(problem) &&
            !/Cannot read prop|is not a function|is not iterable|Invalid code|call stack|Invalid reg|Invalid array|undefined/
              .test(problem),
          problem,
        );
      }
    },
  );
}
