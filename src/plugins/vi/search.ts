/** Searches of the text, as motions. */
import type { Context } from "../../core/context.ts";
import { type Eventually, type Result, whenReady } from "../../core/widget.ts";
import type { Direction, Range, TextBuffer } from "../../text/buffer.ts";
import { ask } from "../editing/overlays.ts";
import { applyMotion } from "./grammar.ts";
import { ViState } from "./state.ts";
import { Words } from "./words.ts";

/** Gives the first match that starts at or after `from`, or the last that starts before it. */
export type Finder = (
  line: TextBuffer,
  from: number,
  direction: Direction,
  signal: AbortSignal,
) => Eventually<Range | undefined>;

export class LastFinder {
  find: Finder | undefined;
  /** What it finds, as a pattern for commands that take the last one. */
  source = "";
  direction: Direction = 1;
}

export function plainFinder(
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

/** The next match, from the other end of the text if need be. */
export function nextMatch(
  context: Context,
  from: number,
  direction: Direction,
): Eventually<Range | undefined> {
  const { line, decorations, perKey: { signal } } = context;
  const { find } = context.perEditor.get(LastFinder);
  if (!find) return void context.fail("there is no previous search");
  const fromOtherEnd = () =>
    whenReady(find(line, direction > 0 ? 0 : line.length, direction, signal), (match) => {
      if (match) decorations.say("the search has wrapped round");
      else context.fail("not found");
      return match;
    });
  return whenReady(find(line, from, direction, signal), (match) => match ?? fromOtherEnd());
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
  const direction = context.perEditor.get(LastFinder).direction * way as Direction;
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
export function askAndGo(
  context: Context,
  direction: Direction,
  finderFor: (typed: string) => Finder,
): void {
  const vi = context.perLine.get(ViState);
  const { pending, register } = vi;
  const { argument } = context;
  vi.pending = undefined;
  context.modes.pop("vi-operator");
  ask(context, direction > 0 ? "/" : "?", (typed) => {
    const last = context.perEditor.get(LastFinder);
    Object.assign(last, { find: typed ? finderFor(typed) : last.find, direction });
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
  Object.assign(context.perEditor.get(LastFinder), { find, direction, source: `\\<${word}\\>` });
  return goToMatch(context, 1, start);
}
