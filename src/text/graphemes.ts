/** Grapheme cluster boundaries. `Intl.Segmenter` takes 14 ms to start, so plain text avoids it. */

const NOT_PLAIN = /[^ -~]/;

/** The part of a string's interface that a large buffer can offer cheaply. */
export interface TextSource {
  readonly length: number;
  charCodeAt(index: number): number;
  slice(start: number, end: number): string;
}

/** A longer cluster is cut here, so that no pile of combining marks makes a key slow. */
const LONGEST_CLUSTER = 256;

let segmenter: Intl.Segmenter | undefined;

function clusterAt(text: string, index: number): Intl.SegmentData {
  return (segmenter ??= new Intl.Segmenter()).segment(text).containing(index)!;
}

/** Latin, Greek, Cyrillic, symbols, kana, Han and Hangul that never join each other. */
function standsAlone(code: number): boolean {
  return code < 0x300 || (code >= 0x370 && code < 0x483) || (code >= 0x2010 && code < 0x20d0) ||
    (code >= 0x2100 && code < 0x2c00) || (code >= 0x3041 && code < 0x3099) ||
    (code >= 0x30a0 && code < 0xa000) || (code >= 0xac00 && code < 0xd7a4) || code === 0xfffd;
}

/** Control characters are always on their own; CR LF too, since each is shown. */
function isPlainBoundary(text: TextSource, index: number): boolean {
  if (index <= 0 || index >= text.length) return true;
  const before = text.charCodeAt(index - 1);
  const after = text.charCodeAt(index);
  return before < 0x20 || after < 0x20 || (standsAlone(before) && standsAlone(after));
}

/** Where printable ASCII ends, of which each character is a cluster; at `limit` at the latest. */
export function plainEnd(text: string, start: number, limit: number): number {
  const length = text.slice(start, limit).search(NOT_PLAIN);
  const end = length < 0 ? Math.max(start, limit) : start + length;
  const mayJoinNext = end > start && end < text.length && text.charCodeAt(end) >= 0x300;
  return mayJoinNext ? end - 1 : end;
}

/** Whether all of a text is printable ASCII. */
export function isPlain(text: string): boolean {
  return !NOT_PLAIN.test(text);
}

/** The end of the cluster that starts at `index`. */
export function nextBoundary(text: TextSource, index: number): number {
  if (index >= text.length) return text.length;
  if (isPlainBoundary(text, index + 1)) return index + 1;
  let length = 0;
  for (const window of [16, LONGEST_CLUSTER]) {
    length = clusterAt(text.slice(index, index + window), 0).segment.length;
    if (length < window - 1) break;
  }
  return index + length;
}

/** The start of the cluster that holds the unit at `index`. */
export function clusterStart(text: TextSource, index: number): number {
  let from = index;
  while (from > index - LONGEST_CLUSTER && !isPlainBoundary(text, from)) from--;
  if (from === index) return index;
  // Flags pair up from the start of their run, so a window must not open inside one.
  if (isLowSurrogate(text.charCodeAt(from))) from--;
  while (from >= 2 && isRegionalIndicator(text, from) && isRegionalIndicator(text, from - 2)) {
    from -= 2;
  }
  return from + clusterAt(text.slice(from, index + 2), index - from).index;
}

export function isLowSurrogate(code: number): boolean {
  return code >= 0xdc00 && code < 0xe000;
}

function isRegionalIndicator(text: TextSource, index: number): boolean {
  const low = text.charCodeAt(index + 1);
  return text.charCodeAt(index) === 0xd83c && low >= 0xdde6 && low <= 0xddff;
}

/** The start of the cluster that ends at `index`. */
export function previousBoundary(text: TextSource, index: number): number {
  return index <= 0 ? 0 : clusterStart(text, index - 1);
}

export function* graphemes(text: string): Generator<string> {
  for (let start = 0, end; start < text.length; start = end) {
    end = nextBoundary(text, start);
    yield text.slice(start, end);
  }
}
