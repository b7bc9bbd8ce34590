/** The ex commands that move whole lines about. */
import type { Line, LiveLine } from "../../../mod.ts";
import { denoHost } from "../../platform/deno/host.ts";
import type { Desk } from "./desk.ts";
import { Document } from "./document.ts";
import { checkLine, type Lines, takeAddress, textOf } from "./ex_ranges.ts";
import { currentLine, indentEnd, type Outcome, say } from "./lines.ts";
import { runInTerminal } from "./programs.ts";

function goToLine(line: LiveLine, number: number): void {
  line.cursor = indentEnd(line.content, line.content.startOfLine(number));
}

/** Puts lines in under a line, and leaves the cursor on the last of them. */
function putUnder(line: LiveLine, number: number, text: string): void {
  const { content } = line;
  const at = number === 0 ? 0 : content.lineEnd(content.startOfLine(number));
  line.replace(number === 0 ? `${text}\n` : `\n${text}`, at, at);
  line.cursor = indentEnd(content, number === 0 ? text.length : line.cursor);
}

function removeLines(line: LiveLine, lines: Lines): void {
  const { start, end } = textOf(line.content, lines);
  if (end < line.content.length) line.replace("", start, end + 1);
  else line.replace("", Math.max(0, start - 1), end);
}

/** `:d` and `:y`, whose count is of lines from the range's last. */
export function operateOnLines(
  name: "delete" | "yank",
  line: Line,
  lines: Lines,
  argument: string,
): Outcome {
  const [whole, register, count] = /^([a-zA-Z_"+*-])?\s*([1-9]\d*)?$/.exec(argument.trim()) ?? [];
  if (whole === undefined) {
    return line.fail(`:${name} takes a register and a count, not ${argument}`);
  }
  const [first, last] = count
    ? [lines.last, Math.min(line.content.lineCount, lines.last + Number(count) - 1)]
    : [lines.first, lines.last];
  return line.run(`vi-${name}-lines`, `${first}`, `${last}`, ...register ? [register] : []);
}

export async function copyLines(
  line: Line,
  { patterns }: Desk,
  lines: Lines,
  argument: string,
  moves: boolean,
): Promise<boolean | void> {
  const { content } = line;
  const [target, rest] = await takeAddress(line, patterns, argument, currentLine(line));
  if (target === undefined || rest.trim()) return line.fail(`not a line: ${argument}`);
  checkLine(content, target);
  if (moves) return line.run("move-lines", `${lines.first}`, `${lines.last}`, `${target}`);
  const { start, end } = textOf(content, lines);
  putUnder(line, target, content.slice(start, end));
}

/** What a shell command prints, without its final newline. One that fails changes nothing. */
async function outputOf(
  line: Line,
  command: string,
  input?: (string | Uint8Array)[],
): Promise<string> {
  const { code, output } = await runInTerminal(line, shellCommand(command), input);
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
export function readFile(line: Line, number: number, path: string): void {
  if (!denoHost.stat(path)) throw new Error(`there is no file ${path}`);
  const { text } = new Document(path);
  if (text === "") return;
  putUnder(line, number, text);
  goToLine(line, number + 1);
}

/** `:r !COMMAND`. */
export async function readOutput(line: Line, number: number, command: string): Promise<void> {
  const text = await outputOf(line, command);
  if (text !== "") putUnder(line, number, text);
}

export async function filterLines(line: Line, lines: Lines, command: string): Promise<void> {
  const { content } = line;
  const { start, end } = textOf(content, lines);
  const output = await outputOf(line, command, [content.slice(start, end), "\n"]);
  if (output === "") removeLines(line, lines);
  else line.replace(output, start, end);
  line.cursor = indentEnd(content, start);
}

/** `:!COMMAND`, and `:w !COMMAND` if there is input. */
export async function showOutput(
  line: Line,
  command: string,
  input?: Uint8Array[],
): Promise<void> {
  say(line, await outputOf(line, command, input));
}
