/** Finds what is wrong with a plugin before any of it is used. */
import type { Keys, Plugin } from "../core/plugin.ts";
import { HOOKS } from "../core/plugin_guard.ts";
import { reasonOf } from "../host/errors.ts";
import { unknownName } from "../keys/spelling.ts";
import { callsOf, placesOf } from "./binder.ts";

const PLACES = ["above", "below", "right", "after", "margin", "popup"];
const FUNCTIONS = ["complete", "highlight", "mark", "suggest", "diagnose"] as const;

function demand(isSo: boolean, complaint: string): void {
  if (!isSo) throw new TypeError(complaint);
}

function entriesOf<T>(table: Readonly<Record<string, T>> = {}, what: string): [string, T][] {
  const isTable = typeof table === "object" && table !== null && !Array.isArray(table);
  demand(isTable, `${what} must be an object`);
  return Object.entries(table);
}

function checkFunction(given: unknown, what: string): void {
  demand(given === undefined || typeof given === "function", `${what} must be a function`);
}

function checkKeys(keys: Keys | undefined, keymap?: string): void {
  for (const [sequence, target] of entriesOf(keys, "keys")) {
    placesOf(sequence, { keymap });
    if (typeof target !== "function") callsOf(target);
  }
}

function checkParts(plugin: Plugin): void {
  const { widgets, keys, modes, regions = [], on, commands = [] } = plugin;
  for (const [name, widget] of entriesOf(widgets, "widgets")) {
    demand(/^\S+$/.test(name), `a widget's name is one word, not ${JSON.stringify(name)}`);
    const run = typeof widget === "function" ? widget : widget?.run;
    demand(typeof run === "function", `the widget ${name} must be a function, or have one as run`);
  }
  checkKeys(keys);
  for (const [name, mode] of entriesOf(modes, "modes")) {
    demand(typeof mode === "object" && mode !== null, `the mode ${name} must be an object`);
    checkKeys(mode.keys, name);
    checkFunction(mode.when, "when");
    checkFunction(mode.leave, "leave");
  }
  demand(Array.isArray(regions), "regions must be an array");
  for (const region of regions) {
    if (!PLACES.includes(region?.place)) throw unknownName("place", `${region?.place}`, PLACES);
    checkFunction(region.render ?? null, "a region's render");
    checkFunction(region.anchor, "a region's anchor");
  }
  for (const [name, hook] of entriesOf(on as Record<string, unknown>, "on")) {
    if (!(HOOKS as readonly string[]).includes(name)) throw unknownName("hook", name, HOOKS);
    checkFunction(hook, `on.${name}`);
  }
  for (const name of FUNCTIONS) checkFunction(plugin[name], name);
  demand(Array.isArray(commands), "commands must be an array");
}

/** @throws {TypeError} With the plugin's name and the cause. */
export function checkPlugin(plugin: Plugin): void {
  demand(
    typeof plugin?.name === "string" && plugin.name !== "",
    "a plugin is an object with a name",
  );
  demand(typeof plugin === "object", "a plugin is an object with a name, not a function");
  try {
    checkParts(plugin);
  } catch (error) {
    throw new TypeError(`plugin ${plugin.name}: ${reasonOf(error)}`);
  }
}
