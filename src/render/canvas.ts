/** Rows of cells, and the rule by which text wraps over them. */
import type { Chips } from "../text/chips.ts";
import { TAB_WIDTH } from "../text/columns.ts";
import { isPlain, nextBoundary, plainEnd } from "../text/graphemes.ts";
import { UNSEEN } from "../text/styled_text.ts";
import {
  clusterWidth,
  controlPicture,
  fitWidth,
  textWidth,
  type WidthRules,
} from "../text/width.ts";

export interface Row {
  /** What each column shows. The later columns of a wide character hold "". */
  cells: string[];
  /** The escape sequences in force in each column. */
  styles: string[];
  /** Whether the text runs on into the next row, so that the terminal should wrap there itself. */
  wraps: boolean;
}

export interface Point {
  row: number;
  column: number;
}

/** What the editor wants on the screen, from the first row of its prompt down. */
export interface Frame {
  rows: Row[];
  cursor: Point;
  /** What an empty prompt has to tell the terminal. */
  unseen?: string;
}

export interface Geometry {
  columns: number;
  widths: WidthRules;
  chips?: Chips;
}

/** How a grapheme appears when it starts in `column`, and its width, which never passes a row's. */
export function glyphOf(
  grapheme: string,
  column: number,
  { columns, widths, chips }: Geometry,
): [string, number] {
  const code = grapheme.charCodeAt(0);
  if (code >= 0x20 && code < 0x7f && grapheme.length === 1) return [grapheme, 1];
  if (code === 9) {
    const width = Math.min(TAB_WIDTH - column % columns % TAB_WIDTH, columns - column % columns);
    return [" ".repeat(width), width];
  }
  const label = chips?.labelOf(grapheme);
  if (label !== undefined) {
    const fitted = fitWidth(label, columns, widths) || "?";
    return [fitted, textWidth(fitted, widths)];
  }
  const width = clusterWidth(grapheme, widths);
  const picture = controlPicture(code) ??
    (width === 0 ? `<${grapheme.codePointAt(0)!.toString(16)}>` : undefined);
  if ((picture?.length ?? width) > columns) return ["?", 1];
  return picture ? [picture, picture.length] : [grapheme, width];
}

export function emptyRow(): Row {
  return { cells: [], styles: [], wraps: false };
}

const NO_STYLES: readonly string[] = [];

/** Takes text a grapheme at a time, and wraps it into rows. */
export class Canvas {
  /** What is to be sent before the next character, taking no room. */
  unseen = "";

  constructor(private readonly geometry: Geometry, readonly rows: Row[] = [emptyRow()]) {}

  get last(): Row {
    return this.rows[this.rows.length - 1];
  }

  /** Adds a grapheme, and returns the column that it starts in. */
  put(grapheme: string, style: string): number {
    const [text, width] = glyphOf(grapheme, this.last.cells.length, this.geometry);
    if (this.last.cells.length + width > this.geometry.columns) this.wrap();
    const { cells, styles } = this.last;
    // A tab or a control's picture is several narrow characters, each in a cell of its own.
    const isOneGlyph = text === grapheme || text.length !== width || !isPlain(text);
    for (let index = 0; index < width; index++) {
      cells.push(isOneGlyph ? (index === 0 ? text : "") : text[index]);
      styles.push(style);
    }
    if (this.unseen) cells[cells.length - width] = this.unseen + cells[cells.length - width];
    this.unseen = "";
    return cells.length - width;
  }

  /** Adds a part of a text with a style for each character, less its newlines. Gives where it stopped. */
  putStretch(text: string, start: number, end: number, styles: readonly string[]): number {
    while (start < end) {
      start = this.#putPlain(text, start, end, styles, "");
      if (start === end) break;
      const after = nextBoundary(text, start);
      if (text[start] !== "\n") this.put(text.slice(start, after), styles[start] ?? "");
      start = after;
    }
    return start;
  }

  /** Adds what is ASCII and fits in the row, which is most text, and gives where that ends. */
  #putPlain(
    text: string,
    start: number,
    end: number,
    styles: readonly string[],
    usual: string,
  ): number {
    if (this.unseen) return start;
    const row = this.last;
    const limit = plainEnd(
      text,
      start,
      Math.min(end, start + this.geometry.columns - row.cells.length),
    );
    for (; start < limit; start++) {
      row.cells.push(text[start]);
      row.styles.push(start < styles.length ? styles[start] : usual);
    }
    return start;
  }

  /** Adds text, as far as `rowLimit` rows. */
  write(text: string, style: string, rowLimit = Infinity): void {
    if (style === UNSEEN) return this.#attach(text);
    for (let start = 0, end; start < text.length && this.rows.length <= rowLimit; start = end) {
      start = this.#putPlain(text, start, text.length, NO_STYLES, style);
      if (start === text.length) break;
      end = nextBoundary(text, start);
      if (text[start] === "\n") this.rows.push(emptyRow());
      else this.put(text.slice(start, end), style);
    }
    if (this.rows.length <= rowLimit) return;
    this.rows.length = rowLimit;
    this.last.wraps = false;
  }

  /** Puts a sequence after the last character of the row, or else before the next. */
  #attach(sequence: string): void {
    const { cells } = this.last;
    const last = cells.findLastIndex((cell) => cell !== "");
    if (last < 0) this.unseen += sequence;
    else cells[last] += sequence;
  }

  /** Moves on from a full row, so that there is a column for the cursor to stand in. */
  makeRoom(): void {
    if (this.last.cells.length >= this.geometry.columns) this.wrap();
  }

  padTo(column: number): void {
    const { cells, styles } = this.last;
    while (cells.length < column) {
      cells.push(" ");
      styles.push("");
    }
  }

  wrap(): void {
    this.padTo(this.geometry.columns);
    this.last.wraps = true;
    this.rows.push(emptyRow());
  }
}
