import type { LineEditor, Span, VariableName } from "../../../../mod.ts";
import { withThemeStyles } from "../../../settings/theme.ts";
import { unquote } from "../../../text/tokens.ts";
import { placedTokens } from "./commands_in_line.ts";

/** The rest of a longer line is left plain, as each of its commands would be looked for. */
const COMMAND_LIMIT = 100;
/** zsh looks at every span for each character. */
const SPAN_LIMIT = 200;
/** Paths and variables are looked up only among so many words. */
const LOOKED_UP_LIMIT = 30;
const WORD_PARTS = /\\.|'[^']*'?|"(?:\\.|[^"])*"?|\$\{?\w+\}?|\$\((.*?)(?:\)|$)|`(.*?)(?:`|$)/gs;

function shifted(spans: Span[], offset: number): Span[] {
  return spans.map(({ start, end, style }) => ({
    start: start + offset,
    end: end + offset,
    style,
  }));
}

/** What colours depend on. None of it may make a key wait long. */
export interface Facts {
  isCommand(name: string): boolean;
  /** Whether a word is known to be the path of something. */
  isPath?(word: string): boolean;
  isSet?(variable: string): boolean;
}

/** Whether the line itself may give it a value, as in `x=1`, `for x` or `read x`. */
function isNamedIn(line: string, variable: string): boolean {
  return new RegExp(String.raw`(?<![$\w]|\$\{)${variable}\b`).test(line);
}

function variableSpan(part: string, start: number, line: string, facts: Facts): Span {
  // With a default, as in `${x:-1}`, it need not be set.
  const [, bare, braced] = /^\$(?:([A-Za-z_]\w*)$|\{([A-Za-z_]\w*)\})/.exec(part) ?? [];
  const name = bare ?? braced;
  const isUnset = name && facts.isSet && !isNamedIn(line, name) && !facts.isSet(name);
  return { start, end: start + part.length, style: isUnset ? "@unset-variable" : "@variable" };
}

function quotedSpans(part: string, start: number, line: string, facts: Facts): Span[] {
  const variables = part[0] === '"' ? [...part.matchAll(/\\.|\$\{?\w+\}?/g)] : [];
  return [
    { start, end: start + part.length, style: "@string" },
    ...variables.filter(([text]) => text[0] === "$")
      .map(({ 0: text, index }) => variableSpan(text, start + index, line, facts)),
    ...unquote(part).openQuote ? [{ start, end: start + 1, style: "@diagnostic" }] : [],
  ];
}

function wordSpans(word: string, line: string, facts: Facts): Span[] {
  const whole = { start: 0, end: word.length };
  const spans: Span[] = [{ ...whole, style: word[0] === "-" ? "@option" : "@argument" }];
  for (const { 0: part, 1: substituted, 2: backquoted, index } of word.matchAll(WORD_PARTS)) {
    const inner = substituted ?? backquoted;
    if (part[0] === "\\") continue;
    if (/^["']/.test(part)) spans.push(...quotedSpans(part, index, line, facts));
    else if (inner === undefined) spans.push(variableSpan(part, index, line, facts));
    else if (inner[0] !== "(" && !inner.includes("$(")) {
      spans.push(
        ...shifted(highlightCommand(inner, facts, line), index + (part[0] === "$" ? 2 : 1)),
      );
    }
  }
  return facts.isPath?.(word) ? [...spans, { ...whole, style: "@path" }] : spans;
}

/** Styles for commands, by whether they exist, and for the other parts of a text. It is a part of `line`. */
export function highlightCommand(text: string, facts: Facts, line = text): Span[] {
  const spans: Span[] = [];
  let commentEnd = 0;
  let commandCount = 0;
  for (const [index, token] of placedTokens(text).entries()) {
    const { start, end, text: word } = token;
    if (start < commentEnd) continue;
    if (token.isOperator) {
      spans.push({ start, end, style: /[<>]/.test(word) ? "@redirection" : "@operator" });
    } else if (word[0] === "#") {
      commentEnd = `${text}\n`.indexOf("\n", start);
      spans.push({ start, end: commentEnd, style: "@comment" });
    } else if (token.isCommand && !/[$`]|^[!^]./.test(word)) {
      if (++commandCount > COMMAND_LIMIT) break;
      const isDefinition = /^\s*\(\)/.test(text.slice(end, end + 8));
      const exists = isDefinition || facts.isCommand(unquote(word).text);
      spans.push({ start, end, style: exists ? "@command" : "@unknown-command" });
    } else {
      const known = index < LOOKED_UP_LIMIT ? facts : { isCommand: facts.isCommand };
      spans.push(...shifted(wordSpans(word, line, known), start));
    }
  }
  return spans;
}

const ZSH_ATTRIBUTES = new Map([["bold", "bold"], ["underline", "underline"], [
  "reverse",
  "standout",
]]);
const ZSH_COLOURS = "black red green yellow blue magenta cyan white".split(" ");

/** A word of a style as zsh spells it, if zsh has it. */
function zshWord(word: string): string | undefined {
  const [, isBackground, isBright, name] = /^(on-)?(bright-)?(.*)$/.exec(word)!;
  const index = /^gr[ae]y$/.test(name) ? 8 : ZSH_COLOURS.indexOf(name);
  const colour = index >= 0
    ? index + (isBright ? 8 : 0)
    : /^(?:colou?r(\d+)|(#\w{6}))$/.exec(name)?.findLast(Boolean);
  return colour === undefined
    ? ZSH_ATTRIBUTES.get(word)
    : `${isBackground ? "bg" : "fg"}=${colour}`;
}

/** The lines of zsh's `region_highlight`, which counts in characters. */
export function asRegionHighlight(text: string, spans: Span[], editor: LineEditor): string {
  const count = (position: number) => [...text.slice(0, position)].length;
  const styleOf = (name: string) => editor.setting(`color-${name}` as VariableName);
  return spans.flatMap(({ start, end, style }) => {
    const words = withThemeStyles(style, styleOf).split(" ").flatMap((word) => zshWord(word) ?? []);
    return words.length > 0 ? { start, end, words } : [];
  }).slice(0, SPAN_LIMIT)
    .map(({ start, end, words }) => `${count(start)} ${count(end)} ${words.join(",")}`).join("\n");
}
