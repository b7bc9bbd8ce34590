/** Keys that run the user's own code in a real shell, with the line as data. */
import type { Context } from "../../core/context.ts";
import { widget, type Widgets } from "../../core/widget.ts";
import type { Host } from "../../host/host.ts";
import { hasProgram } from "../../host/paths.ts";
import type { HistorySyntax } from "../../keymap/history_syntax.ts";
import type { TextBuffer } from "../../text/buffer.ts";
import { positionAfter } from "../../text/characters.ts";

/** A shell that is running, and knows the user's functions itself. */
export interface LiveRunner {
  shell: string;
  historySyntax: HistorySyntax;
  aliases(): ReadonlyMap<string, string>;
  /**
   * Runs a key's code in the shell's own editor, and makes the line what that leaves. Gives the shell's
   * report, or nothing if the line has ended.
   */
  runKey(context: Context, code: string, given?: ShellFacts): Promise<ShellFacts | undefined>;
  /** Puts keys before those that have yet to be read. */
  type(keys: string): void;
}

export type ShellFacts = Record<string, string | undefined>;

export class ShellCode {
  live: LiveRunner | undefined;
  /** The lines that `keyline shell` has run, with the repeats that history drops. */
  readonly linesRun: string[] = [];
  /** For the lines in which a reference was expanded, what was typed. */
  readonly typedAs: Map<string, string> = new Map();
  /** Carries out a binding command that a key's code has given. */
  configure:
    | ((text: string, dialect: string) => Promise<{ problems: string[]; output: string[] }>)
    | undefined;
  readonly #functions = new Map<string, Map<string, string>>();

  /** The source of each function that config files define for a shell. */
  functionsOf(shell: string): Map<string, string> {
    if (!this.#functions.has(shell)) this.#functions.set(shell, new Map());
    return this.#functions.get(shell)!;
  }
}

/** The sources of the functions that some code names, and of those that they name. */
export function functionsUsedBy(
  code: string,
  sourceOf: (name: string) => string | undefined,
): string[] {
  const needed = new Set([code]);
  for (const each of needed) {
    for (const [word] of each.matchAll(/[^\s;&|(){}'"`$=]+/g)) {
      const source = sourceOf(word);
      if (source) needed.add(source);
    }
  }
  return [...needed].slice(1).reverse();
}

/** A position as shells count it, in characters. */
export function characterIndex(line: TextBuffer, position: number): string {
  return `${[...line.slice(0, position)].length}`;
}

/** Makes the line what a shell has left of it. */
export function takeLine(line: TextBuffer, text: string, cursor: string): void {
  if (text !== line.text) line.replace(0, line.length, text);
  line.cursor = positionAfter(text, Number(cursor) || 0);
}

/** Commands from bash's and ble.sh's files are written for bash, so it is used where it is. */
function posixShell(host: Host): string {
  return hasProgram("bash", host) ? "bash" : "sh";
}

function withFunctions({ perEditor }: Context, command: string): string {
  const functions = perEditor.get(ShellCode).functionsOf("bash");
  return [...functionsUsedBy(command, (name) => functions.get(name)), command].join("\n");
}

// The line travels in a file, since an environment variable holds only 128 KiB. The trap also
// catches a command that ends in `exit`.
const FILTER = `keyline_file=$1 keyline_command=$2; shift 2
  READLINE_LINE=$(cat "$keyline_file"; echo .); READLINE_LINE=\${READLINE_LINE%.}
  [ \${#READLINE_LINE} -gt 30000 ] || export READLINE_LINE
  : > "$keyline_file"
  trap 'printf "%s\\0%s\\0" "$READLINE_POINT" "$READLINE_LINE" > "$keyline_file"' EXIT
  eval "$keyline_command"`;

/** Runs a command that may read and set `READLINE_LINE` and `READLINE_POINT`. */
export async function filterLine(context: Context, command = ""): Promise<boolean> {
  const { line, host, screen } = context;
  const { live } = context.perEditor.get(ShellCode);
  if (live?.shell === "bash") return await live.runKey(context, command) !== undefined;
  const [point, mark] = [line.cursor, line.mark].map((position) => characterIndex(line, position));
  const report = await host.withTempFile(
    line.text.replaceAll("\0", ""),
    (path) =>
      screen.lend(async () => {
        const env = { READLINE_POINT: point, READLINE_MARK: mark };
        await host.run([
          posixShell(host),
          "-c",
          FILTER,
          "keyline",
          path,
          withFunctions(context, command),
        ], { env });
      }),
  );
  const [cursor, text] = report.split("\0");
  if (text !== undefined) takeLine(line, text, cursor);
  return text !== undefined;
}

async function runCommand(context: Context, command = ""): Promise<boolean> {
  const { host, screen, perEditor } = context;
  if (perEditor.get(ShellCode).live?.shell === "bash") return await filterLine(context, command);
  return (await screen.lend(() =>
    host.run([posixShell(host), "-c", withFunctions(context, command)])
  )).code === 0;
}

export const shellCodeWidgets = {
  "run-command": widget(
    "Run the shell command given as a parameter, then go on editing",
    runCommand,
    "script",
  ),
  "filter-line": widget(
    "Run a shell command that can change READLINE_LINE and READLINE_POINT",
    filterLine,
    "script",
  ),
} satisfies Widgets;
