import { ChunkedText } from "./chunked_text.ts";
import { clusterStart, nextBoundary, previousBoundary, type TextSource } from "./graphemes.ts";
import { marksWithin, settleMarks } from "./marks.ts";
import { type Change, type Edit, UndoLog } from "./undo.ts";
import { TAB_WIDTH } from "./width.ts";

export type Direction = 1 | -1;

export interface Range {
  start: number;
  end: number;
}

/** How a buffer stood when its journal was started. */
export interface Checkpoint {
  cursor: number;
  undoLog: UndoLog;
  /** How many steps of undo there were, and how many edits the open one had. */
  steps: number;
  openEdits: number;
}

/** The range between two positions, in either order. */
export function between(a: number, b: number): Range {
  return a <= b ? { start: a, end: b } : { start: b, end: a };
}

/** The most UTF-16 units that a buffer holds, and the most that one count may produce. */
export const BUFFER_LIMIT = 1 << 28;
const REPEAT_LIMIT = 1 << 24;

/** Throws if a count would add an absurd number of characters. */
export function checkRepeat(length: number): void {
  if (length > REPEAT_LIMIT) {
    throw new RangeError(`the count is too large: it would add over ${REPEAT_LIMIT} characters`);
  }
}

export function repeated(text: string, count: number): string {
  if (count === 1) return text;
  checkRepeat(text.length * count);
  return text.repeat(Math.max(0, count));
}

/** Where a position is once the text has grown or shrunk at `at`. */
function afterEdit(position: number, at: number, growth: number): number {
  return position <= at ? position : Math.max(at, position + growth);
}

/** The text being edited, with a cursor that is always on a grapheme boundary. */
export class TextBuffer implements TextSource {
  readonly #text = new ChunkedText();
  #cursor = 0;
  #mark = 0;
  /** Until the mark is set, it counts as being at the start. */
  hasMark = false;
  #markFollowsText = false;
  #changedFrom = 0;
  undoLog: UndoLog = new UndoLog();
  /** Named positions that move with the text around them. */
  readonly anchors: Map<string, number> = new Map();
  /** Every replacement since {@link startJournal}, those of undo and `load` too. */
  #journal: Edit[] | undefined;
  /** Other lists that get every replacement. */
  readonly records: Set<Edit[]> = new Set();
  /** Whether words end where a dictionary says so, in scripts that have no spaces. */
  segmentsWords = false;
  tabWidth = TAB_WIDTH;
  /** Grows with every change of the text. */
  version = 0;

  constructor(text = "") {
    if (text) this.load(text);
  }

  get length(): number {
    return this.#text.length;
  }

  get text(): string {
    return this.#text.whole ?? this.#text.toString();
  }

  /** The text as it is now, without the cost of joining it into one string. */
  snapshot(): TextSource {
    return this.#text.copy();
  }

  get cursor(): number {
    return this.#cursor;
  }

  set cursor(position: number) {
    this.#cursor = this.snap(position);
  }

  get mark(): number {
    return this.snap(this.#mark);
  }

  /** Readline's mark keeps its offset when text changes before it; tcsh's follows the text. */
  setMark(position: number, followsText = false): void {
    this.hasMark = true;
    this.#mark = position;
    this.#markFollowsText = followsText;
  }

  /** The nearest grapheme boundary at or after `position`, within the text. */
  snap(position: number): number {
    if (position >= this.length) return this.length;
    if (!(position > 0)) return 0;
    const index = position | 0;
    const start = clusterStart(this.#text, index);
    return start === index ? index : this.next(start);
  }

  charCodeAt(index: number): number {
    return this.#text.charCodeAt(index);
  }

  slice(start: number, end: number = this.length): string {
    const { whole } = this.#text;
    if (whole === undefined) return this.#text.slice(start, end);
    return start < end ? whole.substring(start, end) : "";
  }

  next(position: number): number {
    return nextBoundary(this.#text, position);
  }

  previous(position: number): number {
    return previousBoundary(this.#text, position);
  }

  /** The position `count` graphemes on, or back if negative, stopping at `limit`. */
  step(position: number, count: number, limit: number = count < 0 ? 0 : this.length): number {
    for (; count > 0 && position < limit; count--) position = this.next(position);
    for (; count < 0 && position > limit; count++) position = this.previous(position);
    return position;
  }

  /** The grapheme that starts at `position`, or that ends there when looking backwards. */
  at(position: number, direction: Direction = 1): string {
    return direction > 0
      ? this.slice(position, this.next(position))
      : this.slice(this.previous(position), position);
  }

  /** Moves from `position` over the graphemes that pass `test`. */
  skip(position: number, direction: Direction, test: (grapheme: string) => boolean): number {
    for (let grapheme; (grapheme = this.at(position, direction)) && test(grapheme);) {
      position += direction * grapheme.length;
    }
    return position;
  }

  lineStart(position: number = this.#cursor): number {
    return this.#text.lineStart(position);
  }

  lineEnd(position: number = this.#cursor): number {
    return this.#text.lineEnd(position);
  }

  /** The line that holds `position`, counted from 0. */
  lineNumber(position: number = this.#cursor): number {
    return this.#text.newlinesBefore(position);
  }

  /** Where a line starts, counted from 1, or else the nearest. */
  startOfLine(number: number): number {
    return this.#text.afterNewlines(number - 1);
  }

  get lineCount(): number {
    return this.#text.newlines + 1;
  }

  /** The start of the line `count` below that of `position`, or above; the nearest if none is. */
  lineAfter(position: number, count: number): number {
    let start = this.lineStart(position);
    for (; count < 0 && start > 0; count++) start = this.lineStart(start - 1);
    for (let end; count > 0 && (end = this.lineEnd(start)) < this.length; count--) start = end + 1;
    return start;
  }

  /** Replaces a range, and leaves the cursor after the new text. */
  replace(start: number, end: number, inserted: string): void {
    if (this.length + inserted.length - (end - start) > BUFFER_LIMIT) {
      throw new RangeError(`the text would pass the limit of ${BUFFER_LIMIT} characters`);
    }
    const edit: Edit = { at: start, removed: start < end ? this.slice(start, end) : "", inserted };
    if (edit.removed || inserted) {
      const marks = marksWithin(this, edit);
      if (marks?.length) edit.marks = marks;
      this.undoLog.record(edit, this.#cursor);
      this.#apply(start, edit.removed.length, inserted);
      if (marks) settleMarks(this, edit);
    }
    this.#cursor = this.snap(start + inserted.length);
  }

  insert(text: string): void {
    this.replace(this.#cursor, this.#cursor, text);
  }

  /** Deletes a range, leaves the cursor in its place, and returns what it held. */
  remove({ start, end }: Range): string {
    const removed = this.slice(start, end);
    this.replace(start, end, "");
    return removed;
  }

  /** Starts over with other text and the undo history that belongs to it. */
  load(text: string, undoLog: UndoLog = new UndoLog()): void {
    this.#apply(0, this.length, text);
    undoLog.held = this.undoLog.held;
    undoLog.typingSteps = this.undoLog.typingSteps;
    this.undoLog = undoLog;
    this.#cursor = text.length;
    this.setMark(0);
    this.hasMark = false;
    this.anchors.clear();
  }

  /** Takes back the last change and returns it, leaving the cursor after any restored text. */
  undo(): Change | undefined {
    this.undoLog.seal();
    const change = this.undoLog.done.pop();
    if (!change) return undefined;
    change.cursorAtUndo = this.#cursor;
    this.#reverse(change.edits);
    this.undoLog.undone.push(change);
    return change;
  }

  redo(): Change | undefined {
    const change = this.undoLog.undone.pop();
    if (!change) return undefined;
    for (const { at, removed, inserted } of change.edits) {
      this.#apply(at, removed.length, inserted);
      this.cursor = at + inserted.length;
    }
    this.undoLog.done.push(change);
    return change;
  }

  /** Drops the edits of the open change past its first `kept`, as if they had not been made. */
  rollBack(kept: number): void {
    const { open } = this.undoLog;
    if (open) this.#reverse(open.edits.splice(kept));
    if (open?.edits.length === 0) this.undoLog.open = undefined;
  }

  startJournal(): Checkpoint {
    const { undoLog } = this;
    this.#journal = [];
    const openEdits = undoLog.open?.edits.length ?? 0;
    return { cursor: this.#cursor, undoLog, steps: undoLog.done.length, openEdits };
  }

  /** How much at the start, and how much at the end, is sure to be as when the journal was started. */
  untouchedEnds(): { head: number; tail: number } {
    let [head, tail, length] = this.#journal ? [Infinity, Infinity, this.length] : [0, 0, 0];
    for (const { at, removed, inserted } of this.#journal?.toReversed() ?? []) {
      head = Math.min(head, at);
      tail = Math.min(tail, length - at - inserted.length);
      length += removed.length - inserted.length;
    }
    return { head, tail };
  }

  /** The text as it was when the journal was started. */
  textBeforeJournal(): string {
    const earlier = new TextBuffer(this.text);
    earlier.#reverse(this.#journal ?? []);
    return earlier.text;
  }

  /** The lowest position changed since the last call, or infinity. */
  takeChangedFrom(): number {
    const changedFrom = this.#changedFrom;
    this.#changedFrom = Infinity;
    return changedFrom;
  }

  #reverse(edits: Edit[]): void {
    for (const { at, removed, inserted, marks } of edits.toReversed()) {
      this.#apply(at, inserted.length, removed);
      marks?.forEach(([name, position]) => this.anchors.set(name, position));
      this.cursor = at + removed.length;
    }
  }

  #apply(at: number, removedLength: number, inserted: string): void {
    const removed = removedLength > 0 ? this.slice(at, at + removedLength) : "";
    this.#journal?.push({ at, removed, inserted });
    for (const edits of this.records) edits.push({ at, removed, inserted });
    const text = this.#text;
    const growth = inserted.length - removedLength;
    text.replace(at, at + removedLength, inserted);
    this.version++;
    if (at < this.#changedFrom) this.#changedFrom = at;
    if (this.#markFollowsText) this.#mark = afterEdit(this.#mark, at, growth);
    else if (this.#mark > text.length) this.#mark = text.length;
    for (const [name, position] of this.anchors) {
      this.anchors.set(name, afterEdit(position, at, growth));
    }
  }
}
