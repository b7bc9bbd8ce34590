/** Finding and replacing in the text, where a line editor would search history. */
import type { Context } from "../../core/context.ts";
import { choose } from "../../core/dialogue.ts";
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
import type { Direction, Range } from "../../text/buffer.ts";
import { escapeRegExp, quotePattern } from "../../text/patterns.ts";
import { overlayWidgets } from "../editing/overlays.ts";
import { askAndGo, goToMatch, nextMatch } from "../vi/search.ts";

const LOOK_BACK = 4096;

/** Plain text; in lower case it matches either case. */
function plainPattern(text: string): RegExp {
  return new RegExp(escapeRegExp(text), text === text.toLowerCase() ? "gi" : "g");
}

function rememberPlain(context: Context, text: string): void {
  const pattern = plainPattern(text);
  context.perEditor.get(TextSearch).remember(
    quotePattern(text) + (pattern.ignoreCase ? "\\c" : ""),
    (line, from, direction) => findFrom(line.text, pattern, from, direction),
  );
}

/** The first match that starts at or after `from`, or the last that starts before it. */
function findFrom(
  text: string,
  pattern: RegExp,
  from: number,
  direction: Direction,
): Range | undefined {
  const next = (index: number) => {
    pattern.lastIndex = index;
    const match = pattern.exec(text);
    return match ? { start: match.index, end: match.index + match[0].length } : undefined;
  };
  if (direction > 0) return next(from);
  // Patterns only run forwards, so this looks in ever larger stretches before `from`.
  for (let reach = LOOK_BACK;; reach *= 8) {
    let last;
    for (
      let match = next(Math.max(0, from - reach));
      match && match.start < from;
      match = next(Math.max(match.end, match.start + 1))
    ) last = match;
    if (last || reach >= from) return last;
  }
}

function showMatch(context: Context, from: number): Result {
  const { direction } = context.perEditor.get(TextSearch);
  return whenReady(nextMatch(context, from, direction), (match) => {
    if (match) context.line.cursor = match.start;
    context.decorations.match = match;
    return match !== undefined;
  });
}

/** Searches as the field is typed in; the same key again goes to the next match. */
function incremental(direction: Direction): Widget["run"] {
  return (context) => {
    const { line, modes, decorations } = context;
    context.perEditor.get(TextSearch).direction = direction;
    if (modes.has("edit-search")) return showMatch(context, line.cursor + Math.max(0, direction));
    const origin = line.cursor;
    let searched = "";
    let isAccepted = false;
    ask(context, "search: ", () => isAccepted = true);
    modes.push({
      keymap: "edit-search",
      transparent: true,
      afterBinding() {
        const text = decorations.field?.buffer.text;
        if (text === undefined) {
          if (!isAccepted) line.cursor = origin;
          modes.pop("edit-search");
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

async function replaceEach(context: Context, pattern: RegExp, replacement: string): Promise<void> {
  const { line, decorations } = context;
  let count = 0;
  for (let match; (match = findFrom(line.text, pattern, line.cursor, 1));) {
    line.cursor = match.start;
    decorations.match = match;
    const answer = await choose(
      context,
      "Replace? (y, n, ! for all the rest, or q)",
      "yn !",
      "q\r",
    );
    if (answer === "") break;
    if (answer === "!") {
      line.replace(
        match.start,
        line.length,
        line.slice(match.start).replace(pattern, () => (count++, replacement)),
      );
      line.cursor = match.start + replacement.length;
      break;
    }
    if (answer === "n") line.cursor = match.end;
    else line.replace(match.start, match.end, (count++, replacement));
  }
  decorations.match = undefined;
  decorations.say(`replaced ${count}`);
}

export const searchWidgets: Widgets = {
  "forward-search-history": widget("Search on through the text as you type", incremental(1)),
  "reverse-search-history": widget("Search back through the text as you type", incremental(-1)),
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
  "query-replace": widget(
    "Replace text from here on, asking each time",
    (context) =>
      ask(
        context,
        "replace: ",
        (text) =>
          text !== "" &&
          ask(
            context,
            `replace ${text} with: `,
            (replacement) => replaceEach(context, plainPattern(text), replacement),
          ),
      ),
  ),
};
