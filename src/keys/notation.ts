/** keyline's own key notation, which is fish 4's: `ctrl-x,alt-enter`. */
import {
  ALT,
  BACKSPACE,
  CODE_MASK,
  CTRL,
  ENTER,
  ESCAPE,
  FIRST_NAMED,
  HYPER,
  type Key,
  KEY_NAMES,
  META,
  normalize,
  SHIFT,
  SPACE,
  type Stroke,
  SUPER,
  TAB,
} from "./key.ts";
import { unknownName } from "./spelling.ts";

const MODIFIERS = new Map([
  ["ctrl", CTRL],
  ["alt", ALT],
  ["shift", SHIFT],
  ["super", SUPER],
  ["hyper", HYPER],
  ["meta", META],
]);
const SHORT_MODIFIERS = new Map([["c", CTRL], ["a", ALT]]);

const CHARACTER_CODES = new Map([
  ["tab", TAB],
  ["enter", ENTER],
  ["escape", ESCAPE],
  ["space", SPACE],
  ["backspace", BACKSPACE],
  ["comma", 0x2c],
  ["minus", 0x2d],
]);

/** The code of a key name or of a single character, if `name` is either. */
function codeOf(name: string): number | undefined {
  const first = name.codePointAt(0) ?? 0;
  if (name.length === (first > 0xffff ? 2 : 1)) return first;
  const index = KEY_NAMES.indexOf(name);
  return index < 0 ? CHARACTER_CODES.get(name) : FIRST_NAMED + index;
}

function nameOf(code: number): string {
  for (const [name, known] of CHARACTER_CODES) if (known === code) return name;
  return KEY_NAMES[code - FIRST_NAMED] ?? String.fromCodePoint(code);
}

/**
 * Reads one key: modifiers (`ctrl-`, `alt-`, `shift-`, `super-`, `hyper-`, `meta-`), then a
 * character or a key name.
 *
 * @example
 * ```ts
 * import { parseKey } from "@keyline/keyline/decode";
 *
 * console.assert(parseKey("alt-W") === parseKey("alt-shift-w"));
 * ```
 *
 * @throws {RangeError} If a modifier or the name is unknown.
 */
export function parseKey(name: string): Key {
  let modifiers = 0;
  let start = 0;
  for (let dash; (dash = name.indexOf("-", start + 1)) > 0 && dash < name.length - 1;) {
    const word = name.slice(start, dash);
    const modifier = MODIFIERS.get(word) ?? SHORT_MODIFIERS.get(word);
    if (!modifier) throw unknownName("modifier", word, MODIFIERS.keys());
    modifiers |= modifier;
    start = dash + 1;
  }
  const code = codeOf(name.slice(start));
  if (code === undefined) {
    throw unknownName("key", name.slice(start), [...CHARACTER_CODES.keys(), ...KEY_NAMES]);
  }
  if (modifiers !== SHIFT || code >= FIRST_NAMED) return normalize(code | modifiers);
  // Terminals send a shifted letter of any alphabet as its capital.
  const capital = String.fromCodePoint(code).toUpperCase();
  const isOwnCapital = [...capital].length !== 1 || capital.codePointAt(0) === code;
  return isOwnCapital ? normalize(code | modifiers) : capital.codePointAt(0)!;
}

/**
 * Names a key in the form that {@link parseKey} reads.
 *
 * @example
 * ```ts
 * import { keyName, parseKey } from "@keyline/keyline/decode";
 *
 * console.assert(keyName(parseKey("shift-ctrl-a")) === "ctrl-shift-a");
 * ```
 */
export function keyName(key: Key): string {
  let prefix = "";
  for (const [name, bit] of MODIFIERS) if (key & bit) prefix += `${name}-`;
  return prefix + nameOf(key & CODE_MASK);
}

/** Reads a comma-separated sequence. A comma that ends it, as in `alt-,`, is the key itself. */
export function parseKeys(names: string): Key[] {
  if (!names.includes(",")) return [parseKey(names)];
  const spelt = names.endsWith(",") ? names.replace(/(^|[,-]),$/, "$1comma") : names;
  return spelt.split(",").map(parseKey);
}

/** Names a sequence for people; unknown escape sequences appear with `\e`. */
export function describeKeys(strokes: readonly Stroke[]): string {
  return strokes
    .map((stroke) =>
      typeof stroke === "number" ? keyName(stroke) : stroke.replaceAll("\x1b", "\\e")
    )
    .join(",");
}
