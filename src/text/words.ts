/** What a word is. Widgets take the name of one of these rules as a parameter. */
import { unknownName } from "../keys/spelling.ts";
import type { Direction, TextBuffer } from "./buffer.ts";
import { isAlphanumeric, isSpace, not } from "./characters.ts";
import { firstStop } from "./segments.ts";
import { innermostWords, tokenize } from "./tokens.ts";

/** Gives the far side of the next word in a direction. */
export type WordRule = (buffer: TextBuffer, from: number, direction: Direction) => number;

export function runsOf(isWord: (grapheme: string) => boolean): WordRule {
  return (buffer, from, direction) =>
    buffer.skip(buffer.skip(from, direction, not(isWord)), direction, isWord);
}

/** The same rule, which also stops between the words of a script without spaces. */
export function segmented(rule: WordRule): WordRule {
  return (buffer, from, direction) => firstStop(buffer, from, rule(buffer, from, direction));
}

const isSlash = (grapheme: string) => grapheme === "/";
const isPathCharacter = (grapheme: string) => !/^[\s/={,}'":@#|;<>&]/.test(grapheme);
const isPathSeparator = (grapheme: string) => !isPathCharacter(grapheme) && !isSpace(grapheme);

/** Going forward, a component takes along the separators and blanks after it. */
function nextPathComponent(buffer: TextBuffer, from: number): number {
  let end = buffer.skip(from, 1, isPathCharacter);
  while (end > from && buffer.slice(end - 1, end + 1) === "\\ ") {
    end = buffer.skip(end + 1, 1, isPathCharacter);
  }
  return buffer.skip(buffer.skip(end, 1, isPathSeparator), 1, isSpace);
}

function previousPathComponent(buffer: TextBuffer, from: number): number {
  const start = buffer.skip(from, -1, isSpace);
  const first = buffer.at(start, -1);
  const lead = start === from ? isPathSeparator : isSlash;
  return start !== from && isPathSeparator(first) && !isSlash(first)
    ? buffer.skip(start, -1, isPathSeparator)
    : buffer.skip(buffer.skip(start, -1, lead), -1, isPathCharacter);
}

const pathComponent: WordRule = (buffer, from, direction) =>
  direction > 0 ? nextPathComponent(buffer, from) : previousPathComponent(buffer, from);

const fileName: WordRule = (buffer, from, direction) => {
  const ends = (grapheme: string) => isSpace(grapheme) || isSlash(grapheme);
  return runsOf(not(ends))(buffer, from, direction);
};

const shellToken: WordRule = (buffer, from, direction) => {
  const words = tokenize(buffer.text, true).filter((token) => !token.isOperator);
  return direction > 0
    ? words.find(({ end }) => end > from)?.end ?? buffer.length
    : words.findLast(({ start }) => start < from)?.start ?? 0;
};

/** The same, but within the parentheses that the cursor is in, which are a step each. */
const innerToken: WordRule = (buffer, from, direction) => {
  const position = direction > 0 ? buffer.skip(from, 1, isSpace) : from;
  const { start, words } = innermostWords(buffer.text, position);
  if (direction < 0) {
    return words.findLast((word) => word.start < from)?.start ?? Math.max(0, start - 1);
  }
  return words.find(({ end }) => end > from)?.end ?? Math.max(position, buffer.next(from));
};

/** A mark of punctuation is a step of its own, and takes along the letters or spaces after it. */
export const markOrWord: WordRule = segmented((buffer, from, direction) => {
  const first = buffer.at(from, direction);
  const second = from + direction * first.length;
  if (isSpace(first)) {
    return buffer.skip(buffer.skip(from, direction, isSpace), direction, isAlphanumeric);
  }
  const takesSpaces = !isAlphanumeric(first) && isSpace(buffer.at(second, direction));
  return buffer.skip(second, direction, takesSpaces ? isSpace : isAlphanumeric);
});

/** Runs of the letters that a pattern matches are words, and so are runs of other non-blanks. */
function lettersOrMarks(letter: RegExp): WordRule {
  return (buffer, from, direction) => {
    const start = buffer.skip(from, direction, isSpace);
    const isLetter = letter.test(buffer.at(start, direction));
    return buffer.skip(
      start,
      direction,
      (each) => !isSpace(each) && letter.test(each) === isLetter,
    );
  };
}

export const WORD_RULES: Record<string, WordRule> = {
  alphanumeric: segmented(runsOf(isAlphanumeric)),
  identifier: segmented(runsOf((grapheme) => grapheme === "_" || isAlphanumeric(grapheme))),
  big: runsOf(not(isSpace)),
  filename: fileName,
  path: pathComponent,
  ascii: segmented(lettersOrMarks(/^[a-z\d]/i)),
  "ascii-identifier": segmented(lettersOrMarks(/^\w/)),
  unquoted: runsOf((grapheme) => !/^[\s|&;()<>]/.test(grapheme)),
  token: shellToken,
  "inner-token": innerToken,
};

/** The rule that a parameter names, or `usual` if there is none. */
export function wordRule(name: string | undefined, usual: WordRule): WordRule {
  if (name === undefined) return usual;
  if (!Object.hasOwn(WORD_RULES, name)) {
    throw unknownName("word rule", name, Object.keys(WORD_RULES));
  }
  return WORD_RULES[name];
}

/** The position `count` words on from `from`, or back if negative. */
export function moveWords(
  buffer: TextBuffer,
  from: number,
  count: number,
  rule: WordRule,
): number {
  const limit = count > 0 ? buffer.length : 0;
  for (let left = Math.abs(count); left > 0 && from !== limit; left--) {
    from = rule(buffer, from, count > 0 ? 1 : -1);
  }
  return from;
}
