/** Changing the case and the order of text, and undoing changes. */
import type { Behaviour } from "../keymap/behaviour.ts";
import { between, type Range, type TextBuffer } from "../text/buffer.ts";
import { isAlphanumeric, not, toggleCase } from "../text/characters.ts";
import { tokenize } from "../text/tokens.ts";
import { moveWords, wordRule } from "../text/words.ts";
import type { Context } from "./context.ts";
import { submit } from "./ending.ts";
import { wordTarget } from "./motion.ts";
import { type Result, whenReady, type Widget, widget, type Widgets } from "./widget.ts";

function changeWords(change: (text: string, behaviour: Behaviour) => string): Widget["run"] {
  return (context, rule) => {
    const { buffer, buffer: { mark }, behaviour } = context;
    const { start, end } = between(buffer.cursor, wordTarget(context, 1, rule));
    buffer.replace(start, end, change(buffer.slice(start, end), behaviour));
    if (behaviour.markFollowsText) buffer.setMark(mark, true);
  };
}

function capitalize(text: string, { capitalizes }: Behaviour): string {
  const initial = capitalizes === "first-letter" ? /\p{L}/u : /(?<![\p{L}\p{N}\p{M}])\p{L}/gu;
  return text.toLowerCase().replace(initial, (letter) => letter.toUpperCase());
}

/** Swaps two ranges, the first before the second, and leaves the cursor after both. */
function swap(buffer: TextBuffer, first: Range, second: Range, keepsMark = false): void {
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
  if (count < 0) {
    const passed = between(buffer.step(start, count), start);
    swap(buffer, passed, dragged);
    buffer.cursor = passed.start + position - start;
  }
  return true;
}

function transposeCharacters({ buffer, count, behaviour }: Context): boolean {
  const drags = behaviour.transposesByDragging;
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

/** The text inside the innermost parentheses around `position`, which fish treats as a command. */
function substitutionAround(text: string, position: number): Range {
  const opens: number[] = [];
  for (const { start, text: token, isOperator } of tokenize(text)) {
    if (isOperator && token === "(") opens.push(start + 1);
    const open = isOperator && token === ")" ? opens.pop() : undefined;
    if (open !== undefined && open <= position && position <= start) {
      return { start: open, end: start };
    }
  }
  return { start: opens.findLast((open) => open <= position) ?? 0, end: text.length };
}

function transposeTokens({ buffer }: Context): boolean {
  buffer.cursor = buffer.skip(buffer.cursor, 1, not(isAlphanumeric));
  const scope = substitutionAround(buffer.text, buffer.cursor);
  const words = tokenize(buffer.slice(scope.start, scope.end), true)
    .filter((token) => !token.isOperator)
    .map(({ start, end }) => ({ start: start + scope.start, end: end + scope.start }));
  const index = words.findLastIndex(({ start }) => start <= buffer.cursor);
  if (index > 0) swap(buffer, words[index - 1], words[index]);
  return index > 0;
}

function toggle(buffer: TextBuffer, { start, end }: Range): boolean {
  const { cursor } = buffer;
  buffer.replace(start, end, toggleCase(buffer.slice(start, end)));
  buffer.cursor = cursor;
  return start < end;
}

/** Repeats a step until the count is used up or the step has nothing left to do. */
export function repeat(count: number, step: () => unknown): boolean {
  for (; count > 0; count--) if (!step()) return false;
  return true;
}

function undo({ buffer, behaviour }: Context): boolean {
  const change = buffer.undo();
  if (change && behaviour.undoRestoresCursor) buffer.cursor = change.cursorBefore;
  return change !== undefined;
}

function toggleComment(context: Context, removes: boolean): void {
  const { line } = context;
  const comment = context.settings["comment-begin"];
  const lines = line.text.split("\n");
  const isCommented = removes && lines.every((text) => text.startsWith(comment));
  const toggled = lines.map((text) => isCommented ? text.slice(comment.length) : comment + text);
  line.replace(0, line.length, toggled.join("\n"));
}

function submitAsComment(context: Context, manner?: string): Result {
  const { line, perKey: { signal }, editor: { isSecret } } = context;
  const { text, cursor } = line;
  toggleComment(context, context.argument !== undefined || manner === "toggle");
  return whenReady(submit(context), (result) => {
    if (result !== false || signal.aborted || isSecret) return result;
    line.replace(0, line.length, text);
    line.cursor = cursor;
    return false;
  });
}

export const transformWidgets = {
  "upcase-word": widget("Make the next word upper case", changeWords((text) => text.toUpperCase())),
  "downcase-word": widget(
    "Make the next word lower case",
    changeWords((text) => text.toLowerCase()),
  ),
  "capitalize-word": widget("Give the next word a capital letter", changeWords(capitalize)),
  "toggle-case": widget(
    "Switch the case of the character under the cursor",
    ({ buffer }) => toggle(buffer, between(buffer.cursor, buffer.next(buffer.cursor))),
  ),
  "toggle-case-selection": widget(
    "Switch the case of the selected text",
    ({ line, decorations }) =>
      decorations.selection?.().map((range) => toggle(line, range)).includes(true) ?? false,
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
    "Comment the line out, or in",
    (context) => toggleComment(context, true),
  ),
  "undo": widget(
    "Take back the last change",
    (context) => repeat(context.count, () => undo(context)),
  ),
  "redo": widget(
    "Make the last undone change again",
    ({ buffer, count }) => repeat(count, () => buffer.redo()),
  ),
  "revert-line": widget("Take back every change to this line", ({ buffer }) => {
    if (!buffer.undo()) return false;
    while (buffer.undo());
  }),
} satisfies Widgets;
