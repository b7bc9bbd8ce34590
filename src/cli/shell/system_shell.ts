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

function shellWith(args: string[]): Deno.Command {
  return new Deno.Command(shellPath(), { args, env: { LC_MESSAGES: "C" } });
}

async function printed(script: string, status: number): Promise<string[]> {
  const result = await shellWith(["-c", `(exit ${status}); ${script}`]).output();
  const decoder = new TextDecoder();
  if (!result.success) throw new Error(decoder.decode(result.stderr).trim() || "interrupted");
  return decoder.decode(result.stdout).split("\0").slice(0, -1);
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

/**
 * Whether the shell could run the text as it is, or would wait for more. It blocks, since an editor
 * that waits reads on, and would take keys that were typed ahead for the command.
 */
export function isComplete(text: string): boolean {
  if (IS_WINDOWS || !/['"`\\|&({]|<<|\b(if|for|while|until|case)\b/.test(text)) return true;
  if (/(^|[^\\])(\\\\)*\\$/.test(text.slice(-64)) || awaitsDocument(text)) return false;
  try {
    const { stderr } = shellWith(["-n", "-c", text]).outputSync();
    return !UNFINISHED.test(new TextDecoder().decode(stderr).trim());
  } catch {
    // Running the line will report the cause.
    return true;
  }
}
