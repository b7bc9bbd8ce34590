/** `keyline edit`: the line editor on a file, with the whole screen. */
import { type EditorOptions, InterruptError, LineEditor } from "../../../mod.ts";
import type { Context } from "../../core/context.ts";
import { contextOf } from "../../core/line_handles.ts";
import type { OwnPlugin } from "../../core/own_plugin.ts";
import { ON_TERMINAL } from "../../editor/command_access.ts";
import { reasonOf } from "../../host/errors.ts";
import { platform } from "../../platform/current.ts";
import { FATAL_SIGNALS } from "../../platform/deno/signals.ts";
import type { Terminal } from "../../terminal/terminal.ts";
import { showControls } from "../../text/width.ts";
import { editorOptions, userPlugins } from "../editor_options.ts";
import { FatalSignals, outliveFileSizeLimit } from "../fatal_signals.ts";
import { type Arguments, UsageError } from "../usage.ts";
import { colourerFor } from "./colours.ts";
import { Document } from "./document.ts";
import { stopWorker } from "./pattern/background.ts";
import { Saving } from "./saving.ts";
import { surround } from "./surround.ts";
import { ViewSettings } from "./view.ts";
import { filePlugin, goToLine, leavingHint } from "./widgets.ts";

/** The user has asked to leave with a failure, as for git to give up a commit. */
class Abandoned extends Error {}

function recoveryOffer(
  { editor: { keymaps } }: Context,
  { copies: { left: [left] } }: Document,
): string[] {
  const command = keymaps.isVi ? ":recover" : "ctrl-x r";
  return left ? [`${command} takes the unsaved text from earlier in ${left}`] : [];
}

/** After a hang-up nobody sees the terminal, but standard error may be going to a log. */
function tell({ device }: Terminal, message: string): void {
  device.write(message);
  try {
    if (device.isLocal && !Deno.stderr.isTerminal()) device.warn(message);
  } catch {
    // That is gone too.
  }
}

/** Edits until the user leaves, or else leaves a recovery file. Says whether the user left. */
export async function editDocument(
  document: Document,
  lineNumber: number,
  options: EditorOptions,
  terminal: Terminal,
  signal?: AbortSignal,
  warnings: string[] = [],
): Promise<boolean> {
  const saving = new Saving(document, terminal.clock);
  let context: Context | undefined;
  const file: OwnPlugin = {
    ...filePlugin(saving),
    mark: colourerFor(document.path, document.text),
    on: {
      start(line): void {
        context = contextOf(line);
        saving.markSaved(context.line);
        goToLine(context, lineNumber);
        if (line.mode.startsWith("vi-")) line.run("set-mode vi-normal");
        const offer = recoveryOffer(context, document);
        context.decorations.say([...warnings, ...offer, leavingHint(context)].join("\n"));
      },
      change: (line) => saving.watch(contextOf(line).line),
    },
  };
  const status = surround(() => ({
    path: saving.document.path,
    description: saving.document.description,
    isModified: saving.isModified(context!.line, true),
    numbersLines: context!.perEditor.get(ViewSettings).numbersLines,
  }));
  const onTerminal: EditorOptions & { [ON_TERMINAL]: Terminal } = {
    ...options,
    plugins: [file, status, ...options.plugins ?? []],
    history: false,
    suggest: false,
    mouse: true,
    handleSignals: false,
    onWarning: (warning) => context ? context.fail(warning) : warnings.push(warning),
    [ON_TERMINAL]: terminal,
  };
  try {
    const readOptions = { text: document.text, signal, modeIndicator: () => "", fullScreen: true };
    await new LineEditor(onTerminal).read("", readOptions);
  } catch (error) {
    // Ctrl-c in a mode that does not bind it ends the read; the text is rescued below.
    if (!(error instanceof InterruptError)) throw error;
  } finally {
    stopWorker();
    const fate = context && saving.finish(context.line);
    if (fate) tell(terminal, `keyline: ${showControls(fate)}\n`);
  }
  if (saving.status) throw new Abandoned();
  return saving.status !== undefined;
}

/** Under xargs or in a pipeline, that is the controlling terminal. */
function usableTerminal(): Terminal {
  try {
    const terminal = platform.controllingTerminal();
    if (terminal.device.kind === "terminal") return terminal;
  } catch {
    // There is none.
  }
  throw new UsageError("edit needs a terminal");
}

export async function run(args: Arguments): Promise<number> {
  const path = args.operands.at(-1)!;
  const place = args.operands.length > 1 ? args.operands[0] : "+1";
  if (!/^\+\d*$/.test(place)) {
    throw new UsageError(
      `edit takes one file, after an optional +LINE, not ${JSON.stringify(place)}`,
    );
  }
  const options = editorOptions(args);
  let document;
  try {
    document = new Document(path);
  } catch (error) {
    throw new Error(`cannot edit ${path}: ${reasonOf(error)}`);
  }
  const terminal = usableTerminal();
  const problems: string[] = [];
  options.plugins = await userPlugins(args, "edit", (problem) => problems.push(problem));
  outliveFileSizeLimit();
  const stop = new AbortController();
  const signals = new FatalSignals((signal) => stop.abort(128 + signal));
  try {
    return await editDocument(
        document,
        place === "+" ? Infinity : Number(place),
        options,
        terminal,
        stop.signal,
        problems,
      )
      ? 0
      : 128 + FATAL_SIGNALS.SIGHUP;
  } catch (error) {
    if (error instanceof Abandoned) return 1;
    if (stop.signal.aborted) return stop.signal.reason;
    throw error;
  } finally {
    await signals.dieIfInBackground();
  }
}
