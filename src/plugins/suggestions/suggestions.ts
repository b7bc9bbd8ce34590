/** Finding a suggestion, and taking it. */
import type { Context } from "../../core/context.ts";
import type { Suggester } from "../../core/features.ts";
import { widget, type Widgets } from "../../core/widget.ts";
import type { HistoryStore } from "../../history/store.ts";
import { reasonOf } from "../../host/errors.ts";
import { TextBuffer } from "../../text/buffer.ts";
import { moveWords, type WordRule, wordRule } from "../../text/words.ts";
import { currentMenu } from "../completion/menu.ts";

/** Nothing is suggested for longer text, so that a paste costs no search. */
const TEXT_LIMIT = 4096;

class Offer {
  version = -1;
  /** The text that was asked about, and the whole line that history has for it. */
  asked = "";
  line = "";
  /** Where in history that line is; newer entries are known not to match. */
  id: number | undefined;
  /** A text that history has nothing for, nor for any that starts with it, and history's end by then. */
  deadEnd: { text: string; endId: number } | undefined;
  /** What each function has last answered. */
  readonly answers = new Map<Suggester, string>();
  request: AbortController | undefined;
}

function fromHistory({ history, line }: Context, offer: Offer, text: string): void {
  const { deadEnd } = offer;
  if (deadEnd && text.startsWith(deadEnd.text) && deadEnd.endId === history.endId) {
    offer.line = "";
    offer.id = undefined;
    return;
  }
  const narrows = offer.asked !== "" && text.startsWith(offer.asked);
  if (narrows && offer.line.length > text.length && offer.line.startsWith(text)) return;
  if (!narrows) offer.id = undefined;
  // The next edits are likely to keep what is before the cursor, so a dead end there saves most.
  const isInside = line.cursor > 0 && line.cursor < text.length;
  if (!isInside || search(history, offer, text.slice(0, line.cursor))) search(history, offer, text);
}

/** Offers the newest entry that goes on from `text`, and says whether there is one. */
function search(history: HistoryStore, offer: Offer, text: string): boolean {
  const { endId } = history;
  const query = { text, isPrefix: true, accepts: (entry: string) => entry.length > text.length };
  offer.id = history.findLoaded(query, offer.id ?? endId, -1);
  offer.line = offer.id === undefined ? "" : history.text(offer.id)!;
  if (offer.id === undefined && history.isLoaded) offer.deadEnd = { text, endId };
  return offer.id !== undefined;
}

async function fromFunction(context: Context, offer: Offer, suggest: Suggester): Promise<void> {
  const { signal } = offer.request ??= new AbortController();
  try {
    const answer = suggest(context.line.text, signal);
    const line = answer instanceof Promise ? await answer : answer;
    if (signal.aborted) return;
    offer.answers.set(suggest, line ?? "");
    if (answer instanceof Promise) context.screen.refresh();
  } catch (error) {
    if (signal.aborted) return;
    context.fail(`suggestion failed: ${reasonOf(error)}`);
    context.screen.refresh();
  }
}

/** What is offered after the text now, or "". */
export function currentSuggestion(context: Context): string {
  const { line, features, decorations, modes, settings, editor: { plugins, isSecret } } = context;
  const { suggesters } = plugins;
  const isOff = features.suggest === false || isSecret || !settings["show-suggestions"] ||
    !features.suggest && suggesters.length === 0;
  // A popup that has opened by itself leaves the rest of the row free.
  const open = modes.top && currentMenu(context);
  const isMenuInUse = open && !(open.isPopup && open.source.isOffer && !open.menu.selected);
  const isInTheWay = decorations.field || decorations.prompt || isMenuInUse ||
    modes.has("selection");
  if (isOff || isInTheWay) return "";
  const offer = context.perLine.get(Offer);
  const text = line.length <= TEXT_LIMIT ? line.text : "";
  if (offer.version !== line.version) {
    offer.version = line.version;
    abortSuggestion(context);
    if (text === "") hideSuggestion(context);
    else for (const suggest of suggesters) fromFunction(context, offer, suggest);
    if (text !== "" && features.suggest === true) fromHistory(context, offer, text);
    offer.asked = text;
  }
  const restOf = (whole = "") => text && whole.startsWith(text) ? whole.slice(text.length) : "";
  for (const suggest of suggesters) {
    const rest = restOf(offer.answers.get(suggest));
    if (rest) return rest;
  }
  return restOf(offer.line);
}

/** Stops waiting for a suggestion. */
export function abortSuggestion({ perLine }: Context): void {
  const offer = perLine.get(Offer);
  offer.request?.abort();
  offer.request = undefined;
}

/** Offers nothing until the text changes. */
export function hideSuggestion(context: Context): void {
  const offer = context.perLine.get(Offer);
  abortSuggestion(context);
  offer.answers.clear();
  offer.line = "";
  offer.version = context.line.version;
}

/** Takes the suggestion if the cursor is at the end: all of it, or one word by a rule. */
export function acceptAtEnd(context: Context, extent?: WordRule): boolean {
  const { line } = context;
  const end = context.isCommandMode ? line.next(line.cursor) : line.cursor;
  return end === line.length && !context.modes.has("vi-operator") && accept(context, extent);
}

function accept(context: Context, extent?: WordRule): boolean {
  const rest = new TextBuffer(currentSuggestion(context));
  if (rest.length === 0) return false;
  const end = extent && moveWords(rest, 0, 1, extent);
  context.line.replace(context.line.length, context.line.length, rest.slice(0, end));
  return true;
}

export const suggestionWidgets = {
  "accept-suggestion": widget(
    "Take the suggested rest of the line",
    (context, rule) => accept(context, rule === undefined ? rule : wordRule(rule, context.words)),
  ),
  "accept-suggestion-word": widget(
    "Take the next word of the suggestion",
    (context, rule) => accept(context, wordRule(rule, context.words)),
  ),
  "dismiss-suggestion": widget("Hide the suggestion until the text changes", (context) => {
    const had = currentSuggestion(context) !== "";
    hideSuggestion(context);
    return had;
  }),
} satisfies Widgets;
