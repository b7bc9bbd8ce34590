/** Marks the matches that are in view, while a search is typed or has just moved the cursor. */
import type { Context } from "../../core/context.ts";
import { OpenField } from "../../core/field.ts";
import { contextOf, lineFromOutside } from "../../core/line_handles.ts";
import type { View } from "../../core/plugin.ts";
import { TextSearch } from "../../core/text_search.ts";
import type { Range } from "../../text/buffer.ts";
import { splitFields } from "../../text/patterns.ts";
import type { Span } from "../../text/style.ts";
import { plainPattern } from "./plain_text.ts";
import { isSearching } from "./search.ts";

/** A plugin's patterns are matched in the background. */
class PatternMatches {
  /** The pattern, the version of the text and the part in view, for which they were asked. */
  question = "";
  ranges: Range[] = [];
  work = new AbortController();
}

function plainMatches({ line }: Context, pattern: RegExp, { start, end }: Range): Range[] {
  return Array.from(
    line.slice(start, end).matchAll(pattern),
    ({ 0: { length }, index }) => ({ start: start + index, end: start + index + length }),
  );
}

async function collect(context: Context, pattern: string, { start, end }: Range): Promise<void> {
  const { line, editor: { plugins: { find } }, perLine, screen } = context;
  const { ranges, work: { signal } } = perLine.get(PatternMatches);
  const request = { pattern, content: lineFromOutside(context).content, until: end, signal };
  const found = [];
  for (let from = start, match; from <= end; from = Math.max(match.end, match.start + 1)) {
    match = await find!({ ...request, from, direction: 1 });
    if (!match || match.start > end || signal.aborted) break;
    found.push({ start: line.snap(match.start), end: line.snap(match.end) });
  }
  ranges.push(...found);
  screen.refresh();
}

function patternMatches(context: Context, pattern: string, range: Range): Range[] {
  const { line, editor, perLine } = context;
  if (!editor.plugins.find) return plainMatches(context, plainPattern(pattern, false), range);
  const known = perLine.get(PatternMatches);
  const question = `${line.version} ${range.start} ${range.end} ${pattern}`;
  if (known.question !== question) {
    known.work.abort();
    Object.assign(known, new PatternMatches(), { question });
    // A pattern that is half typed is often a bad one.
    collect(context, pattern, range).catch(() => {});
  }
  return known.ranges;
}

function matchesIn(context: Context, range: Range): Range[] {
  const { decorations: { field, match }, perLine, perEditor, editor } = context;
  const typed = field?.buffer.text;
  if (typed && isSearching(context)) return plainMatches(context, plainPattern(typed), range);
  if (typed && perLine.get(OpenField).keymap === "vi-command-line" && /^[/?]$/.test(field.label)) {
    const [pattern] = editor.plugins.find ? splitFields(field.label + typed) : [typed];
    return pattern ? patternMatches(context, pattern, range) : [];
  }
  const { pattern, found } = perEditor.get(TextSearch);
  if (match && match === found) return patternMatches(context, pattern, range);
  const known = perLine.get(PatternMatches);
  known.work.abort();
  known.question = "";
  return [];
}

export function markMatches(view: View, range: Range): Span[] {
  const context = contextOf(view);
  const current = context.decorations.match;
  return matchesIn(context, range).filter(({ start }) => start !== current?.start)
    .map(({ start, end }) => ({ start, end, style: "@other-match" }));
}
