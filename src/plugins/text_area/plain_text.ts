/** Finding plain text. */
import type { Direction, Range } from "../../text/buffer.ts";
import { escapeRegExp } from "../../text/patterns.ts";

const LOOK_BACK = 4096;

/** Plain text; in lower case it matches either case. */
export function plainPattern(text: string, mayIgnoreCase = true): RegExp {
  return new RegExp(escapeRegExp(text), mayIgnoreCase && text === text.toLowerCase() ? "gi" : "g");
}

/** The first match that starts at or after `from`, or the last that starts before it. */
export function findFrom(
  text: string,
  pattern: RegExp,
  from: number,
  direction: Direction,
): Range | undefined {
  const next = (index: number) => {
    pattern.lastIndex = index;
    const match = pattern.exec(text);
    return match ? { start: match.index, end: match.index + match[0].length } : undefined;
  };
  if (direction > 0) return next(from);
  // Patterns only run forwards, so this looks in ever larger stretches before `from`.
  for (let reach = LOOK_BACK;; reach *= 8) {
    let last;
    for (
      let match = next(Math.max(0, from - reach));
      match && match.start < from;
      match = next(Math.max(match.end, match.start + 1))
    ) last = match;
    if (last || reach >= from) return last;
  }
}
