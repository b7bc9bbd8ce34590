import type { Call } from "../../../keymap/binding.ts";
import { type MannerLookup, withManner } from "../../shared/names/spelling.ts";
import { FISH_NAMES } from "../names.ts";

/**
 * The widget that a fish command names, if it does. Alone, a name has fish's meaning; with
 * parameters it is keyline's own widget, but for fish's functions that take some.
 */
export function widgetCall(
  [name, ...args]: string[],
  widgets: { has(name: string): boolean },
  behaviourNamed: MannerLookup,
): Call | undefined {
  if (args.length === 0 || name.includes("fish_")) {
    return FISH_NAMES.has(name) || widgets.has(name)
      ? { ...FISH_NAMES.call(name), ...args.length > 0 && { args } }
      : undefined;
  }
  return widgets.has(name) && !/^(and|or|complete)$/.test(name)
    ? withManner({ widget: name, args }, behaviourNamed)
    : undefined;
}
