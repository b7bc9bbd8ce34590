/** zsh's tab, which expands a word before it tries to complete it. */
import type { Context } from "../../core/context.ts";
import { type Result, runNamed, widget, type Widgets } from "../../core/widget.ts";
import { hasWildcards } from "../../text/glob.ts";
import { type Token, tokenize, wordAt } from "../../text/tokens.ts";

const ENDS_IN_VARIABLE = /\$\{?\w+\}?$/;

/** The word at the cursor, with any qualifiers or alternatives in parentheses. */
function patternAt({ line: { text, cursor } }: Context): Token {
  const isPattern = ({ start, end, isOperator, text }: Token) =>
    !isOperator && start <= cursor && cursor <= end && !/^\{ |^\(|[$<>=]\(/.test(text);
  return tokenize(text, true).find(isPattern) ?? wordAt(text, cursor);
}

function expandWord(context: Context, isAsked: boolean): void {
  const { line, line: { version } } = context;
  const word = patternAt(context);
  const attempt = (expander: string) => {
    try {
      runNamed(context, [expander]);
    } catch (error) {
      if (isAsked) throw error;
    }
  };
  attempt("expand-history");
  if (line.version !== version) return;

  const hasVariable = ENDS_IN_VARIABLE.test(word.text) || (isAsked && word.text.includes("$"));
  if (hasVariable) attempt("expand-variables");
  else if (hasWildcards(word.text)) attempt("expand-glob");
}

function expandOrComplete(context: Context, manner?: string): Result {
  const { line, line: { version }, host, modes } = context;
  const isAsked = manner === "expand";
  // Only a shell has commands of its own. In any other program's line these characters mean something else.
  const expands = (host.builtins().length > 0 || isAsked) && !modes.top;
  if (expands) expandWord(context, isAsked);
  if (line.version !== version || isAsked) return line.version !== version;
  context.decorations.message = undefined;
  return runNamed(context, ["complete"]);
}

export const zshExpansionWidgets = {
  "expand-or-complete": widget(
    "In a shell's line, expand the word if it has anything to expand; otherwise complete it",
    expandOrComplete,
  ),
  "list-expansion": widget(
    "List what the word expands to",
    (context) => runNamed(context, ["list-glob"]),
  ),
} satisfies Widgets;
