/** Where a row of prose may end. */
import { graphemes } from "./graphemes.ts";
import type { StyledLine } from "./style.ts";
import { clusterWidth, showControls, textWidth, type WidthRules } from "./width.ts";

/** Chinese and Japanese may break between any two characters, but for these. */
const CANNOT_START = /^[、。，．・：；？！ー）］｝」』】〉》々ゃゅょっャュョッ.,:;?!)\]}\s]/;
const CANNOT_END = /^[（［｛「『【〈《([{]/;

/** A blank stays with the word before it, so that no row starts with one. */
export function mayBreak(before: string, after: string): boolean {
  if (before === " " || before === "\t") return after !== " ";
  const isWide = (grapheme: string) => grapheme > "\u2e7f" && clusterWidth(grapheme) === 2;
  return (isWide(before) || isWide(after)) && !CANNOT_START.test(after) && !CANNOT_END.test(before);
}

export function widthOfLine(line: StyledLine, widths?: WidthRules): number {
  return line.reduce((sum, [text]) => sum + textWidth(text, widths), 0);
}

/** A line as rows of at most `columns`, with a piece for each grapheme. */
export function wrapped(line: StyledLine, columns: number, widths?: WidthRules): StyledLine[] {
  const rows: StyledLine[] = [[]];
  let [width, breakAt] = [0, 0];
  for (const [text, style] of line) {
    for (const grapheme of graphemes(showControls(text.replaceAll("\t", "  ")))) {
      const row = rows.at(-1)!;
      if (row.length > 0 && mayBreak(row.at(-1)![0], grapheme)) breakAt = row.length;
      width += textWidth(grapheme, widths);
      if (width <= columns || row.length === 0) row.push([grapheme, style]);
      else if (grapheme === " ") breakAt = row.length;
      else {
        rows.push([...row.splice(breakAt || row.length), [grapheme, style]]);
        [width, breakAt] = [widthOfLine(rows.at(-1)!, widths), 0];
      }
    }
  }
  return rows;
}
