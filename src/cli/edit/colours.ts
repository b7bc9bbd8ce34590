/** Colours for some kinds of file. Each line is judged alone, so a key costs the same in any size of file. */
import type { Span, TextRange, View } from "../../../mod.ts";
import { baseName } from "../../host/paths.ts";

/** Patterns and their styles. Where two match, the one that starts first counts. */
type Rules = [pattern: RegExp, style: string][];

/** How far before the screen a long line is read from. */
const LOOK_BACK = 2000;

const DIFF: Rules = [
  [/^(?:diff |index |--- |\+\+\+ ).*/, "@heading"],
  [/^@@.*/, "@location"],
  [/^\+.*/, "@added"],
  [/^-.*/, "@removed"],
];
const DOUBLE_QUOTED: Rules[number] = [/"(?:\\.|[^"\\\n])*"?/, "@string"];
const COMMENTS_AND_STRINGS: Rules = [
  [/\\./, ""],
  [/(?<!\S)#.*/, "@comment"],
  DOUBLE_QUOTED,
  [/(?<!\w)'[^'\n]*'?/, "@string"],
];

const KINDS: [name: RegExp, rules: Rules][] = [
  [/^(\w+_(EDIT)?MSG|git-rebase-todo)$/, [
    [/^#.*/, "@comment"],
    ...DIFF.slice(0, 2),
    [/^\+.*/, "@added"],
    [/^-(?! \S).*/, "@removed"],
  ]],
  [/\.(diff|patch|rej)$/, DIFF],
  [/\.jsonc?$/, [DOUBLE_QUOTED, [/\/\/.*/, "@comment"]]],
  [/\.((ba|z|k)?sh|toml|ya?ml)$|^\.?(\w*shrc|\w*profile)$|^bash-fc/, COMMENTS_AND_STRINGS],
];

/** Gives the function that colours a stretch of a file, going by its name or its `#!`. */
export function colourerFor(
  path: string,
  text: string,
): (view: View, range: TextRange) => Span[] {
  const isScript = /^#!.*\b(ba|z|k|da)?sh\b/.test(text.slice(0, 100));
  const rules = KINDS.find(([name]) => name.test(baseName(path)))?.[1] ??
    (isScript ? COMMENTS_AND_STRINGS : []);
  if (rules.length === 0) return () => [];
  const pattern = new RegExp(rules.map(([{ source }]) => `(${source})`).join("|"), "gm");
  return (view, { start, end }) => {
    const before = view.slice(Math.max(0, start - LOOK_BACK), start);
    const origin = start - before.length + before.lastIndexOf("\n") + 1;
    return Array.from(
      view.slice(origin, end).matchAll(pattern),
      ({ 0: found, index, ...groups }) => ({
        start: origin + index,
        end: origin + index + found.length,
        style: rules.find((_, rule) => groups[rule + 1] !== undefined)![1],
      }),
    ).filter(({ style }) => style !== "");
  };
}
