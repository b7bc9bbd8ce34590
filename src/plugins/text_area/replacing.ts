/** Replacing plain text, with a question for each match. */
import type { Context } from "../../core/context.ts";
import { choose } from "../../core/dialogue.ts";
import { ask } from "../../core/field.ts";
import { select, selectionOf } from "../../core/selection.ts";
import { widget, type Widgets } from "../../core/widget.ts";
import type { Range } from "../../text/buffer.ts";
import { findFrom, plainPattern } from "./plain_text.ts";

/** `replacement` in capitals, or with a capital first, if `found` is written so. */
function inCaseOf(found: string, replacement: string): string {
  const letters = found.match(/[\p{Lu}\p{Ll}]/gu) ?? [];
  const isCapital = (letter: string) => letter !== letter.toLowerCase();
  if (letters.length === 0 || !isCapital(letters[0]!)) return replacement;
  return letters.length > 1 && letters.every(isCapital)
    ? replacement.toUpperCase()
    : replacement.replace(/\p{L}/u, (letter) => letter.toUpperCase());
}

async function replaceEach(
  context: Context,
  pattern: RegExp,
  replacement: string,
  range: Range,
): Promise<void> {
  const { line, decorations } = context;
  const lengthAfter = line.length - range.end;
  let count = 0;
  const replace = (found: string) => {
    count++;
    return pattern.ignoreCase ? inCaseOf(found, replacement) : replacement;
  };
  for (let from = range.start, match; (match = findFrom(line.text, pattern, from, 1));) {
    const end = line.length - lengthAfter;
    if (match.end > end) break;
    line.cursor = match.start;
    decorations.match = match;
    const answer = await choose(
      context,
      "Replace? (y, n, a for all the rest, or q)",
      "yn !a",
      "q\r",
    );
    if (answer === "") break;
    if (answer === "n") {
      from = match.end;
      continue;
    }
    const isForAll = answer === "!" || answer === "a";
    const last = isForAll ? end : match.end;
    const replaced = line.slice(match.start, last).replace(pattern, replace);
    line.replace(match.start, last, replaced);
    from = match.start + replaced.length;
    if (!isForAll) continue;
    line.cursor = match.start + replacement.length;
    break;
  }
  decorations.match = undefined;
  decorations.say(`replaced ${count}`);
}

function queryReplace(context: Context, extent?: string): void {
  const { line } = context;
  const range = selectionOf(context) ??
    { start: extent === "all" ? 0 : line.cursor, end: line.length };
  select(context, undefined);
  ask(context, "replace: ", (text) =>
    text !== "" && ask(
      context,
      `replace ${text} with: `,
      (replacement) => replaceEach(context, plainPattern(text), replacement, range),
    ));
}

export const replacingWidgets: Widgets = {
  "query-replace": widget(
    "Replace text in the selection, or from here on, or in `all` of it, asking each time",
    queryReplace,
  ),
};
