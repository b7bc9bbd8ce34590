/** How a list of choices looks. */
import type { StyledLine, View } from "../../mod.ts";
import { markedLabel } from "../complete/marked_label.ts";
import { parseStyled, plainText } from "../text/styled_text.ts";
import { fitWidth } from "../text/width.ts";
import { widthOfLine } from "../text/wrapping.ts";
import type { ChoiceList, Item } from "./choices.ts";

/** The question's row, and the one that counts the choices. */
const OTHER_ROWS = 2;
const GAP = 2;

export interface ListLook {
  rows: number;
  isMultiple: boolean;
}

function labelOf(item: Item, query: string, room: number, plainStyle: string): StyledLine {
  const pieces = parseStyled(item.label).map(([text, style]) =>
    [text, style || plainStyle] as const
  );
  return markedLabel(pieces, query, room);
}

export function rowsOfList(
  list: ChoiceList,
  { rows, isMultiple }: ListLook,
  view: View,
): StyledLine[] {
  const items = list.window(Math.max(1, Math.min(rows, view.height - OTHER_ROWS)));
  const room = view.width - 1 - (isMultiple ? "❯ [x] " : "❯ ").length;
  const labels = items.map((item) =>
    labelOf(
      item,
      list.query,
      room,
      item.disabled ? "@disabled" : item === list.current ? "@current" : "",
    )
  );
  const column = Math.min(room >> 1, Math.max(...labels.map((label) => widthOfLine(label)))) + GAP;
  const lines = items.map((item, index): StyledLine => {
    const width = widthOfLine(labels[index]);
    const padding = Math.max(GAP, column - width);
    const note = [item.disabled && "(unavailable)", item.description].filter(Boolean).join(" ");
    const noteRoom = room - width - padding;
    return [
      [item === list.current ? "❯ " : "  ", "@pointer"],
      [
        !isMultiple ? "" : list.marked.has(item) ? "[x] " : "[ ] ",
        item.disabled ? "@disabled" : "",
      ],
      ...labels[index],
      [
        note && noteRoom > 1
          ? " ".repeat(padding) + fitWidth(plainText(parseStyled(note)), noteRoom)
          : "",
        "@hint",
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
    ? [...lines, [[fitWidth(`  ${remarks.join("; ")}`, view.width - 1), "@hint"]]]
    : lines;
}
