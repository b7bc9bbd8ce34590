import { TextBuffer } from "../text/buffer.ts";
import { advance } from "../text/columns.ts";

/**
 * Readline's `horizontal-scroll-mode`: the part of the text around the cursor that fits in `width`
 * columns, with `<` and `>` where there is more.
 */
export function scrolledView(line: TextBuffer, width: number): TextBuffer {
  const shown = (grapheme: string) => grapheme.replace("\n", "␤").replace("\t", " ");
  let used = 0;
  const fits = (limit: number) => (grapheme: string) => {
    const next = advance(used, shown(grapheme));
    if (next <= limit) used = next;
    return next <= limit;
  };
  const start = line.skip(line.cursor, -1, fits(width - 3));
  const end = line.skip(line.cursor, 1, fits(width - 2));
  const flat = (from: number, to: number) => Array.from(line.slice(from, to), shown).join("");
  const before = (start > 0 ? "<" : "") + flat(start, line.cursor);
  const view = new TextBuffer(before + flat(line.cursor, end) + (end < line.length ? ">" : ""));
  view.cursor = before.length;
  return view;
}
