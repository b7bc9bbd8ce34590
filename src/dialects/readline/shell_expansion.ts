/** bash's `shell-expand-line`. */
import { BUFFER_LIMIT } from "../../text/buffer.ts";
import { singleQuoted } from "../../text/tokens.ts";
import type { Context } from "../../widgets/context.ts";
import { filterLine } from "../../widgets/shell_code.ts";
import { BourneParser } from "../syntax/bourne/parser.ts";

/** Has bash expand each word that needs it, as an argument: so nothing runs but its substitutions. */
export function expandLineInShell(context: Context): Promise<boolean> | void {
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
