/** The list of keys, a page at a time, as a full screen has no room above the text. */
import type { Context } from "../../core/context.ts";
import { keyListing } from "../../core/key_list.ts";
import { literalText } from "../../keymap/input.ts";
import { named } from "../../keys/key.ts";
import type { StyledLine } from "../../text/style.ts";
import { fitWidth } from "../../text/width.ts";
import { TEXT_AREA } from "./keys.ts";
import { WHEEL_ROWS } from "./view.ts";

/** A status line, the list's own last row, and one row of the text. */
const ROWS_BESIDE_LIST = 3;

/** What a newcomer looks for. It is listed first, and then the keys of other plugins. */
const MAIN_JOBS =
  "save leave submit find forward-search-history vi-search query-replace goto-line undo".split(
    " ",
  );

export async function showKeys(context: Context, rename: (job: string) => string): Promise<void> {
  const { decorations, screen, keyboard } = context;
  const all = keyListing(context, rename);
  const main = [
    ...MAIN_JOBS.flatMap((job) => all.filter(({ description }) => description === job)),
    ...all.filter(({ plugin }) => plugin !== undefined && plugin !== TEXT_AREA),
  ];
  const items = [...new Set([...main, ...all])];
  const width = Math.min(screen.columns >> 1, Math.max(...items.map(({ text }) => text.length)));
  const rows = items.map(({ text, description }) =>
    `${fitWidth(text, width).padEnd(width)}  ${description}`
  );
  const height = () => Math.max(1, screen.rows - ROWS_BESIDE_LIST);
  let top = 0;
  const page = (): StyledLine[] => [
    ...rows.slice(top, top + height())
      .map((row): StyledLine => [[fitWidth(row, screen.columns - 1), ""]]),
    [["up, down and space scroll; any other key goes back", "@note"]],
  ];
  while (true) {
    decorations.message = page();
    const input = await keyboard.readKey();
    const steps = {
      up: -1,
      down: 1,
      wheelup: -WHEEL_ROWS,
      wheeldown: WHEEL_ROWS,
      pageup: -height(),
      pagedown: height(),
    };
    const step = literalText(input) === " "
      ? height()
      : Object.entries(steps).find(([name]) => named(name) === input.key)?.[1];
    if (step === undefined) break;
    top = Math.max(0, Math.min(rows.length - height(), top + step));
  }
  decorations.message = undefined;
}
