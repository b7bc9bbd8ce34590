/** fish's `commandline`, by which a script reads and edits the buffer. */
import { parseOptions } from "../../syntax/options.ts";
import type { Range } from "../../../text/buffer.ts";
import { tokenize, unquote, wordAt } from "../../../text/tokens.ts";
import type { Context } from "../../../widgets/context.ts";

const OPTIONS = {
  "append": "a",
  "insert": "i",
  "replace": "r",
  "cursor": "C",
  "function": "f",
  "cut-at-cursor": "c",
  "current-buffer": "b",
  "current-job": "j",
  "current-process": "p",
  "current-selection": "s",
  "current-token": "t",
  "tokenize": "o",
  "tokens-expanded": "x",
  "line": "L",
  "paging-mode": "P",
  "search-mode": "S",
  "is-valid": "",
};

/** The stretch around the cursor between the operators that `ends` matches. */
function between(text: string, cursor: number, ends: RegExp): Range {
  const edges = tokenize(text, true).filter((token) => token.isOperator && ends.test(token.text));
  return {
    start: edges.findLast(({ end }) => end <= cursor)?.end ?? 0,
    end: edges.find(({ end }) => end > cursor)?.start ?? text.length,
  };
}

function scopeOf({ line, decorations }: Context, options: Map<string, string>): Range {
  const { text, cursor } = line;
  if (options.has("current-token")) return wordAt(text, cursor, true);
  if (options.has("current-job")) return between(text, cursor, /^(;|&|&&|\|\||\n)$/);
  if (options.has("current-process")) return between(text, cursor, /^[;&|\n]+$/);
  if (options.has("current-selection")) {
    return decorations.selection?.()[0] ?? { start: cursor, end: cursor };
  }
  return { start: 0, end: text.length };
}

/** Returns the command's output, or its success if it has none. Functions for `-f` go to `queue`. */
export function commandline(argv: string[], context: Context, queue: string[]): string | boolean {
  const { line, modes } = context;
  const { options, operands } = parseOptions(argv, OPTIONS);
  const words = operands.map((index) => argv[index]);
  if (options.has("function")) {
    queue.push(...words);
    return queue.length > 0;
  }
  if (options.has("paging-mode")) return modes.has("menu");
  if (options.has("search-mode")) return modes.has("nsearch") || modes.has("isearch");
  if (options.has("is-valid")) {
    return line.length > 0 && context.features.isComplete?.(line.text) !== false;
  }
  if (options.has("line")) return `${line.lineNumber() + 1}\n`;

  const { start, end } = scopeOf(context, options);
  const { cursor } = line;
  if (options.has("cursor")) {
    if (words.length === 0) return `${[...line.slice(start, cursor)].length}\n`;
    if (!/^-?\d+$/.test(words[0])) {
      throw new RangeError(`commandline -C takes a number, not "${words[0]}"`);
    }
    line.cursor = start +
      [...line.slice(start)].slice(0, Math.max(0, Number(words[0]))).join("").length;
  } else if (options.has("insert")) line.insert(words.join("\n"));
  else if (options.has("append")) {
    line.replace(end, end, words.join("\n"));
    line.cursor = cursor;
  } else if (options.has("replace") || words.length > 0) line.replace(start, end, words.join("\n"));
  else {
    const text = line.slice(start, options.has("cut-at-cursor") ? cursor : end);
    if (!options.has("tokenize") && !options.has("tokens-expanded")) return `${text}\n`;
    // The token that the cursor cuts is not yet whole.
    const isWhole = (tokenEnd: number) => !options.has("cut-at-cursor") || tokenEnd < text.length;
    return tokenize(text, true).filter((token) => !token.isOperator && isWhole(token.end)).map((
      token,
    ) => `${unquote(token.text).text}\n`).join("");
  }
  return true;
}
