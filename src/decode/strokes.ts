/** Converts between keys and the bytes that stand for them in bindings and macros. */
import {
  ALT,
  characterOf,
  CODE_MASK,
  FIRST_NAMED,
  type Key,
  MODIFIER_SHIFT,
  PASTE,
  SHIFT,
  type Stroke,
  TAB,
} from "../keys/key.ts";
import { KeyDecoder } from "./decoder.ts";
import { CSI_KEYS, keyOfCode, KITTY_FIRST, KITTY_LAST, TILDE_KEYS } from "./tables.ts";

/** The keys that a terminal means by `bytes`. */
export function decodeStrokes(bytes: string): Stroke[] {
  const strokes: Stroke[] = [];
  const pushText = (run: string) => {
    for (const character of run) strokes.push(character.codePointAt(0)!);
  };
  const decoder = new KeyDecoder({
    text: pushText,
    key: (key) => strokes.push(key),
    modifier: (key) => strokes.push(key),
    paste: (text) => text ? pushText(text) : strokes.push(PASTE),
    reply: (sequence) => strokes.push(sequence),
    unknown: (sequence) => strokes.push(sequence),
  });
  decoder.push(new TextEncoder().encode(bytes));
  decoder.flush();
  return strokes;
}

function modifierField(key: Key): string {
  return key > CODE_MASK ? `;${(key >> MODIFIER_SHIFT) + 1}` : "";
}

/** The key in the CSI u form, which can carry any modifier. */
export function encodeExtended(key: Key): string {
  let code = key & CODE_MASK;
  for (let kitty = KITTY_FIRST; code >= FIRST_NAMED && kitty <= KITTY_LAST; kitty++) {
    if (keyOfCode(kitty) === code) code = kitty;
  }
  return `\x1b[${code}${modifierField(key)}u`;
}

/** What an xterm without keyboard protocols sends for a key, if it can send it at all. */
export function encodeLegacy(key: Key): string | undefined {
  const code = key & CODE_MASK;
  const field = modifierField(key);
  if (key === PASTE) return "\x1b[200~";
  if (key === (TAB | SHIFT)) return "\x1b[Z";
  if (code >= FIRST_NAMED) {
    const letter = CSI_KEYS.indexOf(code);
    const final = String.fromCharCode(letter);
    if (letter >= 0) {
      return field ? `\x1b[1${field}${final}` : `\x1b${final < "P" ? "[" : "O"}${final}`;
    }
    const number = TILDE_KEYS.indexOf(code);
    return number < 0 ? undefined : `\x1b[${number}${field}~`;
  }
  const plain = key & ~ALT;
  const isCapital = plain === (code | SHIFT) && code >= 0x61 && code <= 0x7a;
  const character = characterOf(isCapital ? code - 0x20 : plain);
  return character !== undefined && key & ALT ? `\x1b${character}` : character;
}

/** Bytes that decode to exactly these strokes: the old forms where they do, else CSI u. */
export function encodeStrokes(strokes: readonly Stroke[]): string {
  const encode = (stroke: Stroke, index: number) => {
    if (typeof stroke === "string") return stroke;
    const legacy = encodeLegacy(stroke);
    const swallowsNext = index < strokes.length - 1 && /^\x1b[\x1b[\]OP_]?$/.test(legacy ?? "");
    const isExact = legacy !== undefined && !swallowsNext && decodeStrokes(legacy)[0] === stroke;
    return isExact ? legacy : encodeExtended(stroke);
  };
  return strokes.map(encode).join("");
}
