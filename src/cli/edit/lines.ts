/** Small moves and edits that several commands share. */
import type { Content, Line, LiveLine, TextRange, WidgetFunction } from "../../../mod.ts";
import { clusterStart, nextBoundary } from "../../text/graphemes.ts";

export type Outcome = ReturnType<WidgetFunction>;

/** The first character that is no blank, in the line that holds `position`. */
export function indentEnd(content: Content, position: number): number {
  let index = content.lineStart(position);
  while (/[ \t]/.test(content.slice(index, index + 1))) index++;
  return index;
}

export function currentLine({ content, cursor }: LiveLine): number {
  return content.lineNumber(cursor);
}

export function wholeText({ length }: Content): TextRange {
  return { start: 0, end: length };
}

/** The last boundary of a grapheme at or before `index`. */
export function boundaryBefore(content: Content, index: number): number {
  return index < content.length ? clusterStart(content, index) : index;
}

/** A pattern can match a part of a grapheme, where `line.replace` takes only whole ones. */
export function replaceExactly(line: LiveLine, text: string, { start, end }: TextRange): void {
  const { content } = line;
  const [from, last] = [boundaryBefore(content, start), boundaryBefore(content, end)];
  const to = last === end ? end : nextBoundary(content, last);
  line.replace(content.slice(from, start) + text + content.slice(end, to), from, to);
}

export function say(line: LiveLine, text: string, style = ""): void {
  line.message(text.split("\n").map((row) => [[row, style]]));
}

const WAYS_TO_DECLINE = ["backspace", "ctrl-g", "ctrl-c", "escape"];

/** Shows a question, and waits for one of the letters that answer it. Those in `no` give "". */
export async function choose(
  line: Line,
  question: string,
  yes: string,
  no: string,
): Promise<string> {
  say(line, question, "@question");
  while (true) {
    const key = await line.readKey();
    if (![...yes, ...no, ...WAYS_TO_DECLINE].includes(key)) continue;
    line.message([]);
    return [...yes].includes(key) ? key : "";
  }
}
