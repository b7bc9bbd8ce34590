/** The slash or space after a completion, which zsh takes back if the next key has no use for it. */
import type { Context } from "../../core/context.ts";

const WORD_ENDS = " \t\n;&|";

/** Makes the character before the cursor such a suffix, until the line changes. */
export function offerSuffix({ line, decorations }: Context): void {
  decorations.suffix = { version: line.version, end: line.cursor };
}

/** Removes the suffix, unless `next` is a character that goes on from it. Says whether it did. */
export function dropSuffix({ buffer, line, decorations }: Context, next = "\n"): boolean {
  const { suffix } = decorations;
  decorations.suffix = undefined;
  if (buffer !== line || suffix?.version !== line.version || suffix.end !== line.cursor) {
    return false;
  }
  if (!WORD_ENDS.includes(next) && next !== line.at(line.cursor, -1)) return false;
  line.replace(line.cursor - 1, line.cursor, "");
  return true;
}
