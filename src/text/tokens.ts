/** Splits a command line, possibly unfinished, into a shell's words and operators. */
import type { Range } from "./buffer.ts";

export interface Token extends Range {
  text: string;
  isOperator: boolean;
}

const OPERATOR = /&&|\|\||\d*>>|\d*[<>]&[\d-]*|<<<?|\d*[<>]|[;&|()\n]/y;

function wordEnd(line: string, index: number, nestsParentheses: boolean): number {
  let quote = "";
  let depth = 0;
  for (; index < line.length; index++) {
    const character = line[index];
    if (character === "\\" && quote !== "'") index++;
    else if (quote) quote = character === quote ? "" : quote;
    else if ("'\"`".includes(character)) quote = character;
    else if (character === "(" && (nestsParentheses || depth || line[index - 1] === "$")) depth++;
    else if (character === "{" && nestsParentheses) depth++;
    else if (depth) depth -= character === ")" || (character === "}" && nestsParentheses) ? 1 : 0;
    else if (" \t\n;&|<>()".includes(character)) break;
  }
  return Math.min(index, line.length);
}

/** In fish, `(…)` and `{…}` belong to the word around them; in other shells only `$(…)` does. */
export function tokenize(line: string, nestsParentheses = false): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < line.length;) {
    if (line[start] === " " || line[start] === "\t") {
      start++;
      continue;
    }
    OPERATOR.lastIndex = start;
    const isOperator = !(nestsParentheses && line[start] === "(") && OPERATOR.test(line);
    const end = isOperator ? OPERATOR.lastIndex : wordEnd(line, start, nestsParentheses);
    tokens.push({ start, end, text: line.slice(start, end), isOperator });
    start = end;
  }
  return tokens;
}

function wordAmong(tokens: Token[], position: number): Token {
  return tokens
    .find(({ start, end, isOperator }) => !isOperator && start <= position && position <= end) ??
    { start: position, end: position, text: "", isOperator: false };
}

/** The word that holds or ends at `position`, or an empty one there. */
export function wordAt(line: string, position: number): Token {
  return wordAmong(tokenize(line), position);
}

/** The inside of the innermost parentheses around `position`, which fish treats as a command. */
function innermostRange(text: string, position: number): Range {
  const opens: number[] = [];
  let scope: Range | undefined;
  for (const { start, text: token, isOperator } of tokenize(text)) {
    if (isOperator && token === "(") opens.push(start + 1);
    const open = isOperator && token === ")" ? opens.pop() : undefined;
    if (open !== undefined && open <= position && position <= start) {
      scope ??= { start: open, end: start };
    }
  }
  return scope ?? { start: opens.findLast((open) => open <= position) ?? 0, end: text.length };
}

function tokensIn(text: string, { start, end }: Range): Token[] {
  return tokenize(text.slice(start, end), true)
    .map((token) => ({ ...token, start: token.start + start, end: token.end + start }));
}

/** The words inside the innermost parentheses around `position`, and where that starts. */
export function innermostWords(text: string, position: number): { start: number; words: Token[] } {
  const range = innermostRange(text, position);
  return { start: range.start, words: tokensIn(text, range).filter((token) => !token.isOperator) };
}

/** Like `wordAt`, but among the words of the innermost parentheses. */
export function innermostWordAt(text: string, position: number): Token {
  return wordAmong(innermostWords(text, position).words, position);
}

/** The stretch around `position` between the operators that `boundary` matches at their start. */
function stretchAt(text: string, position: number, boundary: RegExp): Range {
  const range = innermostRange(text, position);
  const edges = tokensIn(text, range)
    .filter(({ isOperator, start }) => isOperator && boundary.test(text.slice(start, start + 2)));
  return {
    start: edges.findLast(({ end }) => end <= position)?.end ?? range.start,
    end: edges.find(({ end }) => end > position)?.start ?? range.end,
  };
}

/** What fish calls a job: a whole pipeline. */
export function jobAt(text: string, position: number): Range {
  return stretchAt(text, position, /^([;\n]|\|\||&(?![|>]))/);
}

/** What fish calls a process: one command of a pipeline. */
export function processAt(text: string, position: number): Range {
  return stretchAt(text, position, /^([;\n|]|&(?!>))/);
}

/** Where the word that ends at `position` starts, if quotes mean nothing. */
export function plainWordStart(line: string, position: number): number {
  const endsWord = (index: number) => /[\s;&|<>()]/.test(line[index]) && line[index - 1] !== "\\";
  while (position > 0 && !endsWord(position - 1)) position--;
  return position;
}

function separatesCommands(token: Token): boolean {
  return token.isOperator && !/[<>]/.test(token.text);
}

/** The tokens of the simple command around `position`. */
export function commandAt(line: string, position: number): Token[] {
  const tokens = tokenize(line);
  const before = tokens.findLastIndex((token) => separatesCommands(token) && token.end <= position);
  const after = tokens.findIndex((token, index) => index > before && separatesCommands(token));
  return tokens.slice(before + 1, after < 0 ? undefined : after);
}

/** Whether a word that starts at `position` names a command. */
export function isCommandPosition(line: string, position: number): boolean {
  return commandAt(line, position).every(({ start, text }) =>
    start >= position || /^\w+=/.test(text)
  );
}

/** A word without its quotes and backslashes, and the quote that it leaves open. */
export function unquote(word: string): { text: string; openQuote: string } {
  let text = "";
  let openQuote = "";
  for (let index = 0; index < word.length; index++) {
    const character = word[index];
    const escapes = character === "\\" &&
      (!openQuote || (openQuote === '"' && '"\\$`'.includes(word[index + 1])));
    if (escapes) text += word[++index] ?? "";
    else if (character === openQuote) openQuote = "";
    else if (!openQuote && (character === "'" || character === '"')) openQuote = character;
    else text += character;
  }
  return { text, openQuote };
}

/** Text as one word of a POSIX shell, to stand after `openQuote` if that is given. */
export function quote(text: string, openQuote = ""): string {
  if (openQuote === "'") return text.replaceAll("'", "'\\''");
  // Within double quotes, bash would keep a backslash that stops `!` from being expanded.
  if (openQuote === '"') return text.replace(/["\\$`]/g, "\\$&").replaceAll("!", '"\\!"');
  // To zsh, `=ls` is the path of that program.
  return text.replace(/[ \t!"#$&'()*;<>?[\\\]^`{|}]|^[~=]/g, "\\$&").replaceAll("\n", "'\n'");
}

/** Text in single quotes, as POSIX shells and tcsh read them. */
export function singleQuoted(text: string): string {
  return `'${quote(text, "'")}'`;
}

/** In fish's single quotes, a backslash escapes a quote or itself. */
export function fishSingleQuoted(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}
