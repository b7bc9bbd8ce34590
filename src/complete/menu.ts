import type { Settings } from "../settings/settings.ts";
import type { StyledLine } from "../text/style.ts";
import type { Candidate } from "./completer.ts";
import { Grid } from "./grid.ts";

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

const PAGE_ROWS = 10;

/** Candidates shown a page at a time, of which one may be selected. */
export class Menu {
  #items: readonly Candidate[] = [];
  #grid: { grid: Grid; width: number } | undefined;
  /** The index of the selected item, or -1. */
  index = -1;
  /** Whether there are more items than have been fetched. */
  hasMore = false;

  constructor(
    private readonly settings: Settings,
    private readonly size: () => { columns: number; rows: number },
    private readonly maxColumns = Infinity,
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
    if (total === 0) return [[["(no matches)", "dim"]]];
    const { grid, first, count } = this.#page();
    const lines = grid.lines(first, count, this.index);
    const position = `${first + 1} to ${first + count} of ${total}${
      this.hasMore ? " or more" : ""
    }`;
    return count < total ? [...lines, [[position, "dim"]]] : lines;
  }

  #page(): { grid: Grid; first: number; count: number; pageSize: number } {
    const { columns: width, rows } = this.size();
    if (this.#grid?.width !== width) {
      this.#grid = { grid: new Grid(this.#items, width, this.settings, 0, this.maxColumns), width };
    }
    const { grid } = this.#grid;
    const pageSize = grid.columns * Math.max(1, Math.min(PAGE_ROWS, rows - 4));
    const first = Math.floor(Math.max(0, this.index) / pageSize) * pageSize;
    return { grid, first, count: Math.min(pageSize, this.#items.length - first), pageSize };
  }
}
