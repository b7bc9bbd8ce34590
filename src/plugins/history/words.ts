/** Bringing single words back from history. */
import type { Context } from "../../core/context.ts";
import { type Widget, widget, type Widgets } from "../../core/widget.ts";
import type { Query } from "../../history/entries.ts";
import { historyWords } from "../../history/references/words.ts";
import type { Direction, Range } from "../../text/buffer.ts";
import { isFirstSeen } from "../../text/first_seen.ts";
import { mapped } from "../../text/sequences.ts";
import { innermostWordAt, tokenize, wordAt } from "../../text/tokens.ts";
import type { Change } from "../../text/undo.ts";
import { continueSeries, Series } from "../editing/overlays.ts";
import { currentId, entryText } from "./browsing.ts";
import { smartCase } from "./search.ts";

/** Tries words one after another in the same place, fetching them as they are needed. */
class WordCycle extends Series {
  readonly #tried: string[];
  #index = 0;
  #range: Range;
  #change: Change | undefined;
  /** The way that a repeat goes, which a negative count turns round. */
  direction: Direction = 1;

  constructor(
    private readonly context: Context,
    readonly kind: string,
    { start, end }: Range,
    private readonly words: Iterator<string>,
  ) {
    super(() => this.#show(0));
    this.#range = { start, end };
    this.#tried = [context.line.slice(start, end)];
  }

  /** Goes to an older word, or back towards the original text. */
  step(direction: Direction): boolean {
    const index = this.#index + direction;
    if (index === this.#tried.length) {
      const next = this.words.next();
      if (!next.done) this.#tried.push(next.value);
    }
    if (index < 0 || index === this.#tried.length) return false;
    this.#show(index);
    return true;
  }

  #show(index: number): void {
    const { line, line: { undoLog } } = this.context;
    const { start } = this.#range;
    // The whole series is one step of undo.
    const { length } = line;
    if (this.#index > 0 && !undoLog.held && undoLog.done.at(-1) === this.#change) line.undo();
    const word = this.#tried[this.#index = index];
    line.replace(start, this.#range.end + line.length - length, word);
    undoLog.keepApart();
    this.#change = undoLog.open;
    this.#range = { start, end: start + word.length };
  }
}

function cycle(context: Context, kind: string, start: () => [Range, Iterator<string>]): WordCycle {
  const { perKey: { fromPrevious: previous } } = context;
  const series = previous instanceof WordCycle && previous.kind === kind
    ? previous
    : new WordCycle(context, kind, ...start());
  continueSeries(context, series, kind);
  return series;
}

function* entriesBack(
  context: Context,
  query: Query,
  from = currentId(context),
): Generator<string> {
  const { history } = context;
  for (
    let id = from as number | undefined;
    (id = history.find(query, id! - 1, -1)) !== undefined;
  ) {
    yield entryText(context, id);
  }
}

/** The word that a count picks: from the start, from the end if negative, or else the last. */
function argumentOf(entry: string, count: number | undefined): string | undefined {
  return historyWords(entry).at(count === undefined ? -1 : count < 0 ? count - 1 : count);
}

/** Each matching word once, latest first, from some text and then from history. */
function* distinctWords(context: Context, query: Query, first: string[]): Generator<string> {
  const seen = new Set([query.text]);
  const matches = (word: string) =>
    query.isPrefix
      ? word.startsWith(query.text)
      : (query.ignoreCase ? word.toLowerCase() : word).includes(query.text);
  for (
    const entries of [
      first,
      entriesBack(context, { ...query, isPrefix: false }, context.history.endId),
    ]
  ) {
    for (const entry of entries) {
      for (const { text, isOperator } of tokenize(entry, !query.isPrefix).reverse()) {
        if (!isOperator && matches(text) && isFirstSeen(text, seen)) yield text;
      }
    }
  }
}

/** The last word of each entry, once each, if it holds some text. */
function* lastWords(context: Context, text: string): Generator<string> {
  const seen = new Set([text]);
  for (const entry of entriesBack(context, { text })) {
    const word = tokenize(entry, true).findLast(({ isOperator }) => !isOperator)?.text ?? "";
    if (word.includes(text) && isFirstSeen(word, seen)) yield word;
  }
}

/** Past the oldest entry, Readline takes the last word back. */
function* thenNothing(words: Iterable<string>): Generator<string> {
  yield* words;
  yield "";
}

function yankLastArgument(context: Context, manner?: string): boolean {
  if (manner === "afresh") context.perKey.fromPrevious = undefined;
  const { line, argument, perKey: { fromPrevious: previous } } = context;
  const series = cycle(context, "lastarg", () => {
    line.setMark(line.cursor);
    const words = mapped(
      entriesBack(context, { text: "" }),
      (entry) => argumentOf(entry, argument) ?? "",
    );
    return [{ start: line.cursor, end: line.cursor }, thenNothing(words)];
  });
  if (series === previous && context.count < 0) series.direction *= -1;
  return series.step(series.direction);
}

function tokenSearch(direction: Direction): Widget["run"] {
  return (context, manner) =>
    cycle(context, "nsearch", () => {
      const word = innermostWordAt(context.line.text, context.line.cursor);
      if (manner === "last") {
        return [word, lastWords(context, word.text)];
      }
      return [word, distinctWords(context, smartCase(word.text), [])];
    }).step(direction);
}

function dabbrev(context: Context, manner?: string): boolean {
  const { line, behaviour } = context;
  const isWordBegun = /\S/.test(line.at(line.cursor, -1));
  if (behaviour.dabbrevNeedsText && !isWordBegun) return false;
  return cycle(context, "dabbrev", () => {
    const { start } = wordAt(line.text, line.cursor);
    const query = { text: line.slice(start, line.cursor), isPrefix: true };
    return [{ start, end: line.cursor }, distinctWords(context, query, [line.slice(0, start)])];
  }).step(manner === "back" ? -1 : 1);
}

export const historyWordWidgets = {
  "yank-last-arg": widget(
    "Insert the last word of the previous entry; again, of the one before",
    yankLastArgument,
  ),
  "insert-last-words": widget(
    "Insert the newest entry's last word, or a count of them",
    ({ history, line, count }) => {
      const [newest] = history.newestFirst();
      return newest !== undefined && count > 0 &&
        line.insert(historyWords(newest).slice(-count).join(" "));
    },
  ),
  "yank-nth-arg": widget(
    "Insert the previous entry's first argument, or the one that the count numbers",
    (context) => {
      const word = argumentOf(entriesBack(context, { text: "" }).next().value ?? "", context.count);
      context.line.setMark(context.line.cursor);
      if (word === undefined) return false;
      context.line.insert(word);
      context.line.undoLog.keepApart();
    },
  ),
  "history-token-search-backward": widget(
    "Replace this word with an earlier one that holds it",
    tokenSearch(1),
  ),
  "history-token-search-forward": widget(
    "Replace this word with a later one that holds it",
    tokenSearch(-1),
  ),
  "dabbrev-expand": widget("Finish this word as an earlier one; again, as the one before", dabbrev),
} satisfies Widgets;
