/** The lines that an ex command acts on. They are counted from 1, and 0 is before the first. */
import type { Context } from "../../core/context.ts";
import { indentEnd } from "../../plugins/editing/motion.ts";
import { nextMatch } from "../../plugins/vi/search.ts";
import type { Range, TextBuffer } from "../../text/buffer.ts";
import { patternFrom, splitFields } from "./search.ts";

export interface Lines {
  first: number;
  last: number;
}

const ADDRESS = /^\s*(\d+|[.$]|'.|\/(?:\\.|[^/])*\/?|\?(?:\\.|[^?])*\??)?((?:[-+]\d*)*)/;

/** It counts from the cursor if that is nearer than the top, or `:g` would take quadratic time. */
export function startOf(line: TextBuffer, number: number): number {
  const distance = number - 1 - line.lineNumber();
  return Math.abs(distance) < number
    ? line.lineAfter(line.cursor, distance)
    : line.lineAfter(0, number - 1);
}

/** Without the last line's newline. */
export function textOf(line: TextBuffer, { first, last }: Lines): Range {
  return { start: startOf(line, first), end: line.lineEnd(startOf(line, last)) };
}

async function baseOf(context: Context, base: string, current: number): Promise<number> {
  const { line } = context;
  if (/^\d/.test(base)) return Number(base);
  if (base === "$") return line.lineCount;
  if (base === ".") return current;
  let position = line.anchors.get(base[1]);
  if (base[0] !== "'") {
    patternFrom(context, splitFields(base)[0]);
    const start = startOf(line, current);
    position = (await nextMatch(
      context,
      base[0] === "/" ? line.lineEnd(start) + 1 : start,
      base[0] === "/" ? 1 : -1,
    ))?.start;
  }
  if (position !== undefined) return line.lineNumber(position) + 1;
  throw new RangeError(base[0] === "'" ? `the mark ${base[1]} is not set` : `not found: ${base}`);
}

/** The line that a text's first address names, if it has one, and the rest of the text. */
export async function takeAddress(
  context: Context,
  text: string,
  current: number,
): Promise<[number | undefined, string]> {
  const [whole, base, offsets] = ADDRESS.exec(text)!;
  if (!base && !offsets) return [undefined, text.trimStart()];
  let number = await baseOf(context, base ?? ".", current);
  for (const [offset] of offsets.matchAll(/[-+]\d*/g)) {
    number += Number(offset.length > 1 ? offset : `${offset}1`);
  }
  return [number, text.slice(whole.length)];
}

export async function takeRange(
  context: Context,
  text: string,
): Promise<[Lines | undefined, string]> {
  const { line } = context;
  const current = line.lineNumber() + 1;
  if (text[0] === "%") return [{ first: 1, last: line.lineCount }, text.slice(1)];
  const [from, rest] = await takeAddress(context, text, current);
  if (!/^[,;]/.test(rest)) return [from === undefined ? from : { first: from, last: from }, rest];
  const first = from ?? current;
  if (rest[0] === ";") line.cursor = indentEnd(line, startOf(line, first));
  const [last = current, command] = await takeAddress(
    context,
    rest.slice(1),
    rest[0] === ";" ? first : current,
  );
  return [{ first: Math.min(first, last), last: Math.max(first, last) }, command];
}

export function checkLine(line: TextBuffer, number: number): number {
  if (number < 0 || number > line.lineCount) throw new RangeError(`there is no line ${number}`);
  return number;
}
