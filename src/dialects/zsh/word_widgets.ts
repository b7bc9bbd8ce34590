/** zsh's ways with words and characters, where they are more than a variant of Readline's. */
import type { Context } from "../../core/context.ts";
import { widget, type Widgets } from "../../core/widget.ts";
import { unknownName } from "../../keys/spelling.ts";
import { moveTo } from "../../plugins/editing/motion.ts";
import { repeat, upperCase } from "../../plugins/editing/transform.ts";
import { acceptAtEnd } from "../../plugins/suggestions/suggestions.ts";
import { between, type Range, type TextBuffer } from "../../text/buffer.ts";
import { not } from "../../text/characters.ts";
import { tokenize } from "../../text/tokens.ts";
import { moveWords, segmented, type WordRule } from "../../text/words.ts";
import { wordTest, ZSH_BEHAVIOUR } from "./behaviour.ts";

function nextWordStart(context: Context): boolean | void {
  const { buffer, count, settings, words } = context;
  if (count < 0) return moveTo(buffer, moveWords(buffer, buffer.cursor, count, words));
  if (acceptAtEnd(context, words)) return;
  const isWord = wordTest(settings);
  const toStart: WordRule = (text, from) => text.skip(text.skip(from, 1, isWord), 1, not(isWord));
  const toArgument: WordRule = (text, from) =>
    tokenize(text.text, true).find(({ start }) => start > from)?.start ?? text.length;
  buffer.cursor = moveWords(
    buffer,
    buffer.cursor,
    count,
    settings["word-style"] === "shell" ? toArgument : segmented(toStart),
  );
}

/** Replaces text in place, so that the mark keeps its offset. */
function overwrite(buffer: TextBuffer, { start, end }: Range, text: string): void {
  const { mark } = buffer;
  if (text !== buffer.slice(start, end)) buffer.replace(start, end, text);
  buffer.cursor = start + text.length;
  buffer.setMark(mark, true);
}

const CASES: Record<string, (word: string) => string> = {
  upper: (word) => upperCase(word, ZSH_BEHAVIOUR),
  lower: (word) => word.toLowerCase(),
  capital: (word) =>
    word.toLowerCase().replace(/\p{L}/u, (letter) => upperCase(letter, ZSH_BEHAVIOUR)),
};

function recaseWords({ buffer, count, words }: Context, style = "upper"): void {
  if (!Object.hasOwn(CASES, style)) throw unknownName("case", style, Object.keys(CASES));
  const { cursor } = buffer;
  let [end, text] = [cursor, ""];
  for (let left = Math.abs(count); left > 0 && end < buffer.length; left--) {
    text += CASES[style](buffer.slice(end, end = words(buffer, end, 1)));
  }
  overwrite(buffer, { start: cursor, end }, text);
  if (count < 0) buffer.cursor = cursor;
}

function exchange(buffer: TextBuffer, first: Range, second: Range): void {
  const pieces = [second, between(first.end, second.start), first].map(({ start, end }) =>
    buffer.slice(start, end)
  );
  overwrite(buffer, between(first.start, second.end), pieces.join(""));
}

function swapWords({ buffer, count, settings, words }: Context): boolean {
  const isWord = wordTest(settings);
  const { cursor } = buffer;
  const isGap = (grapheme: string) => grapheme !== "\n" && !isWord(grapheme);
  const ahead = buffer.skip(cursor, 1, isGap);
  const end = ahead < buffer.lineEnd()
    ? buffer.skip(ahead, 1, isWord)
    : buffer.skip(cursor, -1, isGap);
  const start = buffer.skip(end, -1, isWord);
  const passed = moveWords(buffer, start, 1 - Math.abs(count), words);
  const earlierEnd = buffer.skip(passed, -1, not(isWord));
  if (start === end || earlierEnd === 0) return false;
  exchange(buffer, between(buffer.skip(earlierEnd, -1, isWord), earlierEnd), { start, end });
  if (count < 0) buffer.cursor = cursor;
  return true;
}

/** Swaps the characters on both sides of `middle`, or the nearest two on its line. */
function swapAround(buffer: TextBuffer, middle: number): boolean {
  const [first, last] = [buffer.next(buffer.lineStart()), buffer.previous(buffer.lineEnd())];
  if (first > last || buffer.lineStart() === buffer.lineEnd()) return false;
  const at = Math.max(first, Math.min(middle, last));
  exchange(buffer, between(buffer.previous(at), at), between(at, buffer.next(at)));
  return true;
}

function swapCharacters({ buffer, count }: Context, manner?: string): boolean {
  if (manner === "behind") return swapAround(buffer, buffer.previous(buffer.cursor));
  return repeat(Math.abs(count), () => {
    const before = buffer.step(buffer.cursor, -1, buffer.lineStart());
    const swapped = swapAround(buffer, count < 0 ? before : buffer.cursor);
    if (count < 0) buffer.cursor = before;
    return swapped;
  });
}

function copyEarlierWord({ buffer, count, words }: Context, rule?: string): boolean {
  if (count < 1) return false;
  const end = moveWords(buffer, buffer.cursor, 1 - count, words);
  const text = rule === "token"
    ? tokenize(buffer.text, true).filter(({ start }) => start <= buffer.cursor).at(-count)?.text
    : buffer.slice(words(buffer, end, -1), end);
  if (text) buffer.insert(text);
  return !!text;
}

export const zshWordWidgets = {
  "next-word-start": widget("Move to the start of the next word", nextWordStart, "motion"),
  "recase-words": widget(
    "Make the next word upper, lower or capital; with a negative count, stay",
    recaseWords,
  ),
  "swap-words": widget(
    "Swap the word at the cursor with the one that is a count before it",
    swapWords,
  ),
  "swap-characters": widget(
    "Swap the characters around the cursor, or those behind it",
    swapCharacters,
  ),
  "copy-earlier-word": widget(
    "Insert a copy of the word, or token, that is a count back",
    copyEarlierWord,
  ),
} satisfies Widgets;
