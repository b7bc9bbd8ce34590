/** The list of keys that f2 shows. */
import { type Binding, describeBinding } from "../keymap/binding.ts";
import { isHook } from "../keys/key.ts";
import { describeKeys } from "../keys/notation.ts";
import type { Context } from "./context.ts";
import { viewOf } from "./view_handle.ts";

/** Those of the base mode, under those of any that has been entered by name or whose condition holds. */
export function bindingsInForce(context: Context): Binding[] {
  const { modes: { shown, base, active }, editor: { keymaps, plugins } } = context;
  const names = [
    ...plugins.conditionalModes.filter(({ when }) => when!(viewOf(context))).map(({ name }) => name)
      .reverse(),
    ...shown === base ? [base] : active.slice(Math.max(0, active.indexOf(shown))),
  ];
  return names.flatMap((name, index) =>
    keymaps.get(name).effective().filter(({ keys }) =>
      !keys.some(isHook) && !names.slice(0, index).some((upper) => keymaps.get(upper).lookup(keys))
    )
  );
}

/** The keys of each job, in the order of the jobs' names. */
export function keyListing(
  context: Context,
  rename = (job: string) => job,
): { text: string; description: string; plugin?: string }[] {
  const groups = new Map<string, Binding[]>();
  for (const binding of bindingsInForce(context)) {
    const description = rename(describeBinding(binding));
    groups.set(description, [...groups.get(description) ?? [], binding]);
  }
  const items = Array.from(groups, ([description, bindings]) => ({
    // A key for each digit is shown as a range.
    text: bindings.map(({ keys }) => describeKeys(keys)).join(" ").replace(
      /^(\S*\d) (\S*\d ){7,8}(\S*9)/,
      "$1…$3",
    ),
    description,
    plugin: bindings[0].plugin,
  }));
  return items.sort((a, b) => a.description < b.description ? -1 : 1);
}
