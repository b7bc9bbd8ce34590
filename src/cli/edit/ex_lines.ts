/** The ex commands that move whole lines about. */
import type { Context } from "../../core/context.ts";
import type { Result } from "../../core/widget.ts";
import { denoHost, runProgram } from "../../platform/deno/host.ts";
import { indentEnd } from "../../plugins/editing/motion.ts";
import { OPERATORS } from "../../plugins/vi/operators.ts";
import { lineRegion } from "../../plugins/vi/region.ts";
import type { TextBuffer } from "../../text/buffer.ts";
import { Document } from "./document.ts";
import { checkLine, type Lines, startOf, takeAddress, textOf } from "./ex_ranges.ts";

/** Puts lines in under a line, and leaves the cursor on the last of them. */
function putUnder(line: TextBuffer, number: number, text: string): void {
  const at = number === 0 ? 0 : line.lineEnd(startOf(line, number));
  line.replace(at, at, number === 0 ? `${text}\n` : `\n${text}`);
  line.cursor = indentEnd(line, number === 0 ? text.length : line.cursor);
}

function removeLines(line: TextBuffer, lines: Lines): void {
  const { start, end } = textOf(line, lines);
  line.remove(end < line.length ? { start, end: end + 1 } : { start: Math.max(0, start - 1), end });
}

/** `:d` and `:y`, whose count is of lines from the range's last. */
export function operateOnLines(
  name: "delete" | "yank",
  context: Context,
  lines: Lines,
  argument: string,
): Result {
  const { line, line: { cursor } } = context;
  const [whole, register, count] = /^([a-zA-Z_"+*-])?\s*([1-9]\d*)?$/.exec(argument.trim()) ?? [];
  if (whole === undefined) {
    return context.fail(`:${name} takes a register and a count, not ${argument}`);
  }
  const last = Math.min(line.lineCount, lines.last + Number(count) - 1);
  const { start, end } = textOf(line, count ? { first: lines.last, last } : lines);
  const result = OPERATORS[name].apply(context, lineRegion(line, start, end), {
    count: undefined,
    register,
  });
  if (name === "yank") line.cursor = cursor;
  return result;
}

export async function copyLines(
  context: Context,
  lines: Lines,
  argument: string,
  moves: boolean,
): Promise<boolean | void> {
  const { line } = context;
  const [target, rest] = await takeAddress(context, argument, line.lineNumber() + 1);
  if (target === undefined || rest.trim()) return context.fail(`not a line: ${argument}`);
  checkLine(line, target);
  const { first, last } = lines;
  if (moves && target >= first && target < last) {
    return context.fail("lines cannot move into themselves");
  }
  const { start, end } = textOf(line, lines);
  const size = last - first + 1;
  putUnder(line, target, line.slice(start, end));
  if (!moves) return;
  removeLines(line, target < first ? { first: first + size, last: last + size } : lines);
  line.cursor = indentEnd(line, startOf(line, target < first ? target + size : target));
}

/** What a shell command prints, without its final newline. One that fails changes nothing. */
async function outputOf(
  { screen }: Context,
  command: string,
  input?: (string | Uint8Array)[],
): Promise<string> {
  const { code, output } = await screen.lend(() =>
    runProgram(shellCommand(command), { capture: true }, input && new Blob(input as BlobPart[]))
  );
  if (code !== 0) {
    throw new Error(`${command.trim()} ended with status ${code}; nothing is changed`);
  }
  return output.replace(/\r?\n$/, "");
}

function shellCommand(command: string): string[] {
  if (!command.trim()) throw new SyntaxError("a command must follow the !");
  return denoHost.isWindows
    ? ["cmd", "/c", command]
    : [denoHost.env("SHELL") || "sh", "-c", command];
}

/** `:r FILE`. */
export function readFile({ line }: Context, number: number, path: string): void {
  if (!denoHost.stat(path)) throw new Error(`there is no file ${path}`);
  const { text } = new Document(path);
  if (text === "") return;
  putUnder(line, number, text);
  line.cursor = indentEnd(line, startOf(line, number + 1));
}

/** `:r !COMMAND`. */
export async function readOutput(context: Context, number: number, command: string): Promise<void> {
  const text = await outputOf(context, command);
  if (text !== "") putUnder(context.line, number, text);
}

export async function filterLines(context: Context, lines: Lines, command: string): Promise<void> {
  const { line } = context;
  const { start, end } = textOf(line, lines);
  const output = await outputOf(context, command, [line.slice(start, end), "\n"]);
  if (output === "") removeLines(line, lines);
  else line.replace(start, end, output);
  line.cursor = indentEnd(line, Math.min(start, line.length));
}

/** `:!COMMAND`, and `:w !COMMAND` if there is input. */
export async function showOutput(
  context: Context,
  command: string,
  input?: Uint8Array[],
): Promise<void> {
  context.decorations.say(await outputOf(context, command, input));
}
