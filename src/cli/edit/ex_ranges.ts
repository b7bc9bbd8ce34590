/** The lines that an ex command acts on. They are counted from 1, and 0 is before the first. */
import type { Content, Line, TextRange } from "../../../mod.ts";
import { splitFields } from "../../text/patterns.ts";
import { currentLine, indentEnd } from "./lines.ts";
import type { Patterns } from "./search.ts";

export interface Lines {
  first: number;
  last: number;
}

const ADDRESS = /^\s*(\d+|[.$]|'.|\/(?:\\.|[^/])*\/?|\?(?:\\.|[^?])*\??)?((?:[-+]\d*)*)/;

/** Without the last line's newline. */
export function textOf(content: Content, { first, last }: Lines): TextRange {
  return { start: content.startOfLine(first), end: content.lineEnd(content.startOfLine(last)) };
}

async function baseOf(
  line: Line,
  patterns: Patterns,
  base: string,
  current: number,
): Promise<number> {
  const { content } = line;
  if (/^\d/.test(base)) return Number(base);
  if (base === "$") return content.lineCount;
  if (base === ".") return current;
  let position = line.mark(base[1] ?? "");
  if (base[0] !== "'") {
    const [source] = splitFields(base);
    const start = content.startOfLine(current);
    const match = base[0] === "/"
      ? await patterns.around(line, source, content.lineEnd(start) + 1, 1)
      : await patterns.around(line, source, start, -1);
    position = match?.start;
  }
  if (position !== undefined) return content.lineNumber(position);
  throw new RangeError(base[0] === "'" ? `the mark ${base[1]} is not set` : `not found: ${base}`);
}

/** The line that a text's first address names, if it has one, and the rest of the text. */
export async function takeAddress(
  line: Line,
  patterns: Patterns,
  text: string,
  current: number,
): Promise<[number | undefined, string]> {
  const [whole, base, offsets] = ADDRESS.exec(text)!;
  if (!base && !offsets) return [undefined, text.trimStart()];
  let number = await baseOf(line, patterns, base ?? ".", current);
  for (const [offset] of offsets.matchAll(/[-+]\d*/g)) {
    number += Number(offset.length > 1 ? offset : `${offset}1`);
  }
  return [number, text.slice(whole.length)];
}

export async function takeRange(
  line: Line,
  patterns: Patterns,
  text: string,
): Promise<[Lines | undefined, string]> {
  const { content } = line;
  const current = currentLine(line);
  if (text[0] === "%") return [{ first: 1, last: content.lineCount }, text.slice(1)];
  const [from, rest] = await takeAddress(line, patterns, text, current);
  if (!/^[,;]/.test(rest)) return [from === undefined ? from : { first: from, last: from }, rest];
  const first = from ?? current;
  if (rest[0] === ";") line.cursor = indentEnd(content, content.startOfLine(first));
  const [last = current, command] = await takeAddress(
    line,
    patterns,
    rest.slice(1),
    rest[0] === ";" ? first : current,
  );
  return [{ first: Math.min(first, last), last: Math.max(first, last) }, command];
}

export function checkLine(content: Content, number: number): number {
  if (number < 0 || number > content.lineCount) throw new RangeError(`there is no line ${number}`);
  return number;
}
