import type { Span } from "../../../mod.ts";
import { denoHost } from "../../host/deno_host.ts";
import { findProgram } from "../../host/paths.ts";
import { tokenize, unquote } from "../../text/tokens.ts";

/** Words after which a command follows, and the others that a POSIX shell knows by itself. */
const LEADING = new Set("if then else elif do while until time ! { exec command".split(" "));
const OWN = new Set(
  ". : } alias case done esac eval fi for read return set shift source trap type ulimit umask unset wait"
    .split(" "),
);

/** Commands in green or red by whether they exist, and colours for the other parts of a line. */
export function highlightCommand(text: string, builtins: readonly string[]): Span[] {
  const spans: Span[] = [];
  const known = new Map<string, boolean>();
  let expectsCommand = true;
  let commentEnd = 0;
  for (const { start, end, text: word, isOperator } of tokenize(text)) {
    if (start < commentEnd) continue;
    if (isOperator) {
      spans.push({ start, end, style: "magenta" });
      expectsCommand = !/[<>]/.test(word);
    } else if (word[0] === "#") {
      commentEnd = `${text}\n`.indexOf("\n", start);
      spans.push({ start, end: commentEnd, style: "gray" });
    } else if (expectsCommand && !/^\w+=/.test(word)) {
      const name = unquote(word).text;
      const exists = known.get(name) ??
        (LEADING.has(name) || OWN.has(name) || builtins.includes(name) || /[$`]/.test(word) ||
          !!findProgram(name, denoHost));
      known.set(name, exists);
      spans.push({ start, end, style: exists ? "green" : "red" });
      expectsCommand = LEADING.has(name);
    } else {
      if (word[0] === "-") spans.push({ start, end, style: "cyan" });
      for (const { 0: part, index } of word.matchAll(/'[^']*'?|"(?:\\.|[^"])*"?|\$\{?\w+\}?/g)) {
        spans.push({
          start: start + index,
          end: start + index + part.length,
          style: part[0] === "$" ? "blue" : "yellow",
        });
      }
    }
  }
  return spans;
}
