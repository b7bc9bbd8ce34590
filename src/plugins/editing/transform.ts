/** Changing the case and the order of text, and undoing changes. */
import type { Context } from "../../core/context.ts";
import { submit } from "../../core/submit.ts";
import { type Result, whenReady, type Widget, widget, type Widgets } from "../../core/widget.ts";
import type { Behaviour } from "../../keymap/behaviour.ts";
import { between, type Range, type TextBuffer } from "../../text/buffer.ts";
import { isAlphanumeric, not, recaseEach, toggleCase } from "../../text/characters.ts";
import type { TextSource } from "../../text/graphemes.ts";
import { innermostWords } from "../../text/tokens.ts";
import { moveWords, wordRule } from "../../text/words.ts";
import { lastEditedId, showEntry } from "../history/browsing.ts";
import { offerAbandoned } from "./abandoned.ts";
import { wordTarget } from "./motion.ts";

function changeWords(change: (text: string, behaviour: Behaviour) => string): Widget["run"] {
  return (context, rule) => {
    const { buffer, buffer: { mark }, behaviour } = context;
    const { start, end } = between(buffer.cursor, wordTarget(context, 1, rule));
    buffer.replace(start, end, change(buffer.slice(start, end), behaviour));
    if (behaviour.markFollowsText) buffer.setMark(mark, true);
  };
}

export function upperCase(text: string, { capitalsMayGrow }: Behaviour): string {
  return capitalsMayGrow ? text.toUpperCase() : recaseEach(text, (letter) => letter.toUpperCase());
}

function capitalize(text: string, behaviour: Behaviour): string {
  const initial = behaviour.capitalizes === "first-letter"
    ? /\p{L}/u
    : /(?<![\p{L}\p{N}\p{M}])\p{L}/gu;
  return text.toLowerCase().replace(initial, (letter) => upperCase(letter, behaviour));
}

/** Swaps two ranges, the first before the second, and leaves the cursor after both. */
export function swap(buffer: TextBuffer, first: Range, second: Range, keepsMark = false): void {
  const { mark } = buffer;
  const swapped = buffer.slice(second.start, second.end) + buffer.slice(first.end, second.start) +
    buffer.slice(first.start, first.end);
  buffer.replace(first.start, second.end, swapped);
  if (keepsMark) buffer.setMark(mark, true);
}

/** Drags the character before `position` over the next `count`. */
function drag(buffer: TextBuffer, position: number, count: number, takesOut: boolean): boolean {
  const start = buffer.previous(position);
  if (position === 0 || position === buffer.length) return false;
  const dragged = { start, end: position };
  if (count > 0 && takesOut) {
    // Taking it out and putting it back makes undo leave the cursor where Readline does.
    const character = buffer.remove(dragged);
    buffer.cursor = buffer.step(start, count);
    buffer.insert(character);
    return true;
  }
  if (count > 0) swap(buffer, dragged, between(position, buffer.step(position, count)), true);
  return true;
}

function transposeCharacters({ buffer, count, behaviour }: Context): boolean {
  const drags = behaviour.transposesByDragging;
  if (drags && count === 0) return true;
  if (buffer.cursor === buffer.lineEnd()) {
    return drag(buffer, buffer.previous(buffer.cursor), 1, drags);
  }
  return drag(buffer, buffer.cursor, drags ? count : 1, drags);
}

function transposeWords({ buffer, count, words }: Context, ruleName?: string): boolean {
  const rule = wordRule(ruleName, words);
  const end = moveWords(buffer, buffer.cursor, count, rule);
  const second = { start: moveWords(buffer, end, -1, rule), end };
  const start = moveWords(buffer, second.start, -count, rule);
  const first = { start, end: moveWords(buffer, start, 1, rule) };
  if (first.start === second.start || second.start < first.end) return false;
  swap(buffer, first, second);
  return true;
}

function transposeTokens({ buffer }: Context): boolean {
  buffer.cursor = buffer.skip(buffer.cursor, 1, not(isAlphanumeric));
  const { words } = innermostWords(buffer.text, buffer.cursor);
  const index = words.findLastIndex(({ start }) => start <= buffer.cursor);
  if (index > 0) swap(buffer, words[index - 1], words[index]);
  return index > 0;
}

function changeSelection(change: (text: string) => string): Widget["run"] {
  return ({ line, decorations }) =>
    decorations.selection?.().map((range) => recase(line, range, change)).includes(true) ?? false;
}

function recase(buffer: TextBuffer, { start, end }: Range, change = toggleCase): boolean {
  const { cursor } = buffer;
  buffer.replace(start, end, change(buffer.slice(start, end)));
  buffer.cursor = cursor;
  return start < end;
}

/** Repeats a step until the count is used up or the step has nothing left to do. */
export function repeat(count: number, step: () => unknown): boolean {
  for (; count > 0; count--) if (!step()) return false;
  return true;
}

/** Where two texts begin to differ, taking the change to be as near the cursor as it can be. */
function firstDifference(before: TextSource, cursor: number, after: TextBuffer): number {
  const { head, tail } = after.untouchedEnds();
  const isSame = (inBefore: number, inAfter: number) =>
    before.charCodeAt(inBefore) === after.charCodeAt(inAfter);
  let start = Math.min(head, cursor);
  while (start < cursor && isSame(start, start)) start++;
  const keepable = Math.min(before.length - cursor, after.length - start);
  let kept = Math.min(tail, keepable);
  while (kept < keepable && isSame(before.length - 1 - kept, after.length - 1 - kept)) kept++;
  const limit = Math.min(before.length, after.length) - kept;
  while (start < limit && isSame(start, start)) start++;
  return start;
}

function travel(step: (context: Context) => boolean): Widget["run"] {
  return (context) => {
    const { buffer, buffer: { cursor }, behaviour, count } = context;
    const before = behaviour.undoGoesToDifference ? buffer.snapshot() : undefined;
    const isDone = repeat(behaviour.countRepeatsUndo ? count : 1, () => step(context));
    if (before) {
      buffer.cursor = firstDifference(before, cursor, buffer);
    }
    return isDone;
  };
}

function redo({ buffer, behaviour }: Context): boolean {
  const change = buffer.redo();
  if (change && behaviour.redoReturnsCursor) buffer.cursor = change.cursorAtUndo!;
  return change !== undefined;
}

function undo(context: Context): boolean {
  const { buffer, behaviour, decorations } = context;
  offerAbandoned(context);
  const change = buffer.undo();
  const elsewhere = !change && behaviour.undoCrossesEntries && !decorations.field
    ? lastEditedId(context)
    : undefined;
  if (elsewhere !== undefined) showEntry(context, elsewhere);
  if (change && behaviour.undoRestoresCursor) buffer.cursor = change.cursorBefore;
  return change !== undefined || elsewhere !== undefined;
}

function isComment({ line, settings }: Context): boolean {
  return line.text.split("\n").every((text) => text.startsWith(settings["comment-begin"]));
}

function toggleComment(context: Context, removes: boolean, isSubmitted = false): void {
  const { line } = context;
  const comment = context.settings["comment-begin"];
  const lines = line.text.split("\n");
  const isCommented = removes && isComment(context);
  const toggled = lines.map((text) => isCommented ? text.slice(comment.length) : comment + text);
  line.replace(0, line.length, toggled.join("\n"));
  if (isSubmitted) line.cursor = isCommented ? 0 : comment.length;
}

function submitAsComment(context: Context, manner?: string): Result {
  const { line, perKey: { signal }, editor: { isSecret } } = context;
  const { text, cursor } = line;
  toggleComment(context, context.argument !== undefined || manner === "toggle", true);
  return whenReady(submit(context), (result) => {
    if (result !== false || signal.aborted || isSecret) return result;
    line.replace(0, line.length, text);
    line.cursor = cursor;
    return false;
  });
}

/** Puts a line aside in the history as a comment, and takes the last one out again. */
function shelveOrRestore(context: Context): Result {
  const { line, history, settings } = context;
  if (line.length === 0) {
    const shelved = history.newestFirst().find((text) =>
      text.startsWith(settings["comment-begin"])
    );
    if (shelved === undefined) return false;
    line.insert(shelved);
  }
  return isComment(context) ? toggleComment(context, true) : submitAsComment(context);
}

export const transformWidgets = {
  "upcase-word": widget("Make the next word upper case", changeWords(upperCase)),
  "downcase-word": widget(
    "Make the next word lower case",
    changeWords((text) => text.toLowerCase()),
  ),
  "capitalize-word": widget("Give the next word a capital letter", changeWords(capitalize)),
  "toggle-case": widget(
    "Switch the case of the character under the cursor",
    ({ buffer }) => recase(buffer, between(buffer.cursor, buffer.next(buffer.cursor))),
  ),
  "toggle-case-selection": widget(
    "Switch the case of the selected text",
    changeSelection(toggleCase),
  ),
  "upcase-selection": widget(
    "Make the selected text upper case",
    changeSelection((text) => text.toUpperCase()),
  ),
  "downcase-selection": widget(
    "Make the selected text lower case",
    changeSelection((text) => text.toLowerCase()),
  ),
  "transpose-chars": widget("Drag the previous character over the next", transposeCharacters),
  "transpose-previous-chars": widget(
    "Swap the two characters before the cursor",
    ({ buffer }) => drag(buffer, buffer.previous(buffer.cursor), 1, false),
  ),
  "transpose-words": widget("Drag the previous word past the next", transposeWords),
  "transpose-tokens": widget(
    "Swap the shell argument at the cursor with the one before",
    transposeTokens,
  ),
  "insert-comment": widget(
    "Comment the line out and submit it; with a count, toggle",
    submitAsComment,
  ),
  "toggle-comment": widget(
    "Comment the line out, or in; with `submit`, submit a new comment, and recall one on an empty line",
    (context, manner) =>
      manner === "submit" ? shelveOrRestore(context) : toggleComment(context, true),
  ),
  "undo": widget(
    "Take back the last change",
    travel(undo),
  ),
  "redo": widget(
    "Make the last undone change again",
    travel(redo),
  ),
  "revert-line": widget("Take back every change to this line", ({ buffer }) => {
    if (!buffer.undo()) return false;
    while (buffer.undo());
  }),
} satisfies Widgets;
