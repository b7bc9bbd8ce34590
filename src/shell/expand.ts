import { joinBytes } from "./escapes.ts";
import type { Part, Word } from "./lexer.ts";

const RESULT_LIMIT = 10_000;

/** The strings that a word stands for, as in fish: every way to join one value of each part. */
export function expandWord({ parts }: Word, valuesOf: (part: Part) => readonly string[]): string[] {
  return parts.reduce((starts, part) => {
    const values = part.kind === "text" || part.kind === "operator" ? [part.text] : valuesOf(part);
    const ends = part.isQuoted ? [values.join(part.kind === "substitution" ? "\n" : " ")] : values;
    if (starts.length * ends.length > RESULT_LIMIT) {
      throw new RangeError(`a word stands for over ${RESULT_LIMIT} others`);
    }
    return starts.flatMap((start) => ends.map((end) => start + end));
  }, [""]).map(joinBytes);
}

/** The items that an index such as `2` or `2..-1` picks, counting from 1, or from the end if negative. */
export function selectItems(
  items: readonly string[],
  index: string | undefined,
): readonly string[] {
  if (index === undefined) return items;
  const [first, last = first] = index.split("..").map((number) =>
    Number(number) > 0 ? Number(number) - 1 : items.length + Number(number || -1)
  );
  return items.slice(Math.max(0, first), Math.max(0, last + 1));
}

/** The values of `name` or `name[index]`. */
export function variableValues(
  reference: string,
  lookUp: (name: string) => readonly string[] | undefined,
): readonly string[] | undefined {
  const [, name, index] = /^([^[]*)(?:\[([-\d.]+)\])?/.exec(reference)!;
  const values = lookUp(name);
  return values && selectItems(values, index);
}
