/** Finding and replacing text in the file. */
import type { Context } from "../../core/context.ts";
import { choose } from "../../core/dialogue.ts";
import {
  type Result,
  use,
  whenReady,
  type Widget,
  widget,
  type Widgets,
} from "../../core/widget.ts";
import { escapeRegExp } from "../../history/entries.ts";
import { ask, overlayWidgets } from "../../plugins/editing/overlays.ts";
import { askAndGo, goToMatch, LastFinder, nextMatch } from "../../plugins/vi/search.ts";
import type { Direction, Range } from "../../text/buffer.ts";
import { Pattern } from "./pattern/pattern.ts";
import { quotePattern } from "./pattern/syntax.ts";

const LOOK_BACK = 4096;

/** Plain text; in lower case it matches either case. */
function plainPattern(text: string): RegExp {
  return new RegExp(escapeRegExp(text), text === text.toLowerCase() ? "gi" : "g");
}

/** The parts of `/a/b/c`, whose first character is what parts them. The last part takes all the rest. */
export function splitFields(text: string, most = 2): string[] {
  const delimiter = text[0];
  const fields = [""];
  for (const [piece] of text.slice(1).matchAll(/\\?./gs)) {
    const isLast = fields.length === most;
    if (piece === delimiter && !isLast) fields.push("");
    else fields[fields.length - 1] += piece === `\\${delimiter}` && !isLast ? delimiter : piece;
  }
  return fields;
}

/** `:g` gives its command the same pattern for every line. */
class LastCompiled {
  pattern: Pattern | undefined;
}

/** The pattern that a command gives, or else the last one. Later searches and commands take it too. */
export function patternFrom(context: Context, source: string, ignoresCase = false): Pattern {
  const last = context.perEditor.get(LastFinder);
  source ||= last.source;
  if (!source) throw new Error("there is no previous search");
  const compiled = context.perLine.get(LastCompiled);
  if (compiled.pattern?.source !== source || compiled.pattern.ignoresCase !== ignoresCase) {
    compiled.pattern = new Pattern(source, ignoresCase, () => {
      context.screen.clear(false);
      context.screen.refresh();
    });
  }
  const { pattern } = compiled;
  last.source = source;
  last.find = pattern.find.bind(pattern);
  return pattern;
}

function rememberPlain(context: Context, text: string): void {
  const last = context.perEditor.get(LastFinder);
  const pattern = plainPattern(text);
  last.source = quotePattern(text) + (pattern.ignoreCase ? "\\c" : "");
  last.find = (line, from, direction) => findFrom(line.text, pattern, from, direction);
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

function viSearch(direction: Direction): Widget["run"] {
  return (context) =>
    askAndGo(context, direction, (typed) => {
      const [source, offset] = splitFields((direction > 0 ? "/" : "?") + typed);
      if (offset) throw new SyntaxError("an offset after a pattern is not supported");
      patternFrom(context, source);
      return context.perEditor.get(LastFinder).find!;
    });
}

function showMatch(context: Context, from: number): Result {
  const { direction } = context.perEditor.get(LastFinder);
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
    context.perEditor.get(LastFinder).direction = direction;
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
  "forward-search-history": widget("Search on through the file as you type", incremental(1)),
  "reverse-search-history": widget("Search back through the file as you type", incremental(-1)),
  "search-accept-and-retry": widget(
    "End the search, and let the key do its usual job",
    (context) => {
      context.keyboard.passOn(context.perKey.inputs);
      return use(context, overlayWidgets["field-accept"]);
    },
  ),
  "vi-search": widget("Ask for a pattern, and go to its next match", viSearch(1)),
  "vi-search-reverse": widget("Ask for a pattern, and go to its previous match", viSearch(-1)),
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
