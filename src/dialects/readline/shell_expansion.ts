/** bash's functions that expand the whole line. */
import type { Context } from "../../core/context.ts";
import { use } from "../../core/widget.ts";
import { historyReferenceWidgets } from "../../plugins/history/references.ts";
import { filterLine, ShellCode } from "../../plugins/system/shell_code.ts";
import { isCommandPosition, singleQuoted, type Token, tokenize } from "../../text/tokens.ts";
import { BourneParser } from "../shared/bourne/parser.ts";

/** The words that are aliases, each with its value. One that ends in a blank lets another follow. */
function aliasesIn(line: string, aliases: ReadonlyMap<string, string>): [Token, string][] {
  // Read as a subshell, a substitution has words of its own.
  const text = line.replaceAll("$(", " (");
  const namesCommand = ({ start }: Token) =>
    isCommandPosition(text, start) && !/\)[ \t]*$/.test(text.slice(0, start));
  const found: [Token, string][] = [];
  let followsBlank = false;
  for (const word of tokenize(text)) {
    const isAlias: boolean = aliases.has(word.text) && (followsBlank || namesCommand(word));
    const value = isAlias ? aliases.get(word.text)! : "";
    if (isAlias) found.push([word, value]);
    followsBlank = /[ \t]$/.test(value);
  }
  return found;
}

/** As in bash, an alias within an alias's value waits for the next call. */
export function expandAliases({ line, perEditor }: Context): boolean {
  const { live } = perEditor.get(ShellCode);
  if (!live) return false;
  let { cursor } = line;
  for (const [{ start, end }, value] of aliasesIn(line.text, live.aliases()).reverse()) {
    line.replace(start, end, value);
    if (cursor > start) cursor = Math.max(cursor, end) + value.length - (end - start);
  }
  line.cursor = cursor;
  return true;
}

export function expandHistoryAndAliases(context: Context): void {
  use(context, historyReferenceWidgets["expand-line"]);
  expandAliases(context);
}

function expandHistoryInShell(context: Context): void {
  if (!context.perEditor.get(ShellCode).live) return;
  try {
    use(context, historyReferenceWidgets["expand-line"]);
  } catch (error) {
    // bash leaves a reference that it cannot find, and expands the rest.
    if (!(error instanceof RangeError)) throw error;
  }
}

/** A key's code runs in a function, which has its own `$_`, `$?`, `$1` and the like. */
const SPECIAL_PARAMETER = /\$(?:[?#@*\d-]|_(?!\w)|\{[#!]?(?:[?@*\d-]|[_#](?!\w)))/;

function isExpandable(word: string): boolean {
  if (!/[$`'"\\]/.test(word)) return false;
  const withoutLiterals = word.replace(/\\.|("(?:\\.|[^"])*")|'[^']*'/gs, "$1");
  // Macros count on a substitution being run, whatever it holds.
  const runsCommand = /`|\$\((?!\()/.test(withoutLiterals);
  return runsCommand || !SPECIAL_PARAMETER.test(withoutLiterals);
}

/** Expands each word as an argument, so that nothing runs but its substitutions. */
function expansionScript(text: string): string | undefined {
  const scanner = new BourneParser(text, false);
  const steps = ["__keyline_text="];
  let hasWork = false;
  while (scanner.index < text.length) {
    const word = scanner.word() || text[scanner.index++];
    if (isExpandable(word)) {
      steps.push(`set -- ${word}; __keyline_text=$__keyline_text"$*"`);
      hasWork = true;
    } else steps.push(`__keyline_text=$__keyline_text${singleQuoted(word)}`);
  }
  if (!hasWork) return undefined;
  // After an error, such as a division by zero, the line stays as it was.
  return `__keyline_expanded=$(set -f\n${steps.join("\n")}\nprintf %s. "$__keyline_text") &&
    READLINE_LINE=\${__keyline_expanded%.}; unset __keyline_expanded`;
}

export async function expandLineInShell(context: Context): Promise<boolean> {
  expandHistoryInShell(context);
  expandAliases(context);
  const { line, line: { text, cursor } } = context;
  const script = expansionScript(text);
  if (script === undefined) return true;
  const succeeded = await filterLine(context, script);
  const [before, after] = [text.slice(0, cursor), text.slice(cursor)];
  if (line.text.endsWith(after)) line.cursor = line.length - after.length;
  else line.cursor = line.text.startsWith(before) ? cursor : line.length;
  return succeeded;
}
