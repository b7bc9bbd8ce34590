/** Reads text files as people save them, and writes them back the same way. */

export interface Encoding {
  name: "utf-8" | "utf-16le" | "utf-16be" | "latin1";
  hasBom: boolean;
}

export function detectUtf16(bytes: Uint8Array): Encoding["name"] | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, mostly-ASCII text shows itself by a zero in every other byte.
  const sample = bytes.subarray(0, 512);
  if (!sample.includes(0)) return undefined;
  const zeros = [0, 0];
  sample.forEach((byte, index) => zeros[index % 2] += byte === 0 ? 1 : 0);
  if (Math.min(...zeros) > 0 || Math.max(...zeros) <= sample.length / 4) return undefined;
  return zeros[1] > 0 ? "utf-16le" : "utf-16be";
}

function decodeStrictly(bytes: Uint8Array, name: string): string | undefined {
  // This way takes a third of the memory, and shows a fault by the character that it puts in.
  const text = new TextDecoder(name, { ignoreBOM: true }).decode(bytes);
  if (!text.includes("\ufffd")) return text;
  try {
    return new TextDecoder(name, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The platform's "latin1" is Windows-1252, which would not write back byte for byte. */
export function decodeLatin1(bytes: Uint8Array): string {
  return new TextDecoder("utf-16le").decode(Uint16Array.from(bytes));
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Latin-1. */
export function decodeText(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const name = detectUtf16(bytes) ?? "utf-8";
  const text = decodeStrictly(bytes, name);
  if (text === undefined) {
    return { text: decodeLatin1(bytes), encoding: { name: "latin1", hasBom: false } };
  }
  const hasBom = text.startsWith("\ufeff");
  return { text: hasBom ? text.slice(1) : text, encoding: { name, hasBom } };
}

/** Western text has its accents singly or in pairs; the legacy encodings of other scripts do not. */
const UNLIKE_LATIN1 = /[\x80-\xff]{3}|[\x80-\xbf][\x80-\xff]|[\x80-\xff][\x80-\xbf]/;

export const DOUBTFUL_ENCODING =
  "this is not UTF-8, and hardly Latin-1, as which it was read; save the file as UTF-8";

/**
 * Decodes a file that is only read: lines end in LF, and UTF-8 may be mixed with Latin-1. `onDoubt`
 * gets each line, with its number, that seems to be in some other code page.
 */
export function decodeLines(
  bytes: Uint8Array,
  onDoubt?: (line: string, number: number) => void,
): string {
  const { text, encoding } = decodeText(bytes);
  // A lone CR ends lines only in files from old Macs, which have no LF.
  const lines = text.replace(text.includes("\n") ? /\r+\n/g : /\r/g, "\n");
  const decodeLine = (line: string, index: number) => {
    let isDoubtful = false;
    const decoded = line.replace(/[\x80-\xff]+/g, (run) => {
      const own = encodeText(run, encoding);
      const utf8 = decodeStrictly(own, "utf-8");
      isDoubtful ||= utf8 === undefined && UNLIKE_LATIN1.test(run);
      return utf8 ?? new TextDecoder("windows-1252").decode(own);
    });
    if (isDoubtful) onDoubt?.(line, index + 1);
    return decoded;
  };
  const mended = encoding.name !== "latin1" ? lines : lines.split("\n").map(decodeLine).join("\n");
  return mended.replace(/^\ufeff+/, "");
}

/** An encoding has no way to write a character. */
export class Unencodable extends RangeError {}

/** @throws {Unencodable} */
export function encodeText(text: string, { name, hasBom }: Encoding): Uint8Array {
  const whole = hasBom ? `\ufeff${text}` : text;
  if (name === "utf-8") return new TextEncoder().encode(whole);
  const foreign = name === "latin1" ? /[\u0100-\u{10ffff}]/u.exec(whole) : null;
  if (foreign) throw new Unencodable(`"${foreign[0]}" cannot be written in Latin-1`);
  const unit = name === "latin1" ? 1 : 2;
  const bytes = new Uint8Array(whole.length * unit);
  const view = new DataView(bytes.buffer);
  for (let index = 0; index < whole.length; index++) {
    if (unit === 1) bytes[index] = whole.charCodeAt(index);
    else view.setUint16(index * 2, whole.charCodeAt(index), name === "utf-16le");
  }
  return bytes;
}
