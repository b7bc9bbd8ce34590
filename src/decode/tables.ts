/** Which key each part of an escape sequence names. A zero entry names none. */
import {
  BACKSPACE,
  controlKey,
  CTRL,
  ENTER,
  ESCAPE,
  FUNCTION_KEYS,
  type Key,
  SHIFT,
  TAB,
} from "../keys/key.ts";
import { parseKey } from "../keys/notation.ts";

/** Whether a byte can stand between the start of a control sequence and its final character. */
export function isParameter(byte: number): boolean {
  return byte >= 0x20 && byte < 0x40;
}

export function isFinal(byte: number): boolean {
  return byte >= 0x40 && byte < 0x7f;
}

/** Builds a table from `index:key` pairs. */
function table(size: number, pairs: string, indexOf: (text: string) => number): Int32Array {
  const keys = new Int32Array(size);
  for (const pair of pairs.split(" ")) {
    const colon = pair.indexOf(":");
    keys[indexOf(pair.slice(0, colon))] = parseKey(pair.slice(colon + 1));
  }
  return keys;
}

const byLetter = (pairs: string) => table(128, pairs, (letter) => letter.charCodeAt(0));
const CURSOR_KEYS = "A:up B:down C:right D:left E:begin F:end H:home P:f1 Q:f2 R:f3 S:f4";

export const CONTROL_KEYS: Int32Array = new Int32Array(128);
for (let code = 0; code < 0x20; code++) CONTROL_KEYS[code] = controlKey(code);
CONTROL_KEYS[BACKSPACE] = BACKSPACE;

/** By the final character of `CSI 1 ; modifiers final`. The lower-case ones are rxvt's. */
export const CSI_KEYS: Int32Array = byLetter(
  `${CURSOR_KEYS} G:begin Z:shift-tab a:shift-up b:shift-down c:shift-right d:shift-left e:shift-begin`,
);

/** By the final character of `SS3 final`, with the application keypad. */
export const SS3_KEYS: Int32Array = byLetter(
  `${CURSOR_KEYS} a:ctrl-up b:ctrl-down c:ctrl-right d:ctrl-left e:ctrl-begin I:tab M:enter X:= ` +
    "j:* k:+ l:comma m:minus n:. o:/ p:0 q:1 r:2 s:3 t:4 u:5 v:6 w:7 x:8 y:9",
);

/** By the number of `CSI number ~`. */
export const TILDE_KEYS: Int32Array = table(
  35,
  "1:home 2:insert 3:delete 4:end 5:pageup 6:pagedown 7:home 8:end 11:f1 12:f2 13:f3 14:f4 " +
    "15:f5 17:f6 18:f7 19:f8 20:f9 21:f10 23:f11 24:f12 25:f13 26:f14 28:f15 29:f16 31:f17 " +
    "32:f18 33:f19 34:f20",
  Number,
);

/** rxvt ends a numbered key with `$`, `^` or `@` in place of `~` to give its modifiers. */
export function rxvtModifiers(final: number): number {
  return final === 0x24 ? SHIFT : final === 0x5e ? CTRL : final === 0x40 ? CTRL | SHIFT : 0;
}

/** The kitty protocol numbers its functional keys from here, in the private use area. */
export const KITTY_FIRST = 57344;
export const KITTY_FIRST_MODIFIER = 57441;
export const KITTY_LAST = 57454;

/** From {@link KITTY_FIRST}. The lock keys and the two level shifts, `_`, are never reported. */
const KITTY_NAMES = "escape enter tab backspace insert delete left right up down pageup pagedown " +
  `home end _ _ _ printscreen pause menu ${FUNCTION_KEYS} ` +
  "0 1 2 3 4 5 6 7 8 9 . / * minus + enter = comma left right up down pageup pagedown " +
  "home end insert delete begin play mediapause playpause reverse stop fastforward rewind " +
  "nexttrack previoustrack record volumedown volumeup mute " +
  "shift control alt super hyper meta shift control alt super hyper meta _ _";

/** Few of these keys are ever pressed, so the table waits for the first. */
let kittyKeys: Int32Array | undefined;

function kittyKey(code: number): Key {
  kittyKeys ??= Int32Array.from(
    KITTY_NAMES.split(" "),
    (name) => name === "_" ? 0 : parseKey(name),
  );
  return kittyKeys[code - KITTY_FIRST];
}

/** The key for the code of a CSI u or modifyOtherKeys sequence. */
export function keyOfCode(code: number): Key {
  if (code > 0x20 && code < BACKSPACE) return code;
  if (code >= KITTY_FIRST && code <= KITTY_LAST) return kittyKey(code);
  if (code === 8) return BACKSPACE;
  if (code === TAB || code === ENTER || code === ESCAPE) return code;
  if (code < 0x20) return code && CONTROL_KEYS[code];
  const isCharacter = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) &&
    (code < 0x80 || code >= 0xa0);
  return isCharacter ? code : 0;
}
