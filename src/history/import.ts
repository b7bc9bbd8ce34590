/** Reads the history files of other shells, a slice at a time. */
import { decodeLines, detectUtf16, DOUBTFUL_ENCODING } from "../text/encoding.ts";
import { firstOf } from "../text/sequences.ts";
import type { HistoryEntry } from "./entries.ts";
import { parseRecords } from "./format.ts";
import { firstStamper, FISH_LINE, isFishHistory, STAMPS } from "./marks.ts";
import { COMMAND_LINE_LIMIT, OpenCommand } from "./open_command.ts";

/** The shells whose history files can be imported. */
export type HistoryFormat = "bash" | "zsh" | "fish" | "tcsh" | "keyline";

export const IMPORT_LIMIT = 256 << 20;
const SLICE_BYTES = 1 << 16;
const NEWLINE = 10;
const ZSH_ESCAPE = 0x83;

type Parser = (lines: Iterable<string>) => Iterable<HistoryEntry>;
/** Hears of each line that may be misread, or is passed over. */
type DoubtListener = (lineNumber: number, doubt: string) => void;

/**
 * Before the first time stamp each line is an entry. After one, each whole command is: a shell
 * that writes no stamps may have added to the file.
 */
function* parseStamped(lines: Iterable<string>, stamp: RegExp): Generator<HistoryEntry> {
  let time = 0;
  let held: string[] = [];
  let command = new OpenCommand();
  for (const line of lines) {
    const given = line[0] === "#" ? stamp.exec(line)?.[1] : undefined;
    // Only a line that has another after it needs looking into.
    if (!given && held.length > 0) command.add(held.at(-1)!);
    if (held.length > 0 && (given || command.isWhole || held.length === COMMAND_LINE_LIMIT)) {
      const texts = held.length === COMMAND_LINE_LIMIT ? held : [held.join("\n")];
      for (const text of texts) yield { text, time };
      held = [];
      command = new OpenCommand();
    }
    if (given) time = Number(given);
    else if (time === 0) yield { text: line, time };
    else held.push(line);
  }
  yield { text: held.join("\n"), time };
}

function* parseZsh(lines: Iterable<string>): Generator<HistoryEntry> {
  let start = "";
  const entryOf = (whole: string) => {
    const [stamp = "", time = 0] = STAMPS.zsh.exec(whole) ?? [];
    // zsh guards a leading colon with a backslash, and a final backslash with a space.
    const text = stamp ? whole.slice(stamp.length) : whole.replace(/^\\:/, ":");
    const isGuarded = text.endsWith(" ") && text.trimEnd().endsWith("\\");
    return { text: isGuarded ? text.slice(0, -1) : text, time: Number(time) };
  };
  for (const line of lines) {
    if (line.endsWith("\\")) start += `${line.slice(0, -1)}\n`;
    else {
      yield entryOf(start + line);
      start = "";
    }
  }
  yield entryOf(start);
}

function* parseFish(lines: Iterable<string>): Generator<HistoryEntry> {
  let entry = { text: "", time: 0 };
  for (const line of lines) {
    const time = /^\s+when: (\d+)/.exec(line)?.[1];
    if (time) entry.time = Number(time);
    if (!line.startsWith("- cmd: ")) continue;
    yield entry;
    const text = line.slice("- cmd: ".length);
    entry = { text: text.replace(/\\[\\n]/g, (pair) => JSON.parse(`"${pair}"`)), time: 0 };
  }
  yield entry;
}

const PARSERS: Record<HistoryFormat, Parser> = {
  bash: (lines) => parseStamped(lines, STAMPS.bash),
  tcsh: (lines) => parseStamped(lines, STAMPS.tcsh),
  zsh: parseZsh,
  fish: parseFish,
  *keyline(lines) {
    for (const line of lines) yield* parseRecords(line);
  },
};

/** In the other formats, any line can be a command. */
const HAS_PLACE: Partial<Record<HistoryFormat, (line: string) => boolean>> = {
  fish: (line) => FISH_LINE.test(line),
  keyline: (line) => /^(#keyline-history|\s*$)/.test(line) || parseRecords(line).length > 0,
};

export const HISTORY_FORMATS = Object.keys(PARSERS) as HistoryFormat[];

/** zsh writes some bytes as 0x83 followed by the byte with bit 5 flipped. */
function undoZshEscapes(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(ZSH_ESCAPE)) return bytes;
  const plain = new Uint8Array(bytes.length);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const isEscape = bytes[index] === ZSH_ESCAPE && bytes[index + 1] >= 0x80;
    plain[length++] = isEscape ? bytes[++index] ^ 0x20 : bytes[index];
  }
  return plain.subarray(0, length);
}

function countNonUtf8(bytes: Uint8Array): number {
  return new TextDecoder().decode(bytes).split("\ufffd").length - 1;
}

/** Whether some slice is better UTF-8 for having zsh's escapes undone. */
function hasZshEscapes(bytes: Uint8Array): boolean {
  const slice = firstOf(slicesOf(bytes), (each) => each.includes(ZSH_ESCAPE));
  return slice !== undefined && countNonUtf8(undoZshEscapes(slice)) < countNonUtf8(slice);
}

function detectFormat(start: string, name: string, bytes: Uint8Array): HistoryFormat {
  if (start.startsWith("#keyline-history")) return "keyline";
  if (isFishHistory(start)) return "fish";
  const isWide = detectUtf16(bytes) !== undefined;
  // Stamps may have been turned on late in a file's life.
  const end = isWide || bytes.length <= SLICE_BYTES
    ? ""
    : decodeLines(bytes.subarray(-SLICE_BYTES));
  const stamper = firstStamper(start) ?? firstStamper(end);
  if (stamper && stamper !== "bash") return stamper;
  if (/(zsh|zhist|histfile)[^/]*$/.test(name) || !isWide && hasZshEscapes(bytes)) return "zsh";
  // Without stamps bash never ends a line in a backslash: it joins the next one on.
  const isContinued = !stamper && /[^\\]\\\n./.test(start);
  return isContinued && !/bash[^/]*$/.test(name) ? "zsh" : "bash";
}

/** Stretches of whole lines. */
function* slicesOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(NEWLINE, start + SLICE_BYTES) + 1 || bytes.length;
    yield bytes.subarray(start, end);
  }
}

/** A crash leaves runs of NUL in a history, and a line may hold a control key. A program is full of both. */
function refuseBinary(text: string): void {
  const oddities = text.match(/\0+|[\x01-\x06\x0e-\x1a\x1c-\x1f]/g) ?? [];
  const textLength = text.length - oddities.reduce((sum, { length }) => sum + length, 0);
  if (oddities.length > Math.max(3, textLength / 50) || /^(\x7fELF|SQLite format 3\0)/.test(text)) {
    throw new Error("it is not a text file, so no shell's history");
  }
}

function* linesOf(
  bytes: Uint8Array,
  format: HistoryFormat,
  onDoubt?: DoubtListener,
): Generator<string> {
  const isWide = detectUtf16(bytes) !== undefined;
  const hasPlace = HAS_PLACE[format];
  let linesBefore = 0;
  for (const slice of isWide ? [bytes] : slicesOf(bytes)) {
    const plain = format === "zsh" && !isWide ? undoZshEscapes(slice) : slice;
    const text = decodeLines(
      plain,
      (_, number) => onDoubt?.(linesBefore + number, DOUBTFUL_ENCODING),
    );
    const lines = text.replaceAll("\0", "").replace(/\n$/, "").split("\n");
    const stray = onDoubt && hasPlace ? lines.findIndex((line) => !hasPlace(line)) : -1;
    if (stray >= 0) {
      onDoubt?.(
        linesBefore + stray + 1,
        `this is no entry of ${format}'s; such lines are left out`,
      );
    }
    linesBefore += lines.length;
    yield* lines;
  }
}

function* withoutBlanks(entries: Iterable<HistoryEntry>, trims: boolean): Generator<HistoryEntry> {
  for (const entry of entries) {
    let end = entry.text.length;
    while (trims && entry.text[end - 1] === "\n") end--;
    if (entry.text.trim() !== "") yield { text: entry.text.slice(0, end), time: entry.time };
  }
}

/**
 * The entries of a history file, oldest first. The format is told from content and name.
 *
 * @throws At once, if the file is not text.
 */
export function parseHistory(
  bytes: Uint8Array,
  name: string,
  given?: HistoryFormat,
  onDoubt?: DoubtListener,
): Iterable<HistoryEntry> {
  const start = decodeLines(bytes.subarray(0, SLICE_BYTES));
  const format = given ?? detectFormat(start, name, bytes);
  if (format !== "keyline") refuseBinary(start);
  return withoutBlanks(PARSERS[format](linesOf(bytes, format, onDoubt)), format !== "keyline");
}
