import type { Span } from "../../../../mod.ts";
import { unquote } from "../../../text/tokens.ts";
import { placedTokens } from "./commands_in_line.ts";

/** The rest of a longer line is left plain, as each of its commands would be looked for. */
const COMMAND_LIMIT = 100;
/** zsh looks at every span for each character. */
const SPAN_LIMIT = 200;
const WORD_PARTS = /'[^']*'?|"(?:\\.|[^"])*"?|\$\{?\w+\}?|\$\((.*?)(?:\)|$)|`(.*?)(?:`|$)/gs;

function shifted(spans: Span[], offset: number): Span[] {
  return spans.map(({ start, end, style }) => ({
    start: start + offset,
    end: end + offset,
    style,
  }));
}

function wordSpans(word: string, isCommand: (name: string) => boolean): Span[] {
  const spans: Span[] = word[0] === "-" ? [{ start: 0, end: word.length, style: "cyan" }] : [];
  for (const { 0: part, 1: substituted, 2: backquoted, index } of word.matchAll(WORD_PARTS)) {
    const inner = substituted ?? backquoted;
    if (inner === undefined) {
      spans.push({
        start: index,
        end: index + part.length,
        style: part[0] === "$" ? "blue" : "yellow",
      });
    } else if (inner[0] !== "(" && !inner.includes("$(")) {
      spans.push(...shifted(highlightCommand(inner, isCommand), index + (part[0] === "$" ? 2 : 1)));
    }
  }
  return spans;
}

/** Commands in green or red by whether they exist, and colours for the other parts of a line. */
export function highlightCommand(text: string, isCommand: (name: string) => boolean): Span[] {
  const spans: Span[] = [];
  let commentEnd = 0;
  let commandCount = 0;
  for (const token of placedTokens(text)) {
    const { start, end, text: word } = token;
    if (start < commentEnd) continue;
    if (token.isOperator) spans.push({ start, end, style: "magenta" });
    else if (word[0] === "#") {
      commentEnd = `${text}\n`.indexOf("\n", start);
      spans.push({ start, end: commentEnd, style: "gray" });
    } else if (token.isCommand && !/[$`]|^[!^]./.test(word)) {
      if (++commandCount > COMMAND_LIMIT) break;
      const isDefinition = /^\s*\(\)/.test(text.slice(end, end + 8));
      const exists = isDefinition || isCommand(unquote(word).text);
      spans.push({ start, end, style: exists ? "green" : "red" });
    } else spans.push(...shifted(wordSpans(word, isCommand), start));
  }
  return spans;
}

/** The lines of zsh's `region_highlight`, which counts in characters. */
export function asRegionHighlight(text: string, spans: Span[]): string {
  const count = (position: number) => [...text.slice(0, position)].length;
  return spans.slice(0, SPAN_LIMIT).map(({ start, end, style }) =>
    `${count(start)} ${count(end)} fg=${style === "gray" ? 8 : style}`
  ).join("\n");
}
