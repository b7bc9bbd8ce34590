/** The words of an entry, and the designators that choose among them: `2`, `$`, `1-3`, `2*`. */
import { tokenize } from "../../text/tokens.ts";

/** The colon may be left out, except before a number. */
export const DESIGNATOR = /:?\*|(?::\d+|:?[\^$%])(?:\*|-(?:\d+|[\^$%])?)?|:?-(?:\d+|[\^$%])?/y;

/** A line's words, as history references and last-argument widgets count them. */
export function historyWords(line: string): string[] {
  return tokenize(line).map(({ text }) => text).filter((word) => word !== "\n");
}

/** `matchedWord` is what `%` stands for. */
export function selectWords(line: string, designator: string, matchedWord?: string): string {
  const words = historyWords(line);
  const range = designator.replace(/^:/, "");
  if (range === "*") return words.slice(1).join(" ");
  if (range === "%" && matchedWord !== undefined) return matchedWord;

  const last = words.length - 1;
  const indexOf = (name: string) =>
    ({ "^": 1, "$": last, "%": words.findIndex((word) => word === matchedWord) })[name] ??
      Number(name);
  const [from, to = from] = range.replace("*", "-$").split("-");
  const start = indexOf(from);
  const end = to === "" ? last - 1 : indexOf(to);
  if (start < 0 || start > end || end > last) {
    throw new RangeError(`${designator}: the line has no such word`);
  }
  return words.slice(start, end + 1).join(" ");
}
