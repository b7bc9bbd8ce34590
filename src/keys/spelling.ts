/** Edits needed to turn one word into another, a swap of neighbours counting as one. */
function editDistance(from: string, to: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const differs = from[row - 1] === to[column - 1] ? 0 : 1;
      const swapped = row > 1 && from[row - 1] === to[column - 2] &&
        from[row - 2] === to[column - 1];
      current[column] = Math.min(
        previous[column] + 1,
        current[column - 1] + 1,
        previous[column - 1] + differs,
        swapped ? twoBack[column - 2] + 1 : Infinity,
      );
    }
    [twoBack, previous] = [previous, current];
  }
  return previous[to.length];
}

/** The known word nearest to `word`, if one is near enough to be what was meant. */
export function closest(
  word: string,
  known: Iterable<string>,
  limit: number = Math.min(4, Math.max(1, Math.ceil(word.length / 3))),
): string | undefined {
  let best: string | undefined;
  for (const candidate of known) {
    if (Math.abs(candidate.length - word.length) > limit) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance > limit) continue;
    best = candidate;
    limit = distance - 1;
  }
  return best;
}

/** Whether a word has the letters of another, in whatever order. */
export function hasSameLetters(word: string, other: string): boolean {
  const sorted = (text: string) => [...text].sort().join("");
  return word.length === other.length && sorted(word) === sorted(other);
}

/** Whether a word is another with a few letters swapped. */
export function isTransposed(word: string, meant: string): boolean {
  return hasSameLetters(word, meant) && closest(word, [meant]) !== undefined;
}

/** An error for a name that is not among the known ones, with a suggestion where one is near. */
export function unknownName(kind: string, name: string, known: Iterable<string>): RangeError {
  const meant = closest(name, known);
  const shown = JSON.stringify(name.length > 60 ? `${name.slice(0, 60)}…` : name);
  return new RangeError(`unknown ${kind} ${shown}${meant ? `; did you mean "${meant}"?` : ""}`);
}
