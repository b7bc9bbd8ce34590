/** Joins the parts of a command: register, count, operator, and motion or text object. */
import type { Context } from "../../core/context.ts";
import { anchorOf, SELECTION } from "../../core/selection.ts";
import { type Eventually, type Result, runCall, whenReady } from "../../core/widget.ts";
import { between } from "../../text/buffer.ts";
import { digitOf, setArgument } from "../editing/argument.ts";
import { GoalColumn, indentEnd } from "../editing/motion.ts";
import { followInsert, followOneCommand } from "./insert.ts";
import { Jumps } from "./jumps.ts";
import { lineBy, type Motion } from "./motions.ts";
import type { TextObject } from "./objects/object.ts";
import { paragraph } from "./objects/prose.ts";
import { tag } from "./objects/tag.ts";
import {
  blockRegion,
  lineRegion,
  motionRegion,
  type Region,
  type Shape,
  spanRegion,
} from "./region.ts";
import { change, commandOf, type Operator, ViState } from "./state.ts";
import { followVisual, isSelecting, takeSelection, visualRegion } from "./visual.ts";

/** Finds what an operator is to act on, from the cursor. */
export type Selector = (
  context: Context,
  count: number | undefined,
  operator: Operator,
) => Eventually<Region | undefined>;

/** A motion that may take its time, as a search does. */
type SlowMotion = (...given: Parameters<Motion>) => Eventually<ReturnType<Motion>>;

export function countDigit(context: Context): boolean {
  const vi = context.perLine.get(ViState);
  const digit = digitOf(context);
  context.perKey.isPrefix = true;
  if (!/\d/.test(digit)) return false;
  vi.digits += digit;
  return setArgument(context, (vi.factor ?? 1) * Number(vi.digits));
}

/** Ends a part of a command, keeping its count for the next part to multiply. */
export function awaitRest(context: Context): void {
  const vi = context.perLine.get(ViState);
  vi.factor = context.argument;
  vi.digits = "";
  context.perKey.isPrefix = true;
}

/** `countsSelection` is false where the count belongs to the operator, as in visual mode. */
export function operate(
  context: Context,
  operator: Operator,
  select: Selector,
  countsSelection = true,
): Result {
  context.perLine.get(ViState).pending = undefined;
  context.modes.pop("vi-operator");
  const action = (context: Context, { count, register } = commandOf(context)): Result =>
    whenReady(select(context, count, operator), (region) => {
      if (!region) return false;
      context.perKey.forNext = context.perKey.fromPrevious = undefined;
      context.line.cursor = region.origin;
      return operator.apply(context, region, {
        count: countsSelection ? undefined : count,
        register,
      });
    });
  return operator.keepsText ? action(context) : change(context, action);
}

export function byMotion(motion: SlowMotion, isJump = false, forced?: Shape): Selector {
  return ({ line }, count, { name }) =>
    whenReady(motion(line, count, name), (target) => {
      if (target && forced === "block") {
        return blockRegion(line, line.cursor, target.position, false);
      }
      // Forcing characters on a motion that has them already turns its end inside out.
      if (target && forced) {
        target.reach = forced === "line" ? forced : target.reach ? undefined : "inclusive";
      }
      if (target?.fellShort) line.cursor = target.position;
      else if (target) {
        return { ...motionRegion(line, line.cursor, target, name === "delete"), isJump };
      }
    });
}

export const wholeLines: Selector = ({ line }, count = 1, operator) => {
  const last = lineBy(line, count - 1);
  if (last === undefined) return undefined;
  return lineRegion(
    line,
    line.cursor,
    operator.keepsText ? Math.max(last, line.cursor) : indentEnd(line, last),
  );
};

export function startOperator(context: Context, operator: Operator): Result {
  const vi = context.perLine.get(ViState);
  if (isSelecting(context)) return operate(context, operator, takeSelection(context), false);
  if (vi.pending) {
    return vi.pending.operator.name === operator.name &&
      operate(context, vi.pending.operator, wholeLines);
  }
  vi.pending = { operator, from: context.line.cursor };
  context.modes.push({ keymap: "vi-operator" });
  awaitRest(context);
}

/** Moves the cursor, or completes the pending operator. */
export function applyMotion(context: Context, motion: SlowMotion, isJump = false): Result {
  const { buffer } = context;
  const { pending, visual } = context.perLine.get(ViState);
  if (pending) return operate(context, pending.operator, byMotion(motion, isJump, pending.forced));
  const purpose = visual || !context.isCommandMode ? "visual" : undefined;
  return whenReady(motion(buffer, context.argument, purpose), (target) => {
    if (!target) return false;
    if (isJump) context.perLine.get(Jumps).note(buffer);
    buffer.cursor = target.position;
    if (visual) {
      visual.reachesEnds = context.perKey.forNext instanceof GoalColumn &&
        context.perKey.forNext.column === Infinity;
    }
    return !target.fellShort;
  });
}

export function applyObject(context: Context, object: TextObject, isOuter: boolean): Result {
  const { line } = context;
  const { pending, visual } = context.perLine.get(ViState);
  if (pending) {
    return operate(context, pending.operator, ({ line }, count = 1, { name }) => {
      const found = object(line, count, isOuter);
      if (found?.fellShort) return undefined;
      if (found?.isLines) return lineRegion(line, found.start, found.end);
      return found && spanRegion(line, found, !!found.isExclusive, name === "delete");
    });
  }
  if (!visual) return false;
  const { start, end } = between(anchorOf(context), line.cursor);
  const isLines = visual.shape === "line";
  const found = object(
    line,
    context.count,
    isOuter,
    start < end || isLines && object === paragraph
      ? { start, end: line.next(end), isBackward: line.cursor < end, isLines }
      : undefined,
  );
  // An element that is empty, or that the selection fills, is selected with its tags.
  const addsNothing = found && found.start >= start && found.end <= line.next(end) ||
    found?.start === found?.end;
  if (object === tag && !isOuter && found && addsNothing) return applyObject(context, tag, true);
  if (!found || found.start === found.end && !found.isLines) return false;
  visual.shape = found.isLines ? "line" : "character";
  const last = found.isLines ? line.lineStart(found.end) : line.previous(found.end);
  line.anchors.set(SELECTION, found.isBackward ? last : found.start);
  line.cursor = found.isBackward ? found.start : last;
  return !found.fellShort;
}

/** Widens the selection to whole lines, as the capital operators of visual mode do. */
export function widenSelection(context: Context, blockToo: boolean, reachesEnds = false): void {
  const { visual } = context.perLine.get(ViState);
  if (!visual) return;
  if (blockToo || visualRegion(context).shape !== "block") visual.shape = "line";
  else visual.reachesEnds ||= reachesEnds;
}

/** Lets any motion widget follow an operator, as tcsh's and Readline's do. */
function finishWithPlainMotion(context: Context, operator: Operator, from: number): void {
  const { line, perKey: { calls } } = context;
  const reached = line.cursor;
  let isFirst = true;
  line.cursor = from;
  operate(context, operator, (context, count) => {
    const start = context.line.cursor;
    context.argument = count;
    if (isFirst) context.line.cursor = reached;
    else for (const call of calls) runCall(context, call);
    isFirst = false;
    return motionRegion(
      context.line,
      start,
      { position: context.line.cursor },
      operator.name === "delete",
    );
  });
}

/** A command that neither moves nor edits, such as `v` or `m`, does not end a run of `j` and `k`. */
function keepGoalColumn(context: Context, succeeded: boolean): void {
  const { line, perKey: { fromPrevious: previous } } = context;
  const vi = context.perLine.get(ViState);
  const isStill = vi.settled.cursor === line.cursor && vi.settled.version === line.version;
  if (isStill && previous instanceof GoalColumn && !(succeeded && ranMotion(context))) {
    context.perKey.forNext ??= previous;
  }
}

function ranMotion(context: Context): boolean {
  return context.perKey.calls.every(({ widget }) =>
    context.editor.widgets.get(widget)?.kind === "motion"
  );
}

/** After each key, finishes a pending operator and moves the cursor back onto the text. */
export function afterViKey(context: Context, succeeded: boolean): void {
  const { line, modes } = context;
  if (
    !line.undoLog.held && !modes.isVi && !context.decorations.selection &&
    !modes.top
  ) return;
  const vi = context.perLine.get(ViState);
  if (vi.pending) {
    if (succeeded && ranMotion(context)) {
      finishWithPlainMotion(context, vi.pending.operator, vi.pending.from);
    }
    vi.pending = undefined;
    modes.pop("vi-operator");
  }
  keepGoalColumn(context, succeeded);
  vi.register = vi.factor = undefined;
  vi.digits = "";
  if (vi.playsRegister && !succeeded) context.keyboard.queue.dropMacros();
  if (context.perKey.input.depth === 0 && context.keyboard.queue.isEmpty) vi.playsRegister = false;
  followOneCommand(context);
  const edit = line.undoLog.open?.edits.at(-1);
  if (edit) {
    line.anchors.set(".", edit.at).set("[", edit.at).set(
      "]",
      edit.at + Math.max(0, edit.inserted.length - 1),
    );
  }
  followVisual(context);
  followInsert(context);
  const restsOnCharacter = modes.base === "vi-normal" && !vi.oneCommand &&
    !modes.has("menu") && !modes.has("isearch");
  const isPastEnd = line.cursor === line.length || line.at(line.cursor) === "\n";
  if (restsOnCharacter && isPastEnd && line.at(line.cursor, -1) !== "\n") {
    line.cursor = line.previous(line.cursor);
  }
  vi.settled = { cursor: line.cursor, version: line.version };
}
