/** Readline's two ways to write keys: `Control-u` and `"\C-u"`. */
import { decodeStrokes, encodeStrokes } from "../../decode/strokes.ts";
import { isHook, type Stroke } from "../../keys/key.ts";
import { unknownName } from "../../keys/spelling.ts";
import { Inexpressible } from "../shared/names/naming.ts";
import { controlOf, joinBytes, readEscape } from "../shared/syntax/escapes.ts";

const NAMED = new Map(Object.entries({
  DEL: "\x7f",
  RUBOUT: "\x7f",
  ESC: "\x1b",
  ESCAPE: "\x1b",
  LFD: "\n",
  NEWLINE: "\n",
  RET: "\r",
  RETURN: "\r",
  SPACE: " ",
  SPC: " ",
  TAB: "\t",
}));

function modified(character: string, isControl: boolean, isMeta: boolean): string {
  return (isMeta ? "\x1b" : "") + (isControl ? controlOf(character) : character);
}

/** The bytes of a key name such as `Meta-Control-h`. */
export function parseKeyName(text: string): string {
  const [, prefixes, name] = /^((?:\\?[a-z]+-)*)(.+)$/is.exec(text) ?? ["", "", text];
  const modifiers = prefixes.split(/[-\\]/).filter(Boolean);
  const unknown = modifiers.find((word) => !/^(c|ctrl|control|m|meta)$/i.test(word));
  if (unknown) throw unknownName("modifier", unknown, ["Control", "Meta"]);
  const character = [...name].length === 1 ? name : NAMED.get(name.toUpperCase());
  if (character === undefined) throw unknownName("key name", name, NAMED.keys());
  return modified(
    character,
    modifiers.some((word) => /^c/i.test(word)),
    modifiers.some((word) => /^m/i.test(word)),
  );
}

function hasModifierAt(text: string, index: number): boolean {
  return index + 3 < text.length &&
    (text.startsWith("\\C-", index) || text.startsWith("\\M-", index));
}

/** The bytes of a quoted sequence or macro, given without its quotes. */
export function unescape(text: string): string {
  let bytes = "";
  for (let index = 0; index < text.length;) {
    let isControl = false;
    let isMeta = false;
    for (; hasModifierAt(text, index); index += 3) {
      if (text[index + 1] === "C") isControl = true;
      else isMeta = true;
    }
    const escaped = text[index] === "\\" ? text[index + 1] : undefined;
    const [character, length] = escaped === undefined
      ? [text[index], 1]
      : escaped === "d"
      ? ["\x7f", 2]
      : (!"uUXE".includes(escaped) && readEscape(text, index)) || [escaped, 2];
    bytes += modified(character, isControl, isMeta);
    index += length;
  }
  return joinBytes(bytes);
}

/** The bytes for keys, in a dialect that binds bytes. */
export function bytesOf(keys: readonly Stroke[]): string {
  const bytes = keys.some(isHook) ? "" : encodeStrokes(keys);
  if (`${decodeStrokes(bytes)}` !== `${keys}`) {
    throw new Inexpressible("it binds bytes, and none stand for this");
  }
  return bytes;
}
