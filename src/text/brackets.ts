import type { Direction } from "./buffer.ts";
import type { TextSource } from "./graphemes.ts";

const PAIRS = "()[]{}";

/** The nearest `wanted` from `index` on that is not paired with a `nested` met on the way. */
export function findUnpaired(
  text: TextSource,
  index: number,
  direction: Direction,
  wanted: string,
  nested: string,
  reach = Infinity,
  counts?: (index: number) => boolean,
): number | undefined {
  const [wantedCode, nestedCode] = [wanted.charCodeAt(0), nested.charCodeAt(0)];
  for (let depth = 0; index >= 0 && index < text.length && reach-- > 0; index += direction) {
    const code = text.charCodeAt(index);
    if (code !== nestedCode && code !== wantedCode || counts?.(index) === false) continue;
    if (code === nestedCode) depth++;
    else if (depth-- === 0) return index;
  }
}

export function isBracket(character: string): boolean {
  return character === "(" || character === ")" || character === "[" || character === "]" ||
    character === "{" || character === "}";
}

/** The partner of the bracket at `index`, if that is a bracket with one within `reach`. */
export function matchingBracket(
  text: TextSource,
  index: number,
  reach?: number,
  counts?: (index: number) => boolean,
): number | undefined {
  const bracket = index < 0 ? "" : text.slice(index, index + 1);
  if (!isBracket(bracket)) return undefined;
  const kind = PAIRS.indexOf(bracket);
  const direction = kind % 2 === 0 ? 1 : -1;
  return findUnpaired(text, index + direction, direction, PAIRS[kind ^ 1], bracket, reach, counts);
}

/** Tells for a place in `text` where the quotation that holds it began, or -1 if none does. */
export function quotationsIn(text: string, quotes: string): (index: number) => number {
  const starts = new Int32Array(text.length).fill(-1);
  for (let start = 0; start < text.length; start++) {
    if (!quotes.includes(text[start])) continue;
    let end = start + 1;
    while (end < text.length && text[end] !== text[start]) end += text[end] === "\\" ? 2 : 1;
    starts.fill(start, start, end);
    start = end;
  }
  return (index) => starts[index];
}
