/** Finding in the text, where a line editor would search history. */
import type { Context } from "../../core/context.ts";
import { ask } from "../../core/field.ts";
import { TextSearch } from "../../core/text_search.ts";
import {
  type Result,
  use,
  whenReady,
  type Widget,
  widget,
  type Widgets,
} from "../../core/widget.ts";
import type { Direction } from "../../text/buffer.ts";
import { quotePattern } from "../../text/patterns.ts";
import { overlayWidgets } from "../editing/overlays.ts";
import { askAndGo, goToMatch, nextMatch } from "../vi/search.ts";
import { findFrom, plainPattern } from "./plain_text.ts";

function rememberPlain(context: Context, text: string): void {
  const pattern = plainPattern(text);
  context.perEditor.get(TextSearch).remember(
    quotePattern(text) + (pattern.ignoreCase ? "\\c" : ""),
    (line, from, direction) => findFrom(line.text, pattern, from, direction),
  );
}

export function isSearching({ modes }: Context): boolean {
  return modes.has("edit-search") || modes.has("find");
}

function showMatch(context: Context, from: number): Result {
  const { direction } = context.perEditor.get(TextSearch);
  return whenReady(nextMatch(context, from, direction), (match) => {
    if (match) context.line.cursor = match.start;
    context.decorations.match = match;
    return match !== undefined;
  });
}

function findNext(context: Context, direction: Direction): Result {
  context.perEditor.get(TextSearch).direction = direction;
  return showMatch(context, context.line.cursor + Math.max(0, direction));
}

/** Searches as the field is typed in, with `keymap` over it; the same key again goes to the next match. */
function incremental(direction: Direction, keymap: string): Widget["run"] {
  return (context) => {
    const { line, modes, decorations } = context;
    if (isSearching(context)) return findNext(context, direction);
    context.perEditor.get(TextSearch).direction = direction;
    const origin = line.cursor;
    let searched = "";
    let isAccepted = false;
    ask(context, "search: ", () => isAccepted = true);
    modes.push({
      keymap,
      transparent: true,
      afterBinding() {
        const text = decorations.field?.buffer.text;
        if (text === undefined) {
          if (!isAccepted) line.cursor = origin;
          modes.pop(keymap);
        } else if (text !== searched) {
          searched = text;
          line.cursor = origin;
          if (text) rememberPlain(context, text);
          if (text) showMatch(context, origin);
        }
      },
    });
  };
}

export const searchWidgets: Widgets = {
  "forward-search-history": widget(
    "Search on through the text as you type",
    incremental(1, "edit-search"),
  ),
  "reverse-search-history": widget(
    "Search back through the text as you type",
    incremental(-1, "edit-search"),
  ),
  "find": widget("Search as you type, with up and down for other matches", incremental(1, "find")),
  "find-next": widget("Go to the next match of the last search", (context) => findNext(context, 1)),
  "find-previous": widget("Go to the match before", (context) => findNext(context, -1)),
  "search-accept-and-retry": widget(
    "End the search, and let the key do its usual job",
    (context) => {
      context.keyboard.passOn(context.perKey.inputs);
      return use(context, overlayWidgets["field-accept"]);
    },
  ),
  "vi-search": widget(
    "Ask for a pattern, and go to its next match",
    (context) => askAndGo(context, 1),
  ),
  "vi-search-reverse": widget(
    "Ask for a pattern, and go to its previous match",
    (context) => askAndGo(context, -1),
  ),
  "vi-search-again": widget("Go to the next match", (context) => goToMatch(context, 1)),
  "vi-search-again-reverse": widget(
    "Go to the previous match",
    (context) => goToMatch(context, -1),
  ),
};
