/** The rule by which text wraps over rows. */
import type { Chips } from "../text/chips.ts";
import { isPlain, nextBoundary, plainEnd } from "../text/graphemes.ts";
import type { StyledLine } from "../text/style.ts";
import { UNSEEN } from "../text/styled_text.ts";
import {
  clusterWidth,
  controlPicture,
  fitWidth,
  TAB_WIDTH,
  textWidth,
  type WidthRules,
} from "../text/width.ts";
import { addRun, cutTo, emptyRow, padTo, type Row } from "./row.ts";

/** The style of a piece that marks where the cursor is, if not in the text. */
export const CURSOR = "cursor";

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
  /** The columns at the start of every row that hold no text, such as line numbers. */
  inset?: number;
  tabWidth?: number;
}

/** How a grapheme appears when it starts in `column`, and its width, which never passes a row's. */
export function glyphOf(
  grapheme: string,
  screenColumn: number,
  { columns: screenColumns, widths, chips, inset = 0, tabWidth = TAB_WIDTH }: Geometry,
): [string, number] {
  const column = screenColumn - inset;
  const columns = screenColumns - inset;
  const code = grapheme.charCodeAt(0);
  if (code >= 0x20 && code < 0x7f && grapheme.length === 1) return [grapheme, 1];
  if (code === 9) {
    const width = Math.min(tabWidth - column % columns % tabWidth, columns - column % columns);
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

/** Takes text, and wraps it into rows. */
export class Canvas {
  /** What is to be sent before the next character, taking no room. */
  unseen = "";

  constructor(private readonly geometry: Geometry, public rows: Row[] = [emptyRow()]) {}

  get last(): Row {
    return this.rows[this.rows.length - 1];
  }

  /** Adds text, as far as `rowLimit` rows. */
  write(text: string, style: string, rowLimit = Infinity): void {
    if (style === UNSEEN) return this.#attach(text);
    for (let start = 0, end; start < text.length && this.rows.length <= rowLimit; start = end) {
      const row = this.last;
      const room = this.unseen ? 0 : this.geometry.columns - row.width;
      end = plainEnd(text, start, Math.min(text.length, start + room));
      if (end > start) {
        addRun(row, text.slice(start, end), style, end - start, true);
        continue;
      }
      end = nextBoundary(text, start);
      if (text[start] === "\n") this.rows.push(emptyRow());
      else this.#put(text.slice(start, end), style);
    }
    if (this.rows.length <= rowLimit) return;
    this.rows.length = rowLimit;
    this.last.wraps = false;
  }

  #put(grapheme: string, style: string): void {
    const [text, width] = glyphOf(grapheme, this.last.width, this.geometry);
    if (this.last.width + width > this.geometry.columns) this.wrap();
    addRun(this.last, this.unseen + text, style, width, !this.unseen && isPlain(text));
    this.unseen = "";
  }

  /** Puts a sequence after the last character of the row, or else before the next. */
  #attach(sequence: string): void {
    const run = this.last.runs.at(-1);
    if (!run) {
      this.unseen += sequence;
      return;
    }
    const [text, start] = run.isPlain ? [run.text.at(-1), run.end - 1] : [run.text, run.start];
    const row = this.rows[this.rows.length - 1] = cutTo(this.last, start);
    addRun(row, text + sequence, run.style, run.end - start, false);
  }

  /** Moves on from a full row, so that there is a column for the cursor to stand in. */
  makeRoom(): void {
    if (this.last.width >= this.geometry.columns) this.wrap();
  }

  wrap(): void {
    padTo(this.last, this.geometry.columns);
    this.last.wraps = true;
    this.rows.push(emptyRow());
  }
}

/** Writes pieces, as far as `rowLimit` rows. */
export function paint(
  pieces: StyledLine,
  geometry: Geometry,
  rowLimit = Infinity,
  canvas: Canvas = new Canvas(geometry),
): Canvas {
  for (const [text, style] of pieces) canvas.write(text, style === CURSOR ? "" : style, rowLimit);
  return canvas;
}
