/** Puts prompt, text and what goes below them into one frame that fits the screen. */
import type { Range, TextBuffer } from "../text/buffer.ts";
import type { Span, StyledLine } from "../text/style.ts";
import { Canvas, type Frame, type Geometry, type Point } from "./canvas.ts";
import { Layout, type Margins } from "./layout.ts";
import { addRun, cutTo, emptyRow, padTo, type Row } from "./row.ts";
import { inOrder } from "./span_order.ts";

/** Everything to be shown. Its styles are escape sequences. */
export interface Scene extends Geometry {
  rows: number;
  buffer: TextBuffer;
  prompt: StyledLine;
  continuation: StyledLine;
  rightPrompt: StyledLine;
  spans: readonly Span[];
  /** Shown after the text but no part of it: a suggestion or a placeholder. */
  ghost: string;
  ghostStyle: string;
  /** A second input below the text, which has the cursor while it is there. */
  field?: { before: string; after: string };
  below: StyledLine[];
  /** As DECSCUSR numbers them, 0 being the user's own. */
  cursorShape: number;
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

/** A scene's prompt and continuation as rows. */
class PaintedPrompt {
  /** The rows above the text, the start of the text's first row, and that of each later line. */
  readonly above: Row[];
  readonly head: Row;
  readonly margin: Row;
  readonly unseen: string;
  readonly margins: Margins;
  /** For the text that goes with it. */
  readonly canvas: Canvas;
  readonly #prompt: StyledLine;
  readonly #continuation: StyledLine;

  constructor(scene: Scene) {
    const { prompt, continuation, columns, widths, chips } = scene;
    const canvas = paint(prompt, scene, Infinity);
    canvas.makeRoom();
    this.head = canvas.rows.pop()!;
    this.above = canvas.rows;
    this.unseen = canvas.unseen;
    this.margin = cutTo(paint(continuation, scene, 1).last, columns - 1);
    this.margins = {
      columns,
      widths,
      chips,
      // In a very narrow window, wrapped text needs the room more.
      inset: scene.gutter && this.margin.width <= columns / 2 ? this.margin.width : 0,
      first: this.head.width,
      later: this.margin.width,
    };
    this.canvas = new Canvas(this.margins);
    this.#prompt = prompt;
    this.#continuation = continuation;
  }

  isOf(scene: Scene): boolean {
    return scene.prompt === this.#prompt && scene.continuation === this.#continuation &&
      scene.columns === this.margins.columns && scene.widths === this.margins.widths;
  }
}

const NO_FOOTER: { rows: Row[]; cursor?: Point } = { rows: [] };

/** Whether two scenes have the same around the text. What functions give may differ at any time. */
function hasSameDecoration(a: Scene, b: Scene): boolean {
  return a.spans === b.spans && a.ghost === b.ghost && a.ghostStyle === b.ghostStyle &&
    a.rightPrompt === b.rightPrompt && !a.gutter && !b.gutter && !a.spansIn && !b.spansIn;
}

/** Draws the rows of a buffer that are in view, and remembers how far it has scrolled. */
export class Composer {
  #layout: Layout | undefined;
  #prompt: PaintedPrompt | undefined;
  /** The last rows of prompt and text, and what they were made from. */
  #drawn: { rows: Row[]; scene: Scene; top: number; height: number } | undefined;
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
    const { buffer } = scene;
    if (!this.#prompt?.isOf(scene)) {
      this.#prompt = new PaintedPrompt(scene);
      this.#drawn = undefined;
    }
    if (this.#layout?.buffer !== buffer) this.#layout = new Layout(buffer);
    const prompt = this.#prompt;
    const layout = this.#layout;
    if (layout.update(prompt.margins)) this.#drawn = undefined;

    const footer = scene.status || scene.field || scene.below.length > 0
      ? this.#footer(scene)
      : NO_FOOTER;
    const height = scene.rows - footer.rows.length;
    const above = this.rowsAboveText = prompt.above.length;
    const cursorRow = layout.rowOf(buffer.cursor);
    if (this.top > 0 || above + cursorRow >= height) {
      this.#scrollTo(above + cursorRow, height, scene.status !== undefined);
    }

    const { top } = this;
    let drawn = this.#drawn;
    if (drawn?.top !== top || drawn.height !== height || !hasSameDecoration(drawn.scene, scene)) {
      drawn = this.#drawn = { rows: this.#drawRows(scene, height), scene, top, height };
    }
    const { rows } = drawn;
    const cursor = footer.cursor
      ? { row: rows.length + footer.cursor.row, column: footer.cursor.column }
      : { row: above + cursorRow - top, column: layout.columnOf(buffer.cursor, cursorRow) };
    return {
      rows: footer === NO_FOOTER ? rows : rows.concat(footer.rows),
      cursor,
      unseen: prompt.unseen,
    };
  }

  /** Brings a row into view, and leaves no rows unused that could show text. */
  #scrollTo(row: number, height: number, fillsScreen: boolean): void {
    const above = this.rowsAboveText;
    // On a full screen, a jump lands in the middle, so that there is text on both sides.
    const isJump = row < this.top - 1 || row > this.top + height;
    if (fillsScreen && isJump) this.top = Math.max(0, row - (height >> 1));
    this.top = Math.min(Math.max(this.top, row - height + 1), row);
    const end = above + this.#layout!.count(this.top + height - above);
    this.top = Math.max(0, Math.min(this.top, end - height));
  }

  /** The rows in view of the prompt, the text and what follows it. */
  #drawRows(scene: Scene, height: number): Row[] {
    const { top, rowsAboveText: above } = this;
    const layout = this.#layout!;
    const rows = top < above ? this.#prompt!.above.slice(top) : [];
    const first = top < above ? 0 : top - above;
    const limit = top + height - above;
    const starts = layout.startsTo(limit);
    const hasMore = starts.length > limit;
    this.shown = { start: starts[first], end: hasMore ? starts[limit] : scene.buffer.length };
    const { canvas } = this.#prompt!;
    canvas.rows = rows;
    this.#drawText(scene, canvas, starts, first, hasMore ? limit : starts.length);
    if (scene.ghost && !hasMore) canvas.write(scene.ghost, scene.ghostStyle, height);
    if (first === 0 && scene.rightPrompt.length > 0) addRightPrompt(scene, rows[above - top]);
    while (scene.status && rows.length < height) rows.push(emptyRow());
    return rows;
  }

  /** Draws the buffer's rows from `first` to `end`, a piece for each style. */
  #drawText(
    scene: Scene,
    canvas: Canvas,
    starts: readonly number[],
    first: number,
    end: number,
  ): void {
    const layout = this.#layout!;
    const { buffer } = scene;
    const { shown } = this;
    const spans = inOrder(scene.spansIn?.(shown).concat(scene.spans) ?? scene.spans, shown);
    for (let row = first, spanIndex = 0; row < end; row++) {
      const drawing = this.#beginRow(scene, canvas, row, row === first);
      const rowEnd = row + 1 === starts.length
        ? buffer.length
        : starts[row + 1] - (layout.beginsLine(row + 1) ? 1 : 0);
      for (let at = starts[row], to; at < rowEnd; at = to) {
        while (spanIndex < spans.length && spans[spanIndex].end <= at) spanIndex++;
        const span = spanIndex < spans.length ? spans[spanIndex] : undefined;
        const style = span && span.start <= at ? span.style : "";
        const edge = !span ? rowEnd : span.start <= at ? span.end : span.start;
        to = edge < rowEnd ? buffer.snap(edge) : rowEnd;
        if (buffer.isPlain) addRun(drawing, buffer.slice(at, to), style, to - at, true);
        else canvas.write(buffer.slice(at, to), style);
      }
    }
  }

  #beginRow(scene: Scene, canvas: Canvas, row: number, isTop: boolean): Row {
    const { head, margin, margins: { inset } } = this.#prompt!;
    const layout = this.#layout!;
    if (row === 0) canvas.rows.push({ runs: head.runs.slice(), width: head.width, wraps: false });
    else if (layout.beginsLine(row)) {
      const gutter = scene.gutter?.(scene.buffer.lineNumber(layout.start(row)));
      canvas.rows.push(cutTo(gutter ? paint(gutter, scene, 1).last : margin, margin.width));
    } else {
      if (isTop) canvas.rows.push(emptyRow());
      else canvas.wrap();
      if (inset) padTo(canvas.last, inset);
    }
    return canvas.last;
  }

  #footer({ status, field, below, ...scene }: Scene): { rows: Row[]; cursor?: Point } {
    const room = scene.rows - 1;
    const rows = status ? paint(status, scene, 1).rows : [];
    let cursor: Point | undefined;
    if (field) {
      const canvas = paint([[field.before, ""]], scene, Infinity);
      canvas.makeRoom();
      canvas.rows.splice(0, canvas.rows.length - Math.max(1, room - rows.length));
      cursor = { row: rows.length + canvas.rows.length - 1, column: canvas.last.width };
      rows.push(...paint([[field.after, ""]], scene, canvas.rows.length + 1, canvas).rows);
    }
    for (const line of below.slice(0, room)) rows.push(...paint(line, scene, room + 1).rows);
    if (rows.length > room) rows.length = room;
    if (rows.length > 0) rows[rows.length - 1].wraps = false;
    return { rows, cursor: cursor && cursor.row < room ? cursor : undefined };
  }
}

/** It is left out while the text would touch it, and keeps off the last column. */
function addRightPrompt(scene: Scene, row: Row): void {
  const { runs, width } = paint(scene.rightPrompt, scene, 1).last;
  const column = scene.columns - 1 - width;
  if (width === 0 || column < row.width + 2) return;
  padTo(row, column);
  for (const { text, style, start, end, isPlain } of runs) {
    addRun(row, text, style, end - start, isPlain);
  }
}
