/** Searches of history for text that is known before they start. */
import type { Context } from "../../core/context.ts";
import { ask } from "../../core/field.ts";
import { submit } from "../../core/submit.ts";
import { type Widget, widget, type Widgets } from "../../core/widget.ts";
import type { Query } from "../../history/entries.ts";
import type { Behaviour } from "../../keymap/behaviour.ts";
import type { Direction } from "../../text/buffer.ts";
import { globMatcher, hasWildcards } from "../../text/glob.ts";
import { currentId, findEdited, keepEditedEntry, showEntry } from "./browsing.ts";
import { copyEntry, CopyingSearch, copyingSearch } from "./copies.ts";
import { walkingSearch } from "./walks.ts";

/** A query for lower-case text matches either case, as in fish. */
export function smartCase(text: string): Query {
  return { text, ignoreCase: text === text.toLowerCase() };
}

/** A query for a file name pattern, narrowed first by its longest plain part. */
function globQuery(pattern: string, isPrefix: boolean): Query {
  if (!hasWildcards(pattern)) return { text: pattern, isPrefix };
  const [longest] = pattern.split(/\\.|\[[^\]]*\]|[*?[]/).sort((a, b) => b.length - a.length);
  const matches = globMatcher(isPrefix ? pattern : `*${pattern}*`);
  return { text: longest, accepts: (entry) => matches(entry) || entry.startsWith(pattern) };
}

function queryFor(context: Context, isPrefix: boolean): Query {
  const { line, settings, behaviour: { searchesFor } } = context;
  if (searchesFor === "line") return { ...smartCase(line.text), isPrefix };
  // Escape has stepped the cursor back onto the last character, which is still part of the text.
  const includesCursor = context.isCommandMode &&
    (line.cursor > 0 || line.next(line.cursor) === line.length);
  const text = line.slice(0, includesCursor ? line.next(line.cursor) : line.cursor);
  return searchesFor === "pattern"
    ? globQuery(text, true)
    : { text, isPrefix, ignoreCase: settings["search-ignore-case"] };
}

function lineSearch(direction: Direction, isPrefix: boolean): Widget["run"] {
  return (context) => {
    const copies = context.behaviour.searchCopiesEntry ||
      context.perKey.fromPrevious instanceof CopyingSearch;
    return (copies ? copyingSearch : walkingSearch)(
      context,
      direction,
      queryFor(context, isPrefix),
    );
  };
}

/** The last non-incremental search, which vi's `n` and `N` also repeat. */
export class LastSearch {
  text = "";
  direction: Direction = -1;
  searchesFor: Behaviour["searchesFor"] = "text";
  /** Where a search that copies has got to. */
  id: number | undefined;
}

function copyNext(context: Context, query: Query, direction: Direction): boolean {
  const { line, decorations } = context;
  const last = context.perEditor.get(LastSearch);
  const id = findEdited(context, query, last.id ?? currentId(context), direction);
  line.cursor = id === undefined ? 0 : copyEntry(context, last.id = id, query, direction);
  if (id === undefined) return context.fail(`not found: ${last.text}`);
  const start = line.cursor = query.isPrefix ? 0 : line.cursor;
  decorations.match = { start, end: start + query.text.length };
  if (start > 0) line.setMark(decorations.match.end);
  return true;
}

/** Shows the next entry that holds the last search's text; a leading `^` anchors it. */
export function searchAgain(context: Context, direction: Direction): boolean {
  const { history, line, settings } = context;
  const { text, searchesFor } = context.perEditor.get(LastSearch);
  if (!text) return context.fail("there is no previous search");
  const isPrefix = text.length > 1 && text[0] === "^";
  const query = searchesFor === "pattern" ? globQuery(text, false) : {
    text: isPrefix ? text.slice(1) : text,
    isPrefix,
    ignoreCase: settings["search-ignore-case"],
  };
  if (context.behaviour.searchCopiesEntry && !context.editor.keymaps.isVi) {
    return copyNext(context, query, direction);
  }
  for (let left = Math.max(1, context.count); left > 0; left--) {
    const id = history.find(query, currentId(context) + direction, direction) ??
      (searchesFor === "pattern"
        ? history.find(query, direction < 0 ? history.endId : -Infinity, direction)
        : undefined);
    if (id === undefined && context.behaviour.searchCopiesEntry) line.cursor = 0;
    if (id === undefined) return context.fail(`not found: ${text}`);
    if (id === currentId(context)) break;
    showEntry(context, id);
  }
  const start = Math.max(0, line.text.indexOf(query.text));
  context.decorations.match = { start, end: start + query.text.length };
  if (!context.isCommandMode) line.cursor = start;
  else line.cursor = context.editor.keymaps.family.rules.recallsAtEnd ? line.length : 0;
  return true;
}

/** Asks for text in a field and searches for it; no text means the last again. */
export function askAndSearch(
  context: Context,
  direction: Direction,
  label: string,
  keymap?: string,
): void {
  const { behaviour, behaviour: { searchesFor } } = context;
  keepEditedEntry(context);
  const search = (typed: string) => {
    const last = context.perEditor.get(LastSearch);
    Object.assign(last, { text: typed || last.text, direction, searchesFor });
    if (typed) last.id = currentId(context);
    context.behaviour = behaviour;
    return searchAgain(context, direction);
  };
  const submitMatch = (typed: string) => search(typed) && submit(context);
  ask(context, label, search, keymap, behaviour.escapeSubmitsMatch ? submitMatch : undefined);
}

export const historySearchWidgets = {
  "history-search-backward": widget(
    "Show the previous entry that begins as this line does",
    lineSearch(-1, true),
  ),
  "history-search-forward": widget(
    "Show the next entry that begins as this line does",
    lineSearch(1, true),
  ),
  "history-substring-search-backward": widget(
    "Show the previous entry that holds this text",
    lineSearch(-1, false),
  ),
  "history-substring-search-forward": widget(
    "Show the next entry that holds this text",
    lineSearch(1, false),
  ),
  "non-incremental-reverse-search-history": widget(
    "Ask for text, and show the previous entry that holds it",
    (context) => askAndSearch(context, -1, ":"),
  ),
  "non-incremental-forward-search-history": widget(
    "Ask for text, and show the next entry that holds it",
    (context) => askAndSearch(context, 1, ":"),
  ),
  "non-incremental-reverse-search-history-again": widget(
    "Show the previous entry that holds the text last searched for",
    (context) => searchAgain(context, -1),
  ),
  "non-incremental-forward-search-history-again": widget(
    "Show the next entry that holds the text last searched for",
    (context) => searchAgain(context, 1),
  ),
} satisfies Widgets;
