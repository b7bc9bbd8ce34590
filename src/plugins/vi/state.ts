/** What the vi engine remembers: during a command, during a line, and between lines. */
import type { Context } from "../../core/context.ts";
import { type Result, whenReady } from "../../core/widget.ts";
import type { Region, Shape } from "./region.ts";

/** The parts of a command that come before its verb. */
export interface Command {
  count: number | undefined;
  register: string | undefined;
}

export type Action = (context: Context, command: Command) => Result;

export interface Operator {
  name: string;
  /** Whether `.` leaves it out, as it does a yank. */
  keepsText?: boolean;
  apply(context: Context, region: Region, command: Command): Result;
}

/** The net effect of a stay in insert mode. */
export interface Typed {
  deletedBefore: number;
  text: string;
  deletedAfter: number;
}

export interface Insertion {
  start: number;
  /** How many edits of the open change were made before typing began. */
  firstEdit: number;
  /** Where the last key left things, to tell a move of the cursor from typing. */
  cursor: number;
  version: number;
  /** Runs on leaving with what was typed: repeats it for a count, or down a block. */
  finish?(typed: Typed): void;
  /** Whether a command began it, and so `.` should type its text again. */
  isCommanded: boolean;
  /** Set by `finish` if it has put the cursor where it is to stay. */
  keepsCursor?: boolean;
  /** In replace mode, what each typed character covered. */
  covered: string[];
}

export interface Visual {
  shape: Shape;
  reachesEnds: boolean;
}

export interface OneCommand {
  /** The mode to go back to. */
  mode: string;
  hasBegun: boolean;
  /** The start of the cursor's line, if the cursor was at its end. */
  endedLine: number | undefined;
}

export class ViState {
  register: string | undefined;
  /** The count being typed, and the product of those before the register and the operator. */
  digits = "";
  factor: number | undefined;
  pending: { operator: Operator; from: number; forced?: Shape } | undefined;
  insertion: Insertion | undefined;
  visual: Visual | undefined;
  lastVisual: Visual | undefined;
  /** Set by ctrl-o, for one command. */
  oneCommand: OneCommand | undefined;
  playsRegister = false;
  /** The line as the last command left it. */
  settled = { cursor: 0, version: 0 };
}

export class ViMemory {
  lastChange: { action: Action; command: Command; typed?: Typed } | undefined;
  recordsInto: string | undefined;
  lastPlayed: string | undefined;
}

export function commandOf(context: Context): Command {
  return { count: context.argument, register: context.perLine.get(ViState).register };
}

/** Runs an action, and keeps it for `.` if it succeeds. */
export function change(
  context: Context,
  action: Action,
  command: Command = commandOf(context),
): Result {
  return whenReady(action(context, command), (result) => {
    if (result !== false) context.perEditor.get(ViMemory).lastChange = { action, command };
    return result;
  });
}
