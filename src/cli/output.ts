import { writeAll } from "../platform/deno/files.ts";
import { showControls } from "../text/width.ts";

function write(lines: readonly string[]): void {
  if (lines.length > 0) writeAll(Deno.stdout, new TextEncoder().encode(`${lines.join("\n")}\n`));
}

/** Writes lines for a person to stdout. They may quote anything, and no terminal must obey that. */
export function print(lines: readonly string[]): void {
  write(lines.map(showControls));
}

/** Writes lines that a program needs as they are. Only a terminal is shown their controls as text. */
export function printData(lines: readonly string[]): void {
  write(Deno.stdout.isTerminal() ? lines.map(showControls) : lines);
}

/** JSON that `print` leaves as it is. `JSON.stringify` alone escapes only the controls below space. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^ -~]/g,
    (unit) =>
      showControls(unit) === unit ? unit : `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Rows with each cell but the last padded to its column's width, within reason. */
export function columns(cells: readonly string[][]): string[] {
  const rows = cells.map((row) => row.map(showControls));
  const widths = rows[0]?.map((_, index) =>
    Math.min(44, rows.reduce((widest, row) => Math.max(widest, row[index].length), 0))
  );
  return rows.map((row) =>
    row.map((cell, index) => cell.padEnd(widths[index])).join("  ").trimEnd()
  );
}

/** Writes text to stderr, unless the terminal has gone. */
export function printError(text: string): void {
  try {
    writeAll(Deno.stderr, new TextEncoder().encode(text));
  } catch {
    // There is nowhere left to say so.
  }
}

/** Says on stderr what has gone wrong. */
export function complain(problem: string): void {
  console.error("%s", `keyline: ${showControls(problem)}`);
}
