/** Where each of Vim's motions goes. They only look: moving and operating are the grammar's job. */
import { isBracket, matchingBracket } from "../../text/brackets.ts";
import type { Direction, TextBuffer } from "../../text/buffer.ts";
import { isBlank } from "../../text/characters.ts";
import { positionAtColumn } from "../../text/columns.ts";
import { findCharacter, indentEnd, type LastJump } from "../editing/motion.ts";
import { sentenceStart } from "./objects/prose.ts";
import type { Target } from "./region.ts";
import { standings } from "./strings.ts";
import { Words } from "./words.ts";

/** `purpose` is an operator's name, `visual`, or nothing for a plain move. */
export type Motion = (
  buffer: TextBuffer,
  count: number | undefined,
  purpose?: string,
) => Target | undefined;

function isOperator(purpose: string | undefined): boolean {
  return purpose !== undefined && purpose !== "visual";
}

/** Takes `count` steps, or fewer if one goes nowhere. */
function walk(from: number, count: number, step: (position: number) => number): number {
  for (let next; count > 0 && (next = step(from)) !== from; count--) from = next;
  return from;
}

export const left: Motion = (buffer, count = 1, purpose) => {
  const position = buffer.step(buffer.cursor, -count, buffer.lineStart());
  return position < buffer.cursor || isOperator(purpose) ? { position } : undefined;
};

export const right: Motion = (buffer, count = 1, purpose) => {
  const end = buffer.lineEnd();
  const last = purpose ? end : buffer.step(end, -1, buffer.lineStart());
  const position = buffer.step(buffer.cursor, count, last);
  return position > buffer.cursor || isOperator(purpose) ? { position } : undefined;
};

/** Space and backspace go on from the edge of a line into the next. */
export function wrapping(direction: Direction): Motion {
  return (buffer, count = 1, purpose) => {
    const restsOnNewline = purpose !== undefined;
    const step = (from: number) => {
      const next = buffer.step(from, direction);
      const isPastLine = /^\n?$/.test(buffer.at(next)) && buffer.lineStart(next) < next;
      if (restsOnNewline || !isPastLine) return next;
      return next === buffer.length && direction > 0 ? from : buffer.step(next, direction);
    };
    const position = walk(buffer.cursor, count, step);
    if (position === buffer.cursor && !isOperator(purpose)) return undefined;
    const joinsLines = isOperator(purpose) && position < buffer.lineStart();
    return { position, reach: joinsLines ? "exact" : undefined };
  };
}

export function wordEnd(isBig: boolean, staysAtEnd = false): Motion {
  return (buffer, count = 1, purpose) => {
    const words = new Words(buffer, isBig);
    const isAtEnd = staysAtEnd && words.runAt(buffer.cursor).end === buffer.next(buffer.cursor);
    const position = walk(buffer.cursor, isAtEnd ? count - 1 : count, (at) => words.nextEnd(at));
    return {
      position,
      reach: "inclusive",
      fellShort: position === buffer.length && !isOperator(purpose),
    };
  };
}

export function wordForward(isBig: boolean): Motion {
  return (buffer, count = 1, purpose) => {
    const words = new Words(buffer, isBig);
    if (purpose === "change" && !words.isBlankAt(buffer.cursor)) {
      return wordEnd(isBig, true)(buffer, count, purpose);
    }
    const last = walk(buffer.cursor, count - 1, (at) => words.nextStart(at));
    const position = words.nextStart(last);
    if (!isOperator(purpose)) return { position, fellShort: buffer.next(last) === buffer.length };
    // An operator stops at the end of the line that its last word is on.
    return { position: Math.min(position, Math.max(buffer.lineEnd(last), buffer.next(last))) };
  };
}

export function wordBackward(isBig: boolean): Motion {
  return (buffer, count = 1) => {
    const words = new Words(buffer, isBig);
    if (buffer.cursor > 0) {
      return { position: walk(buffer.cursor, count, (at) => words.previousStart(at)) };
    }
  };
}

export function wordEndBackward(isBig: boolean): Motion {
  return (buffer, count = 1) => {
    const words = new Words(buffer, isBig);
    let position = buffer.cursor;
    for (; count > 0 && position > 0; count--) {
      const start = words.runAt(position).start;
      position = words.previousEnd(position);
      // Running into the start of the text is no failure, but starting there is.
      if (position === 0 && (start === 0 || words.isBlankAt(0))) count = 1;
    }
    return { position, reach: "inclusive", fellShort: count > 0 };
  };
}

/** The start of the line `count` further on, if there is any line in that direction. */
export function lineBy(buffer: TextBuffer, count: number): number | undefined {
  const start = buffer.lineAfter(buffer.cursor, count);
  return count === 0 || start !== buffer.lineStart() ? start : undefined;
}

/** To the first word of the line that `offset` gives for a count. */
export function toLine(offset: (count: number) => number): Motion {
  return (buffer, count = 1, purpose) => {
    const start = lineBy(buffer, offset(count));
    if (purpose === "yank" && offset(count) === 0) {
      return { position: buffer.cursor, reach: "line" };
    }
    if (start !== undefined) return { position: indentEnd(buffer, start), reach: "line" };
  };
}

export const lineStart: Motion = (buffer) => ({ position: buffer.lineStart() });

export const firstNonBlank: Motion = (buffer) => ({
  position: Math.min(indentEnd(buffer), buffer.step(buffer.lineEnd(), -1, buffer.lineStart())),
});

export const lineEnd: Motion = (buffer, count = 1) => {
  const start = lineBy(buffer, count - 1);
  if (start !== undefined) return { position: buffer.lineEnd(start), reach: "inclusive" };
};

export const lastNonBlank: Motion = (buffer, count = 1) => {
  const start = lineBy(buffer, count - 1);
  if (start === undefined) return undefined;
  return {
    position: buffer.step(buffer.skip(buffer.lineEnd(start), -1, isBlank), -1, start),
    reach: "inclusive",
  };
};

export const column: Motion = (buffer, count = 1) => {
  const start = buffer.lineStart();
  return {
    position: Math.min(
      positionAtColumn(buffer, start, count - 1),
      buffer.step(buffer.lineEnd(), -1, start),
    ),
  };
};

export function numberedLine(isLastByDefault: boolean): Motion {
  return (buffer, count) => {
    const start = count === undefined && isLastByDefault
      ? buffer.length
      : buffer.lineAfter(0, (count ?? 1) - 1);
    return { position: indentEnd(buffer, start), reach: "line" };
  };
}

export function paragraph(direction: Direction): Motion {
  return (buffer, count = 1) => {
    const isEmpty = (start: number) => buffer.lineEnd(start) === start;
    const past = (start: number, empty: boolean) =>
      walk(start, Infinity, (at) => isEmpty(at) === empty ? buffer.lineAfter(at, direction) : at);
    const start = walk(buffer.lineStart(), count, (at) => past(past(at, true), false));
    if (direction < 0 || isEmpty(start)) return { position: start };
    return { position: buffer.previous(buffer.length), reach: "inclusive" };
  };
}

export function sentence(direction: Direction): Motion {
  return (buffer, count = 1) => {
    const position = walk(buffer.cursor, count, (at) => sentenceStart(buffer, at, direction));
    return position === buffer.cursor ? undefined : { position };
  };
}

export const matchPair: Motion = (buffer, count) => {
  if (count !== undefined) {
    return count > 100
      ? undefined
      : numberedLine(false)(buffer, Math.ceil(count * buffer.lineCount / 100));
  }
  const bracket = buffer.skip(
    buffer.cursor,
    1,
    (grapheme) => grapheme !== "\n" && !isBracket(grapheme),
  );
  const standingAt = standings(buffer);
  const standing = standingAt(bracket);
  const position = matchingBracket(buffer, bracket, Infinity, (at) => standingAt(at) === standing);
  if (position !== undefined) return { position, reach: "inclusive" };
};

/** A repeated `t` would stay put, so it passes over a match right next to the cursor. */
export function find({ character, direction, stopsShort }: LastJump, isRepeat: boolean): Motion {
  return (buffer, count = 1) => {
    const limit = direction > 0 ? buffer.lineEnd() : buffer.lineStart();
    const skips = isRepeat && stopsShort && count === 1;
    let position: number | undefined = skips
      ? buffer.step(buffer.cursor, direction, limit)
      : buffer.cursor;
    for (; count > 0 && position !== undefined; count--) {
      position = findCharacter(buffer, position, character, direction, limit);
    }
    if (position === undefined || !character) return undefined;
    return {
      position: stopsShort ? buffer.step(position, -direction) : position,
      reach: direction > 0 ? "inclusive" : undefined,
    };
  };
}

export function toMark(name: string, isLinewise: boolean): Motion {
  return (buffer) => {
    const mark = buffer.anchors.get(name);
    if (mark === undefined) throw new Error(`the mark ${name} is not set`);
    return isLinewise
      ? { position: indentEnd(buffer, mark), reach: "line" }
      : { position: buffer.snap(mark) };
  };
}
