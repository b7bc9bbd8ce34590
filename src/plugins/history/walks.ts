/** Searches that go to the entry that they find, as fish's and tcsh's do. */
import type { Context } from "../../core/context.ts";
import type { Query } from "../../history/entries.ts";
import type { Direction } from "../../text/buffer.ts";
import { continueSeries, Series } from "../editing/overlays.ts";
import { currentId, keepEditedEntry, showEntry } from "./browsing.ts";

class WalkingSearch extends Series {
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

function start(context: Context, query: Query): WalkingSearch {
  const { line, line: { text, cursor }, behaviour } = context;
  // tcsh goes on from an edited entry, whose edits only this series then keeps.
  if (behaviour.searchesFor !== "pattern") keepEditedEntry(context);
  const startId = currentId(context);
  return new WalkingSearch(query, startId, cursor, () => {
    showEntry(context, startId);
    if (line.text !== text) line.replace(0, line.length, text);
    line.cursor = cursor;
  });
}

export function walkingSearch(
  context: Context,
  direction: Direction,
  given: Query,
): boolean | void {
  const { line, history, count, behaviour: { searchesFor }, perKey: { fromPrevious } } = context;
  const search = fromPrevious instanceof WalkingSearch ? fromPrevious : start(context, given);
  continueSeries(context, search, "nsearch");
  const { query, shown, startId } = search;
  const way = count < 0 ? -direction as Direction : direction;
  const isNew = (entry: string, id: number) =>
    searchesFor === "line"
      ? (shown.get(entry) ?? id) === id && entry !== query.text
      : entry !== line.text || currentId(context) === startId && searchesFor === "text";
  const accepts = (entry: string, id: number) =>
    isNew(entry, id) && (query.accepts?.(entry, id) ?? true);
  for (let left = Math.abs(count); left > 0; left--) {
    const id = history.find({ ...query, accepts }, currentId(context) + way, way);
    if (id === undefined) return way > 0 && currentId(context) < startId && search.undo();
    showEntry(context, id);
    shown.set(history.text(id)!, id);
  }
  if (searchesFor === "pattern") return;
  const index = (query.ignoreCase ? line.text.toLowerCase() : line.text).indexOf(query.text);
  if (index >= 0 && searchesFor === "line") {
    context.decorations.match = { start: index, end: index + query.text.length };
  }
  if (query.isPrefix && query.text) {
    line.cursor = searchesFor === "line" ? query.text.length : search.cursor;
  }
}
