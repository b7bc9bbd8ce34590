/** Classes and cases of graphemes, which go by their first character. */

export function isSpace(grapheme: string): boolean {
  return /^\s/.test(grapheme);
}

export function isBlank(grapheme: string): boolean {
  return grapheme === " " || grapheme === "\t";
}

export function isAlphanumeric(grapheme: string): boolean {
  return grapheme < "\x80" ? /^[a-z\d]/i.test(grapheme) : /^[\p{L}\p{N}]/u.test(grapheme);
}

export function not(test: (grapheme: string) => boolean): (grapheme: string) => boolean {
  return (grapheme) => !test(grapheme);
}

export function toggleCase(text: string): string {
  // Switching twice must give the text back, which ß to SS would not.
  return recaseEach(text, (character) => {
    const upper = character.toUpperCase();
    return upper === character ? character.toLowerCase() : upper;
  });
}

/** Changes the case of each character, but for those that would become several. */
export function recaseEach(text: string, change: (character: string) => string): string {
  return Array.from(text, (character) => {
    const other = change(character);
    return other.length === character.length ? other : character;
  }).join("");
}

/** Where `count` characters of `text` end, as shells count them, or its end if it has fewer. */
export function positionAfter(text: string, count: number): number {
  return [...text].slice(0, Math.max(0, count)).join("").length;
}
