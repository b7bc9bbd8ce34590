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

/** The values of `name` or `name[index]`, counting from 1, or from the end if negative. */
export function variableValues(
  reference: string,
  lookUp: (name: string) => readonly string[] | undefined,
): readonly string[] | undefined {
  const [, name, index] = /^([^[]*)(?:\[(-?\d+)\])?/.exec(reference)!;
  const values = lookUp(name);
  const chosen = values?.at(Number(index) > 0 ? Number(index) - 1 : Number(index));
  return index === undefined || !values ? values : chosen === undefined ? [] : [chosen];
}
