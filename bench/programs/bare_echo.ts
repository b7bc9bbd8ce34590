/** The least that a Deno program can do for a key: read it and write it back. */
Deno.stdin.setRaw(true);
Deno.stderr.writeSync(new TextEncoder().encode("READY> "));
const buffer = new Uint8Array(1 << 16);
for (let count; (count = await Deno.stdin.read(buffer));) {
  Deno.stderr.writeSync(buffer.subarray(0, count));
}
