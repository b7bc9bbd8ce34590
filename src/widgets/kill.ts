/** Killing text into the ring, and yanking it back. */
import { between, type Direction, type Range } from "../text/buffer.ts";
import { KillRing } from "../text/kill_ring.ts";
import { moveWords } from "../text/words.ts";
import type { Context } from "./context.ts";
import { abort } from "./control.ts";
import { type Widget, widget, type Widgets } from "./widget.ts";

/** Left by a kill, so that the next of the same `group` joins it in the ring. */
class Killed {
  constructor(readonly group: string) {}
}

/** Left by a yank, so that yank-pop can replace what it inserted. */
class Yanked {
  constructor(readonly range: Range) {}
}

/**
 * Which kills run together is an editor's `style`: in Readline any do, in fish those of one `kind`,
 * and in tcsh none.
 */
function save(context: Context, text: string, side: Direction, style = "", kind = ""): void {
  const { previous } = context;
  const ring = context.memory.get(KillRing);
  const group = style === "fish" ? kind : style;
  const joins = style !== "tcsh" && previous instanceof Killed && previous.group === group;
  if (joins) ring.extend(text, side);
  else if (text || style !== "fish") ring.add(text);
  context.trail = new Killed(group);
}

/** Kills from the cursor to `target`, and says whether there was anything between. */
export function killTo(context: Context, target: number, style?: string, kind?: string): boolean {
  const { buffer } = context;
  if (target === buffer.cursor) return false;
  const side = target > buffer.cursor ? 1 : -1;
  save(context, buffer.remove(between(buffer.cursor, target)), side, style, kind);
  if (!style) buffer.setMark(buffer.cursor);
  return true;
}

function killWords(direction: Direction): Widget["run"] {
  return (context, rule, style) => {
    const { buffer, count } = context;
    const target = moveWords(buffer, buffer.cursor, direction * count, rule);
    return killTo(context, target, style, direction > 0 ? `word ${rule}` : "words back");
  };
}

function rubout(rule: string): Widget["run"] {
  return (context) =>
    killTo(
      context,
      moveWords(context.buffer, context.buffer.cursor, -Math.max(1, context.count), rule),
    );
}

/** At the edge of a line, the newline there is what goes. */
function killToEdge(context: Context, direction: number, style?: string): boolean {
  const { buffer } = context;
  const edge = direction < 0 ? buffer.lineStart() : buffer.lineEnd();
  const target = edge === buffer.cursor ? buffer.step(edge, direction < 0 ? -1 : 1) : edge;
  if (style === "tcsh" && target === buffer.cursor) save(context, "", 1, style);
  return killTo(context, target, style, `line ${direction}`);
}

function killRange(context: Context, range: Range, style?: string, kind?: string): void {
  save(context, context.buffer.remove(range), 1, style, kind);
}

function killWholeLine(context: Context, style?: string): void {
  const { buffer } = context;
  const [start, end] = [buffer.lineStart(), buffer.lineEnd()];
  const withNewline = end < buffer.length
    ? { start, end: end + 1 }
    : { start: Math.max(0, start - 1), end };
  killRange(
    context,
    style === "fish" ? withNewline : { start: 0, end: buffer.length },
    style,
    "whole",
  );
}

function takeRegion(removes: boolean): Widget["run"] {
  return (context, style) => {
    const { buffer } = context;
    const { start, end } = between(buffer.cursor, buffer.mark);
    save(context, buffer.slice(start, end), buffer.cursor < buffer.mark ? 1 : -1, style);
    if (removes) buffer.remove({ start, end });
  };
}

function copyWords(direction: Direction): Widget["run"] {
  return (context, rule) => {
    const { buffer } = context;
    const count = direction * context.count;
    const far = moveWords(buffer, buffer.cursor, count, rule);
    const { start, end } = between(far, moveWords(buffer, far, -count, rule));
    save(context, buffer.slice(start, end), count > 0 ? 1 : -1);
  };
}

function yank(context: Context, style?: string): boolean {
  const { buffer } = context;
  const text = context.memory.get(KillRing).current;
  if (text === undefined) return !style && abort(context);
  const start = buffer.cursor;
  buffer.insert(text);
  context.trail = new Yanked({ start, end: start + text.length });
  // With a count, tcsh leaves the cursor before the text and the mark after it.
  const swaps = style === "tcsh" && context.count !== 1;
  buffer.setMark(swaps ? buffer.cursor : start, style === "tcsh");
  if (swaps) buffer.cursor = start;
  return true;
}

function yankPop(context: Context, style?: string): boolean {
  const { buffer, previous } = context;
  if (!(previous instanceof Yanked)) return !style && abort(context);
  buffer.remove(previous.range);
  // Readline undoes the removal and the new yank one at a time.
  if (!style) buffer.undoLog.commit();
  context.memory.get(KillRing).rotate();
  return yank(context, style);
}

export const killWidgets: Widgets = {
  "kill-word": widget("Kill to the end of the next word", killWords(1)),
  "backward-kill-word": widget("Kill to the start of the previous word", killWords(-1)),
  "unix-word-rubout": widget("Kill back to the previous space", rubout("big")),
  "unix-filename-rubout": widget("Kill back to the previous space or slash", rubout("filename")),
  "kill-line": widget(
    "Kill to the end of the line",
    (context, style) => killToEdge(context, context.count < 0 ? -1 : 1, style),
  ),
  "backward-kill-line": widget(
    "Kill to the start of the line; with a negative count, to its end",
    (context, style) => killToEdge(context, context.count < 0 ? 1 : -1, style),
  ),
  "unix-line-discard": widget(
    "Kill to the start of the line",
    (context) => killToEdge(context, -1),
  ),
  "kill-whole-line": widget("Kill the whole line", killWholeLine),
  "kill-inner-line": widget("Kill the line but not its newline", (context) => {
    const { buffer } = context;
    killRange(context, { start: buffer.lineStart(), end: buffer.lineEnd() }, "fish", "inner");
  }),
  "kill-region": widget("Kill from the cursor to the mark", takeRegion(true)),
  "copy-region-as-kill": widget("Copy from the cursor to the mark", takeRegion(false)),
  "kill-selection": widget("Kill the selected text", (context) => {
    const ranges = context.view.selection?.() ?? [];
    for (const range of ranges.toReversed()) killRange(context, range, "fish", "selection");
    return ranges.length > 0;
  }),
  "zap-to-char": widget(
    "Read a character and kill through its next occurrence",
    async (context) => {
      const { buffer } = context;
      const start = buffer.cursor;
      if (!await context.run("character-search")) return false;
      const target = buffer.cursor > start ? buffer.next(buffer.cursor) : buffer.cursor;
      buffer.cursor = start;
      return killTo(context, target);
    },
  ),
  "copy-forward-word": widget("Copy the next word to the kill ring", copyWords(1)),
  "copy-backward-word": widget("Copy the previous word to the kill ring", copyWords(-1)),
  "yank": widget("Insert the last killed text", yank),
  "yank-pop": widget("Replace the text just yanked with the kill before it", yankPop),
};
