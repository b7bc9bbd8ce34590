import { graphemes } from "../text/graphemes.ts";
import type { StyledLine } from "../text/style.ts";
import { plainText } from "../text/styled_text.ts";
import { fitWidth, textWidth, type WidthRules } from "../text/width.ts";
import { fuzzyPositions } from "./matching.ts";

/** A label in one row of at most `room` columns, with the letters that the query has found marked. */
export function markedLabel(
  label: StyledLine,
  query: string,
  room: number,
  widths?: WidthRules,
): StyledLine {
  const whole = plainText(label);
  const found = new Set(fuzzyPositions(whole, query));
  const pieces: StyledLine = [];
  let [at, width] = [0, 0];
  for (const [text, style] of label) {
    for (const grapheme of graphemes(text)) {
      const shown = fitWidth(grapheme, Infinity);
      const reserve = at + grapheme.length === whole.length ? 0 : textWidth("…", widths);
      if ((width += textWidth(shown, widths)) > room - reserve) return [...pieces, ["…", style]];
      // A style that is a sequence of the caller's cannot be joined with words.
      const under = style[0] === "\x1b" ? "" : style;
      pieces.push([shown, found.has(at) ? `${under} @menu-match` : style]);
      at += grapheme.length;
    }
  }
  return pieces;
}
