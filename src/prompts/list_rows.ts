/** How a list of choices looks. */
import type { StyledLine, View } from "../../mod.ts";
import { fuzzyPositions } from "../complete/matching.ts";
import { graphemes } from "../text/graphemes.ts";
import { parseStyled, plainText } from "../text/styled_text.ts";
import { fitWidth, textWidth } from "../text/width.ts";
import type { ChoiceList, Item } from "./choices.ts";

/** The question's row, and the one that counts the choices. */
const OTHER_ROWS = 2;
const GAP = 2;

export interface ListLook {
  rows: number;
  isMultiple: boolean;
}

/** A label in one row of at most `room` columns, with the letters that the query has found marked. */
function labelOf(item: Item, query: string, room: number, plainStyle: string): StyledLine {
  const found = new Set(fuzzyPositions(item.text, query));
  const pieces: StyledLine = [];
  let [at, width] = [0, 0];
  for (const [text, style] of parseStyled(item.label)) {
    for (const grapheme of graphemes(text)) {
      const shown = fitWidth(grapheme, Infinity);
      const isLast = at + grapheme.length === item.text.length;
      if ((width += textWidth(shown)) > room - (isLast ? 0 : 1)) return [...pieces, ["…", "dim"]];
      pieces.push([shown, found.has(at) ? "bold underline" : style || plainStyle]);
      at += grapheme.length;
    }
  }
  return pieces;
}

function widthOf(pieces: StyledLine): number {
  return pieces.reduce((sum, [text]) => sum + textWidth(text), 0);
}

export function rowsOfList(
  list: ChoiceList,
  { rows, isMultiple }: ListLook,
  view: View,
): StyledLine[] {
  const items = list.window(Math.max(1, Math.min(rows, view.height - OTHER_ROWS)));
  const room = view.width - 1 - (isMultiple ? "❯ [x] " : "❯ ").length;
  const labels = items.map((item) =>
    labelOf(item, list.query, room, item.disabled ? "dim" : item === list.current ? "bold" : "")
  );
  const column = Math.min(room >> 1, Math.max(...labels.map(widthOf))) + GAP;
  const lines = items.map((item, index): StyledLine => {
    const width = widthOf(labels[index]);
    const padding = Math.max(GAP, column - width);
    const note = [item.description, item.disabled && "(unavailable)"].filter(Boolean).join(" ");
    const noteRoom = room - width - padding;
    return [
      [item === list.current ? "❯ " : "  ", "bold cyan"],
      [!isMultiple ? "" : list.marked.has(item) ? "[x] " : "[ ] ", item.disabled ? "dim" : ""],
      ...labels[index],
      [
        note && noteRoom > 1
          ? " ".repeat(padding) + fitWidth(plainText(parseStyled(note)), noteRoom)
          : "",
        "dim",
      ],
    ];
  });
  const remarks = [
    items.length === 0 && "no match",
    items.length < list.shown.length &&
    `${list.top + 1} to ${list.top + items.length} of ${list.shown.length}`,
    isMultiple && (list.marked.size > 0 ? `${list.marked.size} marked` : "tab marks"),
  ].filter(Boolean);
  return remarks.length > 0
    ? [...lines, [[fitWidth(`  ${remarks.join("; ")}`, view.width - 1), "dim"]]]
    : lines;
}
