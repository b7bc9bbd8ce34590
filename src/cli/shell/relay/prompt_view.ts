/** A prompt as the shell's own editor has drawn it. */
import { parseStyled, plainText } from "../../../text/styled_text.ts";
import { textWidth } from "../../../text/width.ts";
import { Drawing } from "./drawing.ts";

export interface PromptView {
  /** All that stands before the cursor. */
  prompt: string;
  right: string;
  /** How many columns are free after the right prompt. */
  rightMargin: number;
  /** How many rows of it are above the cursor's. */
  rowsAbove: number;
}

export function withoutColours(text: string): string {
  return plainText(parseStyled(text, "prompt"));
}

/** The prompt from row `top` to the cursor, where the line is empty. */
export function viewOf(drawing: Drawing, top: number): PromptView {
  const { row, column, columns } = drawing;
  const rightStart = drawing.firstUsed(column);
  return {
    prompt: drawing.textFrom(Math.max(0, top)),
    right: rightStart === undefined ? "" : drawing.text(row, rightStart),
    rightMargin: columns - drawing.width(row),
    rowsAbove: row - Math.max(0, top),
  };
}

export function viewOfText(prompt: string, columns: number): PromptView {
  return viewOf(new Drawing(columns, prompt.replaceAll("\n", "\r\n")), 0);
}

/** The output that draws it from the start of a row, and leaves the cursor where the line starts. */
export function paint({ prompt, right, rightMargin }: PromptView, columns: number): string {
  const left = prompt.replaceAll("\n", "\r\n");
  if (!right) return left;
  const start = columns - rightMargin - textWidth(withoutColours(right));
  const { column } = new Drawing(columns, left);
  return start > column ? `${left}\x1b[${start + 1}G${right}\x1b[${column + 1}G` : left;
}

/**
 * The prompt after its editor has written `output`. One that does not go up to redraw it has printed
 * something and begun anew, with a prompt of the same height.
 */
export function viewAfter(view: PromptView, output: string, columns: number): PromptView {
  const drawing = new Drawing(columns, paint(view, columns) + output);
  return viewOf(drawing, Math.min(drawing.highest ?? drawing.row - view.rowsAbove, drawing.row));
}

/** What stands under the cursor's line, such as a list of completions. */
export function textBelow(drawing: Drawing): string {
  const rows = drawing.rows.map((_, row) => drawing.text(row));
  return rows.slice(drawing.lineEnd + 1).join("\n").trimEnd();
}
