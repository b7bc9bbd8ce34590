/** Decoding each stream, one key a read and in 4 KiB reads, beside every peer. */
import { decodersFor } from "./decoders.ts";
import { STREAMS } from "./streams.ts";

for (const [group, stream] of Object.entries(STREAMS)) {
  for (const [name, decode] of decodersFor(stream)) {
    Deno.bench(name, { group, baseline: name === "keyline" }, () => void decode());
  }
}
