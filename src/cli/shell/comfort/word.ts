/** The word at the end of a text, and the command that it belongs to. */
import { unquote } from "../../../text/tokens.ts";
import { commandBefore } from "../line/commands_in_line.ts";

export interface Word {
  text: string;
  start: number;
  isCommand: boolean;
  /** The words of its command before it, unquoted, with an alias replaced by its value. */
  earlier: string[];
  /** The text from the command's start to the word, with the alias replaced. */
  lead: string;
  isThroughAlias: boolean;
}

/** An alias may name another, but not itself. */
function expanded(name: string, aliases: ReadonlyMap<string, string>, seen: string[] = []): string {
  const value = seen.includes(name) ? undefined : aliases.get(name);
  return value?.trim().replace(/^\S+/, (first) => expanded(first, aliases, [...seen, name])) ??
    name;
}

export function lastWordOf(before: string, aliases: ReadonlyMap<string, string>): Word {
  const tokens = commandBefore(before);
  const [first, { text, start, isCommand }] = [tokens[0], tokens.at(-1)!];
  const name = first.isCommand && !isCommand ? expanded(first.text, aliases) : first.text;
  const lead = tokens.length > 1 ? name + before.slice(first.end, start) : "";
  const earlier = commandBefore(lead).slice(0, -1).map((token) => unquote(token.text).text);
  return { text, start, isCommand, earlier, lead, isThroughAlias: name !== first.text };
}
