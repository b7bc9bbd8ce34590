/** Decoding 1 MiB of each stream, beside `node:readline`. */
import { keylineDecoder, nodeDecoder } from "./decoders.ts";
import { readsOf, STREAMS } from "./streams.ts";

for (const [group, stream] of Object.entries(STREAMS)) {
  const keyline = keylineDecoder(readsOf(stream));
  const node = nodeDecoder(readsOf(stream));
  Deno.bench("keyline", { group, baseline: true }, () => void keyline());
  Deno.bench("node:readline", { group }, () => void node());
}
