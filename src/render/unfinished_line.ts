/** The last row of what the application has written, while it has no line end and can be added to. */
import { joinStyled, parseStyled, resetAfter, styledLines } from "../text/styled_text.ts";
import { USUAL_WIDTHS } from "../text/width.ts";
import { Canvas } from "./canvas.ts";
import { rowOutput } from "./row.ts";

/** An escape sequence or a character that the next write may complete. */
const CUT_SHORT = /(\x1b(\[[0-?]{0,64}|\][^\x07\x1b\n]{0,2048}\x1b?)?|[\r\ud800-\udbff])$/;

export class UnfinishedLine {
  /** The row, safe to send. */
  row = "";
  /** The style in force, and any start of a sequence, for the next write to go on from. */
  #carried = "";

  /**
   * Takes more text. `fresh` continues the row where the cursor stands after it; `finished` is all
   * that now comes before the new row, written from the old one's start.
   */
  add(text: string, columns: number): { fresh: string; finished: string } {
    const whole = this.#carried + text;
    const cut = CUT_SHORT.exec(whole.slice(-2100))?.[0] ?? "";
    const pieces = parseStyled(whole.slice(0, whole.length - cut.length));
    this.#carried = pieces.at(-1)![1] + cut;
    const fresh = joinStyled(pieces);
    const all = this.row + fresh;
    const lineStart = all.lastIndexOf("\n") + 1;
    const canvas = new Canvas({ columns, widths: USUAL_WIDTHS });
    // A style may have begun on an earlier line.
    for (const [piece, style] of styledLines(all).at(-1)!) canvas.write(piece, style);
    this.row = rowOutput(canvas.rows.pop()!);
    // The space makes the terminal wrap, so that it knows the rows to be one line.
    const fullRows = canvas.rows.length > 0
      ? `${canvas.rows.map((row) => rowOutput(row)).join("")} \r`
      : "";
    const reset = lineStart > 0 && all.includes("\x1b") ? resetAfter(all) : "";
    return { fresh, finished: all.slice(0, lineStart) + reset + fullRows };
  }

  /** Gives the row with a line end, if there is one, and starts afresh. */
  finish(): string {
    const { row } = this;
    this.row = "";
    return row && `${row}\n`;
  }
}
