import type { Range } from "../text/buffer.ts";
import type { Span } from "../text/style.ts";

/** The same styles over `range`, as spans that are in order and do not overlap. Most are so already. */
export function inOrder(spans: readonly Span[], range: Range): readonly Span[] {
  for (let index = 0, reached = 0; index < spans.length; index++) {
    const { start, end } = spans[index];
    const isWhole = (start | 0) === start && (end | 0) === end;
    if (!isWhole || start < reached || end < start) return flattened(spans, range);
    reached = end;
  }
  return spans;
}

function flattened(spans: readonly Span[], range: Range): Span[] {
  const styles = new Array<string>(range.end - range.start).fill("");
  for (const { start, end, style } of spans) {
    const last = Math.min(range.end, end);
    for (let at = Math.max(range.start, Math.floor(start)); at < last; at++) {
      styles[at - range.start] += style;
    }
  }
  const flat: Span[] = [];
  for (let index = 0, first = 0; index < styles.length; index++) {
    if (styles[index] === styles[index + 1]) continue;
    flat.push({ start: range.start + first, end: range.start + index + 1, style: styles[index] });
    first = index + 1;
  }
  return flat;
}
