/** The rows of a scene's prompt and text. */
import type { Range, TextBuffer } from "../text/buffer.ts";
import { isPlain } from "../text/graphemes.ts";
import type { StyledLine } from "../text/style.ts";
import type { WidthRules } from "../text/width.ts";
import { Canvas, paint } from "./canvas.ts";
import { Layout, type Margins } from "./layout.ts";
import { addRun, append, cutTo, emptyRow, padTo, type Row } from "./row.ts";
import type { Scene } from "./scene.ts";
import { inOrder } from "./span_order.ts";

/** Where a long text's rows start takes too long to find again for each key. */
const LAYOUTS = new WeakMap<TextBuffer, Layout>();

function layoutOf(buffer: TextBuffer, margins: Margins): Layout {
  let layout = LAYOUTS.get(buffer);
  if (!layout) LAYOUTS.set(buffer, layout = new Layout(buffer));
  layout.update(margins);
  return layout;
}

/** A prompt as rows. */
interface PaintedPrompt {
  prompt: StyledLine;
  continuation: StyledLine;
  columns: number;
  widths: WidthRules;
  /** Its rows above the text, its last, and what starts each later line. */
  above: Row[];
  head: Row;
  laterHead: Row;
  unseen: string;
}

let lastPainted: PaintedPrompt | undefined;

/** Most keys leave the prompt as it is. */
function paintedPrompt(scene: Scene): PaintedPrompt {
  const { prompt, continuation, columns, widths } = scene;
  const last = lastPainted;
  const isSame = last?.prompt === prompt && last.continuation === continuation &&
    last.columns === columns && last.widths === widths;
  if (isSame) return last;
  const canvas = paint(prompt, { columns, widths });
  canvas.makeRoom();
  const { rows: above, unseen } = canvas;
  const laterHead = cutTo(paint(continuation, { columns, widths }, 1).last, columns - 1);
  return lastPainted = {
    prompt,
    continuation,
    columns,
    widths,
    head: above.pop()!,
    above,
    laterHead,
    unseen,
  };
}

/** Rows are counted from the prompt's first. */
export class TextRows {
  readonly layout: Layout;
  /** The row that the text starts on. */
  readonly firstOfText: number;
  readonly prompt: PaintedPrompt;
  readonly #marginWidth: number;
  readonly #margins: Margins;

  constructor(private readonly scene: Scene) {
    const { columns, widths, chips, margin } = scene;
    const { above, head, laterHead } = this.prompt = paintedPrompt(scene);
    this.firstOfText = above.length;
    const marginWidth = this.#marginWidth = margin ? paint(margin(0), scene, 1).last.width : 0;
    this.#margins = {
      columns,
      widths,
      chips,
      tabWidth: scene.buffer.tabWidth,
      wrapsWords: scene.wrapsWords,
      // In a very narrow window, wrapped text needs the room more.
      inset: marginWidth <= columns / 2 ? marginWidth : 0,
      first: Math.min(columns - 1, marginWidth + head.width),
      later: Math.min(columns - 1, marginWidth + laterHead.width),
    };
    this.layout = layoutOf(scene.buffer, this.#margins);
  }

  /** How many rows there are, counting no further than `limit`. */
  count(limit: number): number {
    return Math.min(
      limit,
      this.firstOfText + this.layout.count(Math.max(1, limit - this.firstOfText)),
    );
  }

  /** At most `height` rows from `top`, with what follows the text, and the text that they show. */
  draw(top: number, height: number): { rows: Row[]; shown: Range } {
    const { scene, scene: { buffer, after, right }, firstOfText } = this;
    const canvas = new Canvas(this.#margins, this.prompt.above.slice(top));
    const { rows } = canvas;
    const first = Math.max(0, top - firstOfText);
    const limit = top + height - firstOfText;
    const starts = this.layout.startsTo(limit);
    const hasMore = starts.length > limit;
    const shown = { start: starts[first], end: hasMore ? starts[limit] : buffer.length };
    this.#drawText(canvas, shown, first, hasMore ? limit : starts.length);
    if (after && !hasMore) paint(after, scene, height, canvas);
    if (right && first === 0) {
      addAtRight(rows[firstOfText - top], paint(right, scene, 1).last, scene.columns);
    }
    return { rows, shown };
  }

  /** Draws the text's rows from `first` to `end`, a piece for each style. */
  #drawText(canvas: Canvas, shown: Range, first: number, end: number): void {
    const { layout, scene: { buffer } } = this;
    const starts = layout.startsTo(end);
    const spans = inOrder(this.scene.spansIn?.(shown) ?? [], shown);
    for (let row = first, spanIndex = 0; row < end; row++) {
      this.#beginRow(canvas, row, row === first);
      const rowEnd = row + 1 === starts.length
        ? buffer.length
        : starts[row + 1] - (layout.beginsLine(row + 1) ? 1 : 0);
      const rowStart = starts[row];
      const text = buffer.slice(rowStart, rowEnd);
      // In plain text each character is a grapheme, and takes a column.
      const isRowPlain = isPlain(text);
      for (let at = rowStart, to; at < rowEnd; at = to) {
        while (spanIndex < spans.length && spans[spanIndex].end <= at) spanIndex++;
        const span = spanIndex < spans.length ? spans[spanIndex] : undefined;
        const style = span && span.start <= at ? span.style : "";
        const edge = !span ? rowEnd : span.start <= at ? span.end : span.start;
        to = edge >= rowEnd ? rowEnd : isRowPlain ? edge : buffer.snap(edge);
        const piece = text.slice(at - rowStart, to - rowStart);
        if (isRowPlain) addRun(canvas.last, piece, style, piece.length, true);
        else canvas.write(piece, style);
      }
    }
  }

  #beginRow(canvas: Canvas, row: number, isTop: boolean): void {
    const { first, later, inset = 0 } = this.#margins;
    if (row === 0) canvas.rows.push(this.#lineStart(row, this.prompt.head, first));
    else if (this.layout.beginsLine(row)) {
      canvas.rows.push(this.#lineStart(row, this.prompt.laterHead, later));
    } else {
      if (isTop) canvas.rows.push(emptyRow());
      else canvas.wrap();
      padTo(canvas.last, inset);
    }
  }

  /** The margin and then `lead`, in `width` columns. */
  #lineStart(row: number, lead: Row, width: number): Row {
    const { scene, layout } = this;
    if (!scene.margin) return { runs: lead.runs.slice(), width, wraps: false };
    const margin = scene.margin(scene.buffer.lineNumber(layout.start(row)));
    const start = fitted(paint(margin, scene, 1).last, this.#marginWidth);
    append(start, lead);
    return fitted(start, width);
  }
}

function fitted(row: Row, width: number): Row {
  const cut = cutTo(row, width);
  padTo(cut, width);
  return cut;
}

/** It is left out while the text would touch it, and keeps off the last column. */
function addAtRight(row: Row, addition: Row, columns: number): void {
  const column = columns - 1 - addition.width;
  if (addition.width === 0 || column < row.width + 2) return;
  padTo(row, column);
  append(row, addition);
}
