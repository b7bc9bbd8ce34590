/** zsh's tab, which expands a word before it tries to complete it. */
import { hasWildcards } from "../../text/glob.ts";
import { quote, type Token, tokenize, unquote, wordAt } from "../../text/tokens.ts";
import { printListing } from "../../widgets/completion.ts";
import type { Context } from "../../widgets/context.ts";
import { ShellCode } from "../../widgets/shell_code.ts";
import {
  type Eventually,
  type Result,
  runNamed,
  whenReady,
  widget,
  type Widgets,
} from "../../widgets/widget.ts";

const ENDS_IN_VARIABLE = /\$\{?\w+\}?$/;

/** A command that would run, or a parameter such as `$_` or `$?`, which keyline's hook has its own of. */
const NOT_FOR_SHELL = /`|[$<>=]\(|\$\{?(?:[?@*!\d-]|[_#](?!\w))/;

/** The word at the cursor, with any qualifiers or alternatives in parentheses. */
function patternAt({ line: { text, cursor } }: Context): Token {
  const isPattern = ({ start, end, isOperator, text }: Token) =>
    !isOperator && start <= cursor && cursor <= end && !/^\{ |^\(|[$<>=]\(/.test(text);
  return tokenize(text, true).find(isPattern) ?? wordAt(text, cursor);
}

/** What a running zsh makes of a word. */
function wordsFromShell(context: Context, word: string): Eventually<string[]> | undefined {
  const { live } = context.perEditor.get(ShellCode);
  return NOT_FOR_SHELL.test(word) ? undefined : live?.expand?.(word, context.perKey.signal);
}

function putWords({ line, perKey }: Context, { start, end, text }: Token, words: string[]): void {
  const isSame = words.length === 1 && words[0] === unquote(text).text;
  if (words.length === 0 || isSame || perKey.isOver) return;
  // A variable may be only the start of a path.
  const after = words.length === 1 && text.includes("$") ? "" : " ";
  line.replace(start, end, words.map((word) => quote(word)).join(" ") + after);
}

function expandWord(context: Context, isAsked: boolean): Result {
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
  const mayExpand = hasVariable || /[*?[({^#]/.test(word.text.replace(/\\./g, ""));
  const words = mayExpand ? wordsFromShell(context, word.text) : undefined;
  if (words) return whenReady(words, (found) => putWords(context, word, found));
  if (NOT_FOR_SHELL.test(word.text) && context.perEditor.get(ShellCode).live) return;
  if (hasVariable) attempt("expand-variables");
  else if (hasWildcards(word.text)) attempt("expand-glob");
}

function expandOrComplete(context: Context, manner?: string): Result {
  const { line, line: { version }, host, modes, perKey } = context;
  const isAsked = manner === "expand";
  // Only a shell has commands of its own. In any other program's line these characters mean something else.
  const expands = (host.builtins().length > 0 || isAsked) && !modes.top;
  return whenReady(expands && expandWord(context, isAsked), () => {
    if (line.version !== version || isAsked || perKey.isOver) return line.version !== version;
    context.decorations.message = undefined;
    return runNamed(context, ["complete"]);
  });
}

function listExpansion(context: Context): Result {
  const words = wordsFromShell(context, patternAt(context).text || "*");
  if (!words) return runNamed(context, ["list-glob"]);
  return whenReady(words, (found) => printListing(context, found.map((text) => ({ text }))));
}

export const zshExpansionWidgets = {
  "expand-or-complete": widget(
    "In a shell's line, expand the word if it has anything to expand; otherwise complete it",
    expandOrComplete,
  ),
  "list-expansion": widget("List what the word expands to", listExpansion),
} satisfies Widgets;
