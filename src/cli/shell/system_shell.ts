/** Everything that needs the shell's language is left to the system's own shell. */

const IS_WINDOWS = Deno.build.os === "windows";

/** The user's shell if it speaks POSIX, since completion quotes for that, and otherwise sh. */
function shellPath(): string {
  const own = Deno.env.get("SHELL") ?? "";
  return /\/(ba|da|k|z)?sh$/.test(own) ? own : "/bin/sh";
}

/** The command that runs a line. `status` is the last line's, for `$?`. */
export function commandFor(line: string, status: number): string[] {
  if (IS_WINDOWS) return [Deno.env.get("COMSPEC") ?? "cmd.exe", "/d", "/c", line];
  const shell = shellPath();
  // dash would die of a ctrl-c that its child survives, as less does; with a trap it waits.
  const patience = /\/(ba|z)sh$/.test(shell) ? "" : "trap 'exit 130' INT; trap : QUIT; ";
  return [shell, "-c", patience + (line.includes("$?") ? `(exit ${status}); ` : "") + line];
}

async function ask(args: string[]): Promise<{ success: boolean; out: string; error: string }> {
  const { success, stdout, stderr } = await new Deno.Command(shellPath(), {
    args,
    env: { LC_MESSAGES: "C" },
  }).output();
  return {
    success,
    out: new TextDecoder().decode(stdout),
    error: new TextDecoder().decode(stderr).trim(),
  };
}

/** A line's words after the shell has expanded and unquoted them. */
export async function expandWords(line: string): Promise<string[]> {
  if (IS_WINDOWS || !/[^\w\s./=:,+@%-]/.test(line)) return line.trim().split(/\s+/);
  const { success, out, error } = await ask([
    "-c",
    `printf '%s\\0' ${line.replace(/(^|\s)(\w+=)(\$\S*)/g, '$1$2"$3"')}`,
  ]);
  if (!success) throw new Error(error);
  return out.split("\0").slice(0, -1);
}

/** Whether the shell could run the text as it is, or would wait for more. */
export function isComplete(text: string): boolean | Promise<boolean> {
  if (IS_WINDOWS || !/['"`\\|&({]|\b(if|for|while|until|case)\b/.test(text)) return true;
  if (/(^|[^\\])(\\\\)*\\$/.test(text.slice(-64))) return false;
  return ask(["-n", "-c", text]).then(
    ({ error }) => !/end of file|EOF|unterminated|unmatched/i.test(error),
    () => true,
  );
}
