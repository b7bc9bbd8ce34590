/** Completing a word: by common prefix, in a listing, by cycling, or in a menu. */
import type { Candidate, Completer } from "../../complete/completer.ts";
import { Grid } from "../../complete/grid.ts";
import { byFuzzy, commonPrefix } from "../../complete/matching.ts";
import { NAMED_SOURCES } from "../../complete/named_sources.ts";
import { completerOf } from "../../core/completing.ts";
import type { Context } from "../../core/context.ts";
import { choose } from "../../core/dialogue.ts";
import { type Result, use, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { reasonOf } from "../../host/errors.ts";
import type { Direction } from "../../text/buffer.ts";
import { unquote } from "../../text/tokens.ts";
import { endingWidgets } from "../editing/ending.ts";
import { Series } from "../editing/overlays.ts";
import { deleteCharacters, typingWidgets } from "../editing/typing.ts";
import { currentMenu, hasPopupMenu, openMenu, startNextWord, steerMenu } from "./menu.ts";
import { type Answer, requestCompletions } from "./request.ts";
import { offerSuffix } from "./suffix.ts";

/** Left by a completion with several matches, so that pressing the key again shows them. */
class Ambiguous {
  constructor(readonly wasListed: boolean) {}
}

/** The application's completer, or the built-in one that a parameter names. */
function completerFor(context: Context, name = ""): Completer | undefined {
  const source = NAMED_SOURCES.get(name);
  return source ? (request) => source(request, context.host) : completerOf(context);
}

function completing(use: (context: Context, answer: Answer) => Result): Widget["run"] {
  return (context, source) =>
    requestCompletions(context, completerFor(context, source), (answer) => use(context, answer));
}

function insertInBraces(_: Context, answer: Answer): Result {
  const words = answer.matches.map((match) => answer.whole(match).trimEnd());
  if (words.length < 2) return words.length > 0 && answer.put(`${words[0]} `);
  let shared = words[0];
  while (!words.every((word) => word.startsWith(shared)) || shared.endsWith("\\")) {
    shared = [...shared].slice(0, -1).join("");
  }
  return answer.put(`${shared}{${words.map((word) => word.slice(shared.length))}} `);
}

/** Prints candidates in columns, asking first if they are many and pausing at each screenful. */
export async function printListing(
  context: Context,
  items: readonly Candidate[],
  asksFirst = true,
): Promise<boolean> {
  const { settings, screen } = context;
  if (items.length === 0) return false;
  const most = asksFirst ? settings["completion-query-items"] : 0;
  const question = `Display all ${items.length} possibilities? (y or n)`;
  if (most > 0 && items.length >= most && !await choose(context, question, "yY ", "nN")) {
    return true;
  }
  const wanted = settings["completion-display-width"];
  const width = wanted > 0 ? Math.min(wanted, screen.columns) : screen.columns;
  const shared = commonPrefix(items, settings).length;
  const lines = new Grid(items, width, settings, shared, wanted === 0 ? 1 : Infinity)
    .lines(0, items.length, -1, settings["print-completions-horizontally"]);
  const page = settings["page-completions"] ? Math.max(1, screen.rows - 2) : Infinity;
  for (let count = page; count > 0;) {
    screen.print(lines.splice(0, count));
    const answer = lines.length > 0 ? await choose(context, "--More--", "yY \r\n", "nNqQ") : "";
    count = answer === "" ? 0 : "\r\n".includes(answer) ? 1 : page;
  }
  return true;
}

/** Inserts what all the matches share, and says whether that added anything. */
function extend({ line, settings }: Context, answer: Answer): boolean {
  const shared = commonPrefix(answer.matches, settings);
  const isLonger = shared.length > answer.query.length &&
    (answer.isFiltered || shared.startsWith(answer.query));
  if (!isLonger) return false;
  const text = answer.partial(shared);
  if (text === line.slice(answer.start, line.cursor)) return false;
  answer.put(text);
  return true;
}

/** Gives what the menu is to look for, as the word is edited. `common` is what the matches share. */
function queryReader(answer: Answer, opening: string, common: string): (typed: string) => string {
  const isQuoted = opening !== answer.query && unquote(opening).text.startsWith(answer.query);
  const asTyped = (typed: string) =>
    isQuoted || /["'\\]/.test(typed) && typed !== opening ? unquote(typed).text : typed;
  if (isQuoted || opening.startsWith(answer.query)) return asTyped;
  // The line has something like `$HOME/` where the candidates have its value.
  const meant = answer.partial(common) === opening ? common : answer.query;
  return (typed) =>
    typed.startsWith(opening) ? meant + unquote(typed.slice(opening.length)).text : asTyped(typed);
}

function showMenu(context: Context, answer: Answer, search?: string, isOffer = false): void {
  const { line, settings } = context;
  const opening = line.slice(answer.start, line.cursor);
  const prefixed = answer.matches.length > 0;
  const common = prefixed ? commonPrefix(answer.matches, settings) : "";
  const queryFor = queryReader(answer, opening, common);
  openMenu(context, {
    start: answer.start,
    isOffer,
    textFor: (choice) => answer.whole(choice),
    queryFor,
    beforeChoice: (choice) => answer.takeRest(choice),
    afterChoice: (choice) => answer.afterChoice(choice),
    items(typed, filter) {
      // A completer that gave only what fits its word may have more for another.
      const isOtherWord = !typed.startsWith(answer.word) && !typed.startsWith(opening);
      if (isOtherWord && answer.all.length === answer.matches.length) return [];
      const query = queryFor(typed);
      const narrows = prefixed && query.startsWith(answer.query);
      const items =
        (narrows && query.length <= common.length) || (!answer.isFiltered && typed === opening)
          ? answer.matches
          : byFuzzy(narrows ? answer.matches : answer.all, query);
      if (filter === "") return items;
      return byFuzzy(
        items,
        filter,
        ({ text, label = text, description }) => description ? `${label} ${description}` : label,
      );
    },
  }, search);
}

/** Shows the candidates for what is being typed, and leaves the line alone. */
export function offerCompletions(context: Context): void {
  const { line, modes, features: { completeWhileTyping, completeAfter = "" } } = context;
  if (currentMenu(context)?.menu.selected || (modes.top && modes.current !== "menu")) return;
  const last = line.at(line.cursor, -1);
  const opens = last !== "" && completeAfter.includes(last);
  if (!opens && !completeWhileTyping) return;
  if (!opens && /^\s?$/.test(last)) return void modes.pop("menu");
  const offer = (answer: Answer) => {
    const isFuzzy = answer.matches.length === 0 && hasPopupMenu(context);
    const hasNews = (isFuzzy ? byFuzzy(answer.all, answer.query) : answer.matches)
      .some(({ text }) => text !== answer.query);
    if (hasNews) showMenu(context, answer, undefined, true);
    else modes.pop("menu");
    currentMenu(context)?.settle();
  };
  try {
    requestCompletions(context, completerOf(context), offer);
  } catch (error) {
    context.fail(`completion failed: ${reasonOf(error)}`);
  }
}

function complete(context: Context, answer: Answer): Result {
  const { settings, perKey: { fromPrevious: previous } } = context;
  const { matches } = answer;
  if (hasPopupMenu(context)) return completeWithMenu(context, answer);
  if (matches.length <= 1) return matches.length > 0 && answer.choose(matches[0]);
  const isExtended = extend(context, answer);
  if (context.behaviour.completesInMenu && !isExtended) return showMenu(context, answer);
  if (previous instanceof Ambiguous && previous.wasListed && !isExtended) {
    context.perKey.forNext = undefined;
    return showMenu(context, answer);
  }
  const lists = settings["show-all-if-ambiguous"] ||
    (!isExtended && (settings["show-all-if-unmodified"] || previous instanceof Ambiguous));
  context.perKey.forNext = new Ambiguous(lists);
  return lists && printListing(context, matches);
}

/** As fish does: falls back on fuzzy matches, and shows a menu at once. */
function completeWithMenu(context: Context, answer: Answer, search?: string): boolean {
  const matches = answer.matches.length > 0 ? answer.matches : byFuzzy(answer.all, answer.query);
  if (matches.length === 1) answer.choose(matches[0]);
  if (answer.matches.length > 1) extend(context, answer);
  if (matches.length > 1) showMenu(context, answer, search);
  return matches.length > 0;
}

class Cycle extends Series {
  /** The place after the last match stands for the original word. */
  index: number;

  constructor(readonly answer: Answer, readonly original: string) {
    super(() => (answer.takeRest(undefined), answer.put(original)));
    this.index = answer.matches.length;
  }
}

function advanceCycle(context: Context, cycle: Cycle, steps: number): boolean {
  const { answer, answer: { matches } } = cycle;
  const places = matches.length + 1;
  cycle.index = ((cycle.index + steps) % places + places) % places;
  context.perKey.forNext = matches.length > 1 ? cycle : undefined;
  const choice = matches[matches.length === 1 ? 0 : cycle.index];
  if (choice) answer.choose(choice);
  else cycle.undo();
  return choice !== undefined;
}

function cycling(direction: Direction): Widget["run"] {
  return (context, source) => {
    const { line, settings, perKey: { fromPrevious: previous } } = context;
    const steps = direction * context.count;
    if (steerMenu(context, steps > 0 ? "next" : "previous")) return true;
    if (previous instanceof Cycle) return advanceCycle(context, previous, steps);
    return requestCompletions(context, completerFor(context, source), (answer) => {
      const isAmbiguous = answer.matches.length > 1;
      const showsPrefix = isAmbiguous && settings["menu-complete-display-prefix"];
      if (showsPrefix) extend(context, answer);
      const cycle = context.perKey.forNext = new Cycle(
        answer,
        line.slice(answer.start, line.cursor),
      );
      const found = showsPrefix || advanceCycle(context, cycle, steps);
      return isAmbiguous && settings["show-all-if-ambiguous"]
        ? printListing(context, answer.matches)
        : found;
    });
  };
}

function keepAndGoOn(context: Context): boolean {
  const { fromPrevious: cycle } = context.perKey;
  if (!(cycle instanceof Cycle)) return currentMenu(context)?.keepAndGoOn() ?? false;
  const { answer, answer: { matches }, index } = cycle;
  if (index === matches.length) return false;
  answer.start = startNextWord(context);
  return advanceCycle(context, cycle, index === matches.length - 1 ? 2 : 1);
}

const list = completing((context, { matches }) => printListing(context, matches));

export const completionWidgets = {
  "complete": widget(
    "Complete the word; again, list the matches; once more, open the menu",
    (context, source) => {
      if (context.settings["disable-completion"]) return use(context, typingWidgets["self-insert"]);
      return steerMenu(context, "next") || completing(complete)(context, source);
    },
  ),
  "complete-menu": widget(
    "Complete the word, with a menu if there are several matches",
    (context, source) =>
      steerMenu(context, "next") || completing(completeWithMenu)(context, source),
  ),
  "complete-and-search": widget(
    "Open the completion menu with its search field; in it, move back",
    (context, source) =>
      steerMenu(context, "previous") ||
      completing((_, answer) => completeWithMenu(context, answer, ""))(context, source),
  ),
  "possible-completions": widget("List the completions of the word", list),
  "complete-into-braces": widget(
    "Replace the word with all of its completions, as a shell's {a,b}",
    completing(insertInBraces),
  ),
  "insert-completions": widget(
    "Replace the word with all of its completions",
    completing((_, answer) =>
      answer.matches.length > 0 &&
      answer.put(answer.matches.map((match) => `${answer.whole(match).trimEnd()} `).join(""))
    ),
  ),
  "menu-complete": widget("Replace the word with its next completion", cycling(1)),
  "menu-complete-backward": widget("Replace the word with its previous completion", cycling(-1)),
  "offer-suffix": widget(
    "Have the next key take back the character before the cursor, if it has no use for it",
    offerSuffix,
  ),
  "accept-and-menu-complete": widget(
    "Keep the chosen completion, and offer the next after it",
    keepAndGoOn,
  ),
  "menu-accept-and-complete": widget(
    "Keep the menu's selection and complete again, as for the files in a folder",
    (context) => context.modes.pop("menu") && completing(completeWithMenu)(context),
  ),
  "delete-char-or-list": widget(
    "Delete the character under the cursor; at the end, list completions",
    (context) => {
      const { buffer, behaviour } = context;
      const mayEndInput = buffer.length === 0 && behaviour.deleteKeyEndsInput;
      const deletes = buffer.cursor < buffer.length || mayEndInput;
      return deletes ? use(context, typingWidgets["delete-char"]) : list(context);
    },
  ),
  "delete-char-or-list-or-exit": widget(
    "Delete a character, list completions at the end, or end the input on an empty line",
    (context) => {
      const { buffer, line } = context;
      if (line.length === 0) return use(context, endingWidgets["end-of-input"]);
      return buffer.cursor < buffer.length ? deleteCharacters(context, 1, false) : list(context);
    },
  ),
  "list-or-exit": widget(
    "List completions; on an empty line, end the input",
    (context) =>
      context.line.length > 0 ? list(context) : use(context, endingWidgets["end-of-input"]),
  ),
} satisfies Widgets;
