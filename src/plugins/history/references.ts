/** Expanding `!!` and its like, in the line and in the entries that are recalled. */
import type { Context } from "../../core/context.ts";
import { widget, type Widgets } from "../../core/widget.ts";
import { expandHistory, LastUsed } from "../../history/references/expand.ts";
import { historyWords } from "../../history/references/words.ts";
import { currentWord } from "../system/expansion.ts";
import { ShellCode } from "../system/shell_code.ts";
import { toggleEntryView } from "./browsing.ts";

/** Whether a running bash has been told `set +H`. */
function isExpansionOff({ perEditor, host }: Context): boolean {
  return perEditor.get(ShellCode).live?.shell === "bash" &&
    host.variables().SHELLOPTS?.includes("histexpand") === false;
}

function expandUpTo(context: Context, end: number, isWholeLine: boolean): void {
  const { line, line: { cursor }, history, host, perEditor } = context;
  const { live, linesRun } = perEditor.get(ShellCode);
  // The shell that is to run the line has the last word on what it means.
  const syntax = live?.historySyntax ?? context.behaviour.historySyntax;
  const start = syntax.expandsOneWord && !isWholeLine ? line.slice(0, end).search(/\S*$/) : 0;
  const text = line.slice(start, end);
  if (!(start > 0 ? /!/ : /^\s*\^|!/).test(text) || isExpansionOff(context)) return;
  const expanded = expandHistory(text, {
    history,
    end: history.endId,
    // Whether the shell itself drops repeats depends on its options.
    ownLines: live ? linesRun.slice(-1) : linesRun,
    syntax,
    host,
    lastUsed: perEditor.get(LastUsed),
    hasOwnNumbers: live !== undefined,
    sparesOwnLine: syntax.defersOwnLine && !isWholeLine,
  });
  if (expanded === text) return;
  line.replace(start, end, expanded);
  line.cursor = Math.min(line.cursor, Math.max(0, cursor + expanded.length - text.length));
}

function toggleLiteralHistory(context: Context): void {
  const { history, host, behaviour: { historySyntax: syntax } } = context;
  const { typedAs, live } = context.perEditor.get(ShellCode);
  toggleEntryView(context, (text, end) => {
    // A shell's history has its references expanded already.
    if (live) return typedAs.get(text) ?? text;
    try {
      const options = { history, end, syntax, host, lastUsed: new LastUsed() };
      return historyWords(expandHistory(text, options)).join(" ");
    } catch {
      // What it referred to is gone, so it can only be shown as typed.
      return text;
    }
  });
}

export const historyReferenceWidgets = {
  "expand-history": widget(
    "Expand the history references up to the end of the word",
    (context) => expandUpTo(context, currentWord(context).end, false),
  ),
  "expand-line": widget(
    "Expand every history reference in the line",
    (context) => expandUpTo(context, context.line.length, true),
  ),
  "magic-space": widget("Expand history references, and insert a space", (context) => {
    try {
      expandUpTo(context, context.line.cursor, false);
    } catch (error) {
      // The space is still wanted: `!` is also an ordinary character.
      context.fail((error as Error).message);
    }
    context.buffer.insert(" ");
  }),
  "toggle-literal-history": widget(
    "Show entries as typed, or with their references expanded",
    toggleLiteralHistory,
  ),
} satisfies Widgets;
