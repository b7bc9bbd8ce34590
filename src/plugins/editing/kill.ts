/** Killing text into the ring, and yanking it back. */
import type { Context } from "../../core/context.ts";
import { endSelection } from "../../core/selection.ts";
import { use, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { between, type Direction, type Range, repeated } from "../../text/buffer.ts";
import { KillRing } from "../../text/kill_ring.ts";
import { moveWords, WORD_RULES, type WordRule, wordRule } from "../../text/words.ts";
import { deleteSelected } from "../selection/selection.ts";
import { hideSuggestion } from "../suggestions/suggestions.ts";
import { abort } from "./ending.ts";
import { motionWidgets, wordTarget } from "./motion.ts";

/** Left by a kill, so that the next of the same `group` joins it in the ring. */
class Killed {
  constructor(readonly group: string) {}
}

/** Left by a yank, so that yank-pop can replace what it inserted. */
export class Yanked {
  constructor(readonly range: Range) {}
}

/** Puts text in the ring. `kind` says what sort of kill it is, where only those of one sort join. */
export function save(context: Context, text: string, side: Direction, kind = ""): void {
  const { perKey, behaviour: { killsThatJoin, savesEmptyKills } } = context;
  const ring = context.perEditor.get(KillRing);
  const group = killsThatJoin === "same-kind" ? kind : killsThatJoin;
  const follows = perKey.fromPrevious instanceof Killed && perKey.fromPrevious.group === group;
  if (follows && killsThatJoin !== "none" && (text || ring.current !== undefined)) {
    ring.extend(text, side);
  } else if (text || savesEmptyKills) ring.add(text);
  perKey.forNext = new Killed(group);
}

/** For a widget that has done nothing: lets the next kill join the one before, where editors do. */
function keepKillOpen({ perKey, behaviour }: Context): void {
  if (behaviour.killsJoinAcrossFailure && perKey.fromPrevious instanceof Killed) {
    perKey.forNext = perKey.fromPrevious;
  }
}

/** Kills from the cursor to `target`, and says whether there was anything between. */
export function killTo(context: Context, target: number, kind?: string): boolean {
  const { buffer } = context;
  if (context.behaviour.killSetsMark) buffer.setMark(Math.min(target, buffer.cursor));
  if (target === buffer.cursor) {
    keepKillOpen(context);
    return false;
  }
  const side = target > buffer.cursor ? 1 : -1;
  save(context, buffer.remove(between(buffer.cursor, target)), side, kind);
  return true;
}

function killWords(direction: Direction): Widget["run"] {
  return (context, rule) => {
    const kind = direction > 0 ? `word ${rule}` : "words back";
    const isKilled = killTo(context, wordTarget(context, direction, rule), kind);
    if (direction < 0 && context.behaviour.deletingHidesSuggestion) hideSuggestion(context);
    return isKilled;
  };
}

function rubout(rule: WordRule): Widget["run"] {
  return (context) => {
    const { buffer, count } = context;
    return killTo(context, moveWords(buffer, buffer.cursor, -Math.max(1, count), rule));
  };
}

/** At the edge of a line, the newline there is what goes. */
function killToEdge(context: Context, direction: Direction): boolean {
  const { buffer } = context;
  const edge = direction < 0 ? buffer.lineStart() : buffer.lineEnd();
  const target = edge === buffer.cursor ? buffer.step(edge, direction) : edge;
  if (context.behaviour.savesKillAtEdge && target === buffer.cursor) save(context, "", 1);
  return killTo(context, target, `line ${direction}`);
}

/** A kill that joins only another of its kind, in any editor. */
function killApart(context: Context, range: Range, kind: string): void {
  context.behaviour = { ...context.behaviour, killsThatJoin: "same-kind", savesEmptyKills: false };
  save(context, context.buffer.remove(range), 1, kind);
}

function killWholeLine(context: Context): void {
  const { buffer, behaviour } = context;
  const [start, end] = [buffer.lineStart(), buffer.lineEnd()];
  const withNewline = end < buffer.length
    ? { start, end: end + 1 }
    : { start: Math.max(0, start - 1), end };
  const range = behaviour.wholeLine === "one" ? withNewline : { start: 0, end: buffer.length };
  const side = behaviour.wholeLineJoinsBySide && buffer.cursor === buffer.length ? -1 : 1;
  save(context, buffer.remove(range), side, "whole");
}

function takeRegion(removes: boolean): Widget["run"] {
  return (context) => {
    const { buffer } = context;
    const { start, end } = between(buffer.cursor, buffer.mark);
    if (!context.behaviour.regionJoinsKills) context.perKey.fromPrevious = undefined;
    endSelection(context);
    save(context, buffer.slice(start, end), buffer.cursor < buffer.mark ? 1 : -1);
    if (removes) buffer.remove({ start, end });
    else if (!context.behaviour.killJoinsCopy) context.perKey.forNext = undefined;
  };
}

function copyWords(direction: Direction): Widget["run"] {
  return (context, ruleName) => {
    const { buffer } = context;
    const rule = wordRule(ruleName, context.words);
    const count = direction * context.count;
    const far = moveWords(buffer, buffer.cursor, count, rule);
    const { start, end } = between(far, moveWords(buffer, far, -count, rule));
    save(context, buffer.slice(start, end), count > 0 ? 1 : -1);
  };
}

function failToYank(context: Context): false {
  return context.behaviour.failedYankAborts ? abort(context) : false;
}

function yank(context: Context): boolean {
  const { buffer, behaviour } = context;
  const killed = context.perEditor.get(KillRing).current;
  if (killed === undefined) return failToYank(context);
  const text = behaviour.countRepeatsYank ? repeated(killed, context.count) : killed;
  if (behaviour.markSelects) endSelection(context);
  else deleteSelected(context);
  const start = buffer.cursor;
  buffer.insert(text);
  context.perKey.forNext = new Yanked({ start, end: start + text.length });
  const swaps = behaviour.countedYankSwapsEnds && context.count !== 1;
  buffer.setMark(swaps ? buffer.cursor : start, behaviour.markFollowsText);
  if (swaps) buffer.cursor = start;
  return true;
}

function yankPop(context: Context, manner?: string): boolean {
  const { buffer, perKey: { fromPrevious } } = context;
  if (!(fromPrevious instanceof Yanked)) {
    keepKillOpen(context);
    return failToYank(context);
  }
  const ring = context.perEditor.get(KillRing);
  const { current } = ring;
  const way = manner === "back" ? -1 : 1;
  ring.rotate(way);
  if (context.behaviour.yanksNewest && ring.current === current) {
    context.perKey.forNext = fromPrevious;
    return true;
  }
  buffer.remove(fromPrevious.range);
  if (context.behaviour.yankPopUndoesInTwo) buffer.undoLog.commit();
  return yank(context);
}

export const killWidgets = {
  "kill-word": widget("Kill to the end of the next word", killWords(1)),
  "backward-kill-word": widget("Kill to the start of the previous word", killWords(-1)),
  "unix-word-rubout": widget("Kill back to the previous space", rubout(WORD_RULES.big)),
  "unix-filename-rubout": widget(
    "Kill back to the previous space or slash",
    rubout(WORD_RULES.filename),
  ),
  "kill-line": widget(
    "Kill to the end of the line",
    (context) => killToEdge(context, context.count < 0 ? -1 : 1),
  ),
  "backward-kill-line": widget(
    "Kill to the start of the line; with a negative count, to its end",
    (context) => killToEdge(context, context.count < 0 ? 1 : -1),
  ),
  "unix-line-discard": widget(
    "Kill to the start of the line",
    (context) => killToEdge(context, -1),
  ),
  "kill-whole-line": widget("Kill the whole line", killWholeLine),
  "kill-inner-line": widget("Kill the line but not its newline", (context) => {
    const { buffer } = context;
    killApart(context, { start: buffer.lineStart(), end: buffer.lineEnd() }, "inner");
  }),
  "kill-region": widget("Kill from the cursor to the mark", takeRegion(true)),
  "copy-region-as-kill": widget("Copy from the cursor to the mark", takeRegion(false)),
  "kill-selection": widget("Kill the selected text", (context) => {
    const ranges = context.decorations.selection?.() ?? [];
    for (const range of ranges.toReversed()) killApart(context, range, "selection");
    return ranges.length > 0;
  }),
  "copy-selection": widget(
    "Copy the selected text to the kill ring",
    ({ line, decorations, perEditor }) => {
      const text = decorations.selection?.().map(({ start, end }) => line.slice(start, end)).join(
        "\n",
      );
      return !!text && perEditor.get(KillRing).add(text);
    },
  ),
  "zap-to-char": widget(
    "Read a character and kill through its next occurrence",
    async (context) => {
      const { buffer } = context;
      const start = buffer.cursor;
      if (!await use(context, motionWidgets["character-search"])) return false;
      const target = buffer.cursor > start ? buffer.next(buffer.cursor) : buffer.cursor;
      buffer.cursor = start;
      return killTo(context, target);
    },
  ),
  "copy-forward-word": widget("Copy the next word to the kill ring", copyWords(1)),
  "copy-backward-word": widget("Copy the previous word to the kill ring", copyWords(-1)),
  "yank": widget("Insert the last killed text", (context) => {
    if (context.behaviour.yanksNewest) context.perEditor.get(KillRing).rewind();
    return yank(context);
  }),
  "yank-pop": widget("Replace the text just yanked with the kill before it", yankPop),
} satisfies Widgets;
