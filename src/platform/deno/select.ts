/** The C library's `select`. `poll` would be simpler, but macOS does not allow it on a terminal. */

export const SELECT = {
  parameters: ["i32", "buffer", "buffer", "buffer", "buffer"],
  result: "i32",
} as const;

export type Select = Deno.DynamicLibrary<{ select: typeof SELECT }>["symbols"]["select"];

/** An `fd_set` with room for the descriptors below `count`, in whole words. */
export function setOf(descriptors: Iterable<number>, count: number): Uint8Array<ArrayBuffer> {
  const set = new Uint8Array(Math.ceil(count / 64) * 8);
  for (const descriptor of descriptors) set[descriptor >> 3] |= 1 << (descriptor & 7);
  return set;
}

export function has(set: Uint8Array, descriptor: number): boolean {
  return (set[descriptor >> 3] & 1 << (descriptor & 7)) !== 0;
}

export function timeOf(milliseconds: number): BigInt64Array<ArrayBuffer> {
  const microseconds = BigInt(Math.ceil(milliseconds * 1000));
  return BigInt64Array.of(microseconds / 1_000_000n, microseconds % 1_000_000n);
}

/** Blocks until the descriptor has something to read, for at most `milliseconds`. */
export function isReadable(select: Select, descriptor: number, milliseconds: number): boolean {
  const count = descriptor + 1;
  return select(count, setOf([descriptor], count), null, null, timeOf(milliseconds)) > 0;
}
