/** Runs a line: a builtin at its start here, and all the rest in the system's shell. */
import { reasonOf } from "../../host/permissions.ts";
import { singleQuoted, tokenize } from "../../text/tokens.ts";
import { showControls } from "../../text/width.ts";
import { BINDING_COMMANDS, BUILTINS, type Shell } from "./builtins.ts";
import { commandFor, expandWords } from "./system_shell.ts";

export function firstWord(line: string): string {
  return /[^\s;|&<>]*/.exec(line.trimStart())![0];
}

async function runBuiltin(name: string, command: string, shell: Shell): Promise<number> {
  const dialect = BINDING_COMMANDS.get(name);
  try {
    if (!dialect) {
      return await BUILTINS[name]((await expandWords(command, shell.status)).slice(1), shell);
    }
    const { output, problems } = await shell.editor.configure({
      text: command,
      file: name,
      dialect,
    });
    shell.output = output;
    for (const problem of problems) console.error(problem);
    return problems.length > 0 ? 1 : 0;
  } catch (error) {
    console.error(showControls(`${name}: ${reasonOf(error)}`));
    return 1;
  }
}

function runOutside(script: string, line: string, { jobs, status }: Shell): Promise<number> {
  return jobs.run(commandFor(script, status), line).catch((
    error,
  ) => (console.error(reasonOf(error)), 126));
}

export async function execute(line: string, shell: Shell): Promise<number> {
  const name = firstWord(line);
  const operator = tokenize(line, name === "bind").find((token) => token.isOperator);
  if (name !== "exit") shell.hasWarned = false;
  await shell.jobs.reap();
  const isBuiltin = Object.hasOwn(BUILTINS, name) || BINDING_COMMANDS.has(name);
  if (!isBuiltin || /^[&()]$/.test(operator?.text ?? "")) return runOutside(line, line, shell);

  const status = shell.status = await runBuiltin(name, line.slice(0, operator?.start), shell);
  const output = shell.output.splice(0).map((text) => `${text}\n`).join("");
  const rest = line.slice(operator?.start ?? line.length);
  const takesOutput = /^(\||1?>)/.test(rest) && !rest.startsWith("||");
  if (output && !takesOutput) shell.editor.print(output);
  if (shell.isOver || !operator || line.slice(operator.end).trim() === "") return status;
  if (/^[;\n]$/.test(operator.text) || (operator.text === "&&" && status === 0)) {
    return execute(line.slice(operator.end), shell);
  }
  return runOutside(
    takesOutput ? `printf %s ${singleQuoted(output)} ${rest}` : `(exit ${status}) ${rest}`,
    line,
    shell,
  );
}
