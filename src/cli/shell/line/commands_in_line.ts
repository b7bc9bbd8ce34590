/** Finds the commands in an unfinished line, for completion and colour. Nothing is run by this. */
import { type Token, tokenize } from "../../../text/tokens.ts";

/** Words after which a command follows, each with those of its options that take a value. */
const LEADERS = new Map(Object.entries({
  ...Object.fromEntries(
    "if then else elif do while until time ! { command builtin nohup noglob and or not begin".split(
      " ",
    )
      .map((word) => [word, ""]),
  ),
  sudo: "ugpCDhRTU",
  doas: "uC",
  env: "uC",
  exec: "a",
  nice: "n",
  xargs: "InPLdEsa",
}));

export interface PlacedToken extends Token {
  /** Whether it stands where a command's name does. */
  isCommand: boolean;
}

/** The tokens of a line, each knowing whether it names a command. */
export function placedTokens(line: string): PlacedToken[] {
  let expectsCommand = true;
  let valuedOptions: string | undefined;
  let isValue = false;
  return tokenize(line).map((token) => {
    const { text, isOperator } = token;
    const isOption = valuedOptions !== undefined && text[0] === "-";
    const isCommand = expectsCommand && !isOperator && !isValue && !isOption && !/^\w+=/.test(text);
    const isRedirection = isOperator && /[<>]/.test(text);
    isValue = isRedirection
      ? !/&[\d-]+$/.test(text)
      : isOption && text.length === 2 && valuedOptions!.includes(text[1]);
    if (isOperator && !isRedirection) [expectsCommand, valuedOptions] = [true, undefined];
    if (isCommand) [expectsCommand, valuedOptions] = [LEADERS.has(text), LEADERS.get(text)];
    return { ...token, isCommand };
  });
}

export function commandNames(line: string): string[] {
  return placedTokens(line).filter(({ isCommand }) => isCommand).map(({ text }) => text);
}

/** Where the innermost `$(` or backquote that is still open at the end of `text` starts its command. */
export function openSubstitutionStart(text: string): number {
  const open: { start: number; closer: string; isInQuotes: boolean }[] = [];
  let isInQuotes = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === "\\") index++;
    else if (character === "'" && !isInQuotes) index = `${text}'`.indexOf("'", index + 1);
    else if (character === '"') isInQuotes = !isInQuotes;
    else if (character === open.at(-1)?.closer && (!isInQuotes || character === "`")) {
      isInQuotes = open.pop()!.isInQuotes;
    } else if (
      character === "`" || (character === "(" && (!isInQuotes || text[index - 1] === "$"))
    ) {
      open.push({ start: index + 1, closer: character === "`" ? "`" : ")", isInQuotes });
      isInQuotes = false;
    }
  }
  return open.at(-1)?.start ?? 0;
}

/** The words of the command at the end of a text, the last being the one to complete. */
export function commandBefore(text: string): PlacedToken[] {
  const offset = openSubstitutionStart(text);
  // With a letter after it, the last word is there even if it is still empty.
  const tokens = placedTokens(`${text.slice(offset)}x`).map((token) => {
    const [start, end] = [token.start + offset, Math.min(token.end + offset, text.length)];
    return { ...token, start, end, text: text.slice(start, end) };
  });
  return tokens.slice(Math.max(0, tokens.findLastIndex(({ isCommand }) => isCommand)));
}
