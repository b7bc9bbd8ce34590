/** ble.sh's word widgets, where they are not Readline's with another idea of a word. */
import type { Context } from "../../core/context.ts";
import { type Widget, widget, type Widgets } from "../../core/widget.ts";
import { save } from "../../plugins/editing/kill.ts";
import { wordTarget } from "../../plugins/editing/motion.ts";
import { swap } from "../../plugins/editing/transform.ts";
import { between, type Direction, type Range, TextBuffer } from "../../text/buffer.ts";
import { moveWords, type WordRule, wordRule } from "../../text/words.ts";

/** The word that a step from a position ends in. It is empty if only separators are left. */
function wordFrom(buffer: TextBuffer, from: number, direction: Direction, rule: WordRule): Range {
  const far = rule(buffer, from, direction);
  const near = rule(buffer, far, -direction as Direction);
  const isWord = rule(buffer, near, direction) === far && (far - from) * direction > 0 &&
    isWordEdge(buffer, far, -direction as Direction, rule);
  return isWord ? between(near, far) : { start: far, end: far };
}

/** Whether a word lies directly on one side of a position. */
function isWordEdge(buffer: TextBuffer, at: number, side: Direction, rule: WordRule): boolean {
  const probe = new TextBuffer();
  probe.load(`${buffer.at(at, side)} a`);
  return rule(probe, 0, 1) < probe.length;
}

/** The word at the cursor, with the separators on one side of it. */
function currentWords({ buffer, count, words }: Context, ruleName?: string): Range {
  const rule = wordRule(ruleName, words);
  const way: Direction = count < 0 ? -1 : 1;
  const back = -way as Direction;
  const beyond = wordFrom(buffer, rule(buffer, buffer.cursor, back), back, rule);
  const near = way > 0 ? beyond.end : beyond.start;
  const far = moveWords(buffer, near, count || 1, rule);
  return between(near, way > 0 ? Math.max(far, buffer.cursor) : Math.min(far, buffer.cursor));
}

function onCurrentWord(keeps: boolean, removes: boolean): Widget["run"] {
  return (context, rule) => {
    const { start, end } = currentWords(context, rule);
    if (start === end) return false;
    if (keeps) {
      save(context, context.buffer.slice(start, end), end > context.buffer.cursor ? 1 : -1);
    }
    if (removes) context.buffer.remove({ start, end });
  };
}

function copyTo(direction: Direction): Widget["run"] {
  return (context, rule) => {
    const { buffer } = context;
    const { start, end } = between(buffer.cursor, wordTarget(context, direction, rule));
    return start < end && save(context, buffer.slice(start, end), direction);
  };
}

function transposeFromHere({ buffer, count, words }: Context, ruleName?: string): boolean {
  const rule = wordRule(ruleName, words);
  const looksAhead = count === 0 || buffer.cursor === 0 && isWordEdge(buffer, 0, 1, rule);
  const first = wordFrom(buffer, buffer.cursor, looksAhead ? 1 : -1, rule);
  const way: Direction = count < 0 ? -1 : 1;
  const from = count === 0 ? buffer.mark : way > 0 ? first.end : first.start;
  const [nearest, farthest] = [from, moveWords(buffer, from, count && count - way, rule)].map((
    at,
  ) => wordFrom(buffer, at, way, rule));
  if (first.start === first.end || farthest.start === farthest.end) return false;
  const others = {
    start: Math.min(nearest.start, farthest.start),
    end: Math.max(nearest.end, farthest.end),
  };
  const [left, right] = first.start < others.start ? [first, others] : [others, first];
  if (left.end > right.start) return false;
  swap(buffer, left, right, true);
  return true;
}

export const bleWordWidgets: Widgets = {
  "kill-this-word": widget(
    "Kill the word at the cursor, and the blanks before it",
    onCurrentWord(true, true),
  ),
  "copy-this-word": widget(
    "Copy the word at the cursor, and the blanks before it",
    onCurrentWord(true, false),
  ),
  "delete-this-word": widget(
    "Delete the word at the cursor, and the blanks before it",
    onCurrentWord(false, true),
  ),
  "copy-to-word-end": widget("Copy from the cursor to the end of the next word", copyTo(1)),
  "copy-to-word-start": widget(
    "Copy from the cursor to the start of the previous word",
    copyTo(-1),
  ),
  "transpose-with-next-word": widget(
    "Swap the word that begins before the cursor with the next",
    transposeFromHere,
  ),
};
