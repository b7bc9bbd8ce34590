/** The five input streams that decoders are timed on. Each is the same on every run. */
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

export interface Stream {
  bytes: Uint8Array<ArrayBuffer>;
  /** Where each read ends. */
  ends: Uint32Array<ArrayBuffer>;
}

function build(someKeys: () => string[]): { byKey: Stream; inBulk: Stream } {
  const room = new Uint8Array(STREAM_BYTES);
  const encoder = new TextEncoder();
  const ends: number[] = [];
  let length = 0;
  while (length < STREAM_BYTES - 64) {
    for (const key of someKeys()) {
      ends.push(length += encoder.encodeInto(key, room.subarray(length)).written);
    }
  }
  const bytes = room.slice(0, length);
  const bulkEnds = Uint32Array.from(
    { length: Math.ceil(length / READ_BYTES) },
    (_, index) => Math.min(length, (index + 1) * READ_BYTES),
  );
  return { byKey: { bytes, ends: Uint32Array.from(ends) }, inBulk: { bytes, ends: bulkEnds } };
}

const BUILT = Object.entries({
  "ASCII": build(() => word(ASCII)),
  "UTF-8": build(() => word(pick(SCRIPTS))),
  "CSI": build(() => [pick(CSI)]),
  "CSI u": build(() => [pick(CSI_U)]),
  "mouse": build(() => [mouseReport()]),
});

export const STREAMS: Record<string, Stream> = Object.fromEntries([
  ...BUILT.map(([name, { byKey }]) => [`${name}, one key a read`, byKey]),
  ...BUILT.map(([name, { inBulk }]) => [`${name}, 4 KiB reads`, inBulk]),
]);

export function readsOf({ bytes, ends }: Stream): Uint8Array[] {
  return Array.from(ends, (end, index) => bytes.subarray(ends[index - 1] ?? 0, end));
}
