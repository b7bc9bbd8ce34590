/** Searches of the text, as motions. */
import type { Direction, Range, TextBuffer } from "../text/buffer.ts";
import type { Context } from "../widgets/context.ts";
import { ask } from "../widgets/overlays.ts";
import type { Result } from "../widgets/widget.ts";
import { applyMotion } from "./grammar.ts";
import { ViState } from "./state.ts";
import { Words } from "./words.ts";

/** Gives the first match that starts at or after `from`, or the last that starts before it. */
export type Finder = (text: string, from: number, direction: Direction) => Range | undefined;

export class LastFinder {
  find: Finder | undefined;
  direction: Direction = 1;
}

export function plainFinder(sought: string): Finder {
  return (text, from, direction) => {
    const start = direction > 0
      ? text.indexOf(sought, from)
      : from > 0
      ? text.lastIndexOf(sought, from - 1)
      : -1;
    return start < 0 ? undefined : { start, end: start + sought.length };
  };
}

/** The next match, from the other end of the text if need be. */
export function nextMatch(context: Context, from: number, direction: Direction): Range | undefined {
  const { line, decorations } = context;
  const { find } = context.perEditor.get(LastFinder);
  if (!find) return void context.fail("there is no previous search");
  const direct = find(line.text, from, direction);
  const match = direct ?? find(line.text, direction > 0 ? 0 : line.length, direction);
  if (!match) return void context.fail("not found");
  if (!direct) decorations.say("the search has wrapped round");
  return match;
}

const REPEAT_LIMIT = 10_000;

/** Moves, or operates, to the next match: the way that the last search went, or against it. */
export function goToMatch(context: Context, way: Direction, origin?: number): Result {
  const direction = context.perEditor.get(LastFinder).direction * way as Direction;
  const { pending } = context.perLine.get(ViState);
  return applyMotion(context, (buffer, count = 1) => {
    let position = origin ?? buffer.cursor;
    for (let left = Math.min(count, REPEAT_LIMIT); left > 0; left--) {
      const match = nextMatch(context, position + Math.max(0, direction), direction);
      if (!match) return undefined;
      position = match.start;
      if (!pending) context.decorations.match = match;
    }
    origin = undefined;
    return { position };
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
  const find: Finder = (text, from, way) => {
    for (let match; (match = findPart(text, from, way)); from = match.start + Math.max(0, way)) {
      const beside = text.charAt(match.start - 1) + text.charAt(match.end);
      if (!/[\p{L}\p{N}_]/u.test(beside)) return match;
    }
  };
  Object.assign(context.perEditor.get(LastFinder), { find, direction });
  return goToMatch(context, 1, start);
}
