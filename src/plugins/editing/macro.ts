/** Keyboard macros, and widgets that pass keys on in another form. */
import type { Context } from "../../core/context.ts";
import { runNamed, use, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { spelledKeys } from "../../decode/aliases.ts";
import { type Input, inputOf, literalText, strokesOf } from "../../keymap/input.ts";
import { ALT, CODE_MASK, ESCAPE, type Key, normalize, SHIFT, type Stroke } from "../../keys/key.ts";
import { describeKeys } from "../../keys/notation.ts";
import { historyWidgets } from "../history/browsing.ts";
import { abort } from "./ending.ts";
import { motionWidgets } from "./motion.ts";

export class LastMacro {
  inputs: Input[] = [];
}

/** Ends the recording, and gives its keys without those that asked for that. */
export function stopRecording(
  { keyboard: { recorder }, perKey: { inputs } }: Context,
): Input[] | undefined {
  const recorded = recorder.inputs;
  recorder.inputs = undefined;
  const first = recorded?.lastIndexOf(inputs[0]) ?? -1;
  return recorded?.slice(0, first >= 0 ? first : -inputs.length);
}

/** Dispatches the binding's keys again, with the last replaced. */
function resend(context: Context, ...keys: Stroke[]): void {
  context.keyboard.play([...context.perKey.inputs.slice(0, -1).map(({ key }) => key), ...keys]);
}

function lowerCased(key: Key): Key {
  const code = key & CODE_MASK;
  return (key & ~CODE_MASK & ~SHIFT) | (code >= 0x41 && code <= 0x5a ? code + 0x20 : code);
}

/** Reads up to the final character of a control sequence whose start was bound. */
async function readToFinal({ keyboard }: Context): Promise<string> {
  while (true) {
    const character = literalText(await keyboard.readKey()) ?? "";
    if (!/^[ -?]$/.test(character)) return character;
  }
}

const ARROWS: Record<string, Widget> = {
  A: historyWidgets["previous-history"],
  B: historyWidgets["next-history"],
  C: motionWidgets["forward-char"],
  D: motionWidgets["backward-char"],
};

export const macroWidgets = {
  "macro": widget("Play the keys given as a parameter", ({ keyboard }, keys = "") => {
    keyboard.play(spelledKeys(keys).map(({ key, sequence }) => ({ ...inputOf(key), sequence })));
  }),
  "start-kbd-macro": widget(
    "Start recording keys; with a count, add to the last macro",
    (context) => {
      const { keyboard } = context;
      if (keyboard.recorder.inputs) return abort(context);
      const kept = context.argument === undefined ? [] : context.perEditor.get(LastMacro).inputs;
      keyboard.recorder.inputs = [...kept];
      keyboard.play(kept);
    },
  ),
  "end-kbd-macro": widget("Stop recording keys", (context) => {
    const inputs = stopRecording(context);
    if (!inputs) return abort(context);
    context.perEditor.get(LastMacro).inputs = inputs;
    context.keyboard.play(inputs, Math.max(0, context.count - 1));
  }),
  "call-last-kbd-macro": widget("Play the recorded keys", (context) => {
    const { keyboard } = context;
    const { inputs } = context.perEditor.get(LastMacro);
    if (keyboard.recorder.inputs) {
      keyboard.recorder.inputs = stopRecording(context);
      return false;
    }
    keyboard.play(inputs, Math.max(0, context.count));
    return inputs.length > 0;
  }),
  "do-lowercase-version": widget("Do what the key does without shift", (context) => {
    const { key } = context.perKey.input;
    return typeof key === "number" && lowerCased(key) !== key && resend(context, lowerCased(key));
  }, "prefix"),
  "prefix-meta": widget("Add alt to the next key", async ({ keyboard }) => {
    const { key } = await keyboard.readKey();
    return typeof key === "number" && keyboard.play([normalize(key | ALT)]);
  }, "prefix"),
  "by-key": widget(
    "Run the first parameter, or the widget that a later `KEY:WIDGET` or `upper:WIDGET` pairs with the key",
    (context, usual = "undefined-key", ...pairs) => {
      const key = literalText(context.perKey.input) ?? "";
      const names = /^[A-Z]$/.test(key) ? [key, "upper"] : [key];
      const pair = pairs.find((each) => names.some((name) => each.startsWith(`${name}:`)));
      return runNamed(context, [pair?.slice(pair.lastIndexOf(":") + 1) ?? usual]);
    },
    "motion",
  ),
  "if-played": widget(
    "Run the first parameter if a macro has played the key, and else the second",
    (context, played = "ignore", typed = "ignore") =>
      runNamed(context, [context.perKey.input.depth > 0 ? played : typed]),
  ),
  "split-alt": widget("Take an alt chord as escape and then the key", (context) => {
    const { key } = context.perKey.input;
    return typeof key === "number" && (key & ALT) !== 0 &&
      resend(context, ESCAPE, normalize(key ^ ALT));
  }, "prefix"),
  "use-keymap": widget(
    "Look the next keys up in the keymap given as a parameter",
    ({ modes }, keymap = "") => {
      modes.push({ keymap, afterBinding: () => modes.pop(keymap) });
    },
    "prefix",
  ),
  "sequence-lead-in": widget(
    "Wait for one more key, and name the unbound sequence",
    async (context) => {
      const keys = strokesOf([...context.perKey.inputs, await context.keyboard.readKey()]);
      return context.fail(`${describeKeys(keys)} is not bound`);
    },
  ),
  "skip-csi-sequence": widget("Drop the rest of a control sequence", async (context) => {
    await readToFinal(context);
  }),
  "arrow-key-prefix": widget("Read A, B, C or D and act as that arrow key", async (context) => {
    const arrow = ARROWS[(await readToFinal(context)).toUpperCase()];
    return arrow !== undefined && use(context, arrow);
  }),
} satisfies Widgets;
