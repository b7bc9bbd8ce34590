/** Closing brackets and quotes as they are opened, under the variable `close-brackets`. */
import type { TextBuffer } from "../../text/buffer.ts";
import { isAlphanumeric } from "../../text/characters.ts";

const CLOSERS: Record<string, string> = {
  "(": ")",
  "[": "]",
  "{": "}",
  '"': '"',
  "'": "'",
  "`": "`",
};

/** Types a bracket or a quote as half of a pair, and says whether it did. */
export function typePaired(buffer: TextBuffer, character: string): boolean {
  const [before, after] = [buffer.at(buffer.cursor, -1), buffer.at(buffer.cursor)];
  if (before === "\\") return false;
  if (after === character && Object.values(CLOSERS).includes(character)) {
    buffer.cursor++;
    return true;
  }
  const closer = CLOSERS[character];
  // After a letter, a quote is an apostrophe or the end of something.
  const opens = closer !== character || !(isAlphanumeric(before) || before === character);
  if (!closer || !opens || !/^[\s)\]},;:]?$/.test(after)) return false;
  buffer.insert(character + closer);
  buffer.cursor--;
  return true;
}

export function isInEmptyPair(buffer: TextBuffer): boolean {
  return CLOSERS[buffer.at(buffer.cursor, -1)] === buffer.at(buffer.cursor);
}
