import { globMatcher } from "../../../text/glob.ts";
import { UNKNOWN } from "./variables.ts";

/** Shell patterns, in which a backslash marks what was quoted. */
const ALTERNATIVE_LIMIT = 64;
/** Trimming and replacing try every stretch of a text. */
const SEARCHED_LIMIT = 1024;

export function quotePattern(text: string): string {
  return text.replace(/[\\*?[\]{},~|()<^#]/g, "\\$&");
}

export function unquotePattern(pattern: string): string {
  return pattern.includes("\\") ? pattern.replace(/\\([^])/g, "$1") : pattern;
}

/** The plain patterns that one with `a|b`, `(a|b)` and `@(a|b)` stands for. */
export function alternativesOf(pattern: string): string[] {
  // Repeats, flags, classes by name and ranges of numbers are beyond a plain pattern.
  if (/[+*!]\(|\(#|\[:\w+:\]|<\d*-\d*>|\)#/.test(pattern.replace(/\\[^]|\*(?=\([^#]*\|)/g, ""))) {
    throw UNKNOWN;
  }
  const group = /@?(?<!\\)\(((?:[^()\\]|\\[^])*)\)/;
  const choicesIn = (text: string) => text.split(/(?<!\\)\|/);
  let patterns = [pattern];
  while (patterns.some((each) => group.test(each))) {
    patterns = patterns.flatMap((each) =>
      choicesIn(group.exec(each)?.[1] ?? "").map((choice) => each.replace(group, () => choice))
    );
    if (patterns.length > ALTERNATIVE_LIMIT) throw UNKNOWN;
  }
  return patterns.flatMap(choicesIn);
}

export function patternMatcher(pattern: string): (text: string) => boolean {
  const matchers = alternativesOf(pattern).map(globMatcher);
  return (text) => matchers.some((matches) => matches(text));
}

/** What `#`, `##`, `%` and `%%` leave of a text. */
export function trimmed(text: string, operator: string, pattern: string): string {
  if (text.length > SEARCHED_LIMIT) throw UNKNOWN;
  const matches = patternMatcher(pattern);
  for (let step = 0; step <= text.length; step++) {
    const length = operator.length > 1 ? text.length - step : step;
    const cut = operator[0] === "#" ? length : text.length - length;
    const [start, end] = [text.slice(0, cut), text.slice(cut)];
    if (matches(operator[0] === "#" ? start : end)) return operator[0] === "#" ? end : start;
  }
  return text;
}

/** What `/` and `//` make of a text. Only a pattern without a star is followed. */
export function replaced(
  text: string,
  pattern: string,
  replacement: string,
  isEverywhere: boolean,
): string {
  const atoms = pattern.match(/\\[^]|\[[!^]?[^](?:\\[^]|[^\]])*\]|[^]/g) ?? [];
  if (text.length > SEARCHED_LIMIT || atoms.some((atom) => "*(#%".includes(atom))) throw UNKNOWN;
  const matches = globMatcher(
    atoms.map((atom) => atom[0] === "[" ? unquotePattern(atom) : atom).join(""),
  );
  let result = "";
  for (let index = 0; index < text.length;) {
    const isMatch = atoms.length > 0 && matches(text.slice(index, index + atoms.length));
    result += isMatch ? replacement : text[index];
    index += isMatch ? atoms.length : 1;
    if (isMatch && !isEverywhere) return result + text.slice(index);
  }
  return result;
}
