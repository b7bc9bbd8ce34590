import type { Encoding } from "../../text/encoding.ts";

/** How a text is stored in a file. */
export interface Format {
  encoding: Encoding;
  lineEnd: string;
}

export const UTF8: Encoding = { name: "utf-8", hasBom: false };

const LATIN1: Encoding = { name: "latin1", hasBom: false };

/** By Vim's names, less their dashes. Without its mark, UTF-16 might not be known again. */
const ENCODINGS = new Map<string, Encoding>([
  ["utf8", UTF8],
  ["utf16", { name: "utf-16be", hasBom: true }],
  ["utf16be", { name: "utf-16be", hasBom: true }],
  ["utf16le", { name: "utf-16le", hasBom: true }],
  ["latin1", LATIN1],
  ["iso88591", LATIN1],
]);

const LINE_ENDS = new Map([["unix", "\n"], ["dos", "\r\n"], ["mac", "\r"]]);

/** @throws {RangeError} If the name is unknown. */
export function formatNamed(part: "encoding" | "line ends", name: string): Partial<Format> {
  if (part === "encoding") {
    const encoding = ENCODINGS.get(name.toLowerCase().replace(/[-_]/g, ""));
    if (encoding) return { encoding };
    throw new RangeError(`the encoding is utf-8, utf-16, utf-16le or latin1, not "${name}"`);
  }
  const lineEnd = LINE_ENDS.get(name);
  if (lineEnd) return { lineEnd };
  throw new RangeError(`the line ends are unix, dos or mac, not "${name}"`);
}
