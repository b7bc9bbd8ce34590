/** The lines that begin with a dot. */
import { reasonOf } from "../host/errors.ts";
import { expandTilde } from "../host/paths.ts";
import { denoHost } from "../platform/deno/host.ts";
import { demand } from "../platform/deno/permissions.ts";
import { writeFile } from "../platform/deno/runtime.ts";
import { unquote } from "../text/tokens.ts";
import { readText } from "./imports.ts";
import type { ReplCommand, ReplOptions } from "./options.ts";

/** What the commands act on. */
export interface Commanded {
  /** The entries that have run without an error. */
  readonly entries: string[];
  evaluate(text: string, name: string): Promise<void>;
  /** Has the next line open in the user's editor. */
  edit(text?: string): void;
  clearScreen(): void;
  confirm(question: string): Promise<boolean>;
  leave(): void;
}

const KEYS = `
Enter starts a new line while the text is unfinished; alt-enter always does.
Tab takes from the menu. Ctrl-r searches history, and F2 lists all keys.
Ctrl-c drops the text, or stops what is running. Ctrl-d leaves.
_ is the last result, and _error the last error.`;

export function commandIn(text: string): { name: string; argument: string } | undefined {
  const [, name, argument] = /^\s*\.([a-z][\w-]*)(?:\s+([^]*))?$/i.exec(text) ?? [];
  return name ? { name, argument: argument?.trim() ?? "" } : undefined;
}

function pathIn(argument: string, command: string): string {
  if (!argument) throw new Error(`.${command} needs the name of a file`);
  return expandTilde(denoHost.isWindows ? argument : unquote(argument).text, denoHost);
}

/** A line that begins with a bracket would otherwise go on from the one before. */
function asScript(entries: string[]): string {
  const mayJoin = (entry: string, index: number) => index > 0 && /^\s*[([`+\-/<]/.test(entry);
  return entries.map((entry, index) => `${mayJoin(entry, index) ? ";" : ""}${entry}\n`).join("");
}

function naming<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new Error(`${path}: ${reasonOf(error)}`);
  }
}

export function commandsFor(
  repl: Commanded,
  given: ReplOptions["commands"] = {},
): Map<string, ReplCommand> {
  const commands = new Map<string, ReplCommand>(Object.entries({
    help: {
      description: "List these commands",
      run(): string {
        const width = Math.max(...commands.keys().map(({ length }) => length));
        const rows = commands.entries().map(([name, { description = "" }]) =>
          `.${name.padEnd(width)}  ${description}`.trimEnd()
        );
        return [...rows, KEYS].join("\n");
      },
    },
    load: {
      description: "Run a file, as if it had been typed",
      run(argument: string): Promise<void> {
        const path = pathIn(argument, "load");
        return repl.evaluate(naming(path, () => readText(path)), path);
      },
    },
    save: {
      description: "Write what has run without an error to a file",
      async run(argument: string): Promise<string> {
        const path = pathIn(argument, "save");
        demand({ name: "write", path }, `writing ${path}`);
        const exists = denoHost.stat(path) !== undefined;
        if (exists && !await repl.confirm(`${path} exists. Replace it?`)) {
          return `not saved: ${path} exists`;
        }
        naming(path, () => writeFile(path, asScript(repl.entries), exists));
        return `saved ${path}`;
      },
    },
    edit: {
      description: "Edit the last entry, or a file's text, in $VISUAL or $EDITOR",
      run(argument: string): void {
        const path = argument && pathIn(argument, "edit");
        repl.edit(path ? naming(path, () => readText(path)).trimEnd() : undefined);
      },
    },
    clear: {
      description: "Clear the screen, and what .save would write",
      run(): void {
        repl.entries.length = 0;
        repl.clearScreen();
      },
    },
    exit: { description: "Leave", run: () => repl.leave() },
  }));
  for (const [name, command] of Object.entries(given)) {
    const whole = typeof command === "function" ? { run: command } : command;
    if (commandIn(`.${name}`)?.name !== name) {
      throw new TypeError(`a command's name is a word without a dot, not ${JSON.stringify(name)}`);
    }
    if (typeof whole?.run !== "function") {
      throw new TypeError(`the command ${name} must be a function, or have one as run`);
    }
    commands.set(name, whole);
  }
  return commands;
}
