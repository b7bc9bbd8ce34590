/** Between what a terminal sends and Node's description of a key, which goes by the spelling. */
import { encodeStrokes } from "../decode/strokes.ts";
import { parseKey } from "../keys/notation.ts";

/** The second argument of a `keypress` event. */
export interface Key {
  /** The characters that the terminal sent. */
  sequence?: string;
  /** Such as `a`, `return` or `up`. */
  name?: string;
  /** Whether ctrl was held. */
  ctrl?: boolean;
  /** Whether alt was held. */
  meta?: boolean;
  /** Whether shift was held. */
  shift?: boolean;
  /** An escape sequence without its ESC and its modifiers. */
  code?: string;
}

const PLAIN_NAMES: Record<string, string> = {
  "\r": "return",
  "\n": "enter",
  "\t": "tab",
  "\b": "backspace",
  "\x7f": "backspace",
  "\x1b": "escape",
  " ": "space",
};
const BY_LETTER: Record<string, string> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  E: "clear",
  F: "end",
  H: "home",
  P: "f1",
  Q: "f2",
  R: "f3",
  S: "f4",
};
const BY_NUMBER: Record<string, string> = {
  ...{
    1: "home",
    2: "insert",
    3: "delete",
    4: "end",
    5: "pageup",
    6: "pagedown",
    7: "home",
    8: "end",
  },
  ...Object.fromEntries(
    [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24].map((
      number,
      index,
    ) => [number, `f${index + 1}`]),
  ),
  ...{ 200: "paste-start", 201: "paste-end" },
};

/** The spellings that Node takes modifiers from. The code is what is left without them. */
const WITH_MODIFIERS = [
  /^(?<lead>O)(?<field>\d)(?<end>.)$/su,
  /^(?<lead>\[\[?\d\d?);(?<field>\d)(?<end>[~^$])$/,
  /^(?<lead>\[\[?)(?:\d;)?(?<field>\d)(?<end>[A-Za-z])$/,
];

/** rxvt and shift-tab spell a modifier in the code itself. */
const SHIFT_CODE = /^\[(?:[a-eZ]|[235-8]\$)$/;
const CTRL_CODE = /^(?:O[a-e]|\[[235-8]\^)$/;

function nameOfCode(code: string): string | undefined {
  if (code === "[Z") return "tab";
  if (/^\[\[[A-E]$/.test(code)) return `f${"ABCDE".indexOf(code[2]) + 1}`;
  if (/^[O[][A-Za-e]$/.test(code)) return BY_LETTER[code[1].toUpperCase()];
  const isNumbered = /^\[(?:\d+~|[235-8][$^]|\[[56]~)$/.test(code);
  return isNumbered ? BY_NUMBER[code.replace(/\D/g, "")] : undefined;
}

function sequenceKey(sequence: string, body: string): Key {
  const parts = WITH_MODIFIERS.map((spelling) => spelling.exec(body)?.groups).find(Boolean);
  const code = parts ? parts.lead + parts.end : body;
  const modifiers = parts ? Number(parts.field) - 1 : 0;
  return {
    sequence,
    name: nameOfCode(code) ?? "undefined",
    ctrl: (modifiers & 4) !== 0 || CTRL_CODE.test(code),
    meta: (modifiers & 10) !== 0,
    shift: (modifiers & 1) !== 0 || SHIFT_CODE.test(code),
    code,
  };
}

/** The key that Node makes of a sequence. */
export function keyFor(sequence: string): Key {
  const body = sequence.replace(/^\x1b{1,2}/, "");
  const meta = body !== sequence;
  if (meta && /^[O[]./s.test(body)) return sequenceKey(sequence, body);
  const key = { sequence, name: undefined, ctrl: false, meta, shift: false };
  const last = meta ? body || "\x1b" : body;
  if (Object.hasOwn(PLAIN_NAMES, last)) return { ...key, name: PLAIN_NAMES[last] };
  if (/^[\0-\x1a]$/.test(sequence)) {
    return { ...key, name: String.fromCharCode(sequence.charCodeAt(0) + 0x60), ctrl: true };
  }
  return /^[\dA-Za-z]$/.test(body)
    ? { ...key, name: body.toLowerCase(), shift: /[A-Z]/.test(body) }
    : key;
}

/** Whether a key's sequence says the same as its other fields, as it does if a terminal sent it. */
function isAsSent({ sequence = "", name, ctrl, meta, shift }: Key): boolean {
  const sent = keyFor(sequence);
  return name === undefined ||
    sent.name === name && sent.ctrl === !!ctrl && sent.meta === !!meta && sent.shift === !!shift;
}

/**
 * What a terminal would send for a key, which a program may have made up. Gives nothing if the key
 * only types the text that comes with it.
 */
export function commandOf(key: Key): string | undefined {
  const { sequence = "", name = "", ctrl, meta, shift } = key;
  if (/^[\0-\x1f\x7f]/.test(sequence) && isAsSent(key)) return sequence;
  const isModified = ctrl || meta;
  if (!isModified && (name.length <= 1 || name === "space")) return undefined;
  if (name === "enter") return "\n";
  if (name === "escape") return "\x1b";
  const own = name === "return" ? "enter" : name === "clear" ? "begin" : name;
  try {
    return encodeStrokes([
      parseKey(`${ctrl ? "ctrl-" : ""}${meta ? "alt-" : ""}${shift ? "shift-" : ""}${own}`),
    ]);
  } catch {
    // Of a key that it has no name for, Node types the text, unless a modifier is held.
    return isModified ? "" : undefined;
  }
}
