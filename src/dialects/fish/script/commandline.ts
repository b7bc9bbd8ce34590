/** fish's `commandline`, by which a script reads and edits the buffer. */
import type { Context } from "../../../core/context.ts";
import { wholeText } from "../../../core/submit.ts";
import { jumpOnce, type LastJump } from "../../../plugins/editing/motion.ts";
import { currentSuggestion } from "../../../plugins/suggestions/suggestions.ts";
import { characterIndex } from "../../../plugins/system/shell_code.ts";
import { type Range, TextBuffer } from "../../../text/buffer.ts";
import { positionAfter } from "../../../text/characters.ts";
import { innermostWordAt, jobAt, processAt, tokenize, unquote } from "../../../text/tokens.ts";
import { parseOptions } from "../../shared/syntax/options.ts";
import type { BuiltinResult } from "./builtins.ts";

export const COMMANDLINE_OPTIONS = {
  "append": "a",
  "insert": "i",
  "insert-smart": "",
  "replace": "r",
  "cursor": "C",
  "function": "f",
  "cut-at-cursor": "c",
  "current-buffer": "b",
  "current-job": "j",
  "current-process": "p",
  "current-selection": "s",
  "current-token": "t",
  "input": "I=",
  "tokenize": "o",
  "tokens-expanded": "x",
  "tokens-raw": "",
  "line": "L",
  "column": "",
  "selection-start": "B",
  "selection-end": "E",
  "paging-mode": "P",
  "paging-full-mode": "",
  "search-mode": "S",
  "search-field": "",
  "showing-suggestion": "",
  "is-valid": "",
  "forward-jump": "=",
  "forward-jump-till": "=",
  "backward-jump": "=",
  "backward-jump-till": "=",
};

export const JUMPS: Record<string, Omit<LastJump, "character">> = {
  "forward-jump": { direction: 1, stopsShort: false },
  "forward-jump-till": { direction: 1, stopsShort: true },
  "backward-jump": { direction: -1, stopsShort: false },
  "backward-jump-till": { direction: -1, stopsShort: true },
};

const STATUS = { valid: 0, empty: 1, incomplete: 2, badArgument: 2 };

/** The options that only ask about the editor's state. */
export const QUESTIONS: Record<string, (context: Context) => boolean> = {
  "paging-mode": ({ modes }) => modes.has("menu"),
  "paging-full-mode": ({ modes }) => modes.has("menu"),
  "search-mode": ({ modes }) => modes.has("nsearch") || modes.has("isearch"),
  "showing-suggestion": (context) => currentSuggestion(context) !== "",
};

type Options = Map<string, string>;

export function selectionOf({ decorations }: Context): Range | undefined {
  return decorations.selection?.()[0];
}

/** The status of `--is-valid`. The application knows the line's language, which need not be fish. */
export async function validityOf(text: string, { features }: Context): Promise<number> {
  if (text === "") return STATUS.empty;
  return await features.isComplete?.(text) === false ? STATUS.incomplete : STATUS.valid;
}

function bufferFor(options: Options, { line, decorations }: Context): TextBuffer | undefined {
  if (options.has("input")) return new TextBuffer(options.get("input"));
  return options.has("search-field") ? decorations.field?.buffer : line;
}

function scopeOf({ text, cursor }: TextBuffer, options: Options, selection?: Range): Range {
  if (options.has("current-token")) return innermostWordAt(text, cursor);
  if (options.has("current-job")) return jobAt(text, cursor);
  if (options.has("current-process")) return processAt(text, cursor);
  if (options.has("current-selection")) return selection ?? { start: cursor, end: cursor };
  return { start: 0, end: text.length };
}

function numberFor(option: string, word: string): number {
  if (/^-?\d+$/.test(word)) return Number(word);
  throw new RangeError(`commandline ${option} takes a number, not "${word}"`);
}

function cursorIn(line: TextBuffer, { start }: Range, word: string | undefined): string | boolean {
  if (word === undefined) return `${[...line.slice(start, line.cursor)].length}\n`;
  line.cursor = start + positionAfter(line.slice(start), numberFor("-C", word));
  return true;
}

function lineNumber(line: TextBuffer, word: string | undefined): string | boolean {
  if (word === undefined) return `${line.lineNumber() + 1}\n`;
  const number = numberFor("-L", word);
  if (number < 1 || number > line.lineCount) return false;
  line.cursor = line.lineAfter(0, number - 1);
  return true;
}

function column(line: TextBuffer, word: string | undefined): string | boolean {
  const start = line.lineStart();
  if (word === undefined) return `${[...line.slice(start, line.cursor)].length + 1}\n`;
  const number = numberFor("--column", word);
  const row = line.slice(start, line.lineEnd());
  if (number < 1 || number > [...row].length + 1) return false;
  line.cursor = start + positionAfter(row, number - 1);
  return true;
}

/** Commands that are copied from a manual often begin with its prompt. */
function withoutPrompts(text: string, line: TextBuffer): string {
  const startsCommand = line.slice(line.lineStart(), line.cursor).trim() === "";
  return text.replace(startsCommand ? /^\$ /gm : /(?<=\n)\$ /g, "");
}

function printed(line: TextBuffer, { start, end }: Range, options: Options): string {
  const isCut = options.has("cut-at-cursor");
  const text = line.slice(start, isCut ? line.cursor : end);
  const isRaw = options.has("tokens-raw");
  if (!isRaw && !options.has("tokenize") && !options.has("tokens-expanded")) return `${text}\n`;
  const tokens = tokenize(text, true);
  const isRedirected = (index: number) =>
    tokens[index - 1]?.isOperator && /[<>]$/.test(tokens[index - 1].text);
  // The token that the cursor cuts is not yet whole.
  return tokens
    .filter(({ isOperator, end }, index) =>
      !isOperator && !isRedirected(index) && (!isCut || end < text.length)
    )
    .map((token) => `${isRaw ? token.text : unquote(token.text).text}\n`)
    .join("");
}

/** Functions for `-f` go to `queue`. */
export async function commandline(
  argv: string[],
  context: Context,
  queue: string[],
): Promise<BuiltinResult> {
  const { options, operands } = parseOptions(argv, COMMANDLINE_OPTIONS);
  const words = operands.map((index) => argv[index]);
  if (options.has("function")) {
    queue.push(...words);
    return queue.length > 0;
  }
  const question = Object.keys(QUESTIONS).find((name) => options.has(name));
  if (question) return QUESTIONS[question](context);
  if (options.has("is-valid")) {
    return await validityOf(options.get("input") ?? wholeText(context), context);
  }
  const jump = Object.keys(JUMPS).find((name) => options.has(name));
  if (jump) {
    const [character] = options.get(jump)!;
    return character ? jumpOnce(context, { ...JUMPS[jump], character }) : STATUS.badArgument;
  }

  const selection = selectionOf(context);
  if (options.has("selection-start") || options.has("selection-end")) {
    const position = options.has("selection-start") ? selection?.start : selection?.end;
    return position !== undefined && `${characterIndex(context.line, position)}\n`;
  }

  const line = bufferFor(options, context);
  if (!line) return false;
  if (options.has("line")) return lineNumber(line, words[0]);
  if (options.has("column")) return column(line, words[0]);
  const scope = scopeOf(line, options, selection);
  if (options.has("cursor")) return cursorIn(line, scope, words[0]);

  const text = words.join("\n");
  const { cursor } = line;
  if (options.has("insert")) line.insert(text);
  else if (options.has("insert-smart")) line.insert(withoutPrompts(text, line));
  else if (options.has("append")) {
    line.replace(scope.end, scope.end, text);
    line.cursor = cursor;
  } else if (options.has("replace") || words.length > 0) line.replace(scope.start, scope.end, text);
  else return printed(line, scope, options);
  return true;
}
