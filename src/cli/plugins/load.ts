/** Loads a user's plugins. One that fails costs a message, and the others are used. */
import { resolve } from "node:path";
import type { Plugin } from "../../../mod.ts";
import { checkPlugin } from "../../editor/plugin_check.ts";
import { reasonOf } from "../../host/errors.ts";
import { unknownName } from "../../keys/spelling.ts";
import { showControls } from "../../text/width.ts";
import { limited } from "./limits.ts";
import { logToStandardError } from "./logging.ts";
import { Modules } from "./modules.ts";

const EDITING_COMMANDS = ["shell", "read", "choose", "confirm", "repl", "edit", "wrap", "replay"];

/** A plugin's file, and the modules that it has run. */
interface Source {
  path: string;
  modules: Modules;
}

async function load({ path, modules }: Source): Promise<Plugin> {
  const { default: plugin } = await modules.load(path);
  if (plugin === undefined) throw new Error("it has no default export");
  checkPlugin(plugin as Plugin);
  const unknown = (plugin as Plugin).commands?.find((name) => !EDITING_COMMANDS.includes(name));
  if (unknown !== undefined) throw unknownName("command", `${unknown}`, EDITING_COMMANDS);
  return limited(plugin as Plugin);
}

/** A timer or a promise that a plugin has left behind would end the process if it failed. */
function outliveStrayErrors(sources: Source[], isOnlyCode: boolean): void {
  const told = new Set<string>();
  const onError = (event: Event) => {
    const error = event instanceof ErrorEvent
      ? event.error
      : (event as PromiseRejectionEvent).reason;
    const suspects = sources.filter(({ modules }) =>
      modules.paths.some((path) => error?.stack?.includes(path))
    );
    if (suspects.length === 0 && !isOnlyCode) return;
    const names = (suspects.length > 0 ? suspects : sources).map(({ path }) => path).join(" or ");
    event.preventDefault();
    event.stopImmediatePropagation();
    if (!told.has(names)) {
      console.error(showControls(`keyline: plugin ${names}: ${reasonOf(error)}`));
    }
    told.add(names);
  };
  for (const type of ["error", "unhandledrejection"]) addEventListener(type, onError);
}

/** `isOnlyCode` is false where the user runs code too: the console is then theirs, and so is an error of unknown origin. */
export async function loadPlugins(
  files: string[],
  report: (problem: string) => void,
  isOnlyCode = true,
): Promise<Plugin[]> {
  const paths = new Set(files.map((file) => resolve(file)));
  const sources = Array.from(paths, (path) => ({ path, modules: new Modules() }));
  outliveStrayErrors(sources, isOnlyCode);
  if (isOnlyCode) logToStandardError();
  return (await Promise.allSettled(sources.map(load))).flatMap((outcome, index) => {
    if (outcome.status === "fulfilled") return [outcome.value];
    report(`the plugin ${sources[index].path} is not loaded: ${reasonOf(outcome.reason)}`);
    return [];
  });
}
