import { writeAll } from "../platform/deno/files.ts";

/** Writes lines to stdout. */
export function print(lines: readonly string[]): void {
  if (lines.length > 0) writeAll(Deno.stdout, new TextEncoder().encode(`${lines.join("\n")}\n`));
}

/** Rows with each cell but the last padded to its column's width, within reason. */
export function columns(rows: readonly string[][]): string[] {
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
