/** The last search of the text itself, which vi's `n` repeats. */
import type { Direction, Range, TextBuffer } from "../text/buffer.ts";
import type { Eventually } from "./widget.ts";

/** Gives the first match that starts at or after `from`, or the last that starts before it. */
export type Finder = (
  line: TextBuffer,
  from: number,
  direction: Direction,
) => Eventually<Range | undefined>;

export class TextSearch {
  pattern = "";
  direction: Direction = 1;
  /** Given if the pattern only describes a search that was made in another way, as that of `*` does. */
  find: Finder | undefined;

  /** Its last match. */
  found: Range | undefined;

  remember(pattern: string, find?: Finder): void {
    this.pattern = pattern;
    this.find = find;
  }
}
