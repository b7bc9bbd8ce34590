/** The history file: a header line, then `TIME CHECKSUM "TEXT"` on a line for each entry. */
import type { HistoryEntry } from "./entries.ts";

const FORMAT_VERSION = 1;
export const HEADER = `#keyline-history ${FORMAT_VERSION}\n`;

/** Longer entries are kept for the session but not written. */
export const ENTRY_LIMIT = 1 << 20;

const TIME_DIGITS = 10;
const TEXT_OFFSET = TIME_DIGITS + 10;

/** FNV-1a over the UTF-16 units of a stretch of `text`, seeded with the time. */
function checksum(time: number, text: string, start: number, end: number): number {
  let hash = 0x811c9dc5 ^ time;
  for (let index = start; index < end; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return hash >>> 0;
}

export function formatRecord({ text, time }: HistoryEntry): string {
  const seconds = time > 0 && time < 2 ** 32 ? Math.floor(time) : 0;
  const quoted = JSON.stringify(text);
  const sum = checksum(seconds, quoted, 0, quoted.length).toString(16).padStart(8, "0");
  return `${String(seconds).padStart(TIME_DIGITS, "0")} ${sum} ${quoted}\n`;
}

function parseRecord(text: string, start: number, end: number): HistoryEntry | undefined {
  const from = start + TEXT_OFFSET;
  if (end < from + 2) return undefined;
  const time = Number(text.slice(start, start + TIME_DIGITS));
  const sum = parseInt(text.slice(start + TIME_DIGITS + 1, from - 1), 16);
  if (sum !== checksum(time, text, from, end)) return undefined;
  const inner = text.slice(from + 1, end - 1);
  try {
    return { text: inner.includes("\\") ? JSON.parse(`"${inner}"`) : inner, time };
  } catch {
    return undefined;
  }
}

/** Finds the whole records on a line that also holds NULs, a torn record or other damage. */
function salvage(line: string, entries: HistoryEntry[]): void {
  for (const { index } of line.matchAll(/\d{10} [\da-f]{8} "/g)) {
    let end = index + TEXT_OFFSET + 1;
    while (end < line.length && line[end] !== '"') end += line[end] === "\\" ? 2 : 1;
    const entry = parseRecord(line, index, end + 1);
    if (entry) entries.push(entry);
  }
}

/** Every intact record in some lines of a history file, oldest first. */
export function parseRecords(text: string): HistoryEntry[] {
  const entries: HistoryEntry[] = [];
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    const entry = parseRecord(text, start, end);
    if (entry) entries.push(entry);
    else salvage(text.slice(start, end), entries);
  }
  return entries;
}

/** A file is not in any version of this format. */
export class ForeignFormat extends Error {}

/** Throws unless a file that begins with `start` is one that this version may write to. */
export function checkFormat(start: string): void {
  const version = /^\ufeff?#keyline-history (\d+)/.exec(start)?.[1];
  if (Number(version) > FORMAT_VERSION) {
    throw new Error(`it is in format ${version}, from a newer keyline`);
  }
  const isBlankOrTorn = HEADER.startsWith(start.replace(/[\0\s]+$/, ""));
  if (version || isBlankOrTorn || /\d{10} [\da-f]{8} "/.test(start)) return;
  throw new ForeignFormat(
    "it is not a keyline history file; `keyline history import` converts others",
  );
}
