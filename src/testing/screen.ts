/** A screen that obeys as much as the editor sends. */
import { graphemes } from "../text/graphemes.ts";
import { clusterWidth, TAB_WIDTH } from "../text/width.ts";

const PIECE =
  /\x1b\[([?>=<]?)([\d;:]*)[ -/]*([@-~])|\x1b[\]Pk_][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b[ -/]*[0-~]|[\0-\x1f\x7f]|[^\0-\x1f\x7f]+/g;

export class TextScreen {
  /** Every row, the scrollback first. The later column of a wide character holds "". */
  #rows: string[][] = [[]];
  #behind: { rows: string[][]; row: number; column: number } | undefined;
  /** The cursor, with its row counted as in `lines`. After the last column it waits to wrap. */
  row = 0;
  #column = 0;

  constructor(
    public columns: number,
    public rows: number,
    private readonly reply: (text: string) => void,
  ) {}

  get column(): number {
    return Math.min(this.#column, this.columns - 1);
  }

  get lines(): string[] {
    const lines = this.#rows.map((cells) =>
      Array.from(cells, (cell) => cell ?? " ").join("").trimEnd()
    );
    return lines.slice(0, lines.findLastIndex(Boolean) + 1);
  }

  get top(): number {
    return Math.max(0, this.#rows.length - this.rows);
  }

  /** Rows are cut, not wrapped anew, as in xterm. */
  resize(columns: number, rows: number): void {
    for (const cells of this.#rows) cells.length = Math.min(cells.length, columns);
    this.#column = Math.min(this.column, columns - 1);
    [this.columns, this.rows] = [columns, rows];
  }

  write(output: string): void {
    for (const [piece, kind, parameters, final] of output.matchAll(PIECE)) {
      if (final) this.#obey(kind + final, parameters.split(";").map(Number));
      else if (piece === "\n") this.#moveTo(this.row + 1, 0);
      else if (piece === "\r") this.#column = 0;
      else if (piece === "\b") this.#moveTo(this.row, this.column - 1);
      else if (piece === "\t") {
        this.#moveTo(this.row, this.column + TAB_WIDTH - this.column % TAB_WIDTH);
      } else if (piece >= " ") { for (const grapheme of graphemes(piece)) this.#put(grapheme); }
    }
  }

  #put(grapheme: string): void {
    const width = clusterWidth(grapheme);
    if (this.#column + width > this.columns) this.#moveTo(this.row + 1, 0);
    const cells = this.#rows[this.row];
    if (width === 0) cells[Math.max(0, this.#column - 1)] += grapheme;
    for (let index = 0; index < width; index++) cells[this.#column++] = index === 0 ? grapheme : "";
  }

  #moveTo(row: number, column: number): void {
    while (this.#rows.length <= row) this.#rows.push([]);
    this.row = Math.max(row, this.top);
    this.#column = Math.max(0, Math.min(column, this.columns - 1));
  }

  #obey(command: string, [first, second = 0]: number[]): void {
    const { row, column, top } = this;
    const count = first || 1;
    const bottom = top + this.rows - 1;
    switch (command) {
      case "A":
        return this.#moveTo(row - count, column);
      case "B":
        return this.#moveTo(Math.min(row + count, bottom), column);
      case "C":
        return this.#moveTo(row, column + count);
      case "D":
        return this.#moveTo(row, column - count);
      case "G":
        return this.#moveTo(row, count - 1);
      case "H":
        return this.#moveTo(Math.min(top + count - 1, bottom), second - 1);
      case "K":
        return void this.#rows[row].splice(first === 2 ? 0 : column);
      case "J":
        return this.#erase(first);
      case "n":
        return this.reply(first === 6 ? `\x1b[${row - top + 1};${column + 1}R` : "\x1b[0n");
      case "?h":
      case "?l":
        if (first === 1049) this.#useOtherScreen(command === "?h");
    }
  }

  #erase(extent: number): void {
    if (extent === 3) this.row -= this.#rows.splice(0, this.top).length;
    else if (extent === 2) { for (const cells of this.#rows.slice(this.top)) cells.length = 0; }
    else {
      this.#rows[this.row].splice(this.column);
      for (const cells of this.#rows.slice(this.row + 1)) cells.length = 0;
    }
  }

  #useOtherScreen(isAlternate: boolean): void {
    const { rows, row, column } = this.#behind ?? { rows: [[]], row: 0, column: 0 };
    this.#behind = isAlternate
      ? { rows: this.#rows, row: this.row, column: this.column }
      : undefined;
    this.#rows = rows;
    this.#moveTo(row, column);
  }
}
