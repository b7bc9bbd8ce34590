/** Reads the history files of other shells. */
import { decodeLines } from "../text/encoding.ts";
import type { HistoryEntry } from "./entries.ts";
import { parseRecords } from "./format.ts";

/** The shells whose history files can be imported. */
export type HistoryFormat = "bash" | "zsh" | "fish" | "tcsh" | "keyline";

export const IMPORT_LIMIT = 256 << 20;

/** After a time stamp, everything up to the next is one entry; before the first, each line is. */
function parseStamped(lines: string[], stamp: RegExp): HistoryEntry[] {
  const entries: HistoryEntry[] = [];
  let open: HistoryEntry | undefined;
  for (const line of lines) {
    const time = stamp.exec(line)?.[1];
    if (time) entries.push(open = { text: "", time: Number(time) });
    else if (open) open.text += open.text ? `\n${line}` : line;
    else entries.push({ text: line, time: 0 });
  }
  return entries;
}

function parseZsh(lines: string[]): HistoryEntry[] {
  const entries: HistoryEntry[] = [];
  for (let index = 0; index < lines.length; index++) {
    const parts = [lines[index]];
    while (lines[index].endsWith("\\") && index + 1 < lines.length) {
      parts.push(parts.pop()!.slice(0, -1), lines[++index]);
    }
    const [, time = 0, text] = /^(?:: *(\d+):\d+;)?(.*)$/s.exec(parts.join("\n"))!;
    entries.push({ text, time: Number(time) });
  }
  return entries;
}

function parseFish(lines: string[]): HistoryEntry[] {
  const entries: HistoryEntry[] = [];
  for (const line of lines) {
    const text = /^- cmd: (.*)/s.exec(line)?.[1];
    const time = /^\s+when: (\d+)/.exec(line)?.[1];
    if (text) {
      entries.push({ text: text.replace(/\\[\\n]/g, (pair) => JSON.parse(`"${pair}"`)), time: 0 });
    } else if (time && entries.length > 0) entries.at(-1)!.time = Number(time);
  }
  return entries;
}

const PARSERS: Record<HistoryFormat, (lines: string[]) => HistoryEntry[]> = {
  bash: (lines) => parseStamped(lines, /^#(\d{9,})\s*$/),
  tcsh: (lines) => parseStamped(lines, /^#\+(\d+)\s*$/),
  zsh: parseZsh,
  fish: parseFish,
  keyline: (lines) => parseRecords(lines.join("\n")),
};

export const HISTORY_FORMATS = Object.keys(PARSERS) as HistoryFormat[];

/** zsh writes some bytes as 0x83 followed by the byte with bit 5 flipped. */
function undoZshEscapes(bytes: Uint8Array): Uint8Array {
  if (bytes.includes(0) || !bytes.includes(0x83)) return bytes;
  const plain = new Uint8Array(bytes.length);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const isEscape = bytes[index] === 0x83 && bytes[index + 1] >= 0x80;
    plain[length++] = isEscape ? bytes[++index] ^ 0x20 : bytes[index];
  }
  return plain.subarray(0, length);
}

function detectFormat(start: string, name: string): HistoryFormat {
  if (start.startsWith("#keyline-history")) return "keyline";
  if (/^- cmd: /m.test(start)) return "fish";
  if (/^#\+\d+\s*$/m.test(start)) return "tcsh";
  return /^: *\d+:\d+;/m.test(start) || /(zsh|zhist)[^/]*$/.test(name) ? "zsh" : "bash";
}

/** The entries of a history file, oldest first. The format is told from content and name. */
export function parseHistory(
  bytes: Uint8Array,
  name: string,
  given?: HistoryFormat,
  onDoubt?: (line: string, number: number) => void,
): HistoryEntry[] {
  const format = given ?? detectFormat(decodeLines(bytes.subarray(0, 1 << 16)), name);
  const lines = decodeLines(format === "zsh" ? undoZshEscapes(bytes) : bytes, onDoubt)
    .replaceAll("\0", "").split("\n");
  return PARSERS[format](lines)
    .map(({ text, time }) => ({ text: format === "keyline" ? text : trimLineEnds(text), time }))
    .filter(({ text }) => text.trim() !== "");
}

function trimLineEnds(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\n") end--;
  return text.slice(0, end);
}
