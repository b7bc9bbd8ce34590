/** Answers a subshell that has asked keyline to carry out a command, and waits at a pipe for code. */
import { posixWord } from "./quoting.ts";

/** What came of a command that keyline carries out for the shell. */
export interface CommandResult {
  status: number;
  output: string[];
  errors: string[];
}

export function replyWithResult(pipePath: string, { status, output, errors }: CommandResult): void {
  const print = (lines: string[], stream: number) =>
    lines.map((line) => `printf '%s\\n' ${posixWord(line)} >&${stream}\n`).join("");
  // With `exit`, a subshell of zsh would save the history a second time.
  const code = `${print(output, 1)}${print(errors, 2)}__keyline_return ${status}\n`;
  // The command may have been interrupted, and then nothing will ever read this.
  Deno.writeTextFile(pipePath, code).then(() => Deno.remove(pipePath)).catch(() => {});
}
