/** Finds what is wrong with a plugin before any of it is used. */
import type { Keys, Plugin } from "../core/plugin.ts";
import { HOOKS } from "../core/plugin_guard.ts";
import { reasonOf } from "../host/errors.ts";
import { BUILT_IN_KEYMAPS } from "../keymap/keymaps.ts";
import { closest, isTransposed, unknownName } from "../keys/spelling.ts";
import { callsOf, placesOf } from "./binder.ts";

const PLACES = ["above", "below", "right", "after", "margin", "left-edge", "right-edge", "popup"];
const FUNCTIONS = ["complete", "highlight", "mark", "suggest", "diagnose", "find"] as const;

function demand(isSo: boolean, complaint: string): void {
  if (!isSo) throw new TypeError(complaint);
}

function entriesOf<T>(table: Readonly<Record<string, T>> = {}, what: string): [string, T][] {
  const isTable = typeof table === "object" && table !== null && !Array.isArray(table);
  demand(isTable, `${what} must be an object`);
  return Object.entries(table);
}

/** An object may have members of its own, but hardly one that is spelt almost as a field that it lacks. */
function checkSpelling(given: object, fields: readonly string[]): void {
  const missing = fields.filter((field) => !(field in given));
  for (const [name, value] of Object.entries(given)) {
    const mayBeState = typeof value === "string" || value === undefined || value === null;
    if (!fields.includes(name) && !mayBeState && closest(name, missing, name.length > 5 ? 2 : 1)) {
      throw unknownName("field", name, missing);
    }
  }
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
  checkSpelling(plugin, [
    "name",
    "commands",
    "trusted",
    "widgets",
    "keys",
    "modes",
    "regions",
    "on",
    ...FUNCTIONS,
  ]);
  for (const [name, widget] of entriesOf(widgets, "widgets")) {
    demand(/^\S+$/.test(name), `a widget's name is one word, not ${JSON.stringify(name)}`);
    const run = typeof widget === "function" ? widget : widget?.run;
    demand(typeof run === "function", `the widget ${name} must be a function, or have one as run`);
    checkSpelling(widget, ["description", "isMotion", "run"]);
  }
  checkKeys(keys);
  for (const [name, mode] of entriesOf(modes, "modes")) {
    demand(typeof mode === "object" && mode !== null, `the mode ${name} must be an object`);
    checkSpelling(mode, ["keys", "exclusive", "once", "when", "leave"]);
    const isSlip = BUILT_IN_KEYMAPS.some((keymap) => keymap !== name && isTransposed(name, keymap));
    if (isSlip) throw unknownName("keymap", name, BUILT_IN_KEYMAPS);
    checkKeys(mode.keys, name);
    checkFunction(mode.when, "when");
    checkFunction(mode.leave, "leave");
  }
  demand(Array.isArray(regions), "regions must be an array");
  for (const region of regions) {
    if (!PLACES.includes(region?.place)) throw unknownName("place", `${region?.place}`, PLACES);
    checkSpelling(region, ["place", "order", "essential", "anchor", "click", "render"]);
    checkFunction(region.render ?? null, "a region's render");
    checkFunction(region.click, "a region's click");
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
