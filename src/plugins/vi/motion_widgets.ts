/** The widgets that move in vi's modes, or say what an operator acts on. */
import type { Context } from "../../core/context.ts";
import { readCharacter } from "../../core/dialogue.ts";
import { type Result, use, type Widget, widget, type Widgets } from "../../core/widget.ts";
import type { Direction } from "../../text/buffer.ts";
import { WORD_RULES, type WordRule } from "../../text/words.ts";
import { GoalColumn, indentEnd, LastJump, verticalTarget } from "../editing/motion.ts";
import { historyWidgets } from "../history/browsing.ts";
import { askAndSearch, LastSearch, searchAgain } from "../history/search.ts";
import { acceptAtEnd } from "../suggestions/suggestions.ts";
import { readTarget } from "./digraphs.ts";
import { applyMotion, applyObject, countDigit } from "./grammar.ts";
import * as motions from "./motions.ts";
import { textObject } from "./objects.ts";
import { askAndGo, goToMatch, goToSameWord } from "./search.ts";
import { ViState } from "./state.ts";

function moving(description: string, motion: motions.Motion, isJump = false): Widget {
  return widget(description, (context) => applyMotion(context, motion, isJump), "motion");
}

/** At the end of the line in normal mode, these take the suggestion, or `extent` of it. */
function suggesting(description: string, motion: motions.Motion, extent?: WordRule): Widget {
  return widget(
    description,
    (context) =>
      (!context.decorations.selection && acceptAtEnd(context, extent)) ||
      applyMotion(context, motion),
    "motion",
  );
}

function vertical(direction: Direction): Widget["run"] {
  return (context, place) => {
    const { pending, visual } = context.perLine.get(ViState);
    if (!pending && !visual) {
      const move = historyWidgets[direction > 0 ? "down-line-or-history" : "up-line-or-history"];
      const result = use(context, move);
      if (place === "indent") context.buffer.cursor = indentEnd(context.buffer);
      return result;
    }
    return applyMotion(context, (buffer, count = 1) => {
      const position = verticalTarget(context, direction * count, buffer);
      if (position !== undefined) return { position, reach: "line" };
    });
  };
}

function finding(description: string, direction: Direction, stopsShort: boolean): Widget {
  return widget(description, async (context) => {
    const character = await readTarget(context);
    if (!character) return false;
    const search = { character, direction, stopsShort };
    Object.assign(context.perEditor.get(LastJump), search);
    return await applyMotion(context, motions.find(search, false));
  }, "motion");
}

function findAgain(way: Direction): Widget["run"] {
  return (context) => {
    const last = context.perEditor.get(LastJump);
    return applyMotion(
      context,
      motions.find({ ...last, direction: last.direction * way as Direction }, true),
    );
  };
}

function goToMark(isLinewise: boolean): Widget["run"] {
  return async (context) => {
    const name = (await readCharacter(context))?.replace("`", "'");
    return name !== undefined && await applyMotion(context, motions.toMark(name, isLinewise), true);
  };
}

function selectObject(isOuter: boolean): Widget["run"] {
  return async (context, name?: string) => {
    name ??= await readCharacter(context);
    const object = name === undefined ? undefined : textObject(name);
    return object !== undefined && await applyObject(context, object, isOuter);
  };
}

/** After an operator and in a selection, a search is of the text itself, not of history. */
function searchesText(context: Context): boolean {
  const { pending, visual } = context.perLine.get(ViState);
  return pending !== undefined || visual !== undefined;
}

function search(direction: Direction): Widget["run"] {
  return (context) => {
    const label = context.behaviour.viSearchLabels[direction < 0 ? 0 : 1];
    if (searchesText(context)) return askAndGo(context, label === "/" ? 1 : -1);
    askAndSearch(context, direction, label, "vi-command-line");
  };
}

function repeatSearch(context: Context, way: Direction): Result {
  if (searchesText(context)) return goToMatch(context, way);
  return searchAgain(context, context.perEditor.get(LastSearch).direction * way as Direction);
}

export const viMotionWidgets = {
  "vi-left": moving("Move left within the line", motions.left),
  "vi-right": suggesting("Move right within the line", motions.right),
  "vi-backspace": moving(
    "Move left, and from the first column to the line above",
    motions.wrapping(-1),
  ),
  "vi-space": suggesting(
    "Move right, and from the last column to the line below",
    motions.wrapping(1),
  ),
  "vi-up": widget("Move up a line; from the first, go back in history", vertical(-1), "motion"),
  "vi-down": widget("Move down a line; from the last, go on in history", vertical(1), "motion"),
  "vi-word-forward": suggesting(
    "Move to the start of the next word",
    motions.wordForward(false),
    WORD_RULES.identifier,
  ),
  "vi-big-word-forward": suggesting(
    "Move to the start of the next blank-separated word",
    motions.wordForward(true),
    WORD_RULES.big,
  ),
  "vi-word-backward": moving("Move to the start of the previous word", motions.wordBackward(false)),
  "vi-big-word-backward": moving(
    "Move to the start of the previous blank-separated word",
    motions.wordBackward(true),
  ),
  "vi-word-end": suggesting(
    "Move to the end of the word",
    motions.wordEnd(false),
    WORD_RULES.identifier,
  ),
  "vi-big-word-end": suggesting(
    "Move to the end of the blank-separated word",
    motions.wordEnd(true),
    WORD_RULES.big,
  ),
  "vi-word-end-backward": moving(
    "Move to the end of the previous word",
    motions.wordEndBackward(false),
  ),
  "vi-big-word-end-backward": moving(
    "Move to the end of the previous blank-separated word",
    motions.wordEndBackward(true),
  ),
  "vi-line-start": moving("Move to the first column", motions.lineStart),
  "vi-zero": widget(
    "Add a zero to the count, or else move to the first column",
    (context) =>
      context.perLine.get(ViState).digits
        ? countDigit(context)
        : applyMotion(context, motions.lineStart),
    "motion",
  ),
  "vi-first-non-blank": moving("Move to the line's first word", motions.firstNonBlank),
  "vi-last-non-blank": moving(
    "Move to the line's last character that is no blank",
    motions.lastNonBlank,
  ),
  "vi-line-end": widget("Move to the end of the line", (context) => {
    context.perKey.forNext = new GoalColumn(Infinity);
    return applyMotion(context, motions.lineEnd);
  }, "motion"),
  "vi-column": moving("Move to the column that the count gives", motions.column),
  "vi-next-line": moving(
    "Move to the first word of the next line",
    motions.toLine((count) => count),
  ),
  "vi-previous-line": moving(
    "Move to the first word of the previous line",
    motions.toLine((count) => -count),
  ),
  "vi-current-line": moving(
    "Move to the first word of this line, or of the count's",
    motions.toLine((count) => count - 1),
  ),
  "vi-first-line": moving(
    "Move to the first line, or the one that the count gives",
    motions.numberedLine(false),
    true,
  ),
  "vi-last-line": moving(
    "Move to the last line, or the one that the count gives",
    motions.numberedLine(true),
    true,
  ),
  "vi-paragraph-forward": moving(
    "Move to the empty line after the paragraph",
    motions.paragraph(1),
    true,
  ),
  "vi-paragraph-backward": moving(
    "Move to the empty line before the paragraph",
    motions.paragraph(-1),
    true,
  ),
  "vi-sentence-forward": moving(
    "Move to the start of the next sentence",
    motions.sentence(1),
    true,
  ),
  "vi-sentence-backward": moving(
    "Move back to the start of a sentence",
    motions.sentence(-1),
    true,
  ),
  "vi-same-word-forward": widget(
    "Move to the next place that has the word under the cursor",
    (context) => goToSameWord(context, 1),
    "motion",
  ),
  "vi-same-word-backward": widget(
    "Move to the previous place that has the word under the cursor",
    (context) => goToSameWord(context, -1),
    "motion",
  ),
  "vi-match": moving("Move to the partner of the next bracket", motions.matchPair, true),
  "vi-find-forward": finding("Read a character and move to it", 1, false),
  "vi-find-backward": finding("Read a character and move back to it", -1, false),
  "vi-till-forward": finding("Read a character and move to just before it", 1, true),
  "vi-till-backward": finding("Read a character and move back to just after it", -1, true),
  "vi-find-again": widget("Repeat the last character search", findAgain(1), "motion"),
  "vi-find-reverse": widget(
    "Repeat the last character search the other way",
    findAgain(-1),
    "motion",
  ),
  "vi-set-mark": widget("Read a letter and set that mark", async (context) => {
    const name = await readCharacter(context) ?? "";
    return /^[a-zA-Z'`<>]$/.test(name) &&
      void context.line.anchors.set(name.replace("`", "'"), context.line.cursor);
  }),
  "vi-goto-mark": widget("Read a mark and move to it", goToMark(false), "motion"),
  "vi-goto-mark-line": widget("Read a mark and move to its line", goToMark(true), "motion"),
  "vi-inner-object": widget("Read a text object, and take what is inside it", selectObject(false)),
  "vi-outer-object": widget("Read a text object, and take all of it", selectObject(true)),
  "vi-search": widget("Ask for text, and show the previous entry that holds it", search(-1)),
  "vi-search-reverse": widget(
    "Ask for text, and show the next entry that holds it",
    search(1),
  ),
  "vi-search-again": widget("Repeat the last search", (context) => repeatSearch(context, 1)),
  "vi-search-again-reverse": widget(
    "Repeat the last search the other way",
    (context) => repeatSearch(context, -1),
  ),
} satisfies Widgets;
