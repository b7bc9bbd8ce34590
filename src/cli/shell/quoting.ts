/** Text as one word of a shell, on one line; and bytes that are no text. */
import { fishSingleQuoted, singleQuoted, unquote } from "../../text/tokens.ts";

/** A byte that is no UTF-8 is kept as the lone surrogate that ends in it. */
const KEPT_BYTES = /[\udc80-\udcff]+/gu;
const KEPT_BASE = 0xdc00;
const CHARACTER =
  /[\0-\x7f]+|[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|([^])/g;

export function decodeKeepingBytes(bytes: Uint8Array): string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const text = decoder.decode(bytes);
  if (!text.includes("\ufffd")) return text;
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("").replace(
    CHARACTER,
    (whole, stray: string | undefined, at: number) =>
      stray
        ? String.fromCharCode(KEPT_BASE + bytes[at])
        : decoder.decode(bytes.subarray(at, at + whole.length)),
  );
}

function spell(kept: string, escape: string): string {
  return Array.from(kept, (each) => escape + (each.charCodeAt(0) - KEPT_BASE).toString(16)).join(
    "",
  );
}

/** A line of bash's or zsh's with its stray bytes as `$'\xe9'`, which can be shown, edited and saved. */
export function withBytesSpelt(line: string): string {
  return line.replace(KEPT_BYTES, (kept, at: number) => {
    const { openQuote } = unquote(line.slice(0, at));
    return `${openQuote}$'${spell(kept, "\\x")}'${openQuote}`;
  });
}

export function withBytesSpeltForFish(word: string, openQuote: string): string {
  return word.replace(KEPT_BYTES, (kept) => openQuote + spell(kept, "\\X") + openQuote);
}

export function posixWord(text: string): string {
  return singleQuoted(text.replaceAll("\0", "")).replaceAll("\n", `'"$__keyline_newline"'`);
}

/** For bash and zsh. Unlike plain quotes, it means the same under all of zsh's options. */
export function dollarWord(text: string): string {
  const escaped = text.replaceAll("\0", "").replace(
    /[\x01-\x1f\x7f'\\!]/g,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
  return `$'${escaped.replace(KEPT_BYTES, (kept) => spell(kept, "\\x"))}'`;
}

export function fishWord(text: string): string {
  const quoted = fishSingleQuoted(text.replaceAll("\0", "")).replaceAll("\n", "'\\n'");
  return withBytesSpeltForFish(quoted, "'");
}

/** Gives what writes a call of one of the functions of keyline's script, in a shell that quotes so. */
export function caller(
  word: (text: string) => string,
): (name: string, ...args: string[]) => string {
  return (name, ...args) => [`__keyline_${name}`, ...args.map(word)].join(" ");
}
