/** Lazy helpers for iterables. Node 20 has no iterator helpers of its own. */

export function* mapped<T, U>(items: Iterable<T>, change: (item: T) => U): Generator<U> {
  for (const item of items) yield change(item);
}

export function* filtered<T>(
  items: Iterable<T>,
  keeps: (item: T, index: number) => boolean,
): Generator<T> {
  let index = 0;
  for (const item of items) if (keeps(item, index++)) yield item;
}

export function firstOf<T>(
  items: Iterable<T>,
  test: (item: T, index: number) => boolean,
): T | undefined {
  return filtered(items, test).next().value;
}

export function firstFew<T>(items: Iterable<T>, count: number): T[] {
  const few: T[] = [];
  for (const item of items) if (few.push(item) >= count) break;
  return few;
}
