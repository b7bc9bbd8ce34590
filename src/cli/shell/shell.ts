/** `keyline shell`: the editor of a real shell, built on the public API. */
import { completers, type EditorOptions, InterruptError, LineEditor } from "../../../mod.ts";
import { accessTo } from "../../editor/command_access.ts";
import { FATAL_SIGNALS } from "../../platform/deno/signals.ts";
import { showControls } from "../../text/width.ts";
import { ShellCode } from "../../widgets/shell_code.ts";
import { editorOptions, historyIn, stateFile } from "../editor_options.ts";
import { printError } from "../output.ts";
import type { Arguments } from "../usage.ts";
import type { Backend } from "./backend.ts";
import { bashArguments } from "./bash_completion.ts";
import { runBindingCommand } from "./binding_commands.ts";
import { CommandPrompt } from "./command_prompt.ts";
import { shellCompleter } from "./completion.ts";
import { highlightCommand } from "./highlight.ts";
import { hostFor } from "./host.ts";
import { Inquiry } from "./inquiry.ts";
import { chooseShell } from "./launch.ts";
import { LiveBindings } from "./live_bindings.ts";
import { LiveShell } from "./live_shell.ts";
import { promptFor } from "./prompt.ts";
import { expandEntered, listHistory } from "./sh_history.ts";
import { SyntaxCheck } from "./syntax.ts";

const GREETING = "keyline shell: f2 shows the current key bindings, and ctrl-d leaves.\n";

/** Reads a line, or the rest of one. Undefined stands for ctrl-c. */
async function readFor(shell: Backend, editor: LineEditor): Promise<string | null | undefined> {
  const { wantsMore, ended: signal } = shell;
  const prompt = () =>
    wantsMore ? shell.state.continuationPrompt ?? "" : promptFor(shell.state, Deno.env.get("HOME"));
  const rightPrompt = () => wantsMore ? "" : shell.state.rightPrompt ?? "";
  try {
    return await editor.read(prompt, {
      signal,
      rightPrompt,
      text: wantsMore ? "" : shell.state.text,
    });
  } catch (error) {
    if (error instanceof InterruptError || signal.aborted) return undefined;
    throw error;
  }
}

function remember(editor: LineEditor, entry: string): void {
  if (entry.trim() !== "") accessTo(editor).parts.perEditor.get(ShellCode).linesRun.push(entry);
  editor.history.add(entry);
}

function runAsTyped(text: string, shell: Backend, editor: LineEditor): Promise<void> {
  return shell.run(text, (entry) => remember(editor, entry));
}

/** Expands references for sh. A line in which one fails comes back to be corrected. */
function runExpanded(typed: string, shell: Backend, editor: LineEditor): Promise<void> | undefined {
  try {
    const { line, code, isOnlyPrinted } = expandEntered(typed, accessTo(editor).parts);
    if (line !== typed) editor.print(line);
    remember(editor, line);
    if (!isOnlyPrinted) return shell.run(code, () => {});
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    printError(`${showControls(error.message)}\n`);
    shell.state.text = typed;
  }
}

/** Edits lines for a shell until it ends, and gives its status. */
async function serve(
  shell: Backend,
  editor: LineEditor,
  runLine: (typed: string) => Promise<void> | undefined = (typed) =>
    runAsTyped(typed, shell, editor),
  bindings?: LiveBindings,
): Promise<number> {
  const starting = shell.start();
  await (bindings?.start(starting) ?? starting);
  while (!shell.ended.aborted) {
    const { keys, isRebound } = shell.state;
    if (isRebound) await bindings?.update();
    if (keys) await editor.configure({ text: `set editing-mode ${keys}`, dialect: "inputrc" });
    const typed = await readFor(shell, editor);
    shell.state.text = undefined;
    if (typed === undefined) await shell.interrupt();
    else if (typed === null) await shell.endInput();
    else await runLine(typed);
  }
  return shell.ended.reason;
}

/** Has the shell and the editor end with keyline, and returns a function that gives the signal for that. */
function passSignalsTo(shell: LiveShell, closeEditor: () => void): () => number | undefined {
  let fatal: number | undefined;
  for (const [name, number] of Object.entries(FATAL_SIGNALS)) {
    const isFromKey = (name === "SIGINT" || name === "SIGQUIT") && Deno.stdin.isTerminal();
    Deno.addSignalListener(name as Deno.Signal, () => {
      if (isFromKey) return shell.passOn(number);
      fatal = number;
      shell.hangUp();
      // A suspended editor would take the terminal again, and be stopped for that.
      if (shell.foreground?.isEndingInBackground) closeEditor();
    });
  }
  return () => fatal;
}

async function serveLiveShell(options: EditorOptions, readsRc: boolean): Promise<number> {
  const program = chooseShell();
  const shell: LiveShell = new LiveShell(program, {
    readsRc,
    verifiesHistory: () => inquiry.knowledge.options.includes("histverify"),
    onLine: (line) => inquiry.noteCode(line),
    carryOut: (argv, line) =>
      argv[0] === "history"
        ? Promise.resolve(listHistory(editor.history, argv.slice(1)))
        : runBindingCommand(editor, argv, line, program.kind === "zsh"),
  });
  const fatalSignal = passSignalsTo(shell, () => editor.close());
  const inquiry = new Inquiry(shell);
  const host = hostFor(shell, inquiry);
  const syntax = new SyntaxCheck(program, shell.channel.folder, () => inquiry.knowledge);
  const isBash = program.kind === "bash" && shell.foreground;
  const editor: LineEditor = new LineEditor({
    ...options,
    host,
    handleSignals: false,
    application: program.kind === "bash" ? "keyline Bash" : undefined,
    complete: shellCompleter(host, inquiry, isBash ? bashArguments(inquiry, host) : undefined),
    highlight: (text) => highlightCommand(text, (name) => inquiry.isCommand(name)),
    isComplete: (text) => shell.wantsMore || syntax.isComplete(text),
  });
  accessTo(editor).configuration.asShell = {};
  const bindings = program.kind !== "sh" && shell.foreground
    ? new LiveBindings(shell, inquiry, editor)
    : undefined;
  const expand = (typed: string) =>
    shell.readsLines || shell.wantsMore
      ? runAsTyped(typed, shell, editor)
      : runExpanded(typed, shell, editor);
  // A script ends at its first syntax error, or the body of a broken block would run.
  const check = (text: string) => {
    const error = syntax.errorIn(text);
    if (error) printError(`${showControls(error)}\n`);
    return runAsTyped(error ? "exit 2" : text, shell, editor);
  };
  try {
    const status = await serve(shell, editor, Deno.stdin.isTerminal() ? expand : check, bindings);
    const signal = fatalSignal();
    return signal ? 128 + signal : status;
  } finally {
    await shell.hangUp();
    await editor.close();
    shell.foreground?.dieIfInBackground(fatalSignal() ?? FATAL_SIGNALS.SIGHUP);
  }
}

export async function run(args: Arguments): Promise<number> {
  const isInteractive = Deno.stdin.isTerminal();
  const history = await historyIn(
    args.options.history ?? (isInteractive ? stateFile("history") : undefined),
  );
  const options: EditorOptions = {
    ...editorOptions(args),
    // A line is added once the shell has said what it comes to.
    history: { ...history, filter: () => false },
    suggest: true,
    leaveTypeAhead: true,
    // Indents would become part of a here-document or a quoted text.
    settings: { "auto-indent": false },
  };
  if (isInteractive) printError(GREETING);
  if (Deno.build.os !== "windows") return serveLiveShell(options, !("no-config" in args.options));
  Deno.addSignalListener("SIGINT", () => {});
  await using editor = new LineEditor({ ...options, complete: completers.shell() });
  return await serve(new CommandPrompt(), editor);
}
