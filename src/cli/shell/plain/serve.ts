/** `keyline shell` for piped input, on Windows, and where the C library cannot be called. */
import { completers, type EditorOptions, InterruptError, LineEditor } from "../../../../mod.ts";
import { ShellLink } from "../../../editor/shell_link.ts";
import { FATAL_SIGNALS } from "../../../platform/deno/signals.ts";
import { showControls } from "../../../text/width.ts";
import { FatalSignals } from "../../fatal_signals.ts";
import { printError } from "../../output.ts";
import { answerCommands } from "../binding_commands.ts";
import type { NotToRun } from "../drivers/driver.ts";
import { hostFor } from "../host.ts";
import { Inquiry } from "../inquiry.ts";
import type { ShellProgram } from "../launch.ts";
import { shellCompleter } from "../line/completion.ts";
import { highlightCommand } from "../line/highlight.ts";
import { SyntaxCheck } from "../line/syntax.ts";
import { ownPrompt, withWarning } from "../prompt.ts";
import { posixWord } from "../quoting.ts";
import { expandForSh } from "../sh_history.ts";
import type { Backend } from "./backend.ts";
import { CommandPrompt } from "./command_prompt.ts";
import { PlainShell } from "./plain_shell.ts";

/** Edits lines for a shell until it ends, and gives its status. `prepare` gives the text to run for a line. */
async function serve(
  shell: Backend,
  editor: LineEditor,
  prepare: (typed: string) => [string] | NotToRun = (typed) => [typed],
  program?: ShellProgram,
): Promise<number> {
  const { ended: signal } = shell;
  const prompt = () =>
    withWarning(
      ownPrompt(shell.state.folder, shell.state.status, editor.styled.bind(editor)),
      program,
      editor,
    );
  await shell.start();
  for (let text = ""; !signal.aborted;) {
    const typed = await editor.read(prompt, { signal, text }).catch((error) => {
      if (!(error instanceof InterruptError) && !signal.aborted) throw error;
    });
    text = "";
    if (typeof typed !== "string") {
      await (typed === null ? shell.endInput() : shell.interrupt());
      continue;
    }
    const prepared = prepare(typed);
    if ("toCorrect" in prepared) {
      if (prepared.reason) editor.print(prepared.reason);
      text = prepared.toCorrect;
      continue;
    }
    const [line] = prepared;
    editor.history.add(line);
    await shell.run(line);
  }
  return signal.reason;
}

/** With a `command`, it runs that alone. */
export async function serveCommandPrompt(
  options: EditorOptions,
  command?: string,
): Promise<number> {
  Deno.addSignalListener("SIGINT", () => {});
  const shell = new CommandPrompt();
  if (command !== undefined) {
    await shell.run(command);
    return shell.ended.reason ?? shell.state.status;
  }
  await using editor = new LineEditor({
    ...options,
    handleSignals: true,
    complete: completers.shell(),
  });
  return await serve(shell, editor);
}

export async function servePlainShell(
  program: ShellProgram,
  options: EditorOptions,
): Promise<number> {
  const hasKeyboard = Deno.stdin.isTerminal();
  const shell = new PlainShell(program);
  const inquiry = new Inquiry(shell);
  const host = {
    ...hostFor(inquiry, () => shell.state.folder),
    chdir(path: string): void {
      Deno.chdir(path);
      shell.ask("run", `cd -- ${posixWord(path)}`);
      shell.state.folder = Deno.cwd();
    },
  };
  const syntax = new SyntaxCheck(shell, shell.pipes.paths.folder, () => inquiry.knowledge);
  const link = new ShellLink({
    ...options,
    host,
    complete: shellCompleter(host),
    highlight: (text) => highlightCommand(text, { isCommand: (name) => inquiry.isCommand(name) }),
    isComplete: (text) => syntax.isWhole(text),
  });
  await using editor = link.editor;
  let [line, fatal] = ["", 0];
  shell.onCommand = answerCommands(editor, () => line);
  new FatalSignals((signal) => {
    const isFromKey = signal === FATAL_SIGNALS.SIGINT || signal === FATAL_SIGNALS.SIGQUIT;
    if (isFromKey && hasKeyboard) return;
    fatal = signal;
    shell.hangUp();
  });
  const prepare = (typed: string): [string] | NotToRun => {
    inquiry.noteCode(line = typed);
    if (hasKeyboard) {
      const expanded = expandForSh(typed, link);
      if (Array.isArray(expanded) && expanded[0].trim()) link.noteRun(expanded[0]);
      return expanded;
    }
    // A script ends at its first syntax error, or the body of a broken block would run.
    const error = syntax.errorIn(typed);
    if (error) printError(`${showControls(error)}\n`);
    return [error ? "exit 2" : typed];
  };
  try {
    const status = await serve(shell, editor, prepare, program);
    return fatal ? 128 + fatal : status;
  } finally {
    await shell.hangUp();
  }
}
