/** bash's functions that expand the whole line. */
import { BUFFER_LIMIT } from "../../text/buffer.ts";
import { isCommandPosition, singleQuoted, type Token, tokenize } from "../../text/tokens.ts";
import type { Context } from "../../widgets/context.ts";
import { expansionWidgets } from "../../widgets/expansion.ts";
import { filterLine, ShellCode } from "../../widgets/shell_code.ts";
import { use } from "../../widgets/widget.ts";
import { BourneParser } from "../syntax/bourne/parser.ts";

/** The words that are aliases, each with its value. One that ends in a blank lets another follow. */
function aliasesIn(text: string, aliases: ReadonlyMap<string, string>): [Token, string][] {
  const found: [Token, string][] = [];
  let followsBlank = false;
  for (const word of tokenize(text)) {
    const isAlias: boolean = aliases.has(word.text) &&
      (followsBlank || isCommandPosition(text, word.start));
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
  use(context, expansionWidgets["expand-line"]);
  expandAliases(context);
}

function expandHistoryInShell(context: Context): void {
  if (!context.perEditor.get(ShellCode).live) return;
  try {
    use(context, expansionWidgets["expand-line"]);
  } catch (error) {
    // bash leaves a reference that it cannot find, and expands the rest.
    if (!(error instanceof RangeError)) throw error;
  }
}

/** Has bash expand each word that needs it, as an argument: so nothing runs but its substitutions. */
export function expandLineInShell(context: Context): Promise<boolean> | void {
  expandHistoryInShell(context);
  expandAliases(context);
  const { text } = context.line;
  const scanner = new BourneParser(text, false);
  const steps = ["__keyline_text="];
  while (scanner.index < text.length) {
    const word = scanner.word();
    if (/[$`'"\\]/.test(word)) steps.push(`set -- ${word}; __keyline_text=$__keyline_text"$*"`);
    else steps.push(`__keyline_text=$__keyline_text${singleQuoted(word || text[scanner.index++])}`);
  }
  const script = `READLINE_LINE=$(set -f\n${steps.join("\n")}\nprintf %s. "$__keyline_text")
    READLINE_LINE=\${READLINE_LINE%.} READLINE_POINT=${BUFFER_LIMIT}`;
  if (/[$`'"\\]/.test(text)) return filterLine(context, script);
}
