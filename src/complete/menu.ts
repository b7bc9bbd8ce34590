import { type Settings, widthRules } from "../settings/settings.ts";
import { boxed } from "../text/box.ts";
import type { StyledLine } from "../text/style.ts";
import type { Candidate } from "./completer.ts";
import { Grid } from "./grid.ts";
import { popupList } from "./popup_list.ts";

export const MENU_MOVES = [
  "next",
  "previous",
  "left",
  "right",
  "page-up",
  "page-down",
  "page-start",
  "page-end",
] as const;
export type MenuMove = typeof MENU_MOVES[number];

const USUAL_ROWS = 10;
/** The top and the bottom of a popup's box. */
const BOX_ROWS = 2;

export interface MenuShape {
  /** How many rows and columns of candidates it has at most. */
  rows?: number;
  columns?: number;
}

/** Candidates shown a page at a time, of which one may be selected. */
export class Menu {
  #items: readonly Candidate[] = [];
  /** The first item that the popup shows. */
  #top = 0;
  #grid: { grid: Grid; width: number } | undefined;
  /** The index of the selected item, or -1. */
  index = -1;
  /** Whether there are more items than have been fetched. */
  hasMore = false;

  constructor(
    private readonly settings: Settings,
    private readonly size: () => { columns: number; rows: number },
    private readonly shape: MenuShape = {},
  ) {}

  get items(): readonly Candidate[] {
    return this.#items;
  }

  set items(items: readonly Candidate[]) {
    this.#items = items;
    this.#grid = undefined;
  }

  get selected(): Candidate | undefined {
    return this.#items[this.index];
  }

  move(move: MenuMove): void {
    const total = this.#items.length;
    if (total === 0) return;
    const { grid, first, count, pageSize } = this.#page();
    if (move === "page-start" || move === "page-end") {
      this.index = move === "page-start" ? first : first + count - 1;
      return;
    }
    const column = Math.ceil(count / grid.columns);
    const step = { next: 1, previous: -1, right: column, left: -column }[move as string] ??
      (move === "page-down" ? pageSize : -pageSize);
    if (this.index < 0) {
      this.index = move === "previous"
        ? total - 1
        : Math.min(total - 1, move === "page-down" ? step : 0);
    } else if (move === "next" || move === "previous") {
      this.index = (this.index + step + total) % total;
    } else this.index = Math.max(0, Math.min(total - 1, this.index + step));
  }

  lines(): StyledLine[] {
    const total = this.#items.length;
    if (total === 0) return [[["(no matches)", "@hint"]]];
    const { grid, first, count } = this.#page();
    const lines = grid.lines(first, count, this.index);
    const position = `${first + 1} to ${first + count} of ${total}${
      this.hasMore ? " or more" : ""
    }`;
    return count < total ? [...lines, [[position, "@hint"]]] : lines;
  }

  /** The same as a popup of at most `room` rows, which scrolls as little as it can. */
  popup(query: string, room: number): StyledLine[] {
    const { items, index: selected, settings } = this;
    if (items.length === 0) return boxed([[[" no matches ", "@hint"]]], widthRules(settings));
    const count = Math.min(items.length, this.#rowLimit, Math.max(1, room - BOX_ROWS));
    const near = Math.min(Math.max(this.#top, selected - count + 1), Math.max(0, selected));
    const first = this.#top = Math.min(near, items.length - count);
    const { columns } = this.size();
    const lines = popupList({ items, first, count, selected, query, columns }, settings);
    // On a tiny screen, the candidates matter more than the box.
    return lines.length > room ? lines.slice(1, -1) : lines;
  }

  get #rowLimit(): number {
    return Math.floor(this.shape.rows ?? USUAL_ROWS);
  }

  #page(): { grid: Grid; first: number; count: number; pageSize: number } {
    const { columns: width, rows } = this.size();
    if (this.#grid?.width !== width) {
      this.#grid = {
        grid: new Grid(this.#items, width, this.settings, 0, this.shape.columns),
        width,
      };
    }
    const { grid } = this.#grid;
    const pageSize = grid.columns * Math.max(1, Math.min(this.#rowLimit, rows - 4));
    const first = Math.floor(Math.max(0, this.index) / pageSize) * pageSize;
    return { grid, first, count: Math.min(pageSize, this.#items.length - first), pageSize };
  }
}
