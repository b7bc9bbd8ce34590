import type { TextSource } from "./graphemes.ts";

const CHUNK_LENGTH = 2048;

function countNewlines(text: string): number {
  let count = 0;
  for (let index = -1; (index = text.indexOf("\n", index + 1)) >= 0;) count++;
  return count;
}

/** A call takes only so many arguments. */
function spliced<T>(items: T[], first: number, last: number, others: T[]): T[] {
  if (others.length >= 1000) return items.slice(0, first).concat(others, items.slice(last + 1));
  items.splice(first, last - first + 1, ...others);
  return items;
}

/**
 * Text held in small strings, with a finger on the one last used. Work near the finger, which is
 * nearly all editing, costs the same whatever the total size.
 */
export class ChunkedText implements TextSource {
  #chunks: string[] = [""];
  length = 0;
  /** All of the text, if it is short or has been asked for since the last change. */
  whole: string | undefined = "";
  #finger = 0;
  #fingerStart = 0;
  /** How many newlines each chunk has, once that has been asked. */
  #counts: (number | undefined)[] = [undefined];
  /** A second finger, which knows how many newlines are before its chunk. */
  readonly #tally = { chunk: 0, start: 0, newlines: 0 };
  #newlines: number | undefined;

  /** Once it has been asked for, it is kept up to date, as counting takes the whole text. */
  get newlines(): number {
    return this.#newlines ??= this.#chunks.reduce((sum, _, chunk) => sum + this.#countIn(chunk), 0);
  }

  toString(): string {
    return this.whole ??= this.#chunks.join("");
  }

  /** A copy that shares the strings, and so costs next to nothing. */
  copy(): ChunkedText {
    const copy = new ChunkedText();
    copy.#chunks = [...this.#chunks];
    copy.#counts = [...this.#counts];
    copy.length = this.length;
    copy.whole = this.whole;
    return copy;
  }

  /** Moves the finger to the chunk that holds `index`, or to the last, and returns that chunk. */
  #seek(index: number): string {
    const chunks = this.#chunks;
    while (index < this.#fingerStart && this.#finger > 0) {
      this.#fingerStart -= chunks[--this.#finger].length;
    }
    while (
      index >= this.#fingerStart + chunks[this.#finger].length && this.#finger < chunks.length - 1
    ) {
      this.#fingerStart += chunks[this.#finger++].length;
    }
    return chunks[this.#finger];
  }

  charCodeAt(index: number): number {
    return this.#seek(index).charCodeAt(index - this.#fingerStart);
  }

  slice(start: number, end: number): string {
    if (start < 0) start = 0;
    if (end > this.length) end = this.length;
    if (end <= start) return "";
    if (this.whole !== undefined) return this.whole.slice(start, end);
    let result = "";
    for (let index = start; index < end;) {
      const part = this.#seek(index).slice(index - this.#fingerStart, end - this.#fingerStart);
      result += part;
      index += part.length;
    }
    return result;
  }

  replace(start: number, end: number, text: string): void {
    // The chunk that the edit starts in may vanish.
    while (this.#tally.chunk > 0 && start <= this.#tallyEnd) this.#tallyBack();
    if (this.#newlines !== undefined) {
      this.#newlines += countNewlines(text) - countNewlines(this.slice(start, end));
    }
    if (this.#chunks.length === 1 && this.length + text.length <= 2 * CHUNK_LENGTH) {
      const old = this.#chunks[0];
      this.whole = this.#chunks[0] = old.slice(0, start) + text + old.slice(end);
      this.#counts[0] = undefined;
      this.length = this.whole.length;
    } else this.#replaceInChunks(start, end, text);
  }

  #replaceInChunks(start: number, end: number, text: string): void {
    const after = this.#seek(end).slice(end - this.#fingerStart);
    const last = this.#finger;
    const before = this.#seek(start).slice(0, start - this.#fingerStart);
    const first = this.#finger;
    const length = before.length + text.length + after.length;
    this.length += text.length - (end - start);
    this.whole = undefined;
    if (first === last && length > 0 && length <= 2 * CHUNK_LENGTH) {
      this.#chunks[first] = before + text + after;
      this.#counts[first] = undefined;
      return;
    }
    // Slices of a long text share its memory, where joining it to its neighbours would copy it.
    const parts = text.length > CHUNK_LENGTH ? [before, text, after] : [before + text + after];
    const pieces: string[] = [];
    for (const part of parts) {
      for (let index = 0; index < part.length; index += CHUNK_LENGTH) {
        pieces.push(part.slice(index, index + CHUNK_LENGTH));
      }
    }
    this.#chunks = spliced(this.#chunks, first, last, pieces);
    this.#counts = spliced(this.#counts, first, last, pieces.map(() => undefined));
    if (this.#chunks.length === 0) [this.#chunks, this.#counts] = [[""], [0]];
    else if (first === this.#chunks.length) {
      this.#fingerStart -= this.#chunks[--this.#finger].length;
    }
  }

  /** The index of the first newline at or after `index`, or the length. */
  lineEnd(index: number): number {
    while (index < this.length) {
      const chunk = this.#seek(index);
      const found = chunk.indexOf("\n", index - this.#fingerStart);
      if (found >= 0) return this.#fingerStart + found;
      index = this.#fingerStart + chunk.length;
    }
    return this.length;
  }

  /** The index after the last newline before `index`, or 0. */
  lineStart(index: number): number {
    for (; index > 0; index = this.#fingerStart) {
      const chunk = this.#seek(index - 1);
      // Searching forwards is far quicker than backwards, and most chunks of a long line have none.
      if (!chunk.includes("\n")) continue;
      const found = chunk.lastIndexOf("\n", index - 1 - this.#fingerStart);
      if (found >= 0) return this.#fingerStart + found + 1;
    }
    return 0;
  }

  /** Where the line with `count` newlines before it starts, or else the last. */
  afterNewlines(count: number): number {
    const tally = this.#tally;
    while (tally.chunk > 0 && tally.newlines >= count) this.#tallyBack();
    while (!this.#isTallyAtEnd && tally.newlines + this.#countIn(tally.chunk) < count) {
      this.#tallyOn();
    }
    const chunk = this.#chunks[tally.chunk];
    let offset = 0;
    for (let { newlines } = tally; newlines < count; newlines++) {
      offset = chunk.indexOf("\n", offset) + 1;
      if (offset === 0) return this.lineStart(this.length);
    }
    return tally.start + offset;
  }

  newlinesBefore(index: number): number {
    const tally = this.#tally;
    while (tally.chunk > 0 && index < tally.start) this.#tallyBack();
    while (!this.#isTallyAtEnd && index >= this.#tallyEnd) this.#tallyOn();
    return tally.newlines + countNewlines(this.#chunks[tally.chunk].slice(0, index - tally.start));
  }

  #countIn(chunk: number): number {
    return this.#counts[chunk] ??= countNewlines(this.#chunks[chunk]);
  }

  get #tallyEnd(): number {
    return this.#tally.start + this.#chunks[this.#tally.chunk].length;
  }

  get #isTallyAtEnd(): boolean {
    return this.#tally.chunk === this.#chunks.length - 1;
  }

  #tallyOn(): void {
    const tally = this.#tally;
    tally.start = this.#tallyEnd;
    tally.newlines += this.#countIn(tally.chunk++);
  }

  #tallyBack(): void {
    const tally = this.#tally;
    tally.newlines -= this.#countIn(--tally.chunk);
    tally.start -= this.#chunks[tally.chunk].length;
  }
}
