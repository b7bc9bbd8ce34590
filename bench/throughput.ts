/** The decoder's speed as a multiple of the limit and of each peer's, with the decoders taking turns. */
import { decodersFor } from "./decoders.ts";
import { median, printTable, timed } from "./measure.ts";
import { STREAMS } from "./streams.ts";

const ROUNDS = 31;
/** A peer that is this slow is timed only in every tenth round. */
const SLOW_MS = 40;

const rows = [];
let peers: string[] = [];
for (const [name, stream] of Object.entries(STREAMS)) {
  const decoders = decodersFor(stream);
  const times = decoders.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, [, decode]] of decoders.entries()) {
      const isDue = round % 10 === 0 || index < 3 || times[index][0] < SLOW_MS;
      if (isDue) times[index].push(await timed(decode));
    }
  }
  const [ours, ...theirs] = times.map(median);
  rows.push([name, stream.bytes.length / 1000 / ours, ...theirs.map((time) => time / ours)]);
  peers = decoders.slice(1).map(([peer]) => `times ${peer}`);
}
printTable("Decoding", [["Stream", "keyline, MB/s", ...peers], ...rows]);
