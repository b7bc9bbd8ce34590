/** Decoder throughput beside `node:readline` and, where it can be built, libtermkey. */
import { keylineDecoder, nodeDecoder } from "./decoders.ts";
import { median, printTable, sample } from "./measure.ts";
import { readsOf, STREAM_BYTES, STREAMS } from "./streams.ts";

async function buildTermkey(folder: string): Promise<string | undefined> {
  const program = `${folder}/termkey`;
  const args = ["-O2", `${import.meta.dirname}/termkey.c`, "-ltermkey", "-o", program];
  try {
    if ((await new Deno.Command("cc", { args }).output()).success) return program;
  } catch {
    // No C compiler: the same as no library.
  }
  console.log("libtermkey is left out: it needs cc and libtermkey-dev");
}

async function termkeyRate(program: string, stream: Uint8Array): Promise<number> {
  const child = new Deno.Command(program, { stdin: "piped", stdout: "piped" }).spawn();
  await ReadableStream.from([stream]).pipeTo(child.stdin);
  return Number(new TextDecoder().decode((await child.output()).stdout));
}

async function rate(decode: () => unknown, rounds: number): Promise<number> {
  return STREAM_BYTES / 1000 / median(await sample(rounds, decode));
}

const folder = await Deno.makeTempDir();
const termkey = await buildTermkey(folder);
const rows = [];
for (const [name, stream] of Object.entries(STREAMS)) {
  const ours = await rate(keylineDecoder(readsOf(stream)), 201);
  const node = await rate(nodeDecoder(readsOf(stream)), 9);
  const c = termkey ? await termkeyRate(termkey, stream) : NaN;
  rows.push([name, ours, node, ours / node, c, ours / c]);
}
await Deno.remove(folder, { recursive: true });
printTable("Decoding, MB/s", [
  ["Stream", "keyline", "node:readline", "ratio", "libtermkey", "ratio"],
  ...rows,
]);
