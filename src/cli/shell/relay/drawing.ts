/**
 * What some output of a shell's editor leaves on the screen. An editor draws from wherever the cursor
 * is, so rows are added above and below as it reaches them.
 */
import { graphemes } from "../../../text/graphemes.ts";
import { withColour } from "../../../text/styled_text.ts";
import { clusterWidth } from "../../../text/width.ts";

interface Cell {
  /** Empty for the second half of a wide character. */
  text: string;
  colours: string;
  link: string;
}

interface Row {
  cells: (Cell | undefined)[];
  /** Whether the terminal has continued it in the next. */
  wraps: boolean;
}

const PIECES =
  /\x1b\[([?>=<]?)([\d;:]*)[ -/]*([@-~])|\x1b[\]P_^k][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b[ -/]*[0-~]|[^\0-\x1f\x7f]+|[^]/g;
const ALTERNATE_SCREEN = /\x1b\[\?(?:1049|47)h[^]*?\x1b\[\?(?:1049|47)l/g;
const LINK_END = "\x1b]8;;\x1b\\";
const MOVE_LIMIT = 1000;
const TAB_STOP = 8;

function isBlank(cell: Cell | undefined): boolean {
  return !cell || (cell.text === " " && !/[[;](4[0-8]|10\d|0?7)[;:m]/.test(cell.colours));
}

export class Drawing {
  rows: Row[] = [{ cells: [], wraps: false }];
  row = 0;
  /** Past the last column, the next character wraps. */
  column = 0;
  /** The highest row that the cursor has moved up to, if it has moved up. */
  highest: number | undefined;
  #colours = "";
  #link = "";
  #saved: { row: Row; column: number } | undefined;
  /** Set while the cursor is somewhere else on the screen, from where it will be restored. */
  #isAway = false;

  constructor(readonly columns: number, output = "") {
    this.write(output);
  }

  write(output: string): void {
    const pieces = output.replace(ALTERNATE_SCREEN, "").matchAll(PIECES);
    for (const [piece, isPrivate, parameters, final] of pieces) {
      if (final && !isPrivate) this.#command(final, parameters, piece);
      else if (piece >= " " && piece !== "\x7f") this.#print(piece);
      else this.#control(piece);
    }
  }

  /** The first row of the line that `row` is part of. */
  lineStart(row: number = this.row): number {
    while (this.rows[row - 1]?.wraps) row--;
    return row;
  }

  /** The last row of the cursor's line. */
  get lineEnd(): number {
    let { row } = this;
    while (this.rows[row].wraps && row + 1 < this.rows.length) row++;
    return row;
  }

  /** The first column from `column` on that shows something in the cursor's row. */
  firstUsed(column: number): number | undefined {
    const found = this.rows[this.row].cells.findIndex((cell, at) => at >= column && !isBlank(cell));
    return found < 0 ? undefined : found;
  }

  /** How many columns of a row are in use. */
  width(row: number): number {
    return this.rows[row].cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  }

  /** Part of a row, with its colours. */
  text(row: number, start = 0, end: number = this.width(row)): string {
    let [text, colours, link] = ["", "", ""];
    for (let column = start; column <= end; column++) {
      const cell = (column < end && this.rows[row].cells[column]) ||
        { text: column < end ? " " : "", colours: "", link: "" };
      if (cell.colours !== colours) text += (colours && "\x1b[m") + cell.colours;
      if (cell.link !== link) text += cell.link || LINK_END;
      ({ colours, link } = cell);
      text += cell.text;
    }
    return text;
  }

  /** All from the start of row `top` to the cursor. */
  textFrom(top: number): string {
    let text = "";
    for (let row = top; row < this.row; row++) {
      // tcsh ends a row of its prompt by filling it with blanks.
      const goesOn = this.rows[row].wraps && this.width(row) >= this.columns - 1;
      text += goesOn ? this.text(row, 0, this.columns) : `${this.text(row)}\n`;
    }
    return text + this.text(this.row, 0, this.column);
  }

  #print(text: string): void {
    if (this.#isAway) return;
    for (const cluster of graphemes(text)) {
      const width = clusterWidth(cluster);
      if (this.column + width > this.columns) {
        this.rows[this.row].wraps = true;
        this.#moveTo(this.row + 1, 0);
      }
      for (let part = 0; part < width; part++) {
        const cell = { text: part ? "" : cluster, colours: this.#colours, link: this.#link };
        this.rows[this.row].cells[this.column++] = cell;
      }
    }
  }

  #control(piece: string): void {
    const { row, column } = this;
    if (piece === "\r") this.#moveTo(row, 0);
    else if (piece === "\n" || piece === "\x1bD") this.#moveTo(row + 1, column);
    else if (piece === "\x1bM") this.#moveTo(row - 1, column);
    else if (piece === "\b") this.#moveTo(row, Math.min(column, this.columns - 1) - 1);
    else if (piece === "\t") this.#moveTo(row, column - column % TAB_STOP + TAB_STOP);
    else if (piece === "\x1b7") this.#save();
    else if (piece === "\x1b8") this.#restore();
    else if (piece.startsWith("\x1b]8;")) this.#link = /;[\x07\x1b]/.test(piece) ? "" : piece;
  }

  #command(final: string, parameters: string, whole: string): void {
    const { row, column } = this;
    const number = Math.min(parseInt(parameters) || 0, MOVE_LIMIT);
    const count = number || 1;
    const moves: Record<string, [number, number]> = {
      A: [row - count, column],
      B: [row + count, column],
      C: [row, column + count],
      D: [row, Math.min(column, this.columns - 1) - count],
      E: [row + count, 0],
      F: [row - count, 0],
      G: [row, count - 1],
    };
    if (final in moves) this.#moveTo(...moves[final]);
    else if (final === "m") this.#colours = withColour(this.#colours, whole);
    else if (final === "s") this.#save();
    else if (final === "u") this.#restore();
    else if ("Hfd".includes(final)) this.#jump();
    else if (!this.#isAway) this.#edit(final, number, count);
  }

  #edit(final: string, number: number, count: number): void {
    const { column, rows, rows: { [this.row]: current, [this.row]: { cells } } } = this;
    if (final === "P") cells.splice(column, count);
    else if (final === "@") cells.splice(column, 0, ...Array(count));
    else if (final === "X") cells.fill(undefined, column, column + count);
    else if (final === "K" && number === 1) cells.fill(undefined, 0, column + 1);
    else if (final === "K" || final === "J") {
      cells.splice(number === 2 ? 0 : column);
      current.wraps &&= column >= this.columns;
      if (final === "J") rows.splice(this.row + 1);
    }
  }

  #moveTo(row: number, column: number): void {
    if (this.#isAway) return;
    if (row < this.row) this.highest = Math.max(0, Math.min(row, this.highest ?? row));
    for (; row < 0; row++) this.rows.unshift({ cells: [], wraps: false });
    while (row >= this.rows.length) this.rows.push({ cells: [], wraps: false });
    this.row = row;
    this.column = Math.max(0, Math.min(column, this.columns - 1));
  }

  #save(): void {
    this.#saved = { row: this.rows[this.row], column: this.column };
  }

  #restore(): void {
    const saved = this.#saved;
    this.#saved = undefined;
    this.#isAway = false;
    if (saved) this.#moveTo(Math.max(0, this.rows.indexOf(saved.row)), saved.column);
  }

  /** Where a place on the screen is among these rows is not known, so they start afresh. */
  #jump(): void {
    this.#isAway = this.#saved !== undefined;
    if (this.#isAway) return;
    this.rows = [{ cells: [], wraps: false }];
    this.row = this.column = this.highest = 0;
  }
}
