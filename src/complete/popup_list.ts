/** Candidates as a list in a box, as an IDE shows them. */
import { type Settings, widthRules } from "../settings/settings.ts";
import { boxed } from "../text/box.ts";
import type { StyledLine } from "../text/style.ts";
import { fitWidth, textWidth } from "../text/width.ts";
import { widthOfLine } from "../text/wrapping.ts";
import type { Candidate } from "./completer.ts";
import { markOf, styleOf } from "./grid.ts";
import { markedLabel } from "./marked_label.ts";

const GAP = 2;
/** The sides of the box, and a blank within each. */
const AROUND = 4;
const WIDEST = 100;
/** Its width comes from this many candidates, so that it stays as the list scrolls. */
const MEASURED = 200;

export interface ListView {
  items: readonly Candidate[];
  /** The first item in view, how many are, and the selected one or -1. */
  first: number;
  count: number;
  selected: number;
  query: string;
  columns: number;
}

/** The rows that the thumb covers. It touches an end only when the list's end is in view. */
function thumbOf({ items: { length }, first, count }: ListView): (row: number) => boolean {
  if (count >= length) return () => false;
  const size = Math.max(1, Math.floor(count * count / length));
  const [travel, progress] = [count - size, first / (length - count)];
  const inner = Math.max(Math.min(1, travel), Math.min(travel - 1, Math.round(progress * travel)));
  const top = progress === 0 ? 0 : progress === 1 ? travel : inner;
  return (row) => row >= top && row < top + size;
}

export function popupList(view: ListView, settings: Settings): StyledLine[] {
  const { items, first, count, selected, query } = view;
  const widths = widthRules(settings);
  const room = Math.max(2, Math.min(WIDEST, view.columns) - AROUND);
  const shown = items.slice(first, first + count);
  const labelOf = (item: Candidate) => (item.label ?? item.text) + markOf(item, settings);
  const widest = (textOf: (item: Candidate) => string) =>
    Math.max(
      ...[...items.slice(0, MEASURED), ...shown].map((item) =>
        textWidth(fitWidth(textOf(item), room, widths), widths)
      ),
    );
  const labelWidth = widest(labelOf);
  const noteRoom = Math.min(room - labelWidth - GAP, widest((item) => item.description ?? ""));
  const noteWidth = noteRoom > 1 ? noteRoom : 0;
  const rows = shown.map((item, index): StyledLine => {
    const isSelected = first + index === selected;
    const [plain, own, aside] = isSelected
      ? ["@menu-selection", "@menu-selection", "@menu-selection"]
      : ["", styleOf(item, settings), "@description"];
    const label = markedLabel([[labelOf(item), own]], query, labelWidth, widths);
    const note = noteWidth > 0 ? fitWidth(item.description ?? "", noteWidth, widths) : "";
    const used = widthOfLine(label, widths) + textWidth(note, widths);
    const padding = " ".repeat(Math.max(0, labelWidth + (noteWidth && GAP + noteWidth) - used));
    return [[" ", plain], ...label, [padding, plain], [note, aside], [" ", plain]];
  });
  return boxed(rows, widths, thumbOf(view));
}
