/** Text objects: the word, quotation or brackets around the cursor. */
import { findUnpaired } from "../text/brackets.ts";
import type { Range, TextBuffer } from "../text/buffer.ts";
import { isBlank, isSpace } from "../text/characters.ts";
import { tokenize } from "../text/tokens.ts";
import { Words } from "./words.ts";

export interface Found extends Range {
  /** Set if the end is the start of a line, which can make the object whole lines. */
  isExclusive?: boolean;
  isLines?: boolean;
}

/** `selected` is a visual selection of more than one character, which the object extends. */
export type TextObject = (
  buffer: TextBuffer,
  count: number,
  isOuter: boolean,
  selected?: Range,
) => Found | undefined;

function word(isBig: boolean): TextObject {
  return (buffer, count, isOuter, selected) => {
    const words = new Words(buffer, isBig);
    let { start } = selected ?? words.runAt(buffer.cursor);
    let end = selected?.end ?? start;
    const wantsBlank = isOuter && !selected && !words.isBlankAt(start);
    for (let taken = 0; taken < count; taken++) {
      if (buffer.at(end) === "\n" && (taken > 0 || selected)) end++;
      if (end === buffer.length) {
        return buffer.length === 0 && count === 1 && !isOuter ? { start, end } : undefined;
      }
      const startsBlank = words.isBlankAt(end);
      if (isOuter && startsBlank && (end = buffer.skip(end, 1, isSpace)) === buffer.length) {
        return undefined;
      }
      end = words.runAt(end).end;
      if (isOuter && !startsBlank) end = buffer.skip(end, 1, isBlank);
    }
    if (wantsBlank && !isBlank(buffer.at(end, -1))) {
      const before = buffer.skip(start, -1, isBlank);
      if (before > buffer.lineStart(start)) start = before;
    }
    return { start, end };
  };
}

/** Outside, it takes the blanks before it too. Inside, it leaves out one pair of quotes. */
const shellArgument: TextObject = (buffer, _count, isOuter) => {
  const token = tokenize(buffer.text, true).find(({ end }) => end > buffer.cursor);
  if (!token) return undefined;
  if (isOuter) return { start: buffer.skip(token.start, -1, isBlank), end: token.end };
  const margin = /^(["'`])[^]*\1$/.test(token.text) ? 1 : 0;
  return { start: token.start + margin, end: token.end - margin };
};

function quotation(mark: string): TextObject {
  return (buffer, count, isOuter, selected) => {
    const lineStart = buffer.lineStart();
    const marks = [...buffer.slice(lineStart, buffer.lineEnd()).matchAll(/\\.|["'`]/g)]
      .filter(([text]) => text === mark).map(({ index }) => lineStart + index);
    const on = marks.indexOf(buffer.cursor);
    // On a quote, only counting from the start of the line tells which side it is.
    const first = on >= 0
      ? on - on % 2
      : Math.max(0, marks.findLastIndex((at) => at < buffer.cursor));
    if (first + 1 >= marks.length) return undefined;
    const [start, end] = [marks[first], marks[first + 1] + 1];
    const fillsInside = selected?.start === start + 1 && selected.end === end - 1;
    if (!isOuter) {
      return count > 1 || fillsInside ? { start, end } : { start: start + 1, end: end - 1 };
    }
    const after = buffer.skip(end, 1, isBlank);
    return after > end ? { start, end: after } : { start: buffer.skip(start, -1, isBlank), end };
  };
}

function inside(buffer: TextBuffer, open: number, close: number): Found {
  const start = buffer.at(open + 1) === "\n" ? open + 2 : open + 1;
  const closeLine = buffer.lineStart(close);
  const standsAlone = closeLine > open && buffer.skip(closeLine, 1, isBlank) === close;
  return { start, end: standsAlone ? closeLine : close, isExclusive: standsAlone };
}

function brackets([opener, closer]: string): TextObject {
  return (buffer, count, isOuter, selected) => {
    const from = selected?.start ?? buffer.cursor;
    const enclosing = (before: number) => findUnpaired(buffer, before - 1, -1, opener, closer);
    let open: number | undefined = buffer.at(from) === opener ? from + 1 : from;
    // Outside any pair, the object is the next one.
    const looksAhead = enclosing(open) === undefined;
    while (true) {
      open = looksAhead ? findUnpaired(buffer, open + 1, 1, opener, closer) : enclosing(open);
      const close = open === undefined
        ? undefined
        : findUnpaired(buffer, open + 1, 1, closer, opener);
      if (open === undefined || close === undefined) return undefined;
      const found = isOuter ? { start: open, end: close + 1 } : inside(buffer, open, close);
      const grows = !selected || found.start < selected.start || found.end > selected.end;
      if (--count <= 0 && grows) return found;
    }
  };
}

const paragraph: TextObject = (buffer, count, isOuter) => {
  const isEmpty = (start: number) => buffer.skip(start, 1, isBlank) === buffer.lineEnd(start);
  const edge = (start: number, direction: number) => {
    for (
      let next;
      (next = buffer.lineAfter(start, direction)) !== start && isEmpty(next) === isEmpty(start);
    ) start = next;
    return start;
  };
  let start = edge(buffer.lineStart(), -1);
  let last = edge(start, 1);
  for (let left = (isOuter ? 2 * count : count) - 1; left > 0; left--) {
    if (buffer.lineEnd(last) < buffer.length) last = edge(buffer.lineAfter(last, 1), 1);
    else if (!isOuter || left > 1 || isEmpty(start)) return undefined;
    else if (start > 0) start = edge(buffer.lineAfter(start, -1), -1);
  }
  return { start, end: buffer.lineEnd(last), isLines: true };
};

/** The pair of brackets that each character names, in text objects and surround alike. */
export function bracketPair(name: string): string | undefined {
  const alias = { b: "(", B: "{", r: "[", a: "<" }[name] ?? name;
  return ["()", "[]", "{}", "<>"].find((pair) => pair.includes(alias));
}

export function textObject(name: string): TextObject | undefined {
  if (name === "w" || name === "W") return word(name === "W");
  if (name === "argument") return shellArgument;
  if (name === "p") return paragraph;
  if ("\"'`".includes(name)) return quotation(name);
  const pair = bracketPair(name);
  return pair ? brackets(pair) : undefined;
}
