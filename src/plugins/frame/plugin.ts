import type { Plugin, Region, View } from "../../core/plugin.ts";
import type { StyledLine } from "../../text/style.ts";
import { styledLines } from "../../text/styled_text.ts";
import { fitWidth, textWidth } from "../../text/width.ts";

/** The box is nearer the line than any other region. */
const ORDER = -100;
/** On a smaller screen, the text needs the room more. */
const LEAST = { width: 12, height: 3 };
/** The corners, a bar on each side of the title, and a blank on each side of that. */
const AROUND_TITLE = 6;

/** The first line of a title, in at most `room` columns. */
function fitted(title: string, room: number): { pieces: StyledLine; width: number } {
  const pieces: StyledLine = [];
  let width = 0;
  for (const [text, style] of styledLines(title, "bold")[0]) {
    const shown = width < room ? fitWidth(text, room - width) : "";
    pieces.push([shown, style]);
    width += textWidth(shown);
  }
  return { pieces, width };
}

function top(columns: number, title: string, style: string): StyledLine {
  const { pieces, width } = fitted(title, columns - AROUND_TITLE);
  if (width === 0) return [[`╭${"─".repeat(columns - 2)}╮`, style]];
  return [["╭─ ", style], ...pieces, [` ${"─".repeat(columns - width - 5)}╮`, style]];
}

/** A box round the prompt and the text. */
export function frame(title: (view: View) => string, style: string): Plugin {
  const part = (place: Region["place"], draw: (view: View) => StyledLine): Region => ({
    place,
    order: ORDER,
    essential: true,
    render: (view) => view.width >= LEAST.width && view.height >= LEAST.height ? [draw(view)] : [],
  });
  return {
    name: "frame",
    regions: [
      part("above", (view) => top(view.width, title(view), style)),
      part("below", ({ width }) => [[`╰${"─".repeat(width - 2)}╯`, style]]),
      part("left-edge", () => [["│ ", style]]),
      part("right-edge", () => [[" │", style]]),
    ],
  };
}
