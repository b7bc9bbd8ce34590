/** How many terminal columns text takes. */

import { graphemes } from "./graphemes.ts";

/** Terminals differ: some draw a joined emoji as one glyph, and others draw each of its parts. */
export type EmojiWidth = "cluster" | "codepoint";

/** Unicode's wide and fullwidth characters other than emoji, bridged over unassigned ones. */
const WIDE: readonly (readonly [number, number])[] = [
  [0x1100, 0x115f],
  [0x2329, 0x232a],
  [0x2630, 0x2637],
  [0x268a, 0x268f],
  [0x2e80, 0x303e],
  [0x3041, 0x3247],
  [0x3250, 0xa4c6],
  [0xa960, 0xa97c],
  [0xac00, 0xd7a3],
  [0xf900, 0xfad9],
  [0xfe10, 0xfe6b],
  [0xff01, 0xff60],
  [0xffe0, 0xffe6],
  [0x16fe0, 0x1b2fb],
  [0x1d300, 0x1d376],
  [0x1f200, 0x1f265],
  [0x20000, 0x3fffd],
];

function codePointWidth(character: string): number {
  const code = character.codePointAt(0)!;
  if (code < 0x300) return 1;
  if ((code >= 0x4e00 && code < 0xa000) || (code >= 0xac00 && code < 0xd7a4)) return 2;
  if (/[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u.test(character)) return 0;
  if (code >= 0x1f1e6 && code <= 0x1f1ff) return 1;
  const isWide = /\p{Emoji_Presentation}/u.test(character) ||
    WIDE.some(([first, last]) => code >= first && code <= last);
  return isWide ? 2 : 1;
}

/** The columns of one printable grapheme cluster. */
export function clusterWidth(cluster: string, emoji: EmojiWidth): number {
  if (cluster.length === 1) return codePointWidth(cluster);
  const isJoinedEmoji = emoji === "cluster" &&
    /^\p{Emoji}.*?[\ufe0f\u{1f3fb}-\u{1f3ff}]|^\p{Extended_Pictographic}.*\u200d./u.test(cluster);
  if (isJoinedEmoji) return 2;
  let width = 0;
  for (const character of cluster) width += codePointWidth(character);
  return width;
}

/** The visible stand-in for a character that a terminal would obey, if `code` is one. */
export function controlPicture(code: number): string | undefined {
  if (code < 0x20 || code === 0x7f) return `^${String.fromCharCode(code ^ 0x40)}`;
  const reordersText = (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
  if ((code >= 0x80 && code < 0xa0) || reordersText) return `<${code.toString(16)}>`;
}

/** `text` with every control character but newline and tab replaced by its picture. */
export function showControls(text: string): string {
  const controls = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
  return text.replace(controls, (control) => controlPicture(control.charCodeAt(0))!);
}

/** The columns of text that holds no control characters. */
export function textWidth(text: string, emoji: EmojiWidth = "cluster"): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const cluster of graphemes(text)) width += clusterWidth(cluster, emoji);
  return width;
}

/** Any text as one row of at most `columns`, cut with an ellipsis if need be. */
export function fitWidth(text: string, columns: number): string {
  const shown = showControls(text.slice(0, 8 * columns + 8)).replaceAll("\n", "␤")
    .replaceAll("\t", " ");
  if (textWidth(shown) <= columns) return shown;
  let fitted = "";
  let width = 0;
  for (const cluster of graphemes(shown)) {
    if ((width += clusterWidth(cluster, "cluster")) >= columns) break;
    fitted += cluster;
  }
  return columns > 0 ? `${fitted}…` : "";
}
