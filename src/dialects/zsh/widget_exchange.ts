/** What zsh is told for a widget of the user's, and what is taken from its answer, wherever it runs. */
import type { Context } from "../../core/context.ts";
import { anchorOf } from "../../core/selection.ts";
import { type Result, runCall } from "../../core/widget.ts";
import { literalText } from "../../keymap/input.ts";
import { isPrintable } from "../../keys/key.ts";
import { save } from "../../plugins/editing/kill.ts";
import { MarkSet } from "../../plugins/selection/selection.ts";
import { startInsert } from "../../plugins/vi/insert.ts";
import { Registers } from "../../plugins/vi/registers.ts";
import { ViState } from "../../plugins/vi/state.ts";
import { followVisual, isSelecting } from "../../plugins/vi/visual.ts";
import type { Direction } from "../../text/buffer.ts";
import { KillRing } from "../../text/kill_ring.ts";
import { ZSH_NAMES } from "./names.ts";

export interface Press {
  name: string;
  functionName: string;
  /** The bytes of the keys that ran it. */
  keys: string;
  count: number | undefined;
  /** For a repeat, the keys that it read the first time. */
  motion?: string;
}

export interface Outcome {
  /** Whether it is what `.` repeats. */
  isChange: boolean;
  /** The keys that it has read, if they are known. */
  motion: string | undefined;
}

const VI_CHANGE =
  /(^| )\.?(vi-(add|insert|change|delete|backward-delete|kill-eol|substitute|replace|put|open|join|(un)?indent|\S*-case)|put-replace)/;

/** `called` names the widgets of zsh's own that a widget has called, with spaces between. */
export function callsChange(called: string): boolean {
  return VI_CHANGE.test(called);
}

/** What is typed after a change belongs to that change. */
export function enterInsert(context: Context, isChange: boolean): Result {
  return isChange ? startInsert(context) : runCall(context, ZSH_NAMES.call("vi-insert"));
}

/** The far end of the region, and zsh's `REGION_ACTIVE`: 1 for characters, 2 for lines, or 0. */
export function regionOf(context: Context): { mark: number; kind: number } {
  const { line, perLine, modes } = context;
  const { visual } = perLine.get(ViState);
  if (visual || modes.has("selection")) {
    return { mark: anchorOf(context), kind: visual?.shape === "line" ? 2 : 1 };
  }
  return { mark: line.mark, kind: perLine.get(MarkSet).version === line.version ? 1 : 0 };
}

/** A character that has been read already, to tell this binding from a longer one. */
export function nextKey({ keyboard: { queue } }: Context): string {
  const next = queue.peek();
  return next && isPrintable(next.key) ? literalText(next)! : "";
}

export function unselect(context: Context): void {
  context.perLine.get(MarkSet).version = -1;
  if (!isSelecting(context)) return;
  context.modes.base = "vi-normal";
  followVisual(context);
}

/** zsh's `CUTBUFFER`. */
interface Cut {
  text: string;
  isLines: boolean;
}

export function cutBufferOf({ perEditor, isCommandMode }: Context): Cut {
  const content = isCommandMode ? perEditor.get(Registers).get() : undefined;
  const text = content?.text ?? perEditor.get(KillRing).current ?? "";
  return { text, isLines: content?.shape === "line" };
}

/** 0 unless it is whole lines. */
export function lineCountOf({ text, isLines }: Cut): number {
  return isLines ? text.split("\n").length : 0;
}

/** Keeps what a widget has made of the `given` cut. A kill, which has a `side`, may join the last. */
export function keepCut(
  context: Context,
  given: Cut,
  { text, isLines }: Cut,
  side?: Direction,
): void {
  const { perEditor, isCommandMode } = context;
  if (isCommandMode && (text !== given.text || isLines !== given.isLines)) {
    perEditor.get(Registers).yank(undefined, { text, shape: isLines ? "line" : "character" });
  }
  if (side) save(context, text, side);
  else if (text !== given.text) perEditor.get(KillRing).add(text);
}
