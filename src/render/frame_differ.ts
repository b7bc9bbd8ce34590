import { isWidthDisputed } from "../text/width.ts";
import type { Frame, Point } from "./canvas.ts";
import {
  characterAt,
  disputedFrom,
  emptyRow,
  padTo,
  type Row,
  rowOutput,
  sameFrom,
  sameUntil,
} from "./row.ts";

const ERASE_RIGHT = "\x1b[K";
const ERASE_BELOW = "\x1b[J";
/** A title or a mark of the prompt's. A link belongs to the style, and is not one. */
const NOTICE = /\x1b(?:k|\](?!8;))[^\x07\x1b]*(?:\x07|\x1b\\)/g;

function steps(count: number, final: string): string {
  return count === 0 ? "" : `\x1b[${count === 1 ? "" : count}${final}`;
}

/** A terminal that draws the text wider than we think must not start a row that we know nothing of. */
function unwrapped(output: string): string {
  return output && `\x1b[?7l${output}\x1b[?7h`;
}

function isOneSpace({ width, runs }: Row): boolean {
  return width === 1 && runs[0].text === " ";
}

/**
 * Knows what the editor has put on the terminal, and gives the output that turns it into the next
 * frame. All moves are relative, since the frame may begin anywhere on the screen.
 */
export class FrameDiffer {
  #shown: Row[] = [];
  #cursor: Point = { row: 0, column: 0 };
  /** How many rows are known to exist from the frame's first down. */
  #height = 1;
  #output = "";
  /** Set while the cursor is behind a glyph of disputed width, from where no sideways move is safe. */
  #isAdrift = false;

  constructor(public columns: number) {}

  get cursor(): Point {
    return this.#cursor;
  }

  /**
   * Gets to the start of a row without asking where the cursor is. A row's worth of spaces wraps
   * only if earlier output left its last line unfinished.
   */
  startRow(): string {
    this.forget();
    return `${" ".repeat(this.columns)}\r${ERASE_RIGHT}`;
  }

  /** Takes the cursor's place as the start of an empty frame. */
  forget(): void {
    this.#shown = [];
    this.#cursor = { row: 0, column: 0 };
    this.#height = 1;
    this.#isAdrift = false;
  }

  /**
   * Wipes the frame, whose first row is `rowsAbove` the cursor. It never erases from the screen's
   * corner, where tmux would first save the frame in its scrollback.
   */
  erase(rowsAbove: number = this.#cursor.row): string {
    this.forget();
    return `\r${steps(rowsAbove, "A")} ${ERASE_BELOW}\r${ERASE_RIGHT}`;
  }

  /** Leaves the frame as it is, and goes to the row below it. */
  leave(): string {
    const last = Math.max(0, this.#shown.length - 1);
    const isBlankWrap = this.#shown[last - 1]?.wraps && isOneSpace(this.#shown[last]);
    this.#output = "";
    this.#moveDown(last);
    this.forget();
    return this.#output + (isBlankWrap ? `\r${ERASE_RIGHT}` : "\r\n");
  }

  /** Where the cursor is in the frame if the terminal has wrapped the rows anew at `columns`. */
  cursorAfterReflow(columns: number): Point {
    let [row, length] = [0, 0];
    for (const { width, wraps } of this.#shown.slice(0, this.#cursor.row)) {
      length += width;
      if (wraps) continue;
      row += Math.max(1, Math.ceil(length / columns));
      length = 0;
    }
    length += this.#cursor.column;
    return { row: row + Math.floor(length / columns), column: length % columns };
  }

  /**
   * The same for xterm.js, in a narrower window. From the bottom up, it wraps each line but the one that
   * has the cursor by then, and moves the cursor down for every row that this adds.
   */
  cursorInXtermJs(columns: number): Point {
    const shown = this.#shown;
    let { row } = this.#cursor;
    for (let end = shown.length, first; end > 0; end = first) {
      for (first = end - 1; first > 0 && shown[first - 1].wraps;) first--;
      if (first <= row && row < end) continue;
      const length = shown.slice(first, end).reduce((sum, { width }) => sum + width, 0);
      row += Math.max(0, Math.ceil(length / columns) - (end - first));
    }
    return { row, column: this.#cursor.column };
  }

  update({ rows, cursor, unseen = "" }: Frame): string {
    this.#output = this.#shown.length === 0 ? unseen : "";
    this.#updateRows(rows);
    this.#moveIn(rows[cursor.row] ?? emptyRow(), cursor);
    return this.#output;
  }

  #updateRows(rows: Row[]): void {
    const shown = this.#shown;
    let isWrapping = false;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      // Terminals only wrap, and only remember that they did, for a character on the next row.
      if (index > 0 && rows[index - 1].wraps) padTo(row, 1);
      const old = index < shown.length ? shown[index] : emptyRow();
      isWrapping = Math.min(disputedFrom(row), disputedFrom(old)) < Infinity
        ? this.#updateDisputedRow(index, row, old, isWrapping)
        : this.#updateRow(index, row, old, isWrapping);
    }
    if (shown.length > rows.length) {
      this.#moveTo(rows.length, 0);
      this.#output += ERASE_BELOW;
    }
    this.#shown = rows;
  }

  /** Returns true if it has left the terminal about to wrap into the next row. */
  #updateRow(index: number, row: Row, old: Row, isWrappedInto: boolean): boolean {
    const { width } = row;
    const startsWrapping = row.wraps && !old.wraps;
    let first = isWrappedInto ? 0 : sameUntil(row, old);
    let end = width === old.width && !startsWrapping ? sameFrom(row, old, first) : width;
    // A wrap takes a character on each side of it, changed or not.
    if (startsWrapping && first === width) first = characterAt(row, width - 1).start;
    if (isWrappedInto && end === 0) end = characterAt(row, 0).end;
    if (first < end) {
      if (!isWrappedInto) this.#moveTo(index, first);
      this.#output += rowOutput(row, first, end);
      this.#cursor = { row: index, column: end };
      if (index >= this.#height) this.#height = index + 1;
      if (startsWrapping) return true;
      // Terminals disagree on where the cursor is after the last column, but not after a return.
      if (end === this.columns) this.#moveTo(index, 0);
    }
    if (old.width > width) {
      this.#moveTo(index, width);
      this.#output += ERASE_RIGHT;
    }
    return false;
  }

  /** The same for a row whose columns may not be the terminal's. All after a change is drawn anew. */
  #updateDisputedRow(index: number, row: Row, old: Row, isWrappedInto: boolean): boolean {
    let first = isWrappedInto ? 0 : sameUntil(row, old);
    if (first === Math.max(row.width, old.width) && row.wraps === old.wraps && !isWrappedInto) {
      return false;
    }
    // To wrap, the last character goes in the last column, wherever the others have ended.
    const last = row.runs.at(-1);
    const wraps = row.wraps && last !== undefined && !isWidthDisputed(last.text);
    const end = wraps ? characterAt(row, row.width - 1).start : row.width;
    // Behind a full row there is no column to start from.
    if (row.width === this.columns) first = Math.min(first, characterAt(row, row.width - 1).start);
    if (!isWrappedInto) this.#moveIn(row, { row: index, column: first });
    if (first === 0) {
      // Erasing from a row's first column would make a terminal forget that it has wrapped there.
      this.#output += ` ${ERASE_RIGHT}\r`;
    } else if (first < old.width) this.#output += ERASE_RIGHT;
    this.#output += unwrapped(rowOutput(row, first, end));
    this.#cursor = { row: index, column: end };
    this.#height = Math.max(this.#height, index + 1);
    this.#isAdrift = end > disputedFrom(row);
    if (wraps) {
      this.#moveTo(index, end);
      this.#output += rowOutput(row, end);
    } else if (end === this.columns) this.#moveTo(index, 0);
    return wraps;
  }

  /** Goes to a place in `row`. One behind a disputed glyph is reached by drawing up to it. */
  #moveIn(row: Row, { row: index, column }: Point): void {
    if (index === this.#cursor.row && column === this.#cursor.column) return;
    const from = disputedFrom(row);
    this.#moveTo(index, Math.min(from, column));
    if (column <= from) return;
    const passed = rowOutput(row, from, column).replace(NOTICE, "");
    this.#output += unwrapped(passed) + steps(Math.max(0, column - row.width), "C");
    this.#cursor = { row: index, column };
    this.#isAdrift = true;
  }

  #moveDown(row: number): void {
    const existing = Math.min(row, this.#height - 1);
    this.#output += steps(existing - this.#cursor.row, "B") + "\r\n".repeat(row - existing);
    this.#cursor = { row, column: row > existing ? 0 : this.#cursor.column };
    this.#height = Math.max(this.#height, row + 1);
  }

  #moveTo(row: number, column: number): void {
    if (this.#isAdrift) {
      this.#output += "\r";
      this.#cursor = { row: this.#cursor.row, column: 0 };
      this.#isAdrift = false;
    }
    if (row > this.#cursor.row) this.#moveDown(row);
    else if (row < this.#cursor.row) this.#output += steps(this.#cursor.row - row, "A");
    const distance = column - this.#cursor.column;
    if (distance > 0) this.#output += steps(distance, "C");
    else if (distance < 0) {
      this.#output += column === 0 ? "\r" : distance === -1 ? "\b" : steps(-distance, "D");
    }
    this.#cursor = { row, column };
  }
}
