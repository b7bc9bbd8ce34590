/** Numeric arguments, as Readline and tcsh collect them. */
import type { Context } from "../../core/context.ts";
import { type Result, runNamed, use, widget, type Widgets } from "../../core/widget.ts";
import { ALT, CODE_MASK } from "../../keys/key.ts";
import { typingWidgets } from "./typing.ts";

const COUNT_LIMIT = 1_000_000;

class Collected {
  digits = "";
  sign = 1;
  factor = 1;
  takesPlainDigits = true;
}

/** Sets the argument, unless it has grown past the limit. */
export function setArgument(context: Context, value: number): boolean {
  if (Math.abs(value) > COUNT_LIMIT) {
    return context.fail(`the count is over the limit of ${COUNT_LIMIT}`);
  }
  context.argument = value;
  return true;
}

function collect(context: Context, change: (collected: Collected) => void): boolean {
  const { modes, decorations } = context;
  const collected = context.perLine.get(Collected);
  if (!modes.has("argument")) {
    Object.assign(collected, new Collected());
    collected.takesPlainDigits = context.behaviour.plainDigitsAddToCount;
    modes.push({
      keymap: "argument",
      transparent: true,
      leave: () => decorations.prompt = undefined,
    });
  }
  change(collected);
  context.argument = 0;
  const value = collected.sign * (collected.digits ? Number(collected.digits) : collected.factor);
  decorations.prompt = `(arg: ${value}) `;
  return setArgument(context, value);
}

export function startNegativeCount(context: Context): boolean {
  return collect(context, (collected) => Object.assign(collected, { sign: -1, factor: 1 }));
}

export function digitOf({ perKey: { input: { key } } }: Context): string {
  return typeof key === "number" && (key & CODE_MASK) < 0x80
    ? String.fromCharCode(key & CODE_MASK)
    : "";
}

/** Ends the argument, and has the key do what it usually does, that many times. */
function passOn(context: Context): void {
  context.modes.pop("argument");
  context.keyboard.passOn(context.perKey.inputs);
}

function digitArgument(context: Context): Result {
  const digit = digitOf(context);
  if (context.isCommandMode) return runNamed(context, ["vi-count"]);
  const { key } = context.perKey.input;
  const isChord = typeof key === "number" && (key & ALT) !== 0;
  const open = context.modes.has("argument") ? context.perLine.get(Collected) : undefined;
  const isText = open &&
    (digit === "-" && open.digits !== "" || !isChord && !open.takesPlainDigits);
  if (isText) return passOn(context);
  if (digit === "-") return startNegativeCount(context);
  return /\d/.test(digit) && collect(context, (collected) => {
    if (isChord && context.behaviour.minusIsMinusOne && collected.sign < 0) {
      collected.digits ||= "1";
    }
    collected.digits += digit;
  });
}

export const argumentWidgets = {
  "digit-argument": widget("Start a count with this digit, or add to it", digitArgument, "prefix"),
  "universal-argument": widget("Start a count of four, or multiply it by four", (context) => {
    const endsDigits = context.modes.has("argument") && context.perLine.get(Collected).digits;
    return endsDigits ? context.modes.pop("argument") : collect(context, (collected) => {
      collected.factor *= 4;
      collected.takesPlainDigits = true;
    });
  }, "prefix"),
  "digit": widget(
    "Add this digit to the count if there is one, or else insert it",
    (context): Result => {
      context.perKey.isPrefix = context.argument !== undefined;
      return context.perKey.isPrefix
        ? digitArgument(context)
        : use(context, typingWidgets["self-insert"]);
    },
    "prefix",
  ),
} satisfies Widgets;
