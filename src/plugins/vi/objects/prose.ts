/** Sentences and paragraphs. */
import type { Direction, Range, TextBuffer } from "../../../text/buffer.ts";
import { isBlank, isSpace } from "../../../text/characters.ts";
import type { TextObject } from "./object.ts";

/** The lines around a position that no empty line parts. */
function paragraphAround(buffer: TextBuffer, position: number): Range {
  let [start, end] = [buffer.lineStart(position), buffer.lineEnd(position)];
  if (start === end) return { start, end };
  while (start > 1 && buffer.at(start - 1, -1) !== "\n") start = buffer.lineStart(start - 1);
  while (!/^\n?$/.test(buffer.slice(end + 1, end + 2))) end = buffer.lineEnd(end + 1);
  return { start, end };
}

/** A paragraph's sentences, without the blanks between them. */
function sentencesIn(buffer: TextBuffer, { start, end }: Range): Range[] {
  return Array.from(
    buffer.slice(start, end).matchAll(/(?=\S)[^]*?(?:[.!?][)\]"']*(?=\s)|$)/g),
    ({ 0: text, index }) => ({ start: start + index, end: start + index + text.trimEnd().length }),
  );
}

/** The next start of a sentence, or of a run of empty lines; failing that, the edge of the text. */
export function sentenceStart(buffer: TextBuffer, from: number, direction: Direction): number {
  for (let at = from; at >= 0 && at <= buffer.length;) {
    const paragraph = paragraphAround(buffer, at);
    const isEmpty = paragraph.start === paragraph.end;
    const starts = isEmpty ? [at] : sentencesIn(buffer, paragraph).map(({ start }) => start);
    const found = direction > 0
      ? starts.find((start) => start > from)
      : starts.findLast((start) => start < from);
    const isSameGap = isEmpty &&
      /^\n*$/.test(buffer.slice(Math.min(at, from), Math.max(at, from))) &&
      buffer.lineStart(from) === buffer.lineEnd(from);
    if (found !== undefined && !isSameGap) return found;
    at = direction > 0 ? paragraph.end + 1 : paragraph.start - 1;
  }
  return direction > 0 ? buffer.length : 0;
}

export const sentence: TextObject = (buffer, count, isOuter, selected) => {
  const way = selected?.isBackward ? -1 : 1;
  const from = !selected ? buffer.cursor : way > 0 ? selected.end : selected.start - 1;
  const paragraph = paragraphAround(buffer, Math.max(0, from));
  // Sentences and the blanks between them take turns.
  const edges = [
    ...new Set([
      paragraph.start,
      ...sentencesIn(buffer, paragraph).flatMap(({ start, end }) => [start, end]),
      paragraph.end,
    ]),
  ];
  const first = edges.findLastIndex((edge) => edge <= from);
  if (first < 0 || first === edges.length - 1) return undefined;
  const pieces = isOuter ? 2 * count : count;
  if (selected?.isBackward) {
    return { start: edges[Math.max(0, first + 1 - pieces)], end: selected.end, isBackward: true };
  }
  const end = edges[Math.min(first + pieces, edges.length - 1)];
  const start = selected?.start ?? edges[first];
  const lacksBlank = isOuter && !selected && !isSpace(buffer.at(start)) &&
    !isBlank(buffer.at(end, -1));
  const endsLine = !selected && end < buffer.length && buffer.at(end) === "\n";
  return {
    start: lacksBlank ? buffer.skip(start, -1, isBlank) : start,
    end: endsLine ? end + 1 : end,
    isExclusive: endsLine || buffer.at(end, -1) === "\n",
  };
};

export const paragraph: TextObject = (buffer, count, isOuter, selected) => {
  const isEmpty = (start: number) => buffer.skip(start, 1, isBlank) === buffer.lineEnd(start);
  const edge = (start: number, direction: number) => {
    for (
      let next;
      (next = buffer.lineAfter(start, direction)) !== start && isEmpty(next) === isEmpty(start);
    ) start = next;
    return start;
  };
  if (selected && buffer.lineEnd(selected.start) < buffer.previous(selected.end)) {
    const way = selected.isBackward ? -1 : 1;
    let far = buffer.lineStart();
    for (let left = isOuter ? 2 * count : count; left > 0; left--) {
      far = edge(buffer.lineAfter(far, way), way);
    }
    return selected.isBackward
      ? { start: far, end: selected.end - 1, isLines: true, isBackward: true }
      : { start: selected.start, end: buffer.lineEnd(far), isLines: true };
  }
  let start = edge(buffer.lineStart(), -1);
  // A selection that is this one line already goes on to the next.
  if (selected?.isLines && !isOuter && edge(start, 1) === start) count++;
  let last = edge(start, 1);
  for (let left = (isOuter ? 2 * count : count) - 1; left > 0; left--) {
    if (buffer.lineEnd(last) < buffer.length) last = edge(buffer.lineAfter(last, 1), 1);
    else if (!isOuter || left > 1 || isEmpty(start)) return undefined;
    else if (start > 0) start = edge(buffer.lineAfter(start, -1), -1);
  }
  return { start, end: buffer.lineEnd(last), isLines: true };
};
