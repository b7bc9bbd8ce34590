/** Asks a completer without ever making a key wait for it. */
import type { Candidate, Completer, CompletionResult } from "../../complete/completer.ts";
import { byPrefix, withoutRepeats } from "../../complete/matching.ts";
import { listed, type Placed } from "../../complete/results.ts";
import { requestOf } from "../../core/completing.ts";
import type { Context } from "../../core/context.ts";
import type { Result } from "../../core/widget.ts";
import { reasonOf } from "../../host/errors.ts";
import { baseName, expandTilde } from "../../host/paths.ts";
import type { Behaviour } from "../../keymap/behaviour.ts";
import { deferred } from "../../keys/deferred.ts";
import { unquote } from "../../text/tokens.ts";
import { offerSuffix } from "./suffix.ts";

/** Keys wait this long for an answer, less than a frame, so that type-ahead finds it there. */
const GRACE_MS = 10;

/** A completer's answer, ready to use. */
export class Answer {
  /** Where the word starts. It moves on when a choice is kept and another is wanted. */
  start: number;
  readonly query: string;
  /** The word as the completer saw it. */
  readonly word: string;
  readonly all: Candidate[];
  /** Those that begin with the query. */
  readonly matches: Candidate[];
  /** False if the completer has chosen the matches, which need not begin with the query. */
  readonly isFiltered: boolean;
  /** Where the cursor was, and where the completer has said that the word ends. */
  readonly #asked: { cursor: number; end: number | undefined };
  /** What a choice has replaced of the word's rest, after the cursor. */
  #takenRest = "";
  readonly #quote: (text: string, isWhole: boolean) => string;
  /** That of the widget that asked. Keys in the menu have their own. */
  readonly #behaviour: Behaviour;

  constructor(private readonly context: Context, result: CompletionResult, wordStart: number) {
    const { line, settings } = context;
    const given = listed(result);
    this.#behaviour = context.behaviour;
    this.isFiltered = given.filter !== false;
    this.start = line.snap(Math.min(given.start ?? wordStart, line.cursor));
    this.#asked = { cursor: line.cursor, end: given.end };
    this.word = line.slice(this.start, line.cursor);
    this.query = given.query ?? this.word;
    this.#quote = given.quote ?? ((text) => text);
    const hidesDotFiles = (context.behaviour.hidesDotFiles || !settings["match-hidden-files"]) &&
      !baseName(this.query).startsWith(".");
    this.all = given.candidates.filter(({ text, kind }) =>
      !(hidesDotFiles && kind && baseName(text)[0] === ".")
    );
    this.matches = withoutRepeats(
      this.isFiltered ? byPrefix(this.all, this.query, settings) : this.all,
    );
  }

  /** The line's text for the start of a candidate. */
  partial(text: string): string {
    return this.#withHome(this.#quote(text, false));
  }

  /** The line's text for a candidate, with what follows it. */
  whole({ text, kind, suffix = " " }: Candidate): string {
    const { settings, line } = this.context;
    if (kind === "folder" || kind === "linked-folder") {
      const marksLinks = this.#behaviour.marksLinkedFolders ||
        settings["mark-symlinked-directories"];
      const isMarked = settings["mark-directories"] && line.at(line.cursor) !== "/" &&
        (kind === "folder" || marksLinks || text === this.query);
      return this.partial(isMarked ? `${text}/` : text);
    }
    const follows = line.slice(line.cursor, line.cursor + suffix.length) === suffix;
    return this.#withHome(this.#quote(text, true)) + (follows ? "" : suffix);
  }

  /** Replaces the word with a candidate, and what follows it. */
  choose(candidate: Candidate): void {
    this.takeRest(candidate);
    this.put(this.whole(candidate));
    this.afterChoice(candidate);
  }

  /** Removes as much after the cursor as a candidate replaces, and puts back what the last one has. */
  takeRest(candidate: Placed | undefined): void {
    const { line, line: { cursor } } = this.context;
    const { end = 0, cursor: askedAt } = this.#asked;
    const length = candidate ? Math.max(0, (candidate.ownEnd ?? end) - askedAt) || 0 : 0;
    if (length === this.#takenRest.length) return;
    line.insert(this.#takenRest);
    this.#takenRest = line.remove({ start: cursor, end: line.snap(cursor + length) });
  }

  /** To be called once the line has a candidate before the cursor. */
  afterChoice({ text, kind, suffix = " " }: Candidate): void {
    const { line } = this.context;
    const added = kind === "folder" || kind === "linked-folder" ? "/" : suffix;
    const isSuffix = /^[ /]$/.test(added) && line.at(line.cursor, -1) === added &&
      !text.endsWith(added);
    if (this.#behaviour.dropsSuffix && isSuffix) offerSuffix(this.context);
  }

  /** Replaces the word with `text`. */
  put(text: string): void {
    const { line, settings } = this.context;
    let end = line.cursor;
    if (settings["skip-completed-text"]) {
      const rest = text.slice(end - this.start).trimEnd();
      while (
        end - line.cursor < rest.length && line.slice(end, end + 1) === rest[end - line.cursor]
      ) end++;
    }
    const closer = /(["']) ?$/.exec(text)?.[1];
    const isClosed = closer !== undefined && line.at(end) === closer &&
      unquote(line.slice(this.start, end)).openQuote === closer;
    if (isClosed) return line.replace(this.start, end + 1, text.trimEnd());
    const repeatsSpace = text.endsWith(" ") && end > line.cursor && line.at(end) === " ";
    line.replace(this.start, end, repeatsSpace ? text.slice(0, -1) : text);
  }

  #withHome(text: string): string {
    return this.context.settings["expand-tilde"] ? expandTilde(text, this.context.host) : text;
  }
}

/** Calls `use` with the answer, now or when it comes, unless another key comes first. */
export function requestCompletions(
  context: Context,
  completer: Completer | undefined,
  use: (answer: Answer) => Result,
): Result {
  if (!completer || context.decorations.field) return false;
  const { line, screen } = context;
  const request = requestOf(context);
  const { start, signal } = request;
  const result = completer(request);
  if (typeof result !== "object" || !result || !("then" in result)) {
    return use(new Answer(context, result, start));
  }

  const grace = deferred<void>();
  const stopWaiting = context.editor.clock.after(GRACE_MS, grace.resolve);
  Promise.resolve(result)
    .then((late) => signal.aborted || use(new Answer(context, late, start)))
    .catch((error) => signal.aborted || context.fail(`completion failed: ${reasonOf(error)}`))
    .then((succeeded) => {
      stopWaiting();
      grace.resolve();
      if (signal.aborted) return;
      if (succeeded === false) screen.bell();
      line.undoLog.commit();
      screen.refresh();
    });
  return grace.promise;
}
