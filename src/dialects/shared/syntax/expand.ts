import { joinBytes } from "./escapes.ts";
import type { Part, Word } from "./lexer.ts";
import { SyntaxProblem } from "./problem.ts";

const RESULT_LIMIT = 10_000;
/** A variable that is doubled again and again would otherwise take all memory. */
const SIZE_LIMIT = 1 << 20;

function sizeOf(texts: readonly string[]): number {
  return texts.reduce((size, text) => size + text.length, 0);
}

/** The strings that a word stands for, as in fish: every way to join one value of each part. */
export function expandWord(word: Word, valuesOf: (part: Part) => readonly string[]): string[] {
  return word.parts.reduce((starts, part) => {
    const values = part.kind === "text" || part.kind === "operator" ? [part.text] : valuesOf(part);
    const ends = part.isQuoted ? [values.join(part.kind === "substitution" ? "\n" : " ")] : values;
    if (starts.length * ends.length > RESULT_LIMIT) {
      throw new SyntaxProblem(`a word stands for over ${RESULT_LIMIT} others`, word.offset);
    }
    const size = sizeOf(starts) * ends.length + sizeOf(ends) * starts.length;
    if (size > SIZE_LIMIT && part.kind === "variable") {
      throw new SyntaxProblem(`a word expands to over ${SIZE_LIMIT} characters`, word.offset);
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
