/** The memory of many editors on streams at once, beside as many of `node:readline`'s interfaces. */
import { createInterface } from "node:readline";
import { PassThrough } from "node:stream";
import { LineEditor } from "../mod.ts";
import { printTable } from "./measure.ts";

const EDITORS = 1000;
const KEYS = ["first line\r", "second line\r", "\x1b[A", "\x1bb", "half "];

function keyline(): (keys: string) => unknown {
  const input = new TransformStream<Uint8Array, Uint8Array>();
  const terminal = {
    readable: input.readable,
    writable: new WritableStream(),
    size: () => ({ columns: 80, rows: 24 }),
  };
  Array.fromAsync(new LineEditor({ terminal, suggest: true }).lines("> "));
  const writer = input.writable.getWriter();
  return (keys) => writer.write(new TextEncoder().encode(keys));
}

function node(): (keys: string) => unknown {
  const input = new PassThrough();
  createInterface({ input, output: new PassThrough().resume(), terminal: true }).prompt();
  return (keys) => input.write(keys);
}

/** Resident kilobytes for each, once all have had two lines and are in a third. */
async function measure(open: typeof keyline): Promise<number> {
  const before = Deno.memoryUsage().rss;
  const senders = Array.from({ length: EDITORS }, open);
  for (const keys of KEYS) await Promise.all(senders.map((send) => send(keys)));
  await new Promise((resolve) => setTimeout(resolve, 200));
  return (Deno.memoryUsage().rss - before) / senders.length / 1000;
}

if (Deno.args[0]) {
  console.log(await measure(Deno.args[0] === "keyline" ? keyline : node));
  Deno.exit();
}
const [ours, theirs] = ["keyline", "node"].map((which) => {
  const args = ["run", "-A", "--no-config", import.meta.filename!, which];
  const { stdout } = new Deno.Command(Deno.execPath(), { args, env: { NO_COLOR: "1" } })
    .outputSync();
  return Number(new TextDecoder().decode(stdout));
});
printTable(`${EDITORS} editors on streams, resident kB each`, [[
  "keyline",
  "node:readline",
  "ratio",
], [ours, theirs, ours / theirs]]);
