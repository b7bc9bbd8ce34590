/** Insert and replace mode: one step of undo, repeated for a count and by `.`. */
import type { Context } from "../../core/context.ts";
import { readCharacter } from "../../core/dialogue.ts";
import { use, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { reasonOf } from "../../host/errors.ts";
import { repeated, type TextBuffer } from "../../text/buffer.ts";
import { graphemes } from "../../text/graphemes.ts";
import { KillRing } from "../../text/kill_ring.ts";
import { dropUnusedIndent } from "../editing/indent.ts";
import { indentEnd } from "../editing/motion.ts";
import { deleteCharacters, typedText, typingWidgets } from "../editing/typing.ts";
import { Registers } from "./registers.ts";
import { type Action, change, type Insertion, type Typed, ViMemory, ViState } from "./state.ts";
import { Words } from "./words.ts";

export function isInserting({ modes: { base } }: Context): boolean {
  return base === "vi-insert" || base === "vi-replace";
}

function track(context: Context, isCommanded: boolean, finish?: Insertion["finish"]): void {
  const { line } = context;
  const { cursor, version } = line;
  const firstEdit = line.undoLog.open?.edits.length ?? 0;
  line.undoLog.held = true;
  context.perLine.get(ViState).insertion = {
    start: cursor,
    firstEdit,
    cursor,
    version,
    finish,
    isCommanded,
    covered: [],
  };
}

export function startInsert(
  context: Context,
  finish?: Insertion["finish"],
  mode = "vi-insert",
): void {
  context.modes.base = mode;
  track(context, true, finish);
}

function typedSince({ start, firstEdit }: Insertion, line: TextBuffer): Typed {
  let [low, high, deletedBefore, deletedAfter] = [start, start, 0, 0];
  for (const { at, removed, inserted } of line.undoLog.open?.edits.slice(firstEdit) ?? []) {
    deletedBefore += Math.max(0, low - at);
    deletedAfter += Math.max(0, at + removed.length - high);
    low = Math.min(low, at);
    high = Math.max(high, at + removed.length) + inserted.length - removed.length;
  }
  return { deletedBefore, text: line.slice(low, high), deletedAfter };
}

function overwrite(context: Context, text: string): void {
  const { line } = context;
  for (const character of graphemes(text)) {
    const covers = character !== "\n" && line.at(line.cursor) !== "\n";
    const end = covers ? line.next(line.cursor) : line.cursor;
    context.perLine.get(ViState).insertion?.covered.push(line.slice(line.cursor, end));
    line.replace(line.cursor, end, character);
  }
}

export function retype(
  context: Context,
  { deletedBefore, text, deletedAfter }: Typed,
  times = 1,
): void {
  const { line } = context;
  if (context.modes.base === "vi-replace") return overwrite(context, repeated(text, times));
  line.replace(
    line.step(line.cursor, -deletedBefore),
    line.step(line.cursor, deletedAfter),
    repeated(text, times),
  );
}

const insertHere: Action = (context, { count = 1 }) =>
  startInsert(context, (typed) => count > 1 && retype(context, typed, count - 1));

/** Closes the stay in insert mode as a step of undo and as the change that `.` repeats. */
function finishInsert(context: Context): void {
  const { line } = context;
  const vi = context.perLine.get(ViState);
  const memory = context.perEditor.get(ViMemory);
  const { insertion } = vi;
  if (!insertion) return;
  const typed = typedSince(insertion, line);
  if (insertion.isCommanded && memory.lastChange) memory.lastChange.typed = typed;
  else if (typed.text || typed.deletedBefore) {
    memory.lastChange = {
      action: insertHere,
      command: { count: undefined, register: undefined },
      typed,
    };
  }
  context.perEditor.get(Registers).set(".", { text: typed.text, shape: "character" });
  try {
    insertion.finish?.(typed);
  } catch (error) {
    // A count that is too large costs the repeats, not the text or the way out of insert mode.
    context.fail(reasonOf(error));
  }
  dropUnusedIndent(context);
  line.anchors.set("^", line.cursor);
  vi.insertion = undefined;
  line.undoLog.held = false;
  line.undoLog.seal();
}

/** The same without the repeats of a count, which come only when insert mode is left. */
function breakInsert(context: Context): void {
  const { insertion } = context.perLine.get(ViState);
  if (insertion) insertion.finish = undefined;
  finishInsert(context);
}

/** Keeps track of insert mode after each key, however the mode was entered or left. */
export function followInsert(context: Context): void {
  const { line } = context;
  const { insertion } = context.perLine.get(ViState);
  const hasMoved = insertion?.version === line.version && insertion.cursor !== line.cursor;
  const isOtherEntry = insertion && insertion.version !== line.version && !line.undoLog.open;
  if (insertion && isInserting(context) && !hasMoved && !isOtherEntry) {
    insertion.cursor = line.cursor;
    insertion.version = line.version;
    return;
  }
  breakInsert(context);
  if (isInserting(context)) track(context, false);
}

/** Goes back to inserting once the command after ctrl-o is whole. */
export function followOneCommand(context: Context): void {
  const { line, modes } = context;
  const vi = context.perLine.get(ViState);
  const { oneCommand } = vi;
  if (!oneCommand) return;
  if (!oneCommand.hasBegun) return void (oneCommand.hasBegun = true);
  if (modes.top || modes.base === "vi-visual" || modes.base === "vi-select") return;
  vi.oneCommand = undefined;
  if (modes.base !== "vi-normal") return;
  modes.base = oneCommand.mode;
  const isStillAtEnd = oneCommand.endedLine === line.lineStart() &&
    line.next(line.cursor) === line.lineEnd();
  if (isStillAtEnd) line.cursor = line.lineEnd();
}

export function leaveInsert(context: Context): void {
  const { line } = context;
  const { insertion } = context.perLine.get(ViState);
  finishInsert(context);
  if (isInserting(context) || !context.isCommandMode) {
    if (!insertion?.keepsCursor && line.at(line.cursor, -1) !== "\n") {
      line.cursor = line.previous(line.cursor);
    }
  }
  context.modes.clear();
  context.modes.base = "vi-normal";
}

function insertAt(place: (line: TextBuffer) => number): Action {
  return (context, command) => {
    context.line.cursor = place(context.line);
    return insertHere(context, command);
  };
}

function inserting(description: string, place: (line: TextBuffer) => number): Widget {
  return widget(description, (context) => change(context, insertAt(place)));
}

function opening(description: string, open: Widget): Widget {
  const action: Action = (context, { count = 1 }) => {
    const { line } = context;
    use(context, open);
    const indent = line.slice(line.lineStart(), line.cursor);
    startInsert(context, ({ text }) => line.insert(repeated(`\n${indent}${text}`, count - 1)));
  };
  return widget(description, (context) => change(context, action));
}

/** Deletes back to `target`, but stops once where this stay in insert mode began. */
function rubOut(context: Context, target: number): boolean {
  const { buffer, line } = context;
  const start = buffer === line ? context.perLine.get(ViState).insertion?.start ?? 0 : 0;
  const edge = target === buffer.cursor ? buffer.previous(target) : target;
  const removed = buffer.remove({
    start: start > edge && start < buffer.cursor ? start : edge,
    end: buffer.cursor,
  });
  if (removed) context.perEditor.get(KillRing).add(removed);
  return removed !== "";
}

export const insertWidgets = {
  "vi-normal-mode": widget("Go to normal mode", leaveInsert),
  "vi-insert": inserting("Insert before the cursor", (line) => line.cursor),
  "vi-append": inserting(
    "Insert after the cursor",
    (line) => line.step(line.cursor, 1, line.lineEnd()),
  ),
  "vi-insert-at-indent": inserting(
    "Insert before the line's first word",
    (line) => indentEnd(line),
  ),
  "vi-insert-at-start": inserting("Insert in the line's first column", (line) => line.lineStart()),
  "vi-append-at-end": inserting("Insert at the end of the line", (line) => line.lineEnd()),
  "vi-insert-again": inserting(
    "Insert where insert mode last ended",
    (line) => line.anchors.get("^") ?? line.cursor,
  ),
  "vi-open-below": opening("Insert on a new line below", typingWidgets["insert-line-under"]),
  "vi-open-above": opening("Insert on a new line above", typingWidgets["insert-line-over"]),
  "vi-replace-mode": widget(
    "Type over the text",
    (context) =>
      change(
        context,
        (_, { count = 1 }) =>
          startInsert(context, (typed) => retype(context, typed, count - 1), "vi-replace"),
      ),
  ),
  "vi-overstrike": widget(
    "Type over the character under the cursor",
    (context) => overwrite(context, typedText(context.perKey.input)),
    "typing",
  ),
  "vi-overstrike-delete": widget(
    "Move back, and restore the character that was typed over",
    (context) => {
      const { line } = context;
      const start = line.previous(line.cursor);
      const covered = context.perLine.get(ViState).insertion?.covered.pop();
      if (covered !== undefined) line.replace(start, line.cursor, covered);
      line.cursor = start;
    },
  ),
  "vi-backspace-inserted": widget(
    "Delete backwards, but only what this insert has typed",
    (context) => {
      const start = context.perLine.get(ViState).insertion?.start ?? 0;
      return context.line.cursor > start && deleteCharacters(context, -1, false);
    },
  ),
  "vi-rubout-word": widget("Kill the word before the cursor, by vi's idea of a word", (context) => {
    const { buffer } = context;
    return rubOut(
      context,
      Math.max(buffer.lineStart(), new Words(buffer, false).previousStart(buffer.cursor)),
    );
  }),
  "vi-rubout-line": widget(
    "Kill what was typed on this line, or else back to its start",
    (context) => rubOut(context, context.buffer.lineStart()),
  ),
  "vi-insert-register": widget("Read a register's name and insert its text", async (context) => {
    const content = context.perEditor.get(Registers).get(await readCharacter(context) ?? "_");
    return content !== undefined &&
      context.buffer.insert(content.text + (content.shape === "line" ? "\n" : ""));
  }),
  "split-undo": widget("End the step of undo here, even in insert mode", (context) => {
    breakInsert(context);
    context.line.undoLog.seal();
  }),
  "vi-one-command": widget("Run one command of normal mode, then go on inserting", (context) => {
    const { line, modes } = context;
    finishInsert(context);
    const isAtEnd = line.cursor === line.lineEnd();
    context.perLine.get(ViState).oneCommand = {
      mode: modes.base === "vi-replace" ? modes.base : "vi-insert",
      hasBegun: false,
      endedLine: isAtEnd ? line.lineStart() : undefined,
    };
    if (isAtEnd) line.cursor = line.step(line.cursor, -1, line.lineStart());
    modes.base = "vi-normal";
  }),
} satisfies Widgets;
