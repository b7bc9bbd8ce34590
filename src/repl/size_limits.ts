/** V8 cannot stop its own functions half way, and some end the process if they run out of room. */
import { valueOf } from "./properties.ts";

const LARGEST = 200_000;

/** The functions whose time goes by the size of their `this`, or of their first argument. */
function risky(): [owner: object, names: string][] {
  const walking =
    `concat copyWithin every fill filter find findIndex findLast findLastIndex flat flatMap
    forEach includes indexOf join lastIndexOf map reduce reduceRight reverse shift slice some sort splice
    toReversed toSorted toSpliced unshift with`;
  return [
    [String.prototype, "repeat padStart padEnd split replace replaceAll match normalize"],
    [Array.prototype, walking],
    [Object.getPrototypeOf(Int8Array.prototype), walking],
    // While these are untouched, V8 spreads an iterator in a way that uses it up unnoticed.
    [Object.getPrototypeOf(new Map().keys()), "next"],
    [Object.getPrototypeOf(new Set().keys()), "next"],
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
    names.split(/\s+/).map((name) => ({ owner, name, original: valueOf(owner, name) }))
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
