/** Turns the fields of a key sequence (xterm, CSI u, kitty) into calls on the sink. */
import {
  CODE_MASK,
  isPrintable,
  type Key,
  MODIFIER_SHIFT,
  normalize,
  SHIFT,
  SPACE,
} from "../keys/key.ts";
import type { KeySink } from "./sink.ts";
import {
  CSI_KEYS,
  keyOfCode,
  KITTY_FIRST,
  KITTY_FIRST_MODIFIER,
  KITTY_LAST,
  rxvtModifiers,
  TILDE_KEYS,
} from "./tables.ts";

const CAPS_LOCK = 64;
const REPEAT = 2;
const RELEASE = 3;
const KITTY_BEGIN = 57427;

/** The modifier bits of a key for a sequence's modifier field, less the lock bits. */
export function modifiersOf(field: number): number {
  return field > 1 ? ((field - 1) & 63) << MODIFIER_SHIFT : 0;
}

/** Reports a key that has no alternative spellings. */
export function reportKey(sink: KeySink, key: Key, event: number): void {
  if (event === RELEASE) sink.release?.(key);
  else if (isPrintable(key)) sink.text?.(String.fromCodePoint(key));
  else sink.key?.(key, 0, 0, event === REPEAT);
}

/**
 * The key, with its modifiers, of `CSI first ; field final`, or 0 if that is none. `count` is how
 * many of the two numbers the sequence has.
 */
export function functionKey(final: number, count: number, first: number, field: number): Key {
  const key = CSI_KEYS[final];
  if (key === 0) {
    const numbered = numberedKey(final, count, first);
    return numbered && numbered | modifiersOf(field);
  }
  if (final > 0x60) return count === 0 ? key : 0;
  if (first <= 1) return key | modifiersOf(field);
  // Old xterms send the modifiers as the only parameter.
  return count === 1 && first <= 16 ? key | modifiersOf(first) : 0;
}

function numberedKey(final: number, count: number, number: number): Key {
  const key = number < TILDE_KEYS.length ? TILDE_KEYS[number] : 0;
  if (final === 0x7e) return number === KITTY_BEGIN ? CSI_KEYS[0x45] : key;
  const modifiers = final === 0x24 && count > 1 ? 0 : rxvtModifiers(final);
  return key && modifiers && key | modifiers;
}

/** The text that a key types with no modifier but shift or caps lock, if that can be told. */
function typedText(key: Key, shifted: Key, field: number): string | undefined {
  const shift = modifiersOf(field) !== 0;
  const capsLock = field > 1 && ((field - 1) & CAPS_LOCK) !== 0;
  const character = String.fromCodePoint(key);
  if (!shift && !capsLock) return character;
  const upper = character.toUpperCase();
  if (upper !== character && upper.length === character.length) {
    if (shift && capsLock) return character;
    if (!shifted) return upper;
  }
  if (!shift) return character;
  return isPrintable(shifted) ? String.fromCodePoint(shifted) : undefined;
}

/** The characters in the third field of a kitty key sequence. */
export function reportedText(sequence: string): string {
  const codes = sequence.slice(0, -1).split(";")[2].split(":").map(Number).map(keyOfCode);
  return String.fromCodePoint(...codes.filter(isPrintable));
}

/** The key for a code and modifier field alone, or 0 if they may be text or no key. */
export function plainCodedKey(code: number, field: number): Key {
  const key = code >= KITTY_FIRST_MODIFIER ? 0 : keyOfCode(code);
  const modifiers = modifiersOf(field);
  return key && (modifiers & ~SHIFT || !isPrintable(key)) ? normalize(key | modifiers) : 0;
}

/** Reports a key given by its code point. Returns false if the code names no key. */
export function reportCodedKey(
  sink: KeySink,
  code: number,
  shiftedCode: number,
  baseCode: number,
  field: number,
  event: number,
  text: string,
): boolean {
  const key = keyOfCode(code);
  const modifiers = modifiersOf(field);
  if (key === 0) {
    if (text && event !== RELEASE) sink.text?.(text);
    return text !== "" || (code >= KITTY_FIRST && code <= KITTY_LAST);
  }
  if (code >= KITTY_FIRST_MODIFIER && code <= KITTY_LAST) {
    if (event !== RELEASE) sink.modifier?.(key);
    return true;
  }
  if (event === RELEASE) {
    sink.release?.(normalize(key | modifiers));
    return true;
  }
  const shifted = shiftedCode && keyOfCode(shiftedCode);
  if ((modifiers & ~SHIFT) === 0 && isPrintable(key) && (key !== SPACE || !modifiers)) {
    const typed = text || typedText(key, shifted, field);
    if (typed) {
      sink.text?.(typed);
      return true;
    }
  }
  const base = baseCode && keyOfCode(baseCode) & CODE_MASK;
  const pressed = normalize(key | modifiers);
  const folded = shifted && modifiers & SHIFT ? normalize(shifted | (modifiers ^ SHIFT)) : 0;
  sink.key?.(
    pressed,
    folded === pressed ? 0 : folded,
    base ? normalize(base | modifiers) : 0,
    event === REPEAT,
  );
  return true;
}
