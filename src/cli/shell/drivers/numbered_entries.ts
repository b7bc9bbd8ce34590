/** Reads what bash's and tcsh's `history` print. */

/** `heading` matches what stands before an entry, and captures its number. */
export function numberedEntries(
  listing: string,
  heading: RegExp,
): { entries: string[]; count: number } {
  const headings: RegExpExecArray[] = [];
  for (const found of listing.matchAll(heading)) {
    // A line within an entry may look like a heading, but will hardly have the next number.
    const last = headings.at(-1);
    if (!last || Number(found[1]) === Number(last[1]) + 1) headings.push(found);
  }
  const entries = headings.map(({ index, 0: { length } }, at) =>
    listing.slice(index + length, (headings[at + 1]?.index ?? listing.length) - 1)
  );
  return { entries, count: Number(headings.at(-1)?.[1] ?? 0) };
}
