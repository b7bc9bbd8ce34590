/** Edits one line with the user's own config, on a terminal in memory. */
import { readLine } from "../../mod.ts";
import { denoHost } from "../../src/platform/deno/host.ts";

const terminal = {
  readable: ReadableStream.from([new TextEncoder().encode("ab\x02x\r")]),
  writable: new WritableStream<Uint8Array>(),
  size: () => ({ columns: 80, rows: 24 }),
};
console.log(await readLine("> ", { terminal, host: denoHost }));
