import { dialectNamed } from "../dialects/registry.ts";
import { NameTable } from "../dialects/shared/names/name_table.ts";
import { formatCall } from "../keymap/binding.ts";
import { configured, configuredForEdit } from "./configured.ts";
import { userPlugins } from "./editor_options.ts";
import { columns, print } from "./output.ts";
import type { Arguments } from "./usage.ts";

export async function run(args: Arguments): Promise<number> {
  const { dialect } = args.options;
  const options = { config: false as const, plugins: await userPlugins(args) };
  const [{ parts: { widgets } }, { parts: { widgets: inEdit } }] = await Promise.all(
    [configured, configuredForEdit].map((make) => make(options)),
  );
  const names = new Set([...widgets.keys(), ...inEdit.keys()]);
  const table = dialect ? dialectNamed(dialect).names : new NameTable([...names].join(" "));
  const rows = [...table.keys()].sort().map((name) => {
    const { widget, args, manner } = table.call(name);
    const meant = widget === "by-key" ? args[0] ?? widget : widget;
    const description = widgets.get(meant)?.description ??
      `In edit: ${inEdit.named(meant).description}`;
    return [
      name,
      args.length > 0 || manner ? `${description} (${formatCall(table.call(name))})` : description,
    ];
  });
  print(columns(rows));
  return 0;
}
