/** The five input streams that decoders are timed on. Each is the same on every run. */
import { seededRandom } from "../tools/random.ts";

export const STREAM_BYTES = 1 << 20;
export const READ_BYTES = 4096;

const ASCII = "git commit -m fix the parser const value = await deno run src/main.ts && ls -la"
  .split(" ");
const UTF8 = "naïve café Über привет мир 日本語 猫 한국어 γειά 😀 →".split(" ");
const CSI = "[A [B [C [D [H [F [1;5C [1;5D [1;3A [1;2B [3~ [5~ [6~ [15~ [3;5~".split(" ");
const CSI_U = "[97;5u [101;5u [13;2u [27u [9;5u [119;5u [98;3u [122;6u [127;5u".split(" ");
const EDITING = ["\x7f", "\x7f\x7f", "\x1b[D", "\x1b[C", "\x1b[A", "\x01", "\x05", "\x1bb", "\r"];

function build(piece: (pick: (items: string[]) => string, chance: number) => string): Uint8Array {
  const { next, pick } = seededRandom(1);
  const bytes = new Uint8Array(STREAM_BYTES).fill(0x20);
  const encoder = new TextEncoder();
  for (let length = 0; length < STREAM_BYTES - 64;) {
    length += encoder.encodeInto(piece(pick, next()), bytes.subarray(length)).written;
  }
  return bytes;
}

export const STREAMS: Record<string, Uint8Array> = {
  "ASCII words": build((pick) => `${pick(ASCII)} `),
  "UTF-8 words": build((pick) => `${pick(UTF8)} `),
  "CSI keys": build((pick) => `\x1b${pick(CSI)}`),
  "CSI u keys": build((pick) => `\x1b${pick(CSI_U)}`),
  "mixed typing": build((pick, chance) =>
    chance < 0.3 ? pick(EDITING) : `${pick(chance < 0.33 ? UTF8 : ASCII)} `
  ),
};

/** A stream cut into reads. */
export function readsOf(stream: Uint8Array): Uint8Array[] {
  return Array.from(
    { length: stream.length / READ_BYTES },
    (_, index) => stream.subarray(index * READ_BYTES, (index + 1) * READ_BYTES),
  );
}
