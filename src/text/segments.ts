/** The words of scripts that put no spaces between them. */
import type { Range, TextBuffer } from "./buffer.ts";

/** Thai, Lao, Burmese, Khmer, kana and Han. */
const UNSPACED =
  /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3005-\u3007\u3041-\u30ff\u3400-\u9fff\uf900-\ufaff\u{20000}-\u{3ffff}]/u;
/** Only this much of a line on either side is looked at. */
const REACH = 256;

let segmenter: Intl.Segmenter | undefined;

/** The places around `position` where two words meet, of which one is in such a script. */
function meetingsNear(buffer: TextBuffer, position: number): number[] {
  if (!buffer.segmentsWords) return [];
  const start = buffer.snap(position - REACH);
  const text = buffer.slice(start, buffer.snap(position + REACH));
  if (!UNSPACED.test(text)) return [];
  const segments = [
    ...(segmenter ??= new Intl.Segmenter("ja", { granularity: "word" })).segment(text),
  ];
  return segments.filter(({ segment, isWordLike }, index) => {
    const before = segments[index - 1];
    return isWordLike && before?.isWordLike && UNSPACED.test(before.segment + segment);
  }).map(({ index }) => start + index);
}

/** The first such place on the way from `from` to `to`, or else `to`. */
export function firstStop(buffer: TextBuffer, from: number, to: number): number {
  const places = meetingsNear(buffer, from);
  const stop = to > from
    ? places.find((place) => place > from && place < to)
    : places.findLast((place) => place < from && place > to);
  return stop ?? to;
}

/** The part of a run that is one word with the character at `position`. */
export function segmentAt(buffer: TextBuffer, position: number, { start, end }: Range): Range {
  return {
    start: firstStop(buffer, buffer.next(position), start),
    end: firstStop(buffer, position, end),
  };
}
