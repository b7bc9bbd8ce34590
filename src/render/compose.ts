/** Puts prompt, text and what goes below them into one frame that fits the screen. */
import type { Range, TextBuffer } from "../text/buffer.ts";
import type { Span, StyledLine } from "../text/style.ts";
import { Canvas, emptyRow, type Frame, type Geometry, type Point, type Row } from "./canvas.ts";
import { Layout, type Margins } from "./layout.ts";

/** Everything to be shown. Its styles are escape sequences. */
export interface Scene extends Geometry {
  rows: number;
  buffer: TextBuffer;
  prompt: StyledLine;
  continuation: StyledLine;
  rightPrompt: StyledLine;
  spans: readonly Span[];
  /** Shown after the text but no part of it: a suggestion or a placeholder. */
  ghost: StyledLine;
  /** A second input below the text, which has the cursor while it is there. */
  field?: { before: string; after: string };
  below: StyledLine[];
  /** If given, the frame fills the screen, and this is its last row of text. */
  status?: StyledLine;
  /** Gives what stands before a line, counted from 0, in place of the continuation, and as wide. */
  gutter?(line: number): StyledLine;
  /** Gives styles for a stretch of the text, for one too long to be styled whole. */
  spansIn?(range: Range): Span[];
}

function paint(
  pieces: StyledLine,
  geometry: Geometry,
  rowLimit: number,
  canvas = new Canvas(geometry),
): Canvas {
  for (let index = 0; index < pieces.length; index++) {
    canvas.write(pieces[index][0], pieces[index][1], rowLimit);
  }
  return canvas;
}

function copyOf({ cells, styles }: Row, width = Infinity): Row {
  const end = cells[width] === ""
    ? cells.findLastIndex((cell, index) => cell && index < width)
    : width;
  return {
    cells: cells.slice(0, Math.max(0, end)),
    styles: styles.slice(0, Math.max(0, end)),
    wraps: false,
  };
}

/** A scene's prompt and continuation as cells. */
class PaintedPrompt {
  /** The rows above the text, the start of the text's first row, and that of each later line. */
  readonly above: Row[];
  readonly head: Row;
  readonly margin: Row;
  readonly unseen: string;
  readonly margins: Margins;
  readonly #prompt: StyledLine;
  readonly #continuation: StyledLine;

  constructor(scene: Scene) {
    const { prompt, continuation, columns, widths, chips } = scene;
    const canvas = paint(prompt, scene, Infinity);
    canvas.makeRoom();
    this.head = canvas.rows.pop()!;
    this.above = canvas.rows;
    this.unseen = canvas.unseen;
    this.margin = copyOf(paint(continuation, scene, 1).last, columns - 1);
    this.margins = {
      columns,
      widths,
      chips,
      first: this.head.cells.length,
      later: this.margin.cells.length,
    };
    this.#prompt = prompt;
    this.#continuation = continuation;
  }

  isOf(scene: Scene): boolean {
    return scene.prompt === this.#prompt && scene.continuation === this.#continuation &&
      scene.columns === this.margins.columns && scene.widths === this.margins.widths;
  }
}

const NO_FOOTER: { rows: Row[]; cursor?: Point } = { rows: [] };

/** Draws the rows of a buffer that are in view, and remembers how far it has scrolled. */
export class Composer {
  #layout: Layout | undefined;
  #prompt: PaintedPrompt | undefined;
  /** The first row shown, counting from the first row of the prompt. */
  top = 0;
  /** The text that the last frame showed. */
  shown: Range = { start: 0, end: 0 };

  /** How many rows of the prompt stand above the text. */
  rowsAboveText = 0;

  get layout(): Layout | undefined {
    return this.#layout;
  }

  compose(scene: Scene): Frame {
    const prompt = this.#prompt?.isOf(scene)
      ? this.#prompt
      : this.#prompt = new PaintedPrompt(scene);
    if (this.#layout?.buffer !== scene.buffer) this.#layout = new Layout(scene.buffer);
    const layout = this.#layout;
    layout.update(prompt.margins);

    const footer = scene.status || scene.field || scene.below.length > 0
      ? this.#footer(scene)
      : NO_FOOTER;
    const height = scene.rows - footer.rows.length;
    const above = this.rowsAboveText = prompt.above.length;
    const cursorRow = above + layout.rowOf(scene.buffer.cursor);
    // On a full screen, a jump lands in the middle, so that there is text on both sides.
    const isJump = cursorRow < this.top - 1 || cursorRow > this.top + height;
    if (scene.status && isJump) this.top = Math.max(0, cursorRow - (height >> 1));
    this.top = Math.min(Math.max(this.top, cursorRow - height + 1), cursorRow);
    const end = above + layout.count(this.top + height - above);
    this.top = Math.max(0, Math.min(this.top, end - height));

    const { top } = this;
    const rows = top < above ? prompt.above.slice(top) : [];
    const first = Math.max(0, top - above);
    const canvas = new Canvas(scene, rows);
    const column = this.#drawText(scene, canvas, first, end - above, prompt);
    if (scene.ghost.length > 0 && layout.start(end - above) === undefined) {
      paint(scene.ghost, scene, height, canvas);
    }
    if (first === 0) addRightPrompt(scene, rows[above - top]);
    while (scene.status && rows.length < height) rows.push(emptyRow());
    const cursor = footer.cursor
      ? { row: rows.length + footer.cursor.row, column: footer.cursor.column }
      : { row: cursorRow - top, column };
    return {
      rows: footer === NO_FOOTER ? rows : rows.concat(footer.rows),
      cursor,
      unseen: prompt.unseen,
    };
  }

  /** Draws the buffer's rows from `first` to `end`, and returns the cursor's column. */
  #drawText(
    scene: Scene,
    canvas: Canvas,
    first: number,
    end: number,
    { head, margin }: PaintedPrompt,
  ): number {
    const layout = this.#layout!;
    const { buffer } = scene;
    const origin = layout.start(first)!;
    const text = buffer.slice(origin, layout.start(end));
    this.shown = { start: origin, end: origin + text.length };
    const spans = scene.spansIn?.(this.shown).concat(scene.spans) ?? scene.spans;
    const marginOf = (row: number) =>
      scene.gutter
        ? paint(scene.gutter(buffer.lineNumber(layout.start(row))), scene, 1).last
        : margin;
    const styles = stylesOver(spans, origin, text.length);
    const cursor = buffer.cursor - origin;
    let cursorColumn = 0;
    for (let row = first, index = 0; row < end; row++) {
      if (row === 0) {
        canvas.rows.push({ cells: head.cells.slice(), styles: head.styles.slice(), wraps: false });
      } else if (layout.beginsLine(row)) {
        canvas.rows.push(copyOf(marginOf(row), margin.cells.length));
      } else if (row === first) canvas.rows.push(emptyRow());
      else canvas.wrap();
      const next = layout.start(row + 1);
      const rowEnd = (next ?? buffer.length) - origin;
      if (cursor >= index && (cursor < rowEnd || next === undefined && cursor === rowEnd)) {
        index = canvas.putStretch(text, index, cursor, styles);
        cursorColumn = canvas.last.cells.length;
      }
      index = canvas.putStretch(text, index, rowEnd, styles);
    }
    return cursorColumn;
  }

  #footer({ status, field, below, ...scene }: Scene): { rows: Row[]; cursor?: Point } {
    const room = scene.rows - 1;
    const rows = status ? paint(status, scene, 1).rows : [];
    let cursor: Point | undefined;
    if (field) {
      const canvas = paint([[field.before, ""]], scene, Infinity);
      canvas.makeRoom();
      canvas.rows.splice(0, canvas.rows.length - Math.max(1, room - rows.length));
      cursor = { row: rows.length + canvas.rows.length - 1, column: canvas.last.cells.length };
      rows.push(...paint([[field.after, ""]], scene, canvas.rows.length + 1, canvas).rows);
    }
    for (const line of below.slice(0, room)) rows.push(...paint(line, scene, room + 1).rows);
    if (rows.length > room) rows.length = room;
    if (rows.length > 0) rows[rows.length - 1].wraps = false;
    return { rows, cursor: cursor && cursor.row < room ? cursor : undefined };
  }
}

/** The style of each character, as far as the last that has one. */
function stylesOver(spans: readonly Span[], origin: number, length: number): string[] {
  const styles: string[] = [];
  for (let number = 0; number < spans.length; number++) {
    const { start, end, style } = spans[number];
    const last = Math.min(length, end - origin);
    while (styles.length < last) styles.push("");
    for (let index = Math.max(0, Math.floor(start) - origin); index < last; index++) {
      styles[index] += style;
    }
  }
  return styles;
}

/** It is left out while the text would touch it, and keeps off the last column. */
function addRightPrompt(scene: Scene, row: Row): void {
  if (scene.rightPrompt.length === 0) return;
  const { cells, styles } = paint(scene.rightPrompt, scene, 1).last;
  const start = scene.columns - 1 - cells.length;
  if (cells.length === 0 || start < row.cells.length + 2) return;
  new Canvas(scene, [row]).padTo(start);
  row.cells.push(...cells);
  row.styles.push(...styles);
}
