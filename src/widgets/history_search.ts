/** Searches of history for text that is known before they start. */
import type { Query } from "../history/entries.ts";
import type { Behaviour } from "../keymap/behaviour.ts";
import type { Direction } from "../text/buffer.ts";
import { globMatcher, hasWildcards } from "../text/glob.ts";
import type { Context } from "./context.ts";
import { currentId, keepEditedEntry, showEntry } from "./history.ts";
import { ask, continueSeries, Series } from "./overlays.ts";
import { type Widget, widget, type Widgets } from "./widget.ts";

/** A query for lower-case text matches either case, as in fish. */
export function smartCase(text: string): Query {
  return { text, ignoreCase: text === text.toLowerCase() };
}

/** A query for a file name pattern, narrowed first by its longest plain part. */
function globQuery(pattern: string, isPrefix: boolean): Query {
  if (!hasWildcards(pattern)) return { text: pattern, isPrefix };
  const [longest] = pattern.split(/\\.|\[[^\]]*\]|[*?[]/).sort((a, b) => b.length - a.length);
  const matches = globMatcher(`${isPrefix ? "" : "*"}${pattern}*`);
  return { text: longest, accepts: (entry) => matches(entry) };
}

class LineSearch extends Series {
  /** The texts shown so far, by the entry where each first was. */
  readonly shown = new Map<string, number>();

  constructor(
    readonly query: Query,
    readonly startId: number,
    readonly cursor: number,
    undo: () => void,
  ) {
    super(undo);
  }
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
    const { searchesFor } = context.behaviour;
    const { line, history, count, perKey: { fromPrevious: previous } } = context;
    if (!(previous instanceof LineSearch)) keepEditedEntry(context);
    const [startId, cursor] = [currentId(context), line.cursor];
    const search = previous instanceof LineSearch
      ? previous
      : new LineSearch(queryFor(context, isPrefix), startId, cursor, () => {
        showEntry(context, startId);
        line.cursor = cursor;
      });
    continueSeries(context, search, "nsearch");
    const { query, shown } = search;
    const way = count < 0 ? -direction as Direction : direction;
    const isNew = (entry: string, id: number) =>
      searchesFor === "line"
        ? (shown.get(entry) ?? id) === id && entry !== query.text
        : entry !== line.text || currentId(context) === search.startId && searchesFor === "text";
    const accepts = (entry: string, id: number) =>
      isNew(entry, id) && (query.accepts?.(entry, id) ?? true);
    for (let left = Math.abs(count); left > 0; left--) {
      const id = history.find({ ...query, accepts }, currentId(context) + way, way);
      if (id === undefined) return way > 0 && currentId(context) < search.startId && search.undo();
      showEntry(context, id);
      shown.set(history.text(id)!, id);
    }
    if (searchesFor === "line") {
      const start = (query.ignoreCase ? line.text.toLowerCase() : line.text).indexOf(query.text);
      if (start >= 0) context.decorations.match = { start, end: start + query.text.length };
    } else if (searchesFor === "text") {
      if (isPrefix && query.text) line.cursor = search.cursor;
      line.setMark(line.length);
    }
  };
}

/** The last non-incremental search, which vi's `n` and `N` also repeat. */
export class LastSearch {
  text = "";
  direction: Direction = -1;
  searchesFor: Behaviour["searchesFor"] = "text";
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
  for (let left = Math.max(1, context.count); left > 0; left--) {
    const id = history.find(query, currentId(context) + direction, direction) ??
      (searchesFor === "pattern"
        ? history.find(query, direction < 0 ? history.endId : -Infinity, direction)
        : undefined);
    if (id === undefined) return context.fail(`not found: ${text}`);
    if (id === currentId(context)) break;
    showEntry(context, id);
  }
  const start = Math.max(0, line.text.indexOf(query.text));
  context.decorations.match = { start, end: start + query.text.length };
  line.cursor = context.isCommandMode ? 0 : start;
  return true;
}

/** Asks for text in a field and searches for it; no text means the last again. */
export function askAndSearch(
  context: Context,
  direction: Direction,
  label: string,
  keymap?: string,
): void {
  const { searchesFor } = context.behaviour;
  keepEditedEntry(context);
  ask(context, label, (typed) => {
    const last = context.perEditor.get(LastSearch);
    Object.assign(last, { text: typed || last.text, direction, searchesFor });
    return searchAgain(context, direction);
  }, keymap);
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
