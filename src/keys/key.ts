/**
 * A key with its modifiers, packed into one small integer so that decoding and matching allocate
 * nothing. Compare keys with `===`; make and name them with `parseKey` and `keyName`.
 */
export type Key = number;

/** What a binding waits for: a key, or the text of an escape sequence that names no known key. */
export type Stroke = Key | string;

/** The low bits hold a code point or a named key; above them are the modifiers, in wire order. */
export const MODIFIER_SHIFT = 21;
export const CODE_MASK = (1 << MODIFIER_SHIFT) - 1;
export const SHIFT = 1 << MODIFIER_SHIFT;
export const ALT = 2 << MODIFIER_SHIFT;
export const CTRL = 4 << MODIFIER_SHIFT;
export const SUPER = 8 << MODIFIER_SHIFT;
export const HYPER = 16 << MODIFIER_SHIFT;
export const META = 32 << MODIFIER_SHIFT;

export const TAB = 9;
export const ENTER = 13;
export const ESCAPE = 27;
export const SPACE = 32;
export const BACKSPACE = 127;
export const INTERRUPT = 0x63 | CTRL;

/** Named keys are numbered from just past Unicode. */
export const FIRST_NAMED = 0x110000;

const HOOKS = [
  "__defchar__",
  "__default__",
  "__generic__",
  "__batch_char__",
  "__before_widget__",
  "__after_widget__",
  "__attach__",
  "__error__",
  "__ignore__",
];

export const FUNCTION_KEYS: string =
  "f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 f13 f14 f15 f16 f17 f18 " +
  "f19 f20 f21 f22 f23 f24 f25 f26 f27 f28 f29 f30 f31 f32 f33 f34 f35";

export const KEY_NAMES: readonly string[] = HOOKS.concat(
  ("paste up down right left home end insert delete pageup pagedown begin menu printscreen " +
    "pause shift control alt super hyper meta play mediapause playpause reverse stop " +
    `fastforward rewind nexttrack previoustrack record volumedown volumeup mute ${FUNCTION_KEYS} ` +
    "click wheelup wheeldown drag").split(" "),
);

/** The key for one of {@link KEY_NAMES}. */
export function named(name: string): Key {
  return FIRST_NAMED + KEY_NAMES.indexOf(name);
}

/** Runs for a printable key without a binding. */
export const ANY_CHARACTER: Key = named("__defchar__");
/** Runs for a key that nothing else takes. */
export const ANY_KEY: Key = named("__default__");
/** fish's generic binding: like both of the above, so it also wins over a lower layer's. */
export const GENERIC: Key = named("__generic__");
export const BATCH: Key = named("__batch_char__");
export const BEFORE_WIDGET: Key = named("__before_widget__");
export const AFTER_WIDGET: Key = named("__after_widget__");
export const ATTACH: Key = named("__attach__");
export const UNKNOWN_SEQUENCE: Key = named("__error__");
export const IGNORED: Key = named("__ignore__");
export const PASTE: Key = named("paste");

/** Whether a stroke is one of the slots that stand for a situation, not for a key. */
export function isHook(stroke: Stroke): boolean {
  return typeof stroke === "number" && stroke >= FIRST_NAMED && stroke < FIRST_NAMED + HOOKS.length;
}

/** Whether a stroke is an unmodified character that can be typed into the line. */
export function isPrintable(stroke: Stroke): boolean {
  return typeof stroke === "number" && stroke >= SPACE && stroke < FIRST_NAMED &&
    (stroke < BACKSPACE || stroke >= 0xa0);
}

/** The one spelling of a shifted letter: `A` alone, and `alt-shift-a` with other modifiers. */
export function normalize(key: Key): Key {
  const code = key & CODE_MASK;
  const lower = code | 0x20;
  if (lower < 0x61 || lower > 0x7a || (code === lower && !(key & SHIFT))) return key;
  const others = key & ~CODE_MASK & ~SHIFT;
  return others ? lower | others | SHIFT : lower - 0x20;
}

/** The key that a C0 control character or DEL stands for. */
export function controlKey(code: number): Key {
  if (code === TAB || code === ENTER || code === ESCAPE || code === BACKSPACE) return code;
  if (code === 0) return SPACE | CTRL;
  return (code <= 26 ? code + 0x60 : code + 0x40) | CTRL;
}

/** The single character that an old terminal sends for a key, if there is one. */
export function characterOf(key: Stroke): string | undefined {
  if (typeof key === "string") return undefined;
  if (key < FIRST_NAMED) return String.fromCodePoint(key);
  const code = key ^ CTRL;
  if (code === SPACE) return "\0";
  if (code === 0x3f) return "\x7f";
  if (code === 0x2f) return "\x1f";
  const isControl = (code >= 0x61 && code <= 0x7a) || code === 0x40 ||
    (code >= 0x5b && code <= 0x5f);
  return isControl ? String.fromCharCode(code & 0x1f) : undefined;
}
