/** Words that expand as they are typed: the application's, and those of a config file. */
import type { Context } from "../../core/context.ts";
import { type Result, runCall, whenReady } from "../../core/widget.ts";
import type { Call } from "../../keymap/binding.ts";
import { commandAt, isCommandPosition } from "../../text/tokens.ts";

const LOOK_BACK = 256;

export interface Abbreviation {
  /** The text that takes its place, or a call that replaces the word before the cursor. */
  expansion: string | Call;
  /** A regular expression for the words that it stands for, in place of its name. */
  pattern?: string;
  /** Whether it also expands among a command's arguments. */
  isAnywhere?: boolean;
  /** If there are any, it expands only among their arguments. */
  commands?: readonly string[];
  /** Where this stands in the expansion, the cursor goes. */
  cursorMark?: string;
}

export class Abbreviations {
  readonly byName: Map<string, Abbreviation> = new Map();
}

export function hasAbbreviations({ features, perEditor, editor }: Context): boolean {
  return !!features.abbreviations ||
    perEditor.get(Abbreviations).byName.size > 0 && !editor.read.isDocument;
}

/** The user's come first, and of those the latest. `word` starts at `start` in `text`. */
function find(
  context: Context,
  word: string,
  text: string,
  start: number,
): Abbreviation | undefined {
  const { features: { abbreviations = {} }, perEditor } = context;
  const isCommand = isCommandPosition(text, start);
  const fits = ([name, { pattern, isAnywhere, commands = [] }]: [string, Abbreviation]) =>
    (pattern === undefined ? name === word : new RegExp(`^(?:${pattern})$`).test(word)) &&
    (commands.length > 0
      ? !isCommand && commands.includes(commandAt(text, start)[0]?.text)
      : isCommand || isAnywhere);
  return [...perEditor.get(Abbreviations).byName].findLast(fits)?.[1] ??
    (isCommand && Object.hasOwn(abbreviations, word)
      ? { expansion: abbreviations[word] }
      : undefined);
}

export function expandAbbreviation(context: Context): Result {
  const { line, decorations } = context;
  if (!hasAbbreviations(context) || decorations.field) return false;
  const before = line.slice(line.cursor - LOOK_BACK, line.cursor);
  // fish's own bindings type the separator first and expand after it.
  const [, word, separator] = /(?:^|[\s;|&<>(])([^\s;|&<>()]+)([ ;|&<>)\n]?)$/.exec(before) ?? [];
  const found = word && find(context, word, before, before.length - separator.length - word.length);
  if (!found) return false;
  const { expansion, cursorMark } = found;
  const end = line.cursor - separator.length;
  const start = end - word.length;
  const lengthAfter = line.length - end;
  const placeCursor = () => {
    const newEnd = line.length - lengthAfter;
    const mark = cursorMark ? line.slice(start, newEnd).indexOf(cursorMark) : -1;
    if (mark < 0) return void (line.cursor = newEnd + separator.length);
    // The space that was typed was only to ask for this.
    if (separator === " ") line.replace(newEnd, newEnd + 1, "");
    line.replace(start + mark, start + mark + cursorMark!.length, "");
  };
  if (typeof expansion === "string") {
    line.replace(start, line.cursor, expansion + separator);
    return placeCursor();
  }
  line.cursor = end;
  const { perKey } = context;
  return whenReady(runCall(context, expansion), () => perKey.isOver || placeCursor());
}
