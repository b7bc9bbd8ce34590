/** ble.sh's key specifiers: `C-M-x`, `S-TAB`, `prior`. */
import {
  ALT,
  BACKSPACE,
  characterOf,
  CODE_MASK,
  controlKey,
  CTRL,
  FIRST_NAMED,
  GENERIC,
  HYPER,
  KEY_NAMES,
  META,
  named,
  normalize,
  SHIFT,
  type Stroke,
  SUPER,
} from "../../keys/key.ts";
import { unknownName } from "../../keys/spelling.ts";
import { Inexpressible } from "../shared/names/naming.ts";

/** ble.sh's Meta is what terminals call alt, and its Alter is their meta. */
const MODIFIERS = new Map([["C", CTRL], ["M", ALT], ["S", SHIFT], ["s", SUPER], ["H", HYPER], [
  "A",
  META,
]]);

const C0 =
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US"
    .split(" ");
const C1 =
  "PAD HOP BPH NBH IND NEL SSA ESA HTS HTJ VTS PLD PLU RI SS2 SS3 DCS PU1 PU2 STS CCH MW SPA EPA SOS SGCI SCI CSI ST OSC PM APC"
    .split(" ");
const RENAMED: Record<string, string> = {
  pageup: "prior",
  pagedown: "next",
  alt: "meta",
  meta: "alter",
  paste: "paste_begin",
};
const PASTE_END = "\x1b[201~";

/** The first name for a key is the one printed. */
const KEYS = new Map<string, number>([
  ["TAB", 9],
  ["RET", 13],
  ["ESC", 27],
  ["SP", 32],
  ["DEL", BACKSPACE],
  ...KEY_NAMES.filter((name) => named(name) !== GENERIC).map((name) =>
    [RENAMED[name] ?? name, named(name)] as const
  ),
  ...C0.map((name, code) => [name, controlKey(code)] as const),
  ...C1.map((name, code) => [name, controlKey(code) | ALT] as const),
]);

export function parseKspec(kspec: string): Stroke {
  const [, prefixes, name] = /^((?:.-)*)(.+)$/su.exec(kspec) ?? ["", "", kspec];
  if (kspec === "paste_end") return PASTE_END;
  let modifiers = 0;
  for (const letter of prefixes.replace(/(.)-/gsu, "$1")) {
    if (!MODIFIERS.has(letter)) {
      throw new RangeError(`unknown modifier "${letter}-"; there are C- M- S- s- H- and A-`);
    }
    modifiers |= MODIFIERS.get(letter)!;
  }
  // Only a keyboard protocol can send BS with a modifier, and there it is the backspace key.
  const code = [...name].length === 1
    ? name.codePointAt(0)
    : name === "BS" && modifiers & ~ALT
    ? BACKSPACE
    : KEYS.get(name);
  if (code === undefined) throw unknownName("key", name, KEYS.keys());
  return normalize(code | modifiers);
}

export function parseKspecs(kspecs: string): Stroke[] {
  if (kspecs.trim() === "") throw new RangeError("no key is given");
  return kspecs.trim().split(/\s+/).map(parseKspec);
}

/** The bytes that `ble-bind -k` means by a list of characters. */
export function charactersOf(kspecs: string): string {
  return kspecs.trim().split(/\s+/).map((kspec) => {
    const character = C1.includes(kspec)
      ? String.fromCharCode(0x80 + C1.indexOf(kspec))
      : characterOf(parseKspec(kspec));
    if (character === undefined) throw new RangeError(`${kspec} is a key, not a character`);
    return character;
  }).join("");
}

export function formatKspecs(keys: readonly Stroke[]): string {
  return keys.map((key) => {
    if (key === PASTE_END) return "paste_end";
    if (typeof key === "string" || key === GENERIC) {
      throw new Inexpressible("it has no name for this key");
    }
    const code = key & CODE_MASK;
    const name = code > 32 && code !== BACKSPACE && code < FIRST_NAMED
      ? String.fromCodePoint(code)
      : [...KEYS].find(([, known]) => known === code)![0];
    return [...MODIFIERS].map(([letter, bit]) => key & bit ? `${letter}-` : "").join("") + name;
  }).join(" ");
}
