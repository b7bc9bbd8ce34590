/** ble.sh's vi commands that count lines, bytes or rows of the screen. */
import type { Context } from "../../core/context.ts";
import { type Result, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { indentEnd } from "../../plugins/editing/motion.ts";
import { applyMotion } from "../../plugins/vi/grammar.ts";
import { type Motion, numberedLine } from "../../plugins/vi/motions.ts";
import { isBlank } from "../../text/characters.ts";

function jumping(description: string, motion: Motion): Widget {
  return widget(description, (context) => applyMotion(context, motion, true), "motion");
}

const toByte: Motion = (buffer, count = 1) => {
  const { read } = new TextEncoder().encodeInto(
    buffer.text,
    new Uint8Array(Math.max(0, count - 1)),
  );
  return { position: buffer.snap(read) };
};

function withinRow(context: Context, place: string): Result {
  return applyMotion(context, (buffer) => {
    const { start, end } = context.screen.rowAround(buffer.cursor);
    const last = Math.max(start, buffer.previous(end));
    if (place === "end") return { position: last, reach: "inclusive" };
    if (place === "middle") {
      return { position: buffer.step(start, context.screen.columns >> 1, last) };
    }
    return {
      position: place === "indent" ? Math.min(last, buffer.skip(start, 1, isBlank)) : start,
    };
  });
}

function scrollWithCursor({ line, screen }: Context, rows: number): void {
  line.cursor = screen.rowStep(line.cursor, rows) ?? (rows > 0 ? line.lineStart(line.length) : 0);
  screen.scroll(rows);
}

function scrollLineTo(context: Context, place: string, manner?: string): void {
  const { line, screen } = context;
  if (manner === "indent") line.cursor = indentEnd(line);
  screen.showCursorAt(place === "top" ? 0 : place === "center" ? 0.5 : 1);
}

export const bleViewWidgets: Widgets = {
  "vi-text-end": jumping(
    "Move to the end of the last line, or of the count's",
    (buffer, count) => ({
      position: buffer.lineEnd(numberedLine(true)(buffer, count)!.position),
      reach: "inclusive",
    }),
  ),
  "vi-line-from-end": jumping(
    "Move to the last line, or the one that the count gives from there",
    (buffer, count = 1) => numberedLine(true)(buffer, Math.max(1, buffer.lineCount + 1 - count)),
  ),
  "vi-percentage": jumping(
    "Move to the line that is the count's percentage down the text",
    (buffer, count = 0) =>
      numberedLine(false)(buffer, Math.max(1, Math.ceil(count * buffer.lineCount / 100))),
  ),
  "vi-byte": jumping("Move to the byte that the count gives", toByte),
  "vi-in-row": widget(
    "Move to the start, indent, middle or end of the screen's row, as the parameter says",
    withinRow,
    "motion",
  ),
  "scroll-rows": widget(
    "Scroll a tall text by the rows given as a parameter",
    ({ screen, count }, rows = "1") => screen.scroll(count * Number(rows)),
  ),
  "scroll-pages": widget(
    "Move and scroll by the screenfuls given as a parameter",
    (context, pages = "1") =>
      scrollWithCursor(context, Math.trunc(context.count * Number(pages) * context.screen.rows)),
  ),
  "scroll-line-to": widget(
    "Scroll the cursor's row to the top, center or bottom, as the parameter says",
    scrollLineTo,
  ),
  "show-line-info": widget(
    "Show the cursor's line, and how many there are",
    ({ line, decorations }) => {
      decorations.say(`line ${line.lineNumber(line.cursor) + 1} of ${line.lineCount}`);
    },
  ),
};
