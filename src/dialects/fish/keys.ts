/** fish's ways to write keys: fish 4's names, fish 3's escape sequences, and terminfo's names. */
import { strokesToBind } from "../../decode/aliases.ts";
import { GENERIC, KEY_NAMES, type Stroke } from "../../keys/key.ts";
import { parseKey, parseKeys } from "../../keys/notation.ts";
import { closest, unknownName } from "../../keys/spelling.ts";

/** terminfo's names, less `key_`, as `bind -k` takes them. */
export const TERMINFO_KEYS: ReadonlyMap<string, string> = new Map([
  ..."backspace down end enter home left right up".split(" ").map((name) => [name, name] as const),
  ...Array.from({ length: 20 }, (_, index) => [`f${index + 1}`, `f${index + 1}`] as const),
  ...Object.entries({
    btab: "shift-tab",
    dc: "delete",
    ic: "insert",
    npage: "pagedown",
    ppage: "pageup",
    nul: "ctrl-space",
    b2: "begin",
    beg: "begin",
    sdc: "shift-delete",
    send: "shift-end",
    shome: "shift-home",
    sic: "shift-insert",
    sleft: "shift-left",
    sright: "shift-right",
    sf: "shift-down",
    sr: "shift-up",
    snext: "shift-pagedown",
    sprevious: "shift-pageup",
  }),
]);

/** What other programs call keys. */
const FOREIGN_NAMES = "return spacebar pgup pgdn pgdown prior next control".split(" ");

/** fish 3 reads `jjk` as three keys. A word that is near a key's name is far more often a mistake. */
function isMeantAsName(text: string): boolean {
  if ([...text].length <= 3) return false;
  const names = [
    ...KEY_NAMES,
    ...FOREIGN_NAMES,
    "enter",
    "space",
    "escape",
    "backspace",
    "minus",
    "comma",
  ];
  const word = text.toLowerCase();
  return /\w[-,+_]\w/.test(word) || names.includes(word) ||
    closest(word, names, word.length > 5 ? 2 : 1) !== undefined;
}

export function parseFishKeys(text: string, isTerminfo: boolean): Stroke[] {
  if (isTerminfo) {
    const name = TERMINFO_KEYS.get(text);
    if (!name) throw unknownName("key name", text, TERMINFO_KEYS.keys());
    return [parseKey(name)];
  }
  if (text === "") return [GENERIC];
  // What begins as a name does is one, however it goes on.
  const isName = /^(f\d+$|(ctrl|alt|shift|super)-)/i.test(text);
  if (!isName && /[\0-\x1f\x7f]/.test(text)) return strokesToBind(text);
  if (/-[\0-\x1f\x7f]/.test(text)) {
    throw new RangeError(
      `a modifier needs the name of a key, not a control character: ${JSON.stringify(text)}`,
    );
  }
  try {
    return parseKeys(text.replace(/\bF(?=\d)/g, "f"));
  } catch (error) {
    if (isName || isMeantAsName(text)) throw error;
    return strokesToBind(text);
  }
}
