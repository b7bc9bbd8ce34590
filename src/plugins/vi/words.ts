/** Vim's words: runs of keyword characters or of punctuation, and empty lines. */
import type { Direction, Range, TextBuffer } from "../../text/buffer.ts";
import { isAlphanumeric, isSpace } from "../../text/characters.ts";
import { segmentAt } from "../../text/segments.ts";

const BLANK = 0;

/** Scripts that are written without spaces each make words of their own. Others give -1. */
function scriptOf(grapheme: string): number {
  if (grapheme < "\u1100") return -1;
  // Not at the top level, where loading their tables would slow every start.
  const scripts = [
    /^\p{Emoji_Presentation}/u,
    /^\p{sc=Han}/u,
    /^\p{sc=Hiragana}/u,
    /^\p{sc=Katakana}/u,
    /^\p{sc=Hangul}/u,
  ];
  return scripts.findIndex((pattern) => pattern.test(grapheme));
}

export class Words {
  /** Big words are separated by blanks alone. */
  constructor(private readonly buffer: TextBuffer, private readonly isBig: boolean) {}

  #classOf(grapheme: string): number {
    if (grapheme === "" || isSpace(grapheme)) return BLANK;
    if (this.isBig) return 1;
    // A dictionary knows better than the script where a Japanese word ends.
    const script = this.buffer.segmentsWords && isAlphanumeric(grapheme) ? -1 : scriptOf(grapheme);
    return script >= 0 ? 3 + script : grapheme === "_" || isAlphanumeric(grapheme) ? 2 : 1;
  }

  isBlankAt(position: number): boolean {
    return this.#classOf(this.buffer.at(position)) === BLANK;
  }

  /** The characters of one class around `position`, within its line. */
  runAt(position: number): Range {
    const { buffer } = this;
    const kind = this.#classOf(buffer.at(position));
    const belongs = (grapheme: string) => grapheme !== "\n" && this.#classOf(grapheme) === kind;
    const run = {
      start: buffer.skip(position, -1, belongs),
      end: buffer.skip(position, 1, belongs),
    };
    return this.isBig ? run : segmentAt(buffer, position, run);
  }

  #isEmptyLine(position: number): boolean {
    return this.buffer.at(position) === "\n" &&
      (position === 0 || this.buffer.at(position, -1) === "\n");
  }

  /** The first position from `position` that is no blank, or is an empty line. */
  #pastBlanks(position: number, direction: Direction): number {
    const { buffer } = this;
    const limit = direction > 0 ? buffer.length : 0;
    while (position !== limit && this.isBlankAt(position) && !this.#isEmptyLine(position)) {
      position = buffer.step(position, direction);
    }
    return position;
  }

  nextStart(position: number): number {
    const after = this.isBlankAt(position) ? this.buffer.next(position) : this.runAt(position).end;
    return this.#pastBlanks(after, 1);
  }

  previousStart(position: number): number {
    const inside = this.#pastBlanks(this.buffer.previous(position), -1);
    return this.isBlankAt(inside) ? inside : this.runAt(inside).start;
  }

  /** The last character of the next word to end after `position`, or the buffer's end. */
  nextEnd(position: number): number {
    const { buffer } = this;
    const inside = buffer.skip(buffer.next(position), 1, isSpace);
    return inside === buffer.length ? inside : buffer.previous(this.runAt(inside).end);
  }

  previousEnd(position: number): number {
    const start = this.isBlankAt(position) ? position : this.runAt(position).start;
    return this.#pastBlanks(this.buffer.previous(start), -1);
  }
}
