import type { Call } from "../keymap/binding.ts";
import { FISH_NAMES } from "../names/fish.ts";
import { callFor } from "../names/table.ts";

/**
 * The widget that a fish command names, if it does. Alone, a name has fish's meaning; with
 * parameters it is keyline's own widget, but for fish's functions that take some.
 */
export function widgetCall(
  [name, ...args]: string[],
  widgets: ReadonlyMap<string, unknown>,
): Call | undefined {
  if (args.length === 0 || name.includes("fish_")) {
    return FISH_NAMES.has(name) || widgets.has(name)
      ? { ...callFor(FISH_NAMES, name), ...args.length > 0 && { args } }
      : undefined;
  }
  return widgets.has(name) && !/^(and|or|complete)$/.test(name)
    ? { widget: name, args }
    : undefined;
}
