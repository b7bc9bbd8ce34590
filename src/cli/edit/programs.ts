import type { LiveLine } from "../../../mod.ts";
import { runProgram } from "../../platform/deno/host.ts";

/** The ctrl-c that has ended a program reaches us too, and has to arrive while the terminal is still lent. */
const SIGNAL_MS = 50;

/** Runs a program that may ask something on the terminal, and gives its status and what it has printed. */
export function runInTerminal(
  line: LiveLine,
  argv: string[],
  input?: Iterable<string | Uint8Array>,
): Promise<{ code: number; output: string }> {
  const blob = input && new Blob([...input] as BlobPart[]);
  return line.withTerminal(async () => {
    const result = await runProgram(argv, { capture: true }, blob);
    if (result.code !== 0) await new Promise((resolve) => setTimeout(resolve, SIGNAL_MS));
    return result;
  });
}
