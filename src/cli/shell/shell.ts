/** `keyline shell`: a prompt built on the public API, which hands each line to the system's shell. */
import { completers, type Host, InterruptError, LineEditor } from "../../../mod.ts";
import { baseName } from "../../host/paths.ts";
import { showControls } from "../../text/width.ts";
import type { Arguments } from "../usage.ts";
import { editorOptions, historyIn, stateFile } from "../editor_options.ts";
import { BINDING_COMMANDS, BUILTINS, changeFolder, leave, type Shell } from "./builtins.ts";
import { execute, firstWord } from "./execute.ts";
import { highlightCommand } from "./highlight.ts";
import { Jobs } from "./jobs.ts";
import { isComplete } from "./system_shell.ts";

const BUILTIN_NAMES = [...Object.keys(BUILTINS), ...BINDING_COMMANDS.keys()];
const GREETING = "keyline shell: f2 shows the current key bindings, and ctrl-d leaves.";

function promptFor(status: number): string {
  const home = Deno.env.get("HOME");
  let folder = Deno.env.get("PWD") ?? "?";
  if (home && home !== "/" && `${folder}/`.startsWith(`${home}/`)) {
    folder = `~${folder.slice(home.length)}`;
  }
  return `\x1b[36m${showControls(folder)}\x1b[m${
    status === 0 ? "" : ` \x1b[31m[${status}]\x1b[m`
  }> `;
}

function hostFor(jobs: Jobs): Partial<Host> {
  return {
    builtins: () => BUILTIN_NAMES,
    cwd: () => Deno.env.get("PWD")!,
    chdir: changeFolder,
    async resumeJob(programs) {
      await jobs.reap();
      const job = jobs.stopped.findLast(({ line }) =>
        programs.some((program) => baseName(firstWord(line)).startsWith(program))
      );
      if (job) await jobs.foreground(job);
      return job !== undefined;
    },
  };
}

export async function run(args: Arguments): Promise<number> {
  const jobs = new Jobs();
  const host = hostFor(jobs);
  const isInteractive = Deno.stdin.isTerminal();
  await using editor = new LineEditor({
    ...editorOptions(args),
    history: await historyIn(
      args.options.history ?? (isInteractive ? stateFile("history") : undefined),
    ),
    host,
    suggest: true,
    leaveTypeAhead: true,
    complete: completers.shell(host),
    highlight: (text) => highlightCommand(text, BUILTIN_NAMES),
    isComplete: (text) => BINDING_COMMANDS.has(firstWord(text)) || isComplete(text),
  });
  const shell: Shell = { editor, jobs, output: [], status: 0, isOver: false, hasWarned: false };
  Deno.env.set("PWD", Deno.cwd());
  if (isInteractive) {
    // A ctrl-c that arrives while the terminal is cooked is for the command, never for us.
    Deno.addSignalListener("SIGINT", () => jobs.interrupt());
    console.error(GREETING);
  }
  while (!shell.isOver) {
    try {
      const line = await editor.read(() => promptFor(shell.status));
      if (line === null) leave(shell);
      else if (line.trim() !== "") shell.status = await execute(line, shell);
    } catch (error) {
      if (!(error instanceof InterruptError)) throw error;
    }
  }
  return shell.status;
}
