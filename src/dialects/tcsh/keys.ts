/** tcsh's ways to write keys: `^X`, `\e`, and with `-b` also `C-x`, `M-x`, `X-x` and `F-string`. */
import { controlOf, joinBytes, readEscape } from "../shared/syntax/escapes.ts";

export function unescape(text: string): string {
  let bytes = "";
  for (let index = 0; index < text.length;) {
    const next = text[index + 1];
    const [piece, length] = next === undefined
      ? [text[index], 1]
      : text[index] === "^" && /[?@-_a-z|]/.test(next)
      ? [controlOf(next), 2]
      : text[index] === "\\"
      ? (next === "c" && text[index + 2]
        ? [controlOf(text[index + 2]), 3] as const
        : readEscape(text, index) ?? [next, 2])
      : [text[index], 1];
    bytes += piece;
    index += length;
  }
  return joinBytes(bytes);
}

export function escape(bytes: string): string {
  return bytes.replace(
    /[\0-\x1f\x7f\\^!]/g,
    (character) =>
      "\\!\x1c".includes(character) || character === "^"
        ? `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`
        : `^${String.fromCharCode(character.charCodeAt(0) ^ 0x40)}`,
  );
}

/** The bytes for a key in the notation of `-b`. */
export function parseNamedKey(text: string): string {
  const [, kind, rest] = /^([CMXFN])-(.+)$/is.exec(text) ?? [];
  switch (kind?.toUpperCase()) {
    case "C":
      if (rest.length > 1) {
        throw new RangeError(`C- takes one character, not ${JSON.stringify(rest)}`);
      }
      return controlOf(rest);
    case "M":
      return `\x1b${parseNamedKey(rest)}`;
    case "X":
      return `\x18${parseNamedKey(rest)}`;
    case "F":
      return `\x1b[${rest}`;
    case "N":
      if (!(Number(rest) < 256)) {
        throw new RangeError(`N- takes a byte's number, not ${JSON.stringify(rest)}`);
      }
      return unescape(`\\x${(/^0\d/.test(rest) ? parseInt(rest, 8) : Number(rest)).toString(16)}`);
    default:
      return unescape(text);
  }
}
