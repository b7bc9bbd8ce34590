/** Stops a plugin's code that does not return, which would otherwise hang the shell for good. */
import { Script } from "node:vm";
import type { Keys, Plugin } from "../../../mod.ts";

export const LIMIT_MS = 2000;

const WORK = Symbol.for("keyline.limited");
const CALL = new Script('globalThis[Symbol.for("keyline.limited")]()');

class Overrun extends Error {}

/** Only the part before the first `await` can be stopped. */
export function withinLimit<T>(work: () => T): T {
  Reflect.set(globalThis, WORK, work);
  try {
    return CALL.runInThisContext({ timeout: LIMIT_MS, displayErrors: false });
  } catch (error) {
    if ((error as { code?: string } | null)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new Overrun(
      `its code did not return within ${LIMIT_MS / 1000} s, and that part is not run again`,
    );
  } finally {
    Reflect.deleteProperty(globalThis, WORK);
  }
}

function limitedFunction(run: (...args: unknown[]) => unknown): unknown {
  let overrun: Overrun | undefined;
  return (...args: unknown[]) => {
    if (overrun) throw overrun;
    try {
      return withinLimit(() => run(...args));
    } catch (error) {
      if (error instanceof Overrun) overrun = error;
      throw error;
    }
  };
}

/** A copy of `owner` with those of its members, of which each function has the limit. */
function withLimits<T extends object>(owner: T, names: string[] = Object.keys(owner)): T {
  return Object.fromEntries(names.flatMap((name) => {
    const member: unknown = Reflect.get(owner, name);
    if (member === undefined) return [];
    return [[name, typeof member === "function" ? limitedFunction(member.bind(owner)) : member]];
  })) as T;
}

function mapValues<T>(
  table: Readonly<Record<string, T>> = {},
  map: (value: T) => T,
): Record<string, T> {
  return Object.fromEntries(Object.entries(table).map(([name, value]) => [name, map(value)]));
}

export function limited(plugin: Plugin): Plugin {
  const keys = (given: Keys = {}) => withLimits(given);
  return {
    ...withLimits(plugin, [
      "name",
      "commands",
      "complete",
      "highlight",
      "mark",
      "suggest",
      "diagnose",
      "find",
    ]),
    widgets: withLimits(
      mapValues(
        plugin.widgets,
        (widget) =>
          typeof widget === "function"
            ? widget
            : withLimits(widget, ["description", "isMotion", "run"]),
      ),
    ),
    keys: keys(plugin.keys),
    modes: mapValues(plugin.modes, (mode) => ({ ...withLimits(mode), keys: keys(mode.keys) })),
    regions: plugin.regions?.map((region) =>
      withLimits(region, ["place", "order", "essential", "anchor", "click", "render"])
    ),
    on: withLimits(plugin.on ?? {}, ["start", "key", "change", "accept", "end"]),
  };
}
