/** Everything that needs the shell's language is left to the system's own shell. */
import { tokenize, unquote } from "../../text/tokens.ts";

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

async function printed(script: string, status: number): Promise<string[]> {
  const { success, out, error } = await ask(["-c", `(exit ${status}); ${script}`]);
  if (!success) throw new Error(error || "interrupted");
  return out.split("\0").slice(0, -1);
}

/** A builtin's words after the shell has expanded and unquoted them. */
export function expandWords(line: string, status: number): Promise<string[]> | string[] {
  if (IS_WINDOWS || !/[^\w\s./=:,+@%-]/.test(line)) return line.trim().split(/\s+/);
  // Assignments have rules of their own, so the shell makes them and tells the results.
  const names = tokenize(line).flatMap(({ text }) => /^(\w+)=/.exec(text)?.[1] ?? []);
  const isExport = /^\s*export\s/.test(line) && names.length > 0;
  const values = names.map((name) => `"${name}=$${name}"`).join(" ");
  return printed(
    isExport ? `${line}\nprintf '%s\\0' export ${values}` : `printf '%s\\0' ${line}`,
    status,
  );
}

function awaitsDocument(text: string): boolean {
  const lines = text.split("\n");
  return lines.some((line, index) => {
    const tokens = tokenize(line);
    const word = tokens.find((_, at) => tokens[at - 1]?.text === "<<");
    const end = word && unquote(word.text).text.replace(/^-/, "");
    return !!end && !line.includes("((") &&
      !lines.slice(index + 1).some((later) => later.trim() === end);
  });
}

/** How bash, dash and zsh say that a script stops too soon. */
const UNFINISHED =
  /^.*(unexpected (end of file|EOF)|end of file unexpected|Unterminated quoted|EOF in backquote|Missing '|: unmatched )/;

/** Whether the shell could run the text as it is, or would wait for more. */
export function isComplete(text: string): boolean | Promise<boolean> {
  if (IS_WINDOWS || !/['"`\\|&({]|<<|\b(if|for|while|until|case)\b/.test(text)) return true;
  if (/(^|[^\\])(\\\\)*\\$/.test(text.slice(-64)) || awaitsDocument(text)) return false;
  return ask(["-n", "-c", text]).then(({ error }) => !UNFINISHED.test(error), () => true);
}
