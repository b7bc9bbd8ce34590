/** What a highlighter is likely to say after a small edit, from what it said before. */
import type { Span } from "../text/style.ts";
import type { Edit } from "../text/undo.ts";

/** The spans move with their text. One that ends where a character is typed grows, but not by a space. */
export function spansAfter(spans: readonly Span[], { at, removed, inserted }: Edit): Span[] {
  const removedEnd = at + removed.length;
  const growth = inserted.length - removed.length;
  const moved = spans.slice();
  for (let index = 0; index < spans.length; index++) {
    const { start, end, style } = spans[index];
    if (end < at || end === at && inserted === " ") continue;
    moved[index] = {
      start: start < at ? start : start < removedEnd ? at : start + growth,
      end: end < removedEnd ? at : end + growth,
      style,
    };
  }
  return moved;
}

export function areSameSpans(spans: readonly Span[], others: readonly Span[]): boolean {
  return spans.length === others.length &&
    spans.every(({ start, end, style }, index) =>
      start === others[index].start && end === others[index].end && style === others[index].style
    );
}
