/** Marks the bracket beside the cursor, and its partner. */
import type { Context } from "../../core/context.ts";
import { HIGHLIGHT_LIMIT } from "../../core/highlights.ts";
import { contextOf } from "../../core/line_handles.ts";
import type { View } from "../../core/plugin.ts";
import { isBracket, matchingBracket, quotationsIn } from "../../text/brackets.ts";
import type { Span } from "../../text/style.ts";

function partnerOf(
  { line, editor: { read: { quotes } } }: Context,
  at: number,
): number | undefined {
  if (!isBracket(line.slice(at, at + 1))) return undefined;
  if (!quotes || line.length > HIGHLIGHT_LIMIT) return matchingBracket(line, at, HIGHLIGHT_LIMIT);
  const quotationAt = quotationsIn(line.text, quotes);
  return matchingBracket(line, at, Infinity, (index) => quotationAt(index) === quotationAt(at));
}

export function markBrackets(view: View): Span[] {
  const context = contextOf(view);
  const isWanted = context.settings["blink-matching-paren"] ||
    context.editor.plugins.some(({ highlight }) => highlight);
  for (const at of isWanted ? [view.cursor, view.cursor - 1] : []) {
    const partner = partnerOf(context, at);
    if (partner === undefined) continue;
    return [at, partner].map((start) => ({ start, end: start + 1, style: "bold underline" }));
  }
  return [];
}
