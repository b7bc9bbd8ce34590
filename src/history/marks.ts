/** What tells one shell's history file from another's, whose lines a command may well quote. */
import { COMMAND_LINE_LIMIT, OpenCommand } from "./open_command.ts";

/** How each shell writes a command's time. */
export const STAMPS = {
  bash: /^#(\d{9,})\s*$/,
  tcsh: /^#\+(\d+)\s*$/,
  zsh: /^: *(\d+):\d+;/,
};

type Stamper = keyof typeof STAMPS;

/** An entry, one of its fields, a comment or a blank line. */
export const FISH_LINE = /^(- cmd:|\s+(\w+:|- )|#|\s*$)/;

/** fish writes nothing but entries, though the file may have been cut or given a heading. */
export function isFishHistory(text: string): boolean {
  const lines = text.split("\n");
  const first = lines.findIndex((line) => line.startsWith("- cmd: "));
  if (first < 0) return false;
  const before = lines.slice(0, first);
  if (before.every((line) => FISH_LINE.test(line) && !stamperOf(line))) return true;
  const rest = lines.slice(first);
  return /^\s+when: /.test(rest[1] ?? "") && isOutsideCommands(before) &&
    rest.slice(0, -1).every((line) => FISH_LINE.test(line));
}

function isOutsideCommands(lines: string[]): boolean {
  const command = new OpenCommand();
  for (const line of lines) command.add(line);
  return !command.isInDocument && !lines.some(stamperOf);
}

function stamperOf(line: string): Stamper | undefined {
  return (Object.keys(STAMPS) as Stamper[]).find((shell) => STAMPS[shell].test(line));
}

/** The index after the command that starts at a line. One that never closes is that line alone. */
function commandEnd(lines: string[], start: number): number {
  const command = new OpenCommand();
  const limit = Math.min(lines.length, start + COMMAND_LINE_LIMIT);
  for (let index = start; index < limit; index++) {
    command.add(lines[index]);
    if (command.isWhole) return index + 1;
  }
  return start + 1;
}

/** The shell whose stamp comes first, of those that are in no here-document, quote or block. */
export function firstStamper(text: string): Stamper | undefined {
  const lines = text.split("\n");
  const last = lines.findLastIndex(stamperOf);
  for (let index = 0; index <= last; index = commandEnd(lines, index)) {
    const stamper = !lines[index - 1]?.endsWith("\\") && stamperOf(lines[index]);
    if (stamper) return stamper;
  }
}
