/** `keyline edit`: the line editor on a file, with the whole screen. */
import {
  type EditorOptions,
  InterruptError,
  LineEditor,
  type LiveLine,
  type Plugin,
} from "../../../mod.ts";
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
import type { OpenFile } from "./file.ts";
import { say } from "./lines.ts";
import { stopWorker } from "./pattern/background.ts";
import { Saving } from "./saving.ts";
import { Patterns } from "./search.ts";
import { surround } from "./surround.ts";
import { filePlugin, leavingHint } from "./widgets.ts";

/** The user has asked to leave with a failure, as for git to give up a commit. */
class Abandoned extends Error {}

function recoveryOffer({ mode }: LiveLine, { copies: { left: [left] } }: Document): string[] {
  const command = mode.startsWith("vi-") ? ":recover" : "ctrl-x r";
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

/**
 * Edits until the user leaves, or else leaves a recovery file. Says whether the user left. `terminal`
 * is the one that `options` name.
 */
export async function editDocument(
  document: Document,
  lineNumber: number,
  options: EditorOptions,
  terminal: Terminal,
  signal?: AbortSignal,
  warnings: string[] = [],
): Promise<boolean> {
  const saving = new Saving(document, terminal.clock);
  let line: LiveLine | undefined;
  const patterns = new Patterns(() => editor.line?.run("clear-screen"));
  const file: OpenFile = { saving, patterns, numbersLines: false };
  const text: Plugin = {
    name: "file's text",
    mark: colourerFor(document.path, document.text),
    on: {
      start(started): void {
        line = started;
        saving.markSaved(line.content);
        line.cursor = line.content.startOfLine(lineNumber);
        if (line.mode.startsWith("vi-")) line.run("set-mode vi-normal");
        say(line, [...warnings, ...recoveryOffer(line, document), leavingHint(line)].join("\n"));
      },
      change: ({ content }) => saving.watch(content),
    },
  };
  const status = surround(() => ({
    path: saving.document.path,
    description: saving.document.description,
    isModified: saving.isModified(line!.content, true),
    numbersLines: file.numbersLines,
  }));
  const editor: LineEditor = new LineEditor({
    ...options,
    textArea: true,
    plugins: [text, filePlugin(file), status, ...options.plugins ?? []],
    // Only leaving ends the read, whatever a plugin submits.
    validate: () => saving.status === undefined ? leavingHint(line!) : undefined,
    history: false,
    suggest: false,
    mouse: true,
    handleSignals: false,
    onWarning: (warning) => line ? editor.line?.fail(warning) : warnings.push(warning),
  });
  try {
    await editor.read("", {
      text: document.text,
      signal,
      modeIndicator: () => "",
      fullScreen: true,
    });
  } catch (error) {
    // Ctrl-c in a mode that does not bind it ends the read; the text is rescued below.
    if (!(error instanceof InterruptError)) throw error;
  } finally {
    stopWorker();
    const fate = line && saving.finish(line.content);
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
        { ...options, terminal: "tty" },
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
