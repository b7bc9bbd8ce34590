/** V8 cannot stop its own functions half way, and some end the process if they run out of room. */
import { valueOf } from "./properties.ts";

const LARGEST = 200_000;

/** The functions whose time goes by the size of their `this`, or of their first argument. */
function risky(): [owner: object, names: string][] {
  const copying = "fill join toSorted toReversed with slice includes indexOf lastIndexOf";
  return [
    [String.prototype, "repeat padStart padEnd split replace replaceAll match normalize"],
    [Array.prototype, `${copying} concat flat toSpliced`],
    [Object.getPrototypeOf(Int8Array.prototype), copying],
    [Array, "from"],
    [Object, "keys values entries"],
    [JSON, "parse stringify"],
  ];
}

/** It runs where side effects are refused, so it calls nothing that V8 does not know to have none. */
function limited(name: string, original: (...args: unknown[]) => unknown): unknown {
  const isCount = name === "repeat" || name === "padStart" || name === "padEnd";
  return function (this: { length?: number }, ...args: { length?: number }[]): unknown {
    const own = this?.length ?? 0;
    const given = isCount ? Number(args[0]) * (name === "repeat" ? own : 1) : args[0]?.length ?? 0;
    if (own > LARGEST || given > LARGEST) throw new RangeError("too large for a preview");
    return original.apply(this, args);
  };
}

/** While `work` runs, and no longer, those functions refuse a large size. */
export function withSizeLimits<T>(work: () => T): T {
  const originals = risky().flatMap(([owner, names]) =>
    names.split(" ").map((name) => ({ owner, name, original: valueOf(owner, name) }))
  ).filter(({ original }) => typeof original === "function");
  for (const { owner, name, original } of originals) {
    Reflect.set(owner, name, limited(name, original as () => unknown));
  }
  try {
    return work();
  } finally {
    for (const { owner, name, original } of originals) Reflect.set(owner, name, original);
  }
}
