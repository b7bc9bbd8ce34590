import { contextOf } from "../../core/line_handles.ts";
import type { Plugin, Region, View } from "../../core/plugin.ts";
import { EDGE_ORDER } from "../../render/blocks.ts";
import { widthRules } from "../../settings/settings.ts";
import { type BoxParts, boxParts, edge } from "../../text/box.ts";
import type { StyledLine } from "../../text/style.ts";
import { styledLines } from "../../text/styled_text.ts";
import { fitWidth, textWidth } from "../../text/width.ts";

/** On a smaller screen, the text needs the room more. */
const LEAST = { width: 12, height: 3 };
/** The corners, a bar on each side of the title, and a blank on each side of that. */
const AROUND_TITLE = 6;

/** The first line of a title, in at most `room` columns. */
function fitted(title: string, room: number): { pieces: StyledLine; width: number } {
  const pieces: StyledLine = [];
  let width = 0;
  for (const [text, style] of styledLines(title, "@title")[0]) {
    const shown = width < room ? fitWidth(text, room - width) : "";
    pieces.push([shown, style]);
    width += textWidth(shown);
  }
  return { pieces, width };
}

function top(columns: number, title: string, { top }: BoxParts, style: string): StyledLine {
  const { pieces, width } = fitted(title, columns - AROUND_TITLE);
  if (width === 0) return [[edge(top, columns), style]];
  const [left, bar, right] = top;
  return [[`${left}${bar} `, style], ...pieces, [
    ` ${bar.repeat(columns - width - 5)}${right}`,
    style,
  ]];
}

/** A box round the prompt and the text. */
export function frame(title: (view: View) => string, style: string): Plugin {
  const part = (
    place: Region["place"],
    draw: (view: View, box: BoxParts) => StyledLine,
  ): Region => ({
    place,
    order: EDGE_ORDER,
    essential: true,
    render: (view) =>
      view.width >= LEAST.width && view.height >= LEAST.height
        ? [draw(view, boxParts(widthRules(contextOf(view).settings)))]
        : [],
  });
  return {
    name: "frame",
    regions: [
      part("above", (view, box) => top(view.width, title(view), box, style)),
      part("below", ({ width }, { bottom }) => [[edge(bottom, width), style]]),
      part("left-edge", (_, { side }) => [[`${side} `, style]]),
      part("right-edge", (_, { side }) => [[` ${side}`, style]]),
    ],
  };
}
