/** How many terminal columns text takes. */

import { graphemes, isPlain } from "./graphemes.ts";
import { AMBIGUOUS, WIDE, ZERO } from "./width_table.ts";

/** The columns between a terminal's tab stops. */
export const TAB_WIDTH = 8;

/** Where terminals differ. */
export interface WidthRules {
  /** Whether a joined emoji is drawn as one glyph, or else as each of its parts. */
  joinsEmoji: boolean;
  /** The columns of a character that East Asian fonts draw wide. */
  ambiguous: 1 | 2;
}

export const USUAL_WIDTHS: WidthRules = { joinsEmoji: true, ambiguous: 1 };

function isWithin(edges: readonly number[], code: number): boolean {
  let [low, high] = [0, edges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (edges[middle] <= code) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

function codePointWidth(code: number, { ambiguous }: WidthRules): number {
  if (code < 0xa1) return 1;
  if (isWithin(ZERO, code)) return 0;
  return isWithin(WIDE, code) || ambiguous === 2 && isWithin(AMBIGUOUS, code) ? 2 : 1;
}

/** The columns of one printable grapheme cluster. */
export function clusterWidth(cluster: string, rules: WidthRules = USUAL_WIDTHS): number {
  if (cluster.length === 1) return codePointWidth(cluster.charCodeAt(0), rules);
  const isJoinedEmoji = rules.joinsEmoji &&
    /^\p{Emoji}.*?[\ufe0f\u{1f3fb}-\u{1f3ff}]|^\p{Extended_Pictographic}.*\u200d./u.test(cluster);
  if (isJoinedEmoji) return 2;
  let width = 0;
  for (const character of cluster) width += codePointWidth(character.codePointAt(0)!, rules);
  return width;
}

/** Whether terminals disagree on a cluster's width: a joined emoji, or one newer than their tables may be. */
export function isWidthDisputed(cluster: string): boolean {
  return /\ufe0f|\u200d|[\u{1f3fb}-\u{1f3ff}\u{1f6d5}-\u{1f6df}\u{1f6fa}-\u{1f6fc}\u{1f7e0}-\u{1f7f0}\u{1f90c}-\u{1faff}]/u
    .test(cluster);
}

/** The visible stand-in for a character that a terminal would obey, if `code` is one. */
export function controlPicture(code: number): string | undefined {
  if (code < 0x20 || code === 0x7f) return `^${String.fromCharCode(code ^ 0x40)}`;
  const reordersText = (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
  if ((code >= 0x80 && code < 0xa0) || reordersText) return `<${code.toString(16)}>`;
}

/** `text` with every control character but newline and tab replaced by its picture. */
export function showControls(text: string): string {
  if (isPlain(text)) return text;
  const controls = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
  return text.replace(controls, (control) => controlPicture(control.charCodeAt(0))!);
}

/** The columns of text that holds no control characters. */
export function textWidth(text: string, rules: WidthRules = USUAL_WIDTHS): number {
  if (isPlain(text)) return text.length;
  let width = 0;
  for (const cluster of graphemes(text)) width += clusterWidth(cluster, rules);
  return width;
}

/** Any text as one row of at most `columns`, cut with an ellipsis if need be. */
export function fitWidth(text: string, columns: number, rules: WidthRules = USUAL_WIDTHS): string {
  const shown = showControls(text.slice(0, 8 * columns + 8)).replaceAll("\n", "␤")
    .replaceAll("\t", " ");
  if (textWidth(shown, rules) <= columns) return shown;
  let fitted = "";
  let width = 0;
  for (const cluster of graphemes(shown)) {
    if ((width += clusterWidth(cluster, rules)) > columns - rules.ambiguous) break;
    fitted += cluster;
  }
  return columns >= rules.ambiguous ? `${fitted}…` : "";
}
