/** Marks the bracket beside the cursor, and its partner. */
import type { Context } from "../../core/context.ts";
import { HIGHLIGHT_LIMIT } from "../../core/highlights.ts";
import { contextOf } from "../../core/line_handles.ts";
import type { View } from "../../core/plugin.ts";
import { isBracket, matchingBracket, quotationsIn } from "../../text/brackets.ts";
import type { Span } from "../../text/style.ts";

function partnerOf(
  { line, features: { quotes } }: Context,
  at: number,
): number | undefined {
  if (!quotes || line.length > HIGHLIGHT_LIMIT) return matchingBracket(line, at, HIGHLIGHT_LIMIT);
  const quotationAt = quotationsIn(line.text, quotes);
  return matchingBracket(line, at, Infinity, (index) => quotationAt(index) === quotationAt(at));
}

function pairAt(context: Context, at: number): Span[] | undefined {
  const partner = isBracket(context.line.slice(at, at + 1)) ? partnerOf(context, at) : undefined;
  if (partner === undefined) return undefined;
  return [at, partner].map((start) => ({ start, end: start + 1, style: "@bracket" }));
}

export function markBrackets(view: View): Span[] {
  const context = contextOf(view);
  const isWanted = context.settings["blink-matching-paren"] ||
    context.editor.plugins.highlighters.length > 0;
  if (!isWanted) return [];
  const { cursor } = context.line;
  return pairAt(context, cursor) ?? pairAt(context, cursor - 1) ?? [];
}
