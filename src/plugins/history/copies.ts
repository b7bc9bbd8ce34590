/** Searches that copy an entry into the line, and leave the place in history as it is, as Readline's do. */
import type { Context } from "../../core/context.ts";
import type { Query } from "../../history/entries.ts";
import type { Direction } from "../../text/buffer.ts";
import { continueSeries, Series } from "../editing/overlays.ts";
import { currentId, entryText, findEdited, stepThroughHistory } from "./browsing.ts";

/** Copies an entry, as a step of undo, and gives where the sought text is in it. */
export function copyEntry(
  context: Context,
  id: number,
  { text, ignoreCase }: Query,
  direction: Direction,
): number {
  const { line } = context;
  line.replace(0, line.length, entryText(context, id));
  line.setMark(line.length);
  const [entry, sought] = [line.text, text].map((each) => ignoreCase ? each.toLowerCase() : each);
  return Math.max(0, direction < 0 ? entry.lastIndexOf(sought) : entry.indexOf(sought));
}

export class CopyingSearch extends Series {
  /** The text that was last found. */
  found: string | undefined;

  constructor(readonly query: Query, public id: number, undo: () => void) {
    super(undo);
  }
}

export function copyingSearch(context: Context, direction: Direction, query: Query): boolean {
  const { line, line: { text, cursor }, count, perKey: { fromPrevious } } = context;
  const search =
    fromPrevious instanceof CopyingSearch && fromPrevious.query.isPrefix === query.isPrefix
      ? fromPrevious
      : new CopyingSearch(query, currentId(context), () => {
        line.replace(0, line.length, text);
        line.cursor = cursor;
      });
  if (search.query.text === "") {
    const hasMoved = stepThroughHistory(context, direction * count);
    context.perKey.forNext = search;
    return hasMoved;
  }
  continueSeries(context, search, "nsearch");
  const way = count < 0 ? -direction as Direction : direction;
  let isFound = false;
  for (
    let left = Math.abs(count), id;
    left > 0 && (id = findEdited(context, search.query, search.id, way)) !== undefined;
  ) {
    search.id = id;
    isFound = true;
    if (entryText(context, id) !== search.found) left--;
    search.found = entryText(context, id);
  }
  const index = isFound ? copyEntry(context, search.id, search.query, way) : undefined;
  line.cursor = index === undefined || query.isPrefix ? search.query.text.length : index;
  line.setMark(line.length);
  return isFound;
}
