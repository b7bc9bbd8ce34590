/** Backslash escapes, which fish, bash, tcsh and inputrc mostly agree on. */

const LETTERS: Record<string, string> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  E: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/** A byte above ASCII is held as a lone surrogate until {@link joinBytes} sees its neighbours. */
const HIGH_BYTE = 0xdc00;

export function controlOf(character: string): string {
  return character === "?" ? "\x7f" : String.fromCharCode(character.charCodeAt(0) & 0x1f);
}

/** The text and the length of the escape whose backslash is at `index`, if it is a known one. */
export function readEscape(
  source: string,
  index: number,
): [text: string, length: number] | undefined {
  const rest = source.slice(index + 1, index + 10);
  if (Object.hasOwn(LETTERS, rest[0])) return [LETTERS[rest[0]], 2];
  const [number] =
    /^(?:[0-7]{1,3}|[xX][\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8})/.exec(rest) ?? [];
  if (!number) return undefined;
  const code = /^\d/.test(number) ? parseInt(number, 8) & 0xff : parseInt(number.slice(1), 16);
  const isByte = code >= 0x80 && !/^u/i.test(number);
  return [
    String.fromCodePoint(isByte ? HIGH_BYTE + code : Math.min(code, 0x10ffff)),
    1 + number.length,
  ];
}

/** Reads escaped high bytes as UTF-8, or else as old terminals' way to send meta. */
export function joinBytes(text: string): string {
  if (text.isWellFormed()) return text;
  return text.replace(/[\udc80-\udcff]+/gu, (run) => {
    const bytes = Uint8Array.from(run, (unit) => unit.charCodeAt(0) - HIGH_BYTE);
    const decoded = new TextDecoder().decode(bytes);
    return decoded.includes("\ufffd")
      ? Array.from(bytes, (byte) => `\x1b${String.fromCharCode(byte - 0x80)}`).join("")
      : decoded;
  });
}

/** Bytes as Readline quotes them, without the quotes. */
export function escapeBytes(bytes: string): string {
  return bytes.replace(/[\0-\x1f\x7f"\\]/g, (character) => {
    if (character === '"' || character === "\\") return `\\${character}`;
    if (character === "\x1b") return "\\e";
    return `\\C-${escapeBytes(String.fromCharCode(character.charCodeAt(0) ^ 0x40).toLowerCase())}`;
  });
}
