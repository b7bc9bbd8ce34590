/** File name patterns: `*`, `?`, `[a-z]` and `[^a-z]`. */

export function hasWildcards(pattern: string): boolean {
  return /[*?[]/.test(pattern.replace(/\\./g, ""));
}

function isInClass(members: string, character: string): boolean {
  const negated = /^[!^]/.test(members);
  const found = [...members.slice(negated ? 1 : 0).matchAll(/(.)(?:-(.))?/gsu)]
    .some(([, low, high = low]) => character >= low && character <= high);
  return found !== negated;
}

/** A test for whole names. It backs up to the last star only, so no pattern is slow. */
export function globMatcher(pattern: string): (name: string) => boolean {
  const atoms: string[] = pattern.match(/\\.|\[[!^]?.[^\]]*\]|./gsu) ?? [];
  const accepts = (atom: string, character: string) =>
    atom === "?" ||
    (atom.length > 2 && atom[0] === "["
      ? isInClass(atom.slice(1, -1), character)
      : character === (atom.length > 1 && atom[0] === "\\" ? atom.slice(1) : atom));
  return (name) => {
    const characters = [...name];
    let atom = 0;
    let star = -1;
    let starAt = 0;
    for (let index = 0; index < characters.length;) {
      if (atoms[atom] === "*") [star, starAt] = [atom++, index];
      else if (atom < atoms.length && accepts(atoms[atom], characters[index])) {
        atom++;
        index++;
      } else if (star < 0) return false;
      else [atom, index] = [star + 1, ++starAt];
    }
    return atoms.slice(atom).every((rest) => rest === "*");
  };
}
