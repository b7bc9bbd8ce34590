/** The widgets that change text in vi's normal and visual modes. */
import type { Context } from "../../core/context.ts";
import { type Result, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { type Direction, repeated, type TextBuffer } from "../../text/buffer.ts";
import { isBlank, toggleCase } from "../../text/characters.ts";
import { graphemes } from "../../text/graphemes.ts";
import type { Change } from "../../text/undo.ts";
import { offerAbandoned } from "../editing/abandoned.ts";
import { indentEnd } from "../editing/motion.ts";
import { repeat } from "../editing/transform.ts";
import { readTarget } from "./digraphs.ts";
import {
  byMotion,
  operate,
  type Selector,
  startOperator,
  wholeLines,
  widenSelection,
} from "./grammar.ts";
import { left, lineEnd, lineStart, right, wordBackward } from "./motions.ts";
import { addToNumber } from "./numbers.ts";
import { OPERATORS, rewrite } from "./operators.ts";
import { linesOf } from "./region.ts";
import { type Action, change, type Operator } from "./state.ts";
import { isSelecting } from "./visual.ts";

const OPERATOR_JOBS: Record<keyof typeof OPERATORS, string> = {
  delete: "Delete",
  change: "Replace",
  yank: "Copy",
  "toggle-case": "Switch the case of",
  "lower-case": "Put in lower case",
  "upper-case": "Put in upper case",
  indent: "Indent the lines of",
  outdent: "Unindent the lines of",
};

/** A command that is short for an operator and a motion. `widen` adapts a visual selection. */
function shorthand(
  description: string,
  operator: Operator,
  select: Selector,
  widen?: (context: Context) => void,
): Widget {
  return widget(description, (context) => {
    if (!isSelecting(context)) return operate(context, operator, select);
    widen?.(context);
    return startOperator(context, operator);
  });
}

/** A command with one meaning at the cursor, and another for a selection. */
function either(context: Context, action: Action, apply: Operator["apply"]): Result {
  return isSelecting(context)
    ? startOperator(context, { name: "edit", apply })
    : change(context, action);
}

async function replaceCharacters(context: Context, manner?: string): Promise<boolean | void> {
  const character = (await readTarget(context))?.replace("\r", "\n");
  if (!character) return false;
  return await either(context, ({ line }, { count = 1 }) => {
    const end = line.step(line.cursor, count, line.lineEnd());
    if (line.step(line.cursor, count - 1, end) === end) return false;
    line.replace(line.cursor, end, character === "\n" ? character : repeated(character, count));
    if (character !== "\n" && manner !== "advance") line.cursor = line.previous(line.cursor);
  }, ({ line }, { ranges }) => {
    rewrite(
      line,
      ranges,
      (text) => Array.from(graphemes(text), (each) => each === "\n" ? each : character).join(""),
    );
    line.cursor = ranges[0].start;
  });
}

function join(line: TextBuffer, lines: number, addsSpaces: boolean): boolean {
  if (line.lineEnd() === line.length) return false;
  for (let end; --lines > 0 && (end = line.lineEnd()) < line.length;) {
    const next = addsSpaces ? indentEnd(line, end + 1) : end + 1;
    const before = line.at(end, -1);
    const needsSpace = addsSpaces && !/^[)\n]?$/.test(line.at(next)) && !/^\n?$/.test(before) &&
      !isBlank(before);
    line.replace(end, next, needsSpace ? " " : "");
    line.cursor = end;
  }
  return true;
}

function joining(addsSpaces: boolean): Widget["run"] {
  return (context) =>
    either(
      context,
      ({ line }, { count = 2 }) => join(line, Math.max(2, count), addsSpaces),
      ({ line }, region) => join(line, Math.max(2, linesOf(line, region).length), addsSpaces),
    );
}

/** In a selection the first number of each line changes, by more each time if `progressive`. */
function adding(sign: Direction): Widget["run"] {
  return (context, manner) =>
    either(context, ({ line }, { count = 1 }) => {
      const start = line.lineStart();
      const number = addToNumber(
        line.slice(start, line.lineEnd()),
        line.cursor - start,
        sign * count,
      );
      if (!number) return false;
      line.replace(start + number.start, start + number.end, number.sum);
      line.cursor--;
    }, ({ line }, { ranges }, { count = 1 }) => {
      let times = 0;
      rewrite(line, ranges, (selected) =>
        selected.split("\n").map((text) => {
          const number = addToNumber(
            text,
            0,
            sign * count * (manner === "progressive" ? times + 1 : 1),
          );
          if (number) times++;
          return number ? text.slice(0, number.start) + number.sum + text.slice(number.end) : text;
        }).join("\n"));
      line.cursor = ranges[0].start;
    });
}

/** Vim goes back to where the cursor was if that is on the first changed line. */
function showChange(line: TextBuffer, change: Change | undefined): boolean {
  if (!change) return false;
  const top = Math.min(
    line.length,
    change.edits.reduce((lowest, { at }) => Math.min(lowest, at), Infinity),
  );
  const { cursorBefore } = change;
  const start = line.lineStart(top);
  const isOnTopLine = cursorBefore >= start && cursorBefore <= Math.max(top, line.lineEnd(top));
  const { removed, inserted } = change.edits[0];
  const isFurtherOnIt = cursorBefore > top && !(removed + inserted).includes("\n") &&
    change.edits.length === 1;
  const startsNextLine = cursorBefore === line.lineEnd(top) + 1;
  line.cursor = isOnTopLine || isFurtherOnIt
    ? Math.min(cursorBefore, line.lineEnd(top))
    : startsNextLine
    ? cursorBefore
    : indentEnd(line, top);
  return true;
}

const toLines = (context: Context) => widenSelection(context, true);
const toEnds = (context: Context) => widenSelection(context, false, true);
const toLinesOrBlock = (context: Context) => widenSelection(context, false);

export const viEditWidgets = {
  ...Object.fromEntries(
    Object.entries(OPERATOR_JOBS).map(([name, job]) => [
      `vi-${name}`,
      widget(
        `${job} the selection, or what the next motion or text object covers`,
        (context) => startOperator(context, OPERATORS[name as keyof typeof OPERATORS]),
        "operator",
      ),
    ]),
  ),
  "vi-delete-char": shorthand(
    "Delete the character under the cursor",
    OPERATORS.delete,
    byMotion(right),
  ),
  "vi-backward-delete-char": shorthand(
    "Delete the character before the cursor",
    OPERATORS.delete,
    byMotion(left),
    toLinesOrBlock,
  ),
  "vi-substitute": shorthand(
    "Replace the character under the cursor with typed text",
    OPERATORS.change,
    byMotion(right),
  ),
  "vi-substitute-line": shorthand(
    "Replace the line with typed text",
    OPERATORS.change,
    wholeLines,
    toLines,
  ),
  "vi-change-to-end": shorthand(
    "Replace the rest of the line with typed text",
    OPERATORS.change,
    byMotion(lineEnd),
    toEnds,
  ),
  "vi-delete-to-end": shorthand(
    "Delete the rest of the line",
    OPERATORS.delete,
    byMotion(lineEnd),
    toEnds,
  ),
  "vi-delete-to-start": shorthand(
    "Delete back to the start of the line",
    OPERATORS.delete,
    byMotion(lineStart),
  ),
  "vi-delete-word-back": shorthand(
    "Delete back to the start of a word",
    OPERATORS.delete,
    byMotion(wordBackward(false)),
  ),
  "vi-yank-line": shorthand("Copy the line", OPERATORS.yank, wholeLines, toLinesOrBlock),
  "vi-yank-to-end": shorthand(
    "Copy the rest of the line",
    OPERATORS.yank,
    byMotion(lineEnd),
    toLinesOrBlock,
  ),
  "vi-replace-char": widget(
    "Read a character and put it in place of the one under the cursor",
    replaceCharacters,
  ),
  "vi-replace-with-key": widget(
    "Put this key's character in place of the one under the cursor",
    (context) => {
      context.modes.base = "vi-normal";
      context.keyboard.passOn(context.perKey.inputs);
      return replaceCharacters(context);
    },
  ),
  "vi-select-insert": widget("Replace the selection with the key's character", (context) => {
    context.keyboard.passOn(context.perKey.inputs);
    return startOperator(context, OPERATORS.change);
  }),
  "vi-revert": widget("Take back every change, as one more change", ({ line }) => {
    let steps = 0;
    while (line.undo()) steps++;
    if (steps === 0) return false;
    const original = line.text;
    repeat(steps, () => line.redo());
    line.replace(0, line.length, original);
    line.cursor = 0;
  }),
  "vi-toggle-case-char": widget(
    "Switch the case of the character under the cursor, and move on",
    (context) =>
      either(context, ({ line }, { count = 1 }) => {
        const end = line.step(line.cursor, count, line.lineEnd());
        if (end === line.cursor) return false;
        line.replace(line.cursor, end, toggleCase(line.slice(line.cursor, end)));
      }, OPERATORS["toggle-case"].apply),
  ),
  "vi-join": widget("Join lines with a space", joining(true)),
  "vi-join-exactly": widget("Join lines as they are", joining(false)),
  "vi-increment": widget("Add the count to the number at or after the cursor", adding(1)),
  "vi-decrement": widget("Subtract the count from the number at or after the cursor", adding(-1)),
  "vi-undo": widget("Take back the last change", (context) => {
    const { line, count } = context;
    offerAbandoned(context);
    return repeat(count, () => showChange(line, line.undo()));
  }),
  "vi-redo": widget(
    "Make the last undone change again",
    ({ line, count }) => repeat(count, () => showChange(line, line.redo())),
  ),
} satisfies Widgets;
