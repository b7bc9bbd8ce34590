/** Hands a pipeline of a bound script to a real shell. */
import type { Context } from "../../../core/context.ts";
import type { RunOptions } from "../../../host/host.ts";
import { hasProgram } from "../../../host/paths.ts";

/** A piece of the script's own syntax, or a value. Values go as arguments, never into the script. */
export type Piece = { syntax: string } | { value: string };

/** Uses fish where it is installed, and else sh. */
export function runPipeline(
  context: Context,
  pieces: Piece[],
  options: RunOptions,
): Promise<{ code: number; output: string }> {
  const isFish = hasProgram("fish", context.host);
  const values: string[] = [];
  const script = pieces.map((piece) => {
    if ("syntax" in piece) return piece.syntax;
    values.push(piece.value);
    return isFish ? `$argv[${values.length}]` : `"\${${values.length}}"`;
  }).join(" ");
  const argv = isFish
    ? ["fish", "-c", script, "--", ...values]
    : ["sh", "-c", script, "sh", ...values];
  return context.screen.lend(() => context.host.run(argv, options));
}
