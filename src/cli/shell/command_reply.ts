/** Answers a subshell that has asked keyline to carry out a command, and waits at a pipe for code. */
import { shellWord } from "./channel.ts";

/** What came of a command that keyline carries out for the shell. */
export interface CommandResult {
  status: number;
  output: string[];
  errors: string[];
}

export function replyWithCode(pipePath: string, code: string): void {
  // The command may have been interrupted, and then nothing will ever read this.
  Deno.writeTextFile(pipePath, code).then(() => Deno.remove(pipePath)).catch(() => {});
}

export function replyWithResult(pipePath: string, { status, output, errors }: CommandResult): void {
  const print = (lines: string[], stream: number) =>
    lines.map((line) => `printf '%s\\n' ${shellWord(line)} >&${stream}\n`).join("");
  // With `exit`, a subshell of zsh would save the history a second time.
  replyWithCode(pipePath, `${print(output, 1)}${print(errors, 2)}__keyline_return ${status}\n`);
}
