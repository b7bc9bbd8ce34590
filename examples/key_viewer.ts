/**
 * Shows each key, on the decoder alone. Ctrl-c leaves.
 *
 * ```sh
 * deno run examples/key_viewer.ts
 * ```
 * @module
 */
import { decodeKeys, keyName, parseKey } from "../src/decode/mod.ts";

const isTerminal = Deno.stdin.isTerminal();
if (isTerminal) Deno.stdin.setRaw(true);
try {
  for await (const event of decodeKeys(Deno.stdin.readable)) {
    console.log(event.type === "key" ? keyName(event.key) : JSON.stringify(event));
    if (event.type === "key" && event.key === parseKey("ctrl-c")) break;
  }
} finally {
  if (isTerminal) Deno.stdin.setRaw(false);
}
