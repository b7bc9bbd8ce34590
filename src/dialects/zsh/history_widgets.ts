/** zsh's searches of history. */
import type { Context } from "../../core/context.ts";
import { type Result, runNamed, use, widget, type Widgets } from "../../core/widget.ts";
import { moveTo } from "../../plugins/editing/motion.ts";
import {
  acceptAndShow,
  currentId,
  entryText,
  historyWidgets,
  showEntry,
} from "../../plugins/history/browsing.ts";
import { tokenize } from "../../text/tokens.ts";

/** What the last search looked for, and where it left the cursor. */
class Sought {
  prefix = "";
  id: number | undefined;
  cursor = 0;
}

/** Left by a search that puts the cursor at the end, so that the next looks for the same. */
class Beginning {
  constructor(readonly prefix: string) {}
}

/** Shows the entry a count away that begins with `prefix`, has more to it, and is not the line's twin. */
function showLonger(context: Context, prefix: string, way: string | undefined): boolean {
  const { history, line, count } = context;
  const direction = (way === "forward") === (count >= 0) ? 1 : -1;
  const isNew = (entry: string) => entry !== line.text && entry.startsWith(prefix);
  const query = {
    text: prefix,
    isPrefix: true,
    accepts: (_: string, id: number) =>
      isNew(entryText(context, id)) && entryText(context, id) !== prefix,
  };
  let id: number | undefined = currentId(context);
  for (let left = Math.abs(count); left > 0 && id !== undefined; left--) {
    const endsAtNewLine: boolean = direction > 0 && id < history.endId &&
      isNew(entryText(context, history.endId));
    id = history.find(query, id + direction, direction) ??
      (endsAtNewLine ? history.endId : undefined);
  }
  if (id !== undefined) showEntry(context, id);
  return id !== undefined;
}

function firstWordSearch(context: Context, way?: string): boolean {
  const { line, perLine, history } = context;
  const sought = perLine.get(Sought);
  const goesOn = currentId(context) < history.endId && sought.id === currentId(context) &&
    sought.cursor === line.cursor && line.text.startsWith(sought.prefix);
  if (!goesOn) sought.prefix = /^[^ \t]*[ \t]?/.exec(line.text)![0];
  if (!showLonger(context, sought.prefix, way)) return false;
  Object.assign(sought, { id: currentId(context), cursor: line.cursor });
  return true;
}

function beginningSearch(context: Context, way?: string, cursorPlace?: string): boolean {
  const { line, perKey } = context;
  const { prefix } = perKey.fromPrevious instanceof Beginning
    ? perKey.fromPrevious
    : { prefix: line.slice(0, line.cursor) };
  const isFound = showLonger(context, prefix, way);
  if (cursorPlace === "end") perKey.forNext = new Beginning(prefix);
  line.cursor = cursorPlace === "end" ? line.lineEnd(prefix.length) : prefix.length;
  return isFound;
}

/** A search that has begun goes on, past entries of several lines. */
function lineOrBeginningSearch(context: Context, way = "backward"): Result {
  if (context.perKey.fromPrevious instanceof Beginning) return beginningSearch(context, way, "end");
  const move = historyWidgets[way === "forward" ? "down-line-or-history" : "up-line-or-history"];
  return use(context, move, "beginning-search", way, "end");
}

/** The word that was last inserted. A repeat replaces it for as long as it stands before the cursor. */
class LastWord {
  text = "";
  end = -1;
  id = 0;
}

/** To zsh, parentheses belong to the word around them. */
function shellWords(text: string): string[] {
  return tokenize(text.replace(/[{}]/g, "_"), true).map(({ start, end }) => text.slice(start, end));
}

/** Left by a widget that has inserted a word, with the words that came before that one. */
class Earlier {
  constructor(readonly words: string[], readonly start: number) {}
}

function insertEarlierWord({ line, perKey, argument }: Context): boolean | void {
  const { words, start } = perKey.fromPrevious instanceof Earlier && argument === undefined
    ? perKey.fromPrevious
    : new Earlier(shellWords(line.slice(0, line.cursor)), line.cursor);
  const place = argument ?? -1;
  const index = place > 0 ? place - 1 : words.length + place;
  const word = words[index];
  perKey.forNext = new Earlier(words.slice(0, Math.max(0, index)), start);
  return word !== undefined && line.replace(start, line.cursor, word);
}

function insertLastWord({ line, history, count, perLine, perKey }: Context): boolean {
  const last = perLine.get(LastWord);
  const start = last.end - last.text.length;
  const isRepeat = last.text !== "" && line.cursor === last.end &&
    line.slice(start, last.end) === last.text;
  const id = history.neighbour(isRepeat ? last.id : history.endId, -1);
  if (id === undefined) return false;
  last.id = id;
  const words = shellWords(history.text(id)!);
  const text = words.at(count === 0 ? 0 : -count);
  if (text === undefined) return false;
  line.replace(isRepeat ? start : line.cursor, line.cursor, text);
  Object.assign(last, { text, end: line.cursor });
  perKey.forNext = new Earlier(words.slice(0, -count), line.cursor - text.length);
  return true;
}

/** The entry that came after this line, the last time that it was entered. */
function followerOf(context: Context): number | undefined {
  const { history, line: { text } } = context;
  const twin = history.find(
    { text, accepts: (entry) => entry === text },
    currentId(context) - 2,
    -1,
  );
  return twin === undefined ? twin : history.neighbour(twin, 1);
}

function inferNext(context: Context): boolean {
  const next = followerOf(context);
  if (next !== undefined) showEntry(context, next);
  return next !== undefined;
}

export const zshHistoryWidgets = {
  "first-word-search": widget(
    "Show an entry, backward or forward, that has this line's first word",
    firstWordSearch,
  ),
  "beginning-search": widget(
    "Show an entry, backward or forward, that begins as the text before the cursor",
    beginningSearch,
  ),
  "line-or-beginning-search": widget(
    "Move a line backward or forward; from the edge, search for the text before the cursor",
    lineOrBeginningSearch,
  ),
  "insert-earlier-word": widget(
    "Copy the line's last word; again, or after insert-last-word, the word before that one",
    insertEarlierWord,
  ),
  "whole-line-search": widget(
    "Show an entry, backward or forward, that holds this line",
    (context, way = "backward") => {
      context.behaviour = { ...context.behaviour, searchesFor: "line" };
      return runNamed(context, [`history-substring-search-${way}`]);
    },
  ),
  "insert-last-word": widget(
    "Insert the last entry's last word, or the count's from the end; again, an earlier entry's",
    insertLastWord,
  ),
  "infer-next-history": widget("Show the entry that followed this line the last time", inferNext),
  "accept-and-infer-next-history": widget(
    "Submit the line, and start the next with the entry that followed it the last time",
    (context) => acceptAndShow(context, followerOf(context)),
  ),
  "beginning-of-buffer-or-history": widget(
    "Move to the start of the text; from its first line, show the oldest entry",
    (context) => {
      if (context.line.lineStart() > 0) return moveTo(context.line, 0);
      context.line.cursor = context.line.length;
      return use(context, historyWidgets["beginning-of-history"]);
    },
  ),
  "end-of-buffer-or-history": widget(
    "Move to the end of the text; from its last line, go back to the new line",
    (context) => {
      if (context.line.lineEnd() === context.line.length) {
        use(context, historyWidgets["end-of-history"]);
      }
      context.line.cursor = context.line.length;
    },
  ),
} satisfies Widgets;
