import type { TextBuffer } from "../text/buffer.ts";
import { isPlain, plainEnd } from "../text/graphemes.ts";
import { USUAL_WIDTHS } from "../text/width.ts";
import { mayBreak } from "../text/wrapping.ts";
import { type Geometry, glyphOf } from "./canvas.ts";

/** After this many full rows, a line is taken to be long. */
const MANY_ROWS = 8;
const PLAIN_STRETCH = 1 << 14;

export interface Margins extends Geometry {
  /** The columns that the prompt takes on the first row, and on each later line. */
  first: number;
  later: number;
  wrapsWords?: boolean;
}

function isSameShape(a: Margins, b: Margins): boolean {
  return a.columns === b.columns && a.first === b.first && a.later === b.later &&
    a.widths === b.widths && a.inset === b.inset && a.wrapsWords === b.wrapsWords &&
    a.tabWidth === b.tabWidth;
}

/**
 * Which part of a buffer is on each row. Rows are worked out only as far as they are asked for,
 * and an edit discards only those after it, so a key costs the same in a text of any size.
 */
export class Layout {
  readonly #starts = [0];
  #isComplete = false;
  #margins: Margins = { columns: 0, widths: USUAL_WIDTHS, first: 0, later: 0 };

  constructor(readonly buffer: TextBuffer) {}

  /** Catches up with the buffer's edits and the screen's shape. */
  update(margins: Margins): void {
    const editedFrom = this.buffer.takeChangedFrom();
    const changedFrom = isSameShape(margins, this.#margins) ? editedFrom : 0;
    this.#margins = margins;
    if (changedFrom === Infinity) return;
    // A change can pull a character back onto the row before its own.
    this.#starts.length = Math.max(1, this.#search(changedFrom) - 1);
    this.#isComplete = false;
  }

  /** Where each row starts, at least as far as `row` if the text has that row. */
  startsTo(row: number): readonly number[] {
    const starts = this.#starts;
    while (row >= starts.length && !this.#isComplete) this.#extend();
    return starts;
  }

  /** Where a row starts, if the text has that row. */
  start(row: number): number | undefined {
    return this.startsTo(row)[row];
  }

  /** How many rows there are, counting no further than `limit`. */
  count(limit: number): number {
    return Math.min(this.startsTo(limit).length, limit);
  }

  rowOf(position: number): number {
    const starts = this.#starts;
    while (!this.#isComplete && starts[starts.length - 1] <= position) this.#extend();
    return this.#search(position);
  }

  /** The column of a position, which is on `row`. */
  columnOf(position: number, row: number): number {
    const start = this.#starts[row];
    return isPlain(this.buffer.slice(start, position))
      ? this.#indent(row) + position - start
      : this.walk(row, (at) => at >= position)[1];
  }

  /** Whether a row is the first of a line other than the first. */
  beginsLine(row: number): boolean {
    const start = this.#starts[row];
    return row > 0 && start > this.#starts[row - 1] && this.buffer.charCodeAt(start - 1) === 10;
  }

  /** Walks a row until `stops` says so, and gives the position and column reached. */
  walk(row: number, stops: (position: number, nextColumn: number) => boolean): [number, number] {
    const { buffer } = this;
    let position = this.#starts[row];
    let column = this.#indent(row);
    for (let grapheme; (grapheme = buffer.at(position)) && grapheme !== "\n";) {
      const next = column + glyphOf(grapheme, column, this.#margins)[1];
      if (next > this.#margins.columns || stops(position, next)) break;
      column = next;
      position += grapheme.length;
    }
    return [position, column];
  }

  /** The position shown at a column of a row, or the nearest. */
  positionAt(row: number, column: number): number {
    const shown = Math.max(0, this.count(row + 1) - 1);
    const [position] = this.walk(shown, (_, next) => next > column);
    // A row that wraps early ends before its last column, where the next row's text is not shown.
    const next = this.start(shown + 1);
    return next !== undefined && position >= next ? this.buffer.previous(next) : position;
  }

  /** The position shown `rows` further down than `position`, by default in the same column. */
  step(position: number, rows: number, column?: number): number | undefined {
    const from = this.rowOf(position);
    const to = Math.max(0, this.count(from + rows + 1) - 1);
    return to === from ? undefined : this.positionAt(to, column ?? this.columnOf(position, from));
  }

  #indent(row: number): number {
    if (row === 0) return this.#margins.first;
    return this.beginsLine(row) ? this.#margins.later : this.#margins.inset ?? 0;
  }

  /** The last known row that starts at or before `position`. */
  #search(position: number): number {
    let low = 0;
    let high = this.#starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle] <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Adds many rows at once where a long line is plain ASCII, as a large paste often is. */
  #extendPlainly(start: number, room: number): boolean {
    const { columns, inset = 0 } = this.#margins;
    const plainLength = this.buffer.slice(start, start + PLAIN_STRETCH).search(/[^ -~]|$/);
    // The last character is left out, as a mark that follows may join it.
    for (let end = room; end < plainLength; end += columns - inset) this.#starts.push(start + end);
    return room < plainLength;
  }

  /** Finds where the last known row ends. */
  #extend(): void {
    const row = this.#starts.length - 1;
    const start = this.#starts[row];
    const room = this.#margins.columns - this.#indent(row);
    const followsFullRows = row > MANY_ROWS &&
      this.#starts[row - MANY_ROWS] + MANY_ROWS * room === start;
    const { columns, wrapsWords } = this.#margins;
    if (followsFullRows && !wrapsWords && this.#extendPlainly(start, room)) return;
    const text = this.buffer.slice(start, start + room + 1);
    const plain = plainEnd(text, 0, Math.min(room, text.length));
    let end = start + plain;
    let column = this.#indent(row) + plain;
    if (plain < text.length && text[plain] !== "\n" && (plain < room || text[plain] > "~")) {
      [end, column] = this.walk(row, () => false);
    }
    // The end of a full row is shown at the start of the next.
    const isFull = column === columns;
    this.#isComplete = !isFull && end === this.buffer.length;
    if (this.#isComplete) return;
    if (!isFull && this.buffer.charCodeAt(end) === 10) this.#starts.push(end + 1);
    else this.#starts.push(wrapsWords ? this.#lastBreak(start, end) : end);
  }

  /** Where a row that could hold the text up to `end` ends after a word, if it has one. */
  #lastBreak(start: number, end: number): number {
    const { buffer } = this;
    for (let at = end; at > start; at = buffer.previous(at)) {
      if (mayBreak(buffer.at(at, -1), buffer.at(at))) return at;
    }
    return end;
  }
}
