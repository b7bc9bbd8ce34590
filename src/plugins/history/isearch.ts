/** Incremental search through the line and history. */
import type { Context } from "../../core/context.ts";
import { type Result, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { type Behaviour, USUAL_BEHAVIOUR } from "../../keymap/behaviour.ts";
import { literalText } from "../../keymap/input.ts";
import type { Direction } from "../../text/buffer.ts";
import { globMatcher } from "../../text/glob.ts";
import { previousBoundary } from "../../text/graphemes.ts";
import { KillRing } from "../../text/kill_ring.ts";
import { moveWords, WORD_RULES } from "../../text/words.ts";
import { typedText } from "../editing/typing.ts";
import { currentId, entryText, keepEditedEntry, showEntry } from "./browsing.ts";

/** The search after one key. A failed step keeps the place of the last match. */
interface Step {
  query: string;
  direction: Direction;
  id: number;
  index: number;
  failed: boolean;
}

class Search {
  steps: Step[] = [];
  mark = 0;
  isPattern = false;
  behaviour: Behaviour = USUAL_BEHAVIOUR;

  get last(): Step {
    return this.steps[this.steps.length - 1];
  }
}

class LastQuery {
  text = "";
}

function withoutAnchor(query: string, { isearchAnchors }: Behaviour): string {
  return isearchAnchors ? query.replace(/^\^/, "") : query;
}

function show(context: Context): boolean {
  const { last: { query, direction, id, index, failed }, behaviour } = context.perLine.get(Search);
  showEntry(context, id);
  const end = index + withoutAnchor(query, behaviour).length;
  const passesMatch = behaviour.forwardIsearchPassesMatch && direction > 0 && !failed;
  context.line.cursor = passesMatch ? end : index;
  if (!failed) context.decorations.match = { start: index, end };
  const name = behaviour.isearchNames[direction < 0 ? 0 : 1];
  context.decorations.prompt = `(${failed ? "failed " : ""}${name})\`${query}': `;
  return !failed;
}

/** Looks for `query` from the last match, or from just past it if `skips`. */
function search(context: Context, query: string, direction: Direction, skips: boolean): boolean {
  const { history, settings } = context;
  const { steps, last, behaviour, isPattern } = context.perLine.get(Search);
  const ignoreCase = settings["search-ignore-case"] ||
    (behaviour.isearchIgnoresCase && query === query.toLowerCase());
  const body = withoutAnchor(query, behaviour);
  const isPrefix = body !== query;
  // A pattern is found by its first plain part, in the entries that match all of it.
  const matches = isPattern ? globMatcher(`*${body}*`) : () => true;
  const sought = isPattern ? body.split(/[*?[]/)[0] : body;
  const fold = (text: string) => ignoreCase ? text.toLowerCase() : text;
  const indexIn = (id: number, from: number) => {
    const text = fold(entryText(context, id));
    if (from < 0 || !matches(text)) return -1;
    if (isPrefix) return text.startsWith(fold(sought)) && (direction < 0 || from === 0) ? 0 : -1;
    return direction < 0 ? text.lastIndexOf(fold(sought), from) : text.indexOf(fold(sought), from);
  };
  let id: number | undefined = last.id;
  let index = -1;
  // What a shorter query did not find, a longer one will not.
  if (
    !(last.failed && direction === last.direction && query.startsWith(last.query) && !isPattern)
  ) {
    const shown = last.query ? entryText(context, id) : undefined;
    index = indexIn(id, last.index + (skips ? direction : 0));
    while (index < 0 && id !== undefined) {
      const from: number = id;
      id = history.find(
        { text: sought, isPrefix, ignoreCase, accepts: (entry) => entry !== shown },
        from + direction,
        direction,
      );
      if (id === undefined && direction > 0 && from < history.endId) id = history.endId;
      if (id !== undefined) index = indexIn(id, direction < 0 ? Infinity : 0);
    }
  }
  steps.push(
    index < 0
      ? { ...last, query, direction, failed: true }
      : { query, direction, id: id!, index, failed: false },
  );
  return show(context);
}

function extend(context: Context, text: string): boolean {
  const { last } = context.perLine.get(Search);
  return search(context, last.query + text, last.direction, false);
}

function startOrRepeat(direction: Direction): Widget["run"] {
  return (context, manner) => {
    const state = context.perLine.get(Search);
    const remembered = context.perEditor.get(LastQuery);
    if (context.modes.has("isearch")) {
      const { query } = state.last;
      const stays = direction !== state.last.direction && state.behaviour.isearchTurnsInPlace;
      const skips = query !== "" && !stays;
      if (query || remembered.text) {
        return search(context, query || remembered.text, direction, skips);
      }
      state.last.direction = direction;
      return show(context);
    }
    const way = context.count < 0 ? -direction as Direction : direction;
    context.modes.clear();
    keepEditedEntry(context);
    state.behaviour = context.behaviour;
    state.isPattern = manner === "pattern";
    state.mark = context.line.mark;
    state.steps = [{
      query: "",
      direction: way,
      id: currentId(context),
      index: context.line.cursor,
      failed: false,
    }];
    context.modes.push({
      keymap: "isearch",
      leave() {
        remembered.text = state.last.query || remembered.text;
        context.decorations.prompt = undefined;
      },
    });
    return show(context);
  };
}

/** A widget that means something only during a search. */
function searching(description: string, run: (context: Context, search: Search) => Result): Widget {
  return widget(
    description,
    (context) => context.modes.has("isearch") && run(context, context.perLine.get(Search)),
  );
}

function isTerminator(context: Context): boolean {
  const character = literalText(context.perKey.input);
  return !!character && (context.settings["isearch-terminators"] || "\x1b\n").includes(character);
}

/** Where a failed search gave up: at the start, or past the last place in the last line that it tried. */
function edgeReached(context: Context, { steps, last }: Search): number {
  if (last.direction < 0) return 0;
  const { query } = steps.findLast((_, index) => !steps[index - 1]?.failed)!;
  const edgeOf = (id: number) => entryText(context, id).length - query.length + 1;
  const { endId } = context.history;
  return last.id < endId && edgeOf(endId) > 0
    ? edgeOf(endId)
    : Math.max(last.index, edgeOf(last.id));
}

function leave(context: Context): void {
  const search = context.perLine.get(Search);
  if (search.last.failed && search.behaviour.failedIsearchGoesToEdge) {
    context.line.cursor = edgeReached(context, search);
  }
  context.modes.pop("isearch");
}

function leaveAndRetry(context: Context): void {
  leave(context);
  if (!isTerminator(context)) context.keyboard.passOn(context.perKey.inputs);
}

export const isearchWidgets = {
  "reverse-search-history": widget("Search back through history as you type", startOrRepeat(-1)),
  "forward-search-history": widget("Search on through history as you type", startOrRepeat(1)),
  "isearch-insert": searching(
    "Add the key's character to the search",
    (context) =>
      isTerminator(context)
        ? leaveAndRetry(context)
        : extend(context, typedText(context.perKey.input)),
  ),
  "isearch-backspace": searching(
    "Take the last character off the search",
    (context, { steps, last }) => {
      if (last.query === "") return false;
      const query = last.query.slice(0, previousBoundary(last.query, last.query.length));
      steps.length = steps.findLastIndex((step) => step.query.length <= query.length) + 1;
      const kept = steps[steps.length - 1].query;
      return kept === query ? show(context) : extend(context, query.slice(kept.length));
    },
  ),
  "isearch-yank-word": searching(
    "Add the rest of the matched word to the search",
    (context, { last }) => {
      const end = last.index + last.query.length;
      return !last.failed &&
        extend(
          context,
          context.line.slice(end, moveWords(context.line, end, 1, WORD_RULES.alphanumeric)),
        );
    },
  ),
  "isearch-yank-line": searching(
    "Add the rest of the matched line to the search",
    (context, { last }) =>
      !last.failed && extend(context, context.line.slice(last.index + last.query.length)),
  ),
  "isearch-yank": searching(
    "Add the last killed text to the search",
    (context) => extend(context, context.perEditor.get(KillRing).current ?? ""),
  ),
  "isearch-exit": searching(
    "End the search and keep its match",
    leave,
  ),
  "isearch-exit-and-retry": searching(
    "End the search, and let the key do its usual job",
    leaveAndRetry,
  ),
  "isearch-cancel": searching("End the search and go back to where it began", (context, search) => {
    const { steps, last, behaviour } = search;
    if (behaviour.isearchCancelUndoesFailure && last.failed) {
      steps.length = steps.findLastIndex((step) => !step.failed) + 1;
      return show(context);
    }
    steps.length = 1;
    showEntry(context, steps[0].id);
    context.line.cursor = steps[0].index;
    context.line.setMark(search.mark);
    context.modes.pop("isearch");
  }),
} satisfies Widgets;
