/** Walking through history, with each entry keeping its own edits. */
import type { Context } from "../../core/context.ts";
import { LastSubmission } from "../../core/submit.ts";
import {
  type Result,
  runNamed,
  use,
  whenReady,
  type Widget,
  widget,
  type Widgets,
} from "../../core/widget.ts";
import type { Query } from "../../history/entries.ts";
import type { Direction } from "../../text/buffer.ts";
import { UndoLog } from "../../text/undo.ts";
import { steerMenu } from "../completion/menu.ts";
import { controlWidgets } from "../editing/control.ts";
import { moveTo, upOrDownTarget } from "../editing/motion.ts";

interface Draft {
  text: string;
  undoLog: UndoLog;
  /** The entry's own text, to notice if its id has come to mean another. */
  original: string | undefined;
}

type EntryView = (text: string, id: number) => string;

/** What lasts between lines: edited entries, and the entry that the next line starts from. */
class Browsing {
  /** Replaced on every change, so that a bookmark can hold on to it. */
  drafts: ReadonlyMap<number, Draft> = new Map();
  nextStart: number | undefined;
  heldText: string | undefined;
  /** Unset, entries are shown as they were typed. */
  view: EntryView | undefined;
  /** Where `history-preserve-point` puts the cursor. Unset, it is at the end. */
  keptCursor: number | undefined;
}

/** Texts that have been put aside. Each new line starts with the last of them. */
export class PushedLines {
  readonly lines: { text: string; cursor: number }[] = [];
}

/** Which entry the line shows. The new line counts as the entry after the last. */
class Place {
  id: number | undefined;
  newLine: Draft | undefined;
}

/** Where browsing stood before a key moved it. */
interface Bookmark {
  id: number;
  drafts: Browsing["drafts"];
  newLine: Draft | undefined;
}

export function currentId(context: Context): number {
  return context.perLine.get(Place).id ?? context.history.endId;
}

function draftOf(context: Context, id: number): Draft | undefined {
  if (id >= context.history.endId) return context.perLine.get(Place).newLine;
  const draft = context.perEditor.get(Browsing).drafts.get(id);
  return draft?.original === context.history.text(id) ? draft : undefined;
}

function storedText({ history, perEditor }: Context, id: number): string {
  const text = history.text(id) ?? "";
  return perEditor.get(Browsing).view?.(text, id) ?? text;
}

/** Shows entries through `view` from now on, or else as they were typed again. */
export function toggleEntryView(context: Context, view: EntryView): void {
  const browsing = context.perEditor.get(Browsing);
  const { id } = context.perLine.get(Place);
  browsing.view = browsing.view ? undefined : view;
  if (id !== undefined) context.line.load(storedText(context, id));
}

/** An entry as the user would find it, edits included. */
export function entryText(context: Context, id: number): string {
  return id === currentId(context)
    ? context.line.text
    : draftOf(context, id)?.text ?? storedText(context, id);
}

/** Shows an entry, and puts the one that was showing aside with its undo history. */
export function showEntry(context: Context, id: number): void {
  const { line, history } = context;
  const place = context.perLine.get(Place);
  const browsing = context.perEditor.get(Browsing);
  if (id === currentId(context)) return;
  leaveBookmark(context);
  const drafts = browsing.drafts = new Map(browsing.drafts);
  line.undoLog.seal();
  const leaving = {
    text: line.text,
    undoLog: line.undoLog,
    original: history.text(currentId(context)),
  };
  if (place.id === undefined) place.newLine = leaving;
  else if (line.undoLog.done.length > 0 && context.editor.keymaps.family.rules.keepsEntryEdits) {
    drafts.set(place.id, leaving);
  }
  const draft = draftOf(context, id);
  drafts.delete(id);
  place.id = id < history.endId ? id : undefined;
  const { mark } = line;
  line.load(draft?.text ?? storedText(context, id), draft?.undoLog);
  if (context.behaviour.markOutlastsEntry) line.setMark(mark, true);
  if (context.isCommandMode && !context.editor.keymaps.family.rules.recallsAtEnd) {
    line.cursor = line.lineStart();
  }
}

/** The entry, or new line, that was last left with changes to undo. */
export function lastEditedId(context: Context): number | undefined {
  const edited = [...context.perEditor.get(Browsing).drafts.keys()].reverse().concat(
    context.history.endId,
  );
  return edited.find((id) =>
    id !== currentId(context) && draftOf(context, id)?.undoLog.done.length
  );
}

function leaveBookmark(context: Context): void {
  const { perKey, perLine, perEditor } = context;
  const { drafts } = perEditor.get(Browsing);
  const bookmark = { id: currentId(context), drafts, newLine: perLine.get(Place).newLine };
  perKey.takeBackMoves ??= () => returnToBookmark(context, bookmark);
}

function returnToBookmark(context: Context, { id, drafts, newLine }: Bookmark): boolean {
  const place = context.perLine.get(Place);
  const hasMoved = id !== currentId(context);
  showEntry(context, id);
  // A draft shares its undo log with the line, which may have added to it since.
  const afresh = (draft: Draft) => ({ ...draft, undoLog: new UndoLog() });
  context.perEditor.get(Browsing).drafts = new Map(
    Array.from(drafts, ([entry, draft]) => [entry, afresh(draft)]),
  );
  place.newLine = newLine && afresh(newLine);
  return hasMoved;
}

/**
 * Before a search, makes an edited entry the new line, where its edits would otherwise be lost on
 * leaving it.
 */
export function keepEditedEntry(context: Context): void {
  if (context.editor.keymaps.family.rules.keepsEntryEdits || !isEditedEntry(context)) return;
  context.perLine.get(Place).id = undefined;
}

/** Whether the line shows an entry that has been edited. */
export function isEditedEntry(context: Context): boolean {
  const { done, open } = context.line.undoLog;
  return context.perLine.get(Place).id !== undefined && (done.length > 0 || open !== undefined);
}

/** The next entry from `from` that matches, as the user has edited it. */
export function findEdited(
  context: Context,
  query: Query,
  from: number,
  direction: Direction,
): number | undefined {
  const edited = [...context.perEditor.get(Browsing).drafts.keys()].filter((id) =>
    draftOf(context, id)
  );
  const matches = (id: number) => {
    const [entry, sought] = [draftOf(context, id)!.text, query.text].map((text) =>
      query.ignoreCase ? text.toLowerCase() : text
    );
    return query.isPrefix ? entry.startsWith(sought) : entry.includes(sought);
  };
  const stored = context.history.find(
    { ...query, accepts: (_, id) => !edited.includes(id) },
    from + direction,
    direction,
  );
  const found = edited.filter((id) => (id - from) * direction > 0 && matches(id)).concat(
    stored ?? [],
  );
  return found.sort((a, b) => (a - b) * direction)[0];
}

/** Prepares history for a new line. */
export function startBrowsing(context: Context): void {
  const { settings, history } = context;
  const browsing = context.perEditor.get(Browsing);
  browsing.keptCursor = context.perEditor.get(LastSubmission).cursor;
  history.visibleLimit = settings["history-size"] < 0 ? Infinity : settings["history-size"];
  if (settings["revert-all-at-newline"]) browsing.drafts = new Map();
  if (browsing.nextStart === undefined) history.refresh();
  else showEntry(context, browsing.nextStart);
  if (browsing.heldText !== undefined) context.line.load(browsing.heldText);
  browsing.nextStart = browsing.heldText = undefined;
  const pushed = context.line.length === 0
    ? context.perEditor.get(PushedLines).lines.pop()
    : undefined;
  if (!pushed) return;
  context.line.load(pushed.text);
  context.line.cursor = pushed.cursor;
}

export function stepThroughHistory(context: Context, count: number): boolean {
  const { history } = context;
  let id = currentId(context);
  for (let left = Math.abs(count); left > 0 && (count < 0 || id < history.endId); left--) {
    const next = history.neighbour(id, count > 0 ? 1 : -1);
    if (next === undefined && count < 0) break;
    id = next ?? history.endId;
  }
  return goToEntry(context, id);
}

function goToEntry(context: Context, id: number): boolean {
  const { history, line } = context;
  const from = currentId(context);
  const browsing = context.perEditor.get(Browsing);
  if (line.cursor < line.length) browsing.keptCursor ??= line.cursor;
  showEntry(context, id);
  if (
    context.settings["history-preserve-point"] && id !== from && id < history.endId &&
    !context.isCommandMode
  ) {
    line.cursor = browsing.keptCursor ?? line.length;
    if (line.cursor < line.length) line.setMark(line.length);
  }
  return id !== from;
}

/** `search` names the widget to use at the edge of the buffer, in place of a plain step. */
function lineOrHistory(direction: Direction): Widget["run"] {
  return (context, ...search) => {
    if (steerMenu(context, direction > 0 ? "next" : "previous")) return true;
    const isSearching = search.length > 0 && context.modes.has("nsearch");
    const target = isSearching ? undefined : upOrDownTarget(context, direction * context.count);
    if (target !== undefined) return moveTo(context.buffer, target);
    return search.length > 0
      ? runNamed(context, search)
      : stepThroughHistory(context, direction * context.count);
  };
}

function oldestId({ history }: Context, skipped: number): number | undefined {
  return history.find({ text: "", accepts: () => skipped-- <= 0 }, -Infinity, 1);
}

function showOldest(context: Context): boolean {
  const id = oldestId(context, 0);
  if (id !== undefined) goToEntry(context, id);
  return id !== undefined;
}

/** Submits the line, and has the next one start with an entry. */
export function acceptAndShow(context: Context, id: number | undefined): Result {
  return whenReady(use(context, controlWidgets["accept-line"]), (result) => {
    if (context.ending) context.perEditor.get(Browsing).nextStart = id;
    return result;
  });
}

export const historyWidgets = {
  "previous-history": widget(
    "Show the previous history entry",
    (context) => stepThroughHistory(context, -context.count),
  ),
  "next-history": widget(
    "Show the next history entry",
    (context) => stepThroughHistory(context, context.count),
  ),
  "up-line-or-history": widget(
    "Move up a line; from the first, go back in history",
    lineOrHistory(-1),
  ),
  "down-line-or-history": widget(
    "Move down a line; from the last, go on in history",
    lineOrHistory(1),
  ),
  "beginning-of-history": widget(
    "Show the oldest history entry",
    (context) => {
      const { line, modes, behaviour } = context;
      // In fish it belongs to a search, which an untouched line counts as.
      const isIdle = behaviour.searchesFor === "line" && !modes.has("nsearch") &&
        (line.length > 0 || line.undoLog.undone.length + line.undoLog.done.length > 0);
      return steerMenu(context, "page-up") || (!isIdle && showOldest(context));
    },
  ),
  "end-of-history": widget("Go back to the line being entered", (context) => {
    if (!steerMenu(context, "page-down")) showEntry(context, context.history.endId);
  }),
  "fetch-history": widget("Show the entry that the count numbers, or the oldest", (context) => {
    const { count } = context;
    const id = count < 0 ? undefined : oldestId(context, count - 1);
    // With emacs keys Readline only goes back, and takes any other number for the oldest entry.
    if (count >= 0 && !context.editor.keymaps.isVi && (id ?? Infinity) >= currentId(context)) {
      return showOldest(context);
    }
    if (id === undefined) return count < 0 && stepThroughHistory(context, count);
    return goToEntry(context, id);
  }),
  "operate-and-get-next": widget(
    "Submit the line, and start the next with the entry after it",
    (context) => {
      const { history, argument } = context;
      const next = argument === undefined
        ? history.neighbour(currentId(context), 1)
        : oldestId(context, argument - 1);
      return acceptAndShow(context, next);
    },
  ),
  "accept-and-hold": widget(
    "Submit the line, and start the next with the same text",
    (context) =>
      whenReady(use(context, controlWidgets["accept-line"]), (result) => {
        if (context.ending) context.perEditor.get(Browsing).heldText = context.line.text;
        return result;
      }),
  ),
} satisfies Widgets;
