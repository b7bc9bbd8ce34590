/** Elements of HTML and XML. */
import type { Range } from "../../../text/buffer.ts";
import type { TextObject } from "./object.ts";

interface Element {
  outer: Range;
  inner: Range;
}

/** The elements that are closed, each before those that hold it. */
function* elementsOf(text: string): Generator<Element> {
  const open = new Map<string, Range[]>();
  for (const match of text.matchAll(/<(\/?)([^\s<>\/!]+)(?:[\s/][^<>]*)?>/g)) {
    const [whole, slash, name] = match;
    const tag = { start: match.index, end: match.index + whole.length };
    const key = name.toLowerCase();
    if (!open.has(key)) open.set(key, []);
    if (!slash && !whole.endsWith("/>")) open.get(key)!.push(tag);
    const opener = slash ? open.get(key)!.pop() : undefined;
    if (!opener) continue;
    yield {
      outer: { start: opener.start, end: tag.end },
      inner: { start: opener.end, end: tag.start },
    };
  }
}

export const tag: TextObject = (buffer, count, isOuter, selected) => {
  const { start, end } = selected ?? { start: buffer.cursor, end: buffer.cursor + 1 };
  const isLarger = (range: Range) => !selected || range.start < start || range.end > end;
  for (const { outer, inner } of elementsOf(buffer.text)) {
    if (outer.start > start || outer.end < end || !isLarger(outer) || --count > 0) continue;
    // Asking again for the inside that is already selected takes its tags too.
    return isOuter || !isLarger(inner) ? outer : inner;
  }
};
