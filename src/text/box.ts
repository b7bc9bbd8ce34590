/** The characters that draw a box. */
import type { StyledLine } from "./style.ts";
import type { WidthRules } from "./width.ts";
import { widthOfLine } from "./wrapping.ts";

export interface BoxParts {
  /** A corner, an edge and a corner. */
  top: string;
  bottom: string;
  side: string;
  /** Takes the side's place, to show which part of a list is in view. */
  thumb: string;
}

/** Where box drawing takes two columns, it would not meet at the corners. */
export function boxParts({ ambiguous }: WidthRules): BoxParts {
  return ambiguous === 2
    ? { top: "+-+", bottom: "+-+", side: "|", thumb: "#" }
    : { top: "╭─╮", bottom: "╰─╯", side: "│", thumb: "█" };
}

/** The top or the bottom of a box that is `columns` wide. */
export function edge([left, middle, right]: string, columns: number): string {
  return left + middle.repeat(Math.max(0, columns - 2)) + right;
}

/** The rows in a box, with the thumb beside those for which `hasThumb` is true. */
export function boxed(
  rows: readonly StyledLine[],
  widths: WidthRules,
  hasThumb: (row: number) => boolean = () => false,
): StyledLine[] {
  const style = "@menu-border";
  const { top, bottom, side, thumb } = boxParts(widths);
  const width = Math.max(...rows.map((row) => widthOfLine(row, widths)));
  return [
    [[edge(top, width + 2), style]],
    ...rows.map((row, index): StyledLine => [
      [side, style],
      ...row,
      [" ".repeat(width - widthOfLine(row, widths)), ""],
      [hasThumb(index) ? thumb : side, style],
    ]),
    [[edge(bottom, width + 2), style]],
  ];
}
