/** The common options, as an editor's. */
import type { Plugin } from "../core/plugin.ts";
import type { Dialect, PresetName } from "../dialects/registry.ts";
import { KEEPS_PRESET } from "../editor/command_access.ts";
import type { EditorOptions } from "../editor/options.ts";
import { checkFormat, ForeignFormat } from "../history/format.ts";
import type { HistoryOptions } from "../history/history.ts";
import { reasonOf } from "../host/errors.ts";
import { configFolder, homeFolder } from "../host/paths.ts";
import { readRange, statIfExists } from "../platform/deno/files.ts";
import { denoHost } from "../platform/deno/host.ts";
import { showControls } from "../text/width.ts";
import { printError } from "./output.ts";
import { type Arguments, UsageError, VALUE_SEPARATOR } from "./usage.ts";

export function editorOptions({ options }: Arguments): EditorOptions {
  const { config: file, preset, dialect } = options;
  try {
    if (file !== undefined && Deno.statSync(file).isDirectory) throw new Error("it is a folder");
  } catch (error) {
    throw new UsageError(`cannot read ${file}: ${reasonOf(error)}`);
  }
  return {
    preset: preset as PresetName | undefined,
    ...preset !== undefined && { [KEEPS_PRESET]: true },
    config: "no-config" in options
      ? false
      : file === undefined
      ? file
      : { file, dialect: dialect as Dialect | undefined },
  };
}

function folderPlugins(): string[] {
  const config = configFolder(denoHost);
  const folder = `${config}/keyline/plugins`;
  if (!config || !statIfExists(folder)?.isDirectory) return [];
  return Array.from(Deno.readDirSync(folder), ({ name }) => name)
    .filter((name) => /^[^.].*(?<!\.d)\.[jt]s$/.test(name)).sort()
    .map((name) => `${folder}/${name}`);
}

/** Those of the config folder and of `--plugin` that are for a command, or for any. */
export async function userPlugins(
  { options }: Pick<Arguments, "options">,
  command?: string,
  report: (problem: string) => void = (problem) =>
    printError(`keyline: ${showControls(problem)}\n`),
): Promise<Plugin[]> {
  const files = options.plugin?.split(VALUE_SEPARATOR) ?? [];
  try {
    if (!("no-config" in options)) files.unshift(...folderPlugins());
  } catch (error) {
    report(`the folder of plugins cannot be read: ${reasonOf(error)}`);
  }
  if (files.length === 0) return [];
  const plugins = await (await import("./plugins/load.ts")).loadPlugins(
    files,
    report,
    command !== "repl",
  );
  return plugins.filter(({ commands }) => !command || !commands || commands.includes(command));
}

/** A file in keyline's folder for lasting state, if the user has a home. */
export function stateFile(name: string): string | undefined {
  const home = homeFolder(denoHost);
  const folder = denoHost.env("XDG_STATE_HOME") || (home && `${home}/.local/state`);
  return folder && `${folder}/keyline/${name}`;
}

/** Whether a file holds something other than keyline's history. */
export function isForeignHistory(file: string): boolean {
  try {
    if (!Deno.statSync(file).isFile) return false;
    using opened = Deno.openSync(file);
    checkFormat(new TextDecoder().decode(readRange(opened, 0, 1 << 16)));
    return false;
  } catch (error) {
    return error instanceof ForeignFormat;
  }
}

/** The lines of another shell's history file, or of keyline's. */
export async function readHistoryLines(file: string): Promise<string[]> {
  const { IMPORT_LIMIT, parseHistory } = await import("../history/import.ts");
  return Array.from(parseHistory(denoHost.readFile(file, IMPORT_LIMIT), file), ({ text }) => text);
}

/** Another shell's file can be searched, though the editor will say that it does not write to it. */
export async function historyIn(file: string | undefined): Promise<HistoryOptions> {
  return {
    file,
    entries: file && isForeignHistory(file) ? await readHistoryLines(file) : undefined,
  };
}
