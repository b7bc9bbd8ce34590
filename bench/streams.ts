/** The input streams that decoders are timed on. Each is the same on every run. */
import { seededRandom } from "../tools/random.ts";

const STREAM_BYTES = 1 << 19;
const READ_BYTES = 4096;

const { next, pick } = seededRandom(1);
const upTo = (most: number) => 1 + Math.floor(next() * most);
const span = (first: number, count: number) =>
  Array.from({ length: count }, (_, index) => String.fromCodePoint(first + index));

const ASCII = span(0x21, 94);
/** Accented Latin, Greek, Cyrillic, kana, Chinese, Hangul and emoji. */
const SCRIPTS = [[0xe0, 32], [0x3b1, 25], [0x430, 32], [0x3041, 86], [0x4e00, 500], [0xac00, 300], [
  0x1f600,
  80,
]]
  .map(([first, count]) => span(first, count));

/** Every modifier field from none to all of shift, alt, ctrl and super. */
const FIELDS = ["", ...Array.from({ length: 15 }, (_, index) => `;${index + 2}`)];
const NUMBERED = [2, 3, 5, 6, 15, 17, 18, 19, 20, 21, 23, 24];
const CSI = FIELDS.flatMap((field) => [
  ...[..."ABCDFH"].map((final) => `\x1b[${field && `1${field}`}${final}`),
  ...NUMBERED.map((number) => `\x1b[${number}${field}~`),
]);
const CSI_U = [..."abcdefghijklmnopqrstuvwxyz0123456789,./;'[]-= \t\r\x1b\x7f"].flatMap((key) =>
  FIELDS.slice(2).map((field) => `\x1b[${key.charCodeAt(0)}${field}u`)
);
const BUTTONS = ["0M", "0m", "2M", "2m", "32M", "35M", "64M", "65M"];

function word(letters: string[]): string[] {
  return [...Array.from({ length: upTo(8) }, () => pick(letters)), " "];
}

function mouseReport(): string {
  const button = pick(BUTTONS);
  return `\x1b[<${button.slice(0, -1)};${upTo(200)};${upTo(60)}${button.at(-1)}`;
}

const LETTERS = span(0x61, 26);
const name = () => word(LETTERS).slice(0, -1).join("");
const several = (most: number, make: () => string) => Array.from({ length: upTo(most) }, make);

/** Backspace, enter, tab, ctrl-a, ctrl-e, ctrl-w, alt-b, three arrows and ctrl-left. */
const EDITING_KEYS = [..."\x7f\x7f\r\t\x01\x05\x17", "\x1bb"]
  .concat(["A", "C", "D", "1;5D"].map((body) => `\x1b[${body}`));

/** A word or two, and then an editing key or two. */
function typing(): string[] {
  return [...several(2, () => `${name()} `).join(""), ...several(2, () => pick(EDITING_KEYS))];
}

const STATEMENTS = [
  () => `const ${name()} = ${name()}(${several(3, name).join(", ")});`,
  () => `if (${name()}.${name()} > ${upTo(99)}) {`,
  () => `${name()}++;`,
  () => `return ${name()};`,
  () => `// ${several(8, name).join(" ")}`,
  () => "}",
  () => "",
];

/** A terminal pastes a line's end as a carriage return. */
const lineOfCode = () => `${"\t".repeat(upTo(4) - 1)}${pick(STATEMENTS)()}\r`;
const tableRow = () => `${[upTo(9999), name(), name(), upTo(999) / 10, name()].join("\t")}\r`;
const mixedLine = () =>
  `${several(4, () => word(pick([LETTERS, ...SCRIPTS])).join("")).join("")}\r`;

export interface Stream {
  bytes: Uint8Array<ArrayBuffer>;
  /** Where each read ends. */
  ends: Uint32Array<ArrayBuffer>;
}

/** With a read for each piece. */
function build(somePieces: () => string[]): Stream {
  const pieces: string[] = [];
  const encoder = new TextEncoder();
  const ends: number[] = [];
  for (let length = 0; length < STREAM_BYTES;) {
    for (const piece of somePieces()) {
      pieces.push(piece);
      ends.push(length += encoder.encode(piece).length);
    }
  }
  return { bytes: encoder.encode(pieces.join("")), ends: Uint32Array.from(ends) };
}

function inBulk({ bytes }: Stream): Stream {
  const ends = Uint32Array.from(
    { length: Math.ceil(bytes.length / READ_BYTES) },
    (_, index) => Math.min(bytes.length, (index + 1) * READ_BYTES),
  );
  return { bytes, ends };
}

const TYPED = Object.entries({
  "ASCII": build(() => word(ASCII)),
  "UTF-8": build(() => word(pick(SCRIPTS))),
  "CSI": build(() => [pick(CSI)]),
  "CSI u": build(() => [pick(CSI_U)]),
  "mouse": build(() => [mouseReport()]),
  "typing and editing": build(typing),
});

const PASTED = Object.entries({
  "code": build(() => [lineOfCode()]),
  "code in brackets": build(() => [`\x1b[200~${several(40, lineOfCode).join("")}\x1b[201~`]),
  "table": build(() => [tableRow()]),
  "lines in mixed scripts": build(() => [mixedLine()]),
});

export const STREAMS: Record<string, Stream> = Object.fromEntries([
  ...TYPED.map(([name, stream]) => [`${name}, one key a read`, stream]),
  ...[...TYPED, ...PASTED].map(([name, stream]) => [`${name}, 4 KiB reads`, inBulk(stream)]),
]);

export function readsOf({ bytes, ends }: Stream): Uint8Array[] {
  return Array.from(ends, (end, index) => bytes.subarray(ends[index - 1] ?? 0, end));
}
