/** Searches of the text, as motions. */
import type { Context } from "../../core/context.ts";
import { ask } from "../../core/field.ts";
import { lineFromOutside } from "../../core/line_handles.ts";
import { type Finder, TextSearch } from "../../core/text_search.ts";
import { type Eventually, type Result, whenReady } from "../../core/widget.ts";
import type { Direction, Range, TextBuffer } from "../../text/buffer.ts";
import { splitFields } from "../../text/patterns.ts";
import { applyMotion } from "./grammar.ts";
import { ViState } from "./state.ts";
import { Words } from "./words.ts";

function plainFinder(
  sought: string,
): (line: TextBuffer, from: number, direction: Direction) => Range | undefined {
  return ({ text }, from, direction) => {
    const start = direction > 0
      ? text.indexOf(sought, from)
      : from > 0
      ? text.lastIndexOf(sought, from - 1)
      : -1;
    return start < 0 ? undefined : { start, end: start + sought.length };
  };
}

function finderFor(context: Context, pattern: string): Finder {
  const { editor: { plugins: { find } }, perKey: { signal } } = context;
  if (!find) return plainFinder(pattern);
  const { content } = lineFromOutside(context);
  return (line, from, direction) =>
    whenReady(
      find({ pattern, content, from, direction, signal }),
      (match) => match && { start: line.snap(match.start), end: line.snap(match.end) },
    );
}

/** The next match, from the other end of the text if need be. */
export function nextMatch(
  context: Context,
  from: number,
  direction: Direction,
): Eventually<Range | undefined> {
  const { line, decorations } = context;
  const { pattern, find = finderFor(context, pattern) } = context.perEditor.get(TextSearch);
  if (!pattern) return void context.fail("there is no previous search");
  const fromOtherEnd = () =>
    whenReady(find(line, direction > 0 ? 0 : line.length, direction), (match) => {
      if (match) decorations.say("the search has wrapped round");
      else context.fail("not found");
      return match;
    });
  const found = whenReady(find(line, from, direction), (match) => match ?? fromOtherEnd());
  return whenReady(found, (match) => context.perEditor.get(TextSearch).found = match);
}

function nthMatch(
  context: Context,
  from: number,
  direction: Direction,
  count: number,
): Eventually<Range | undefined> {
  const { line } = context;
  const after = (position: number) => {
    // A match at a line's end leaves the cursor on the last character, and is not found from there.
    const next = line.next(position);
    const isOnLast = next === line.lineEnd(position);
    return nextMatch(context, direction < 0 ? position : isOnLast ? next + 1 : next, direction);
  };
  let found = after(from);
  while (--count > 0) found = whenReady(found, (match) => match && after(match.start));
  return found;
}

const REPEAT_LIMIT = 10_000;

/** Moves, or operates, to the next match: the way that the last search went, or against it. */
export function goToMatch(context: Context, way: Direction, origin?: number): Result {
  const direction = context.perEditor.get(TextSearch).direction * way as Direction;
  const { pending } = context.perLine.get(ViState);
  return applyMotion(context, (buffer, count = 1) => {
    const from = origin ?? buffer.cursor;
    origin = undefined;
    return whenReady(nthMatch(context, from, direction, Math.min(count, REPEAT_LIMIT)), (match) => {
      if (!pending) context.decorations.match = match;
      return match && { position: match.start };
    });
  }, true);
}

/** Asks what to find. The operator, register and count wait meanwhile. */
export function askAndGo(context: Context, direction: Direction): void {
  const label = direction > 0 ? "/" : "?";
  const vi = context.perLine.get(ViState);
  const { pending, register } = vi;
  const { argument } = context;
  vi.pending = undefined;
  context.modes.pop("vi-operator");
  ask(context, label, (typed) => {
    const [pattern, offset] = context.editor.plugins.find ? splitFields(label + typed) : [typed];
    if (offset) return context.fail("an offset after a pattern is not supported");
    const last = context.perEditor.get(TextSearch);
    if (pattern) last.remember(pattern);
    last.direction = direction;
    Object.assign(vi, { pending, register });
    context.argument = argument;
    return goToMatch(context, 1);
  }, "vi-command-line");
}

function wordAtOrAfter(line: TextBuffer): Range {
  const start = line.skip(line.cursor, 1, (each) => each !== "\n" && !/[\p{L}\p{N}_]/u.test(each));
  return new Words(line, false).runAt(start);
}

/** Looks for the word under the cursor, whole. */
export function goToSameWord(context: Context, direction: Direction): Result {
  const { line } = context;
  const { start, end } = wordAtOrAfter(line);
  const word = line.slice(start, end);
  if (!/^[\p{L}\p{N}_]/u.test(word)) return context.fail("there is no word under the cursor");
  const findPart = plainFinder(word);
  const find: Finder = (line, from, way) => {
    const { text } = line;
    for (let match; (match = findPart(line, from, way)); from = match.start + Math.max(0, way)) {
      const beside = text.charAt(match.start - 1) + text.charAt(match.end);
      if (!/[\p{L}\p{N}_]/u.test(beside)) return match;
    }
  };
  const last = context.perEditor.get(TextSearch);
  last.remember(`\\<${word}\\>`, find);
  last.direction = direction;
  return goToMatch(context, 1, start);
}
