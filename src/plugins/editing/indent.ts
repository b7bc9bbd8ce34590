/** The indent that a new line gets. In a document that is the last line's; in a command it follows brackets too. */
import type { Context } from "../../core/context.ts";
import { type Input, literalText } from "../../keymap/input.ts";
import { type Range, repeated } from "../../text/buffer.ts";
import { isBlank } from "../../text/characters.ts";
import { indentEnd } from "./motion.ts";

class Indenting {
  isPasting = false;
  /** The last indent that nobody typed, and the version of the line that it made. */
  given: (Range & { version: number }) | undefined;
}

/** One level. */
export function indentUnit({ editor, settings }: Context): string {
  return editor.read.indent ?? repeated(" ", settings["indent-width"]);
}

/** Only an application whose texts run over several lines has them indented. */
function indents({ features, settings, editor }: Context): boolean {
  return (features.isComplete !== undefined || !!editor.read.isDocument) && settings["auto-indent"];
}

function followsBrackets(context: Context): boolean {
  return indents(context) && !context.editor.read.isDocument;
}

/** Takes a level of indent off a line that so far holds only a closing bracket. */
export function dedentCloser(context: Context): void {
  const { line, decorations, perLine } = context;
  if (!followsBrackets(context) || decorations.field || perLine.get(Indenting).isPasting) return;
  const closer = line.cursor - 1;
  const start = line.skip(closer, -1, isBlank);
  if (line.at(start, -1) !== "\n") return;
  line.replace(Math.max(start, closer - indentUnit(context).length), line.cursor, line.at(closer));
}

/** For a line that takes the place of the one that holds `position`, or goes above it. */
export function indentOfLine(context: Context, position: number): string {
  const { buffer } = context;
  return indents(context)
    ? buffer.slice(buffer.lineStart(position), indentEnd(buffer, position))
    : "";
}

/** For a line that follows the text up to `position`. */
export function indentAfter(context: Context, position: number): string {
  const { buffer } = context;
  const indent = indentOfLine(context, position).slice(0, position - buffer.lineStart(position));
  const opens = /[([{]/.test(buffer.at(buffer.skip(position, -1, isBlank), -1));
  return opens && followsBrackets(context) ? indent + indentUnit(context) : indent;
}

export function insertIndent({ buffer, perLine }: Context, indent: string): void {
  const start = buffer.cursor;
  if (indent) buffer.insert(indent);
  perLine.get(Indenting).given = { start, end: buffer.cursor, version: buffer.version };
}

/** A line of a document that is left with nothing typed on it keeps no blanks. */
export function dropUnusedIndent({ line, line: { cursor }, perLine, editor }: Context): void {
  const { given } = perLine.get(Indenting);
  if (!editor.read.isDocument || given?.version !== line.version) return;
  if (line.lineEnd(given.start) !== given.end || !line.remove(given)) return;
  line.cursor = cursor > given.end
    ? cursor - (given.end - given.start)
    : Math.min(cursor, given.start);
}

const isLineEnd = (input: Input) => /^[\r\n]$/.test(literalText(input) ?? "");

/** Nobody types a whole line more before the last has been read. */
function isWholeLineWaiting({ keyboard }: Context): boolean {
  for (const input of keyboard.queue.arrived()) {
    if (isLineEnd(input)) return true;
    if (!/^[^\0-\b\v-\x1f\x7f]/.test(literalText(input) ?? "")) break;
  }
  return false;
}

/** A paste without brackets brings its own indents. It shows in the keys that come with a line's end. */
function isInPaste(context: Context): boolean {
  const { keyboard: { queue }, perKey: { input }, perLine, editor } = context;
  const waiting = queue.peek();
  if (perLine.get(Indenting).isPasting && (waiting || input.hasCompany)) return true;
  if (waiting && /^[ \t]/.test(literalText(waiting) ?? "")) return true;
  return !!editor.read.isDocument && !!input.hasCompany && isWholeLineWaiting(context);
}

export function breakLine(context: Context): void {
  const { buffer, perLine } = context;
  const isPasting = perLine.get(Indenting).isPasting = isInPaste(context);
  const indent = isPasting ? "" : indentAfter(context, buffer.cursor);
  dropUnusedIndent(context);
  buffer.insert("\n");
  insertIndent(context, indent);
}
