/** A row of the screen as runs of text, so that the work on it does not grow with its width. */
import { resetAfter } from "../text/styled_text.ts";
import { isWidthDisputed } from "../text/width.ts";

/** Text in one style. It is never changed, so rows may share it. */
export interface Run {
  readonly text: string;
  /** The escape sequences in force over it. */
  readonly style: string;
  /** Its first column, and the one after its last. */
  readonly start: number;
  readonly end: number;
  /** If set, each character takes a column. Otherwise the run is one glyph, and cannot be cut. */
  readonly isPlain: boolean;
}

export interface Row {
  runs: Run[];
  /** The column after its last run. */
  width: number;
  /** Whether the text runs on into the next row, so that the terminal should wrap there itself. */
  wraps: boolean;
  /** What a click on it does, if it shows no part of the text. */
  onClick?(): void;
}

export function emptyRow(): Row {
  return { runs: [], width: 0, wraps: false };
}

export function addRun(
  row: Row,
  text: string,
  style: string,
  width: number,
  isPlain: boolean,
): void {
  const start = row.width;
  row.width += width;
  row.runs.push({ text, style, start, end: row.width, isPlain });
}

export function padTo(row: Row, column: number): void {
  const width = column - row.width;
  if (width > 0) addRun(row, " ".repeat(width), "", width, true);
}

/** A new row with as much of `row` as fits in `width` columns. */
export function cutTo(row: Row, width: number): Row {
  const cut = emptyRow();
  for (const { text, style, start, end, isPlain } of row.runs) {
    if (end <= width) addRun(cut, text, style, end - start, isPlain);
    else if (isPlain && start < width) {
      addRun(cut, text.slice(0, width - start), style, width - start, true);
    }
  }
  return cut;
}

export function append(row: Row, addition: Row): void {
  for (const { text, style, start, end, isPlain } of addition.runs) {
    addRun(row, text, style, end - start, isPlain);
  }
}

/** A new row with `cover` from `column` on. A glyph that is partly covered becomes blank. */
export function overlay(row: Row, column: number, cover: Row): Row {
  const joined = cutTo(row, column);
  padTo(joined, column);
  append(joined, cover);
  for (const { text, style, start, end, isPlain } of row.runs) {
    const covered = Math.max(0, joined.width - start);
    if (end <= joined.width) continue;
    if (isPlain || covered === 0) {
      addRun(joined, text.slice(covered), style, end - start - covered, isPlain);
    } else padTo(joined, end);
  }
  return { ...joined, wraps: row.wraps };
}

/** The columns of the character that is shown at `column`. */
export function characterAt(row: Row, column: number): { start: number; end: number } {
  const run = row.runs.find(({ end }) => end > column)!;
  return run.isPlain ? { start: column, end: column + 1 } : run;
}

/** Where a row's first glyph of disputed width starts. From there on, the terminal's columns may not be ours. */
export function disputedFrom({ runs }: Row): number {
  return runs.find(({ isPlain, text }) => !isPlain && isWidthDisputed(text))?.start ?? Infinity;
}

/** What draws a row's columns from `first` to `last`, neither of which is inside a glyph. */
export function rowOutput({ runs }: Row, first = 0, last = Infinity): string {
  let output = "";
  let inForce = "";
  for (let index = 0; index < runs.length; index++) {
    const { text, style, start, end } = runs[index];
    if (end <= first || start >= last) continue;
    if (style !== inForce) output += resetAfter(inForce) + style;
    inForce = style;
    output += start < first || end > last
      ? text.slice(start < first ? first - start : 0, last - start)
      : text;
  }
  return output + resetAfter(inForce);
}

/** The column before which two rows are sure to look the same. */
export function sameUntil(row: Row, other: Row): number {
  for (let index = 0; index < row.runs.length; index++) {
    const a = row.runs[index];
    if (index === other.runs.length) return a.start;
    const b = other.runs[index];
    if (a === b) continue;
    if (a.style !== b.style || a.isPlain !== b.isPlain) return a.start;
    if (a.end === b.end && a.text === b.text) continue;
    if (!a.isPlain) return a.start;
    const { text } = a;
    const otherText = b.text;
    const limit = text.length < otherText.length ? text.length : otherText.length;
    let same = 0;
    while (same < limit && text[same] === otherText[same]) same++;
    return a.start + same;
  }
  return row.width;
}

/** The column from which two rows of one width are sure to look the same, or else `limit`. */
export function sameFrom(row: Row, other: Row, limit: number): number {
  for (let back = 1; back <= row.runs.length; back++) {
    const a = row.runs[row.runs.length - back];
    const b = other.runs[other.runs.length - back];
    if (a.end <= limit) break;
    if (a.style !== b.style || a.isPlain !== b.isPlain) return a.end;
    if (a.start === b.start && a.text === b.text) continue;
    if (!a.isPlain) return a.end;
    const start = Math.max(a.start, b.start, limit);
    let from = a.end;
    while (from > start && a.text[from - 1 - a.start] === b.text[from - 1 - b.start]) from--;
    return from;
  }
  return limit;
}
