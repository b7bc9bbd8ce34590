/** Moving the cursor. */
import type { Context } from "../../core/context.ts";
import { readCharacter } from "../../core/dialogue.ts";
import { runNamed, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { isBracket, matchingBracket } from "../../text/brackets.ts";
import type { Direction, TextBuffer } from "../../text/buffer.ts";
import { isBlank } from "../../text/characters.ts";
import { columnOf, positionAtColumn } from "../../text/columns.ts";
import { moveWords, type WordRule, wordRule } from "../../text/words.ts";
import { steerMenu } from "../completion/menu.ts";
import { acceptAtEnd } from "../suggestions/suggestions.ts";

/** Moves the cursor, and says whether it went anywhere. */
export function moveTo(buffer: TextBuffer, position: number | undefined): boolean {
  const before = buffer.cursor;
  if (position !== undefined) buffer.cursor = position;
  return buffer.cursor !== before;
}

function motion(description: string, run: Widget["run"]): Widget {
  return widget(description, run, "motion");
}

const oneCharacter: WordRule = (buffer, from) => buffer.next(from);

/** `manner` is `passive` to do nothing but move, or `single` to take one suggested character. */
function byCharacter(direction: Direction): Widget["run"] {
  return (context, manner) => {
    const { buffer, count } = context;
    if (manner !== "passive") {
      if (!context.decorations.field && steerMenu(context, direction > 0 ? "right" : "left")) {
        return true;
      }
      const extent = manner === "single" ? oneCharacter : undefined;
      if (direction * count > 0 && acceptAtEnd(context, extent)) return true;
    }
    return moveTo(buffer, buffer.step(buffer.cursor, direction * count));
  };
}

/** Where a count of words from the cursor ends, by the rule that a parameter or the dialect gives. */
export function wordTarget(
  { buffer, count, words }: Context,
  direction: Direction,
  rule?: string,
): number {
  return moveWords(buffer, buffer.cursor, direction * count, wordRule(rule, words));
}

function byWord(direction: Direction): Widget["run"] {
  return (context, ruleName) => {
    const { behaviour } = context;
    const rule = wordRule(ruleName, context.words);
    const { buffer, count } = context;
    if (direction * count > 0 && acceptAtEnd(context, rule)) return;
    if (behaviour.movesByViWords && context.isCommandMode) {
      return runNamed(context, [direction > 0 ? "vi-word-end" : "vi-word-backward"]);
    }
    buffer.cursor = moveWords(buffer, buffer.cursor, direction * count, rule);
  };
}

/** The column that a run of vertical moves keeps to. */
export class GoalColumn {
  constructor(readonly column: number) {}
}

/** The position `count` lines down, or up, in the goal column; nothing if no line is there. */
export function verticalTarget(
  context: Context,
  count: number,
  buffer: TextBuffer = context.buffer,
): number | undefined {
  const { perKey: { fromPrevious: previous } } = context;
  const goal = previous instanceof GoalColumn
    ? previous
    : new GoalColumn(columnOf(buffer, buffer.cursor));
  context.perKey.forNext = goal;
  const start = buffer.lineAfter(buffer.cursor, count);
  return start === buffer.lineStart() ? undefined : positionAtColumn(buffer, start, goal.column);
}

/** The same for the rows of the screen. */
class GoalOnScreen {
  constructor(readonly column: number) {}
}

/** Where up or down leads within the text: by lines, or by rows if a variable says so. */
export function upOrDownTarget(context: Context, count: number): number | undefined {
  const { line, screen, settings, perKey, perKey: { fromPrevious: previous } } = context;
  const isByRow = settings["move-by-row"] && context.buffer === line;
  const column = !isByRow
    ? undefined
    : previous instanceof GoalOnScreen
    ? previous.column
    : screen.columnAt(line.cursor);
  if (column === undefined) return verticalTarget(context, count);
  perKey.forNext = new GoalOnScreen(column);
  return screen.rowStep(line.cursor, count, column);
}

function byLine(direction: Direction): Widget["run"] {
  return (context) =>
    steerMenu(context, direction > 0 ? "next" : "previous") ||
    moveTo(context.buffer, upOrDownTarget(context, direction * context.count));
}

function byRow(direction: Direction): Widget["run"] {
  return ({ line, screen, count }) => moveTo(line, screen.rowStep(line.cursor, direction * count));
}

/** The next `character` after `from`, or before it, up to `limit`. */
export function findCharacter(
  buffer: TextBuffer,
  from: number,
  character: string,
  direction: Direction,
  limit: number = direction > 0 ? buffer.length : 0,
): number | undefined {
  while (direction > 0 ? (from = buffer.next(from)) < limit : from > limit) {
    if (direction < 0) from = buffer.previous(from);
    if (buffer.at(from).startsWith(character)) return from;
  }
}

/** The last search for a character, which vi's `;` and fish's `repeat-jump` repeat. */
export class LastJump {
  character = "";
  direction: Direction = 1;
  stopsShort = false;
}

function jump(
  { buffer, count }: Pick<Context, "buffer" | "count">,
  { character, direction, stopsShort }: LastJump,
): boolean {
  const way = count < 0 ? -direction as Direction : direction;
  for (let left = Math.abs(count); left > 0; left--) {
    const found = character ? findCharacter(buffer, buffer.cursor, character, way) : undefined;
    if (found === undefined) return false;
    // As in fish, a jump never lands past the last character.
    const last = buffer.previous(buffer.length);
    buffer.cursor = stopsShort && left === 1 ? Math.min(last, buffer.step(found, -way)) : found;
  }
  return true;
}

/** Jumps once to a character that is given, not typed, and keeps the search for repeating. */
export function jumpOnce({ buffer, perEditor }: Context, search: LastJump): boolean {
  return jump({ buffer, count: 1 }, Object.assign(perEditor.get(LastJump), search));
}

function searchCharacter(direction: Direction): Widget["run"] {
  return async (context, manner) => {
    const character = await readCharacter(context);
    const search = { character, direction, stopsShort: manner === "till" };
    return !!character && jump(context, Object.assign(context.perEditor.get(LastJump), search));
  };
}

function jumpToBracket({ buffer }: Context, manner?: string): boolean {
  const { cursor } = buffer;
  const isInside = manner === "inside";
  let from = cursor;
  if (isInside && /[([{]/.test(buffer.at(cursor, -1))) from = cursor - 1;
  else if (isInside && /[)\]}]/.test(buffer.at(buffer.next(cursor)))) from = buffer.next(cursor);
  const target = isBracket(buffer.at(from))
    ? matchingBracket(buffer, from)
    : buffer.skip(cursor, 1, (grapheme) => !")]}".includes(grapheme));
  if (target === undefined || target === buffer.length) return false;
  buffer.cursor = isInside ? buffer.step(target, target > from ? -1 : 1) : target;
  return true;
}

/** The first position on the line of `position` that is not a space or a tab. */
export function indentEnd(buffer: TextBuffer, position: number = buffer.cursor): number {
  return buffer.skip(buffer.lineStart(position), 1, isBlank);
}

export const motionWidgets = {
  "forward-char": motion("Move right; at the end, take the suggestion", byCharacter(1)),
  "backward-char": motion("Move left", byCharacter(-1)),
  "forward-word": motion("Move to the end of the next word", byWord(1)),
  "backward-word": motion("Move to the start of the previous word", byWord(-1)),
  "beginning-of-line": motion("Move to the start of the line", ({ buffer }) => {
    buffer.cursor = buffer.lineStart();
  }),
  "end-of-line": motion("Move to the end of the line; there, take the suggestion", (context) => {
    if (!acceptAtEnd(context)) context.buffer.cursor = context.buffer.lineEnd();
  }),
  "beginning-of-text": motion(
    "Move to the start of the line; in vi's normal mode, past its indent",
    (context) => {
      const { buffer } = context;
      buffer.cursor = context.isCommandMode ? indentEnd(buffer) : buffer.lineStart();
    },
  ),
  "back-to-indentation": motion(
    "Move to the first character of the line that is no blank",
    ({ buffer }) => {
      buffer.cursor = indentEnd(buffer);
    },
  ),
  "beginning-of-buffer": motion("Move to the start of the first line", ({ buffer }) => {
    buffer.cursor = 0;
  }),
  "end-of-buffer": motion("Move to the end of the last line", ({ buffer }) => {
    buffer.cursor = buffer.length;
  }),
  "up-line": motion("Move up a line, or up in the menu", byLine(-1)),
  "down-line": motion("Move down a line, or down in the menu", byLine(1)),
  "previous-screen-line": motion("Move up a row of the screen", byRow(-1)),
  "next-screen-line": motion("Move down a row of the screen", byRow(1)),
  "character-search": motion(
    "Read a character and move to its next occurrence",
    searchCharacter(1),
  ),
  "character-search-backward": motion(
    "Read a character and move to its previous occurrence",
    searchCharacter(-1),
  ),
  "repeat-character-search": motion("Repeat the last character search", (context, manner) => {
    const last = context.perEditor.get(LastJump);
    const direction = manner === "reverse" ? -last.direction as Direction : last.direction;
    return jump(context, { ...last, direction });
  }),
  "matching-bracket": motion(
    "Move to the matching bracket, or the next closing one",
    jumpToBracket,
  ),
} satisfies Widgets;
