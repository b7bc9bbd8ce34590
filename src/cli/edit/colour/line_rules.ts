/** Colours for the files of git and cron, in which each line stands alone and for which no library has a grammar. */
import type { Content, Span, TextRange } from "../../../../mod.ts";
import { marksConflict } from "./conflicts.ts";
import { LINE_LIMIT } from "./grammar.ts";

/** The first pattern that a line matches gives its groups these styles, or the whole match if it has none. */
export type LineRules = [pattern: RegExp, ...styles: string[]][];

const COMMENT: LineRules[number] = [/^\s*#.*/, "@comment"];
const DIFF_HEADS: LineRules = [
  [/^(?:diff |index |--- |\+\+\+ ).*/, "@heading"],
  [/^@@.*/, "@location"],
  [/^\+.*/, "@added"],
];

export const DIFF: LineRules = [...DIFF_HEADS, [/^-.*/, "@removed"]];
export const COMMIT_MESSAGE: LineRules = [
  [/^#.*/, "@comment"],
  ...DIFF_HEADS,
  // With a space after it, a dash more likely begins an item of a list.
  [/^-(?! \S).*/, "@removed"],
];
export const REBASE_LIST: LineRules = [
  COMMENT,
  [/^(\s*d(?:rop)?)(\s+[\da-f]{4,}\b)/, "@removed", "@number"],
  [
    /^(\s*(?:[prefs]|pick|reword|edit|fixup|squash)(?:\s+-[cC])?)(\s+[\da-f]{4,}\b)/,
    "@keyword",
    "@number",
  ],
  [/^\s*(?:[xbltmu]|exec|break|label|reset|merge|update-ref|noop)(?!\S)/, "@keyword"],
  [/^\s*\S+/, "@error"],
];
export const CRONTAB: LineRules = [
  COMMENT,
  [/^(\s*\w+)(\s*=)(.*)/, "@variable", "", "@string"],
  [/^\s*@\w+/, "@keyword"],
  [/^(\s*\S+)(\s+\S+)(\s+\S+)(\s+\S+)(\s+\S+)/, "@number", "@type", "@number", "@type", "@number"],
];

function spansOfLine(content: Content, text: string, start: number, rules: LineRules): Span[] {
  if (marksConflict(content, text, start)) {
    return [{ start, end: start + text.length, style: "@conflict" }];
  }
  for (const [pattern, ...styles] of rules) {
    const [whole, ...groups] = pattern.exec(text) ?? [];
    if (whole === undefined) continue;
    return (groups.length > 0 ? groups : [whole])
      .map(({ length }, index) => ({ start, end: start += length, style: styles[index] }));
  }
  return [];
}

/** Conflict markers are coloured under any rules. */
export function spansByLine(content: Content, range: TextRange, rules: LineRules): Span[] {
  const before = content.slice(range.start - LINE_LIMIT, range.start);
  const isLineKnown = before.includes("\n") || before.length === range.start;
  let start = range.start - before.length + before.lastIndexOf("\n") + 1;
  return content.slice(start, range.end).split("\n").flatMap((text, index) => {
    const spans = index > 0 || isLineKnown ? spansOfLine(content, text, start, rules) : [];
    start += text.length + 1;
    return spans;
  });
}
