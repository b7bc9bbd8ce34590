import type { TextBuffer } from "../../../text/buffer.ts";
import { isBlank, isSpace } from "../../../text/characters.ts";
import { tokenize } from "../../../text/tokens.ts";
import { Words } from "../words.ts";
import type { Found, Selected, TextObject } from "./object.ts";

function extendBack(
  buffer: TextBuffer,
  words: Words,
  count: number,
  isOuter: boolean,
  { start, end }: Selected,
): Found {
  for (; count > 0; count--) {
    const isAtEdge = buffer.previous(start) === 0;
    start = buffer.previous(start);
    if (isAtEdge) return { start, end, isBackward: true, fellShort: true };
    if (buffer.at(start) === "\n" && buffer.at(start, -1) !== "\n") start = buffer.previous(start);
    const isOnBlank = words.isBlankAt(start);
    if (isOnBlank && isOuter) start = words.previousStart(start);
    else if (!isOnBlank && !isOuter) start = words.runAt(start).start;
    else start = buffer.skip(words.runAt(start).start, -1, isBlank);
  }
  return { start, end, isBackward: true };
}

export function word(isBig: boolean): TextObject {
  return (buffer, count, isOuter, selected) => {
    const words = new Words(buffer, isBig);
    if (selected?.isBackward) return extendBack(buffer, words, count, isOuter, selected);
    let { start } = selected ?? words.runAt(buffer.cursor);
    let end = selected?.end ?? start;
    const wantsBlank = isOuter && !selected && !words.isBlankAt(start);
    const isEmptyLine = (at: number) => buffer.at(at) === "\n" && buffer.lineStart(at) === at;
    for (let taken = 0; taken < count; taken++) {
      if (buffer.at(end) === "\n" && (taken > 0 || selected)) end++;
      if (end === buffer.length) {
        if (selected && taken > 0) return { start, end, fellShort: true };
        return buffer.length === 0 && count === 1 && !isOuter ? { start, end } : undefined;
      }
      const startsBlank = words.isBlankAt(end);
      if (isOuter && startsBlank) {
        // An empty line is a word.
        do end = buffer.next(end); while (isSpace(buffer.at(end)) && !isEmptyLine(end));
        if (end === buffer.length && buffer.at(end, -1) !== "\n") return undefined;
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
export const shellArgument: TextObject = (buffer, _count, isOuter) => {
  const token = tokenize(buffer.text, true).find(({ end }) => end > buffer.cursor);
  if (!token) return undefined;
  if (isOuter) return { start: buffer.skip(token.start, -1, isBlank), end: token.end };
  const margin = /^(["'`])[^]*\1$/.test(token.text) ? 1 : 0;
  return { start: token.start + margin, end: token.end - margin };
};
