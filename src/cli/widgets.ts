import { dialectNamed } from "../dialects/registry.ts";
import { NameTable } from "../dialects/shared/names/name_table.ts";
import { formatCall } from "../keymap/binding.ts";
import { configured } from "./configured.ts";
import { userPlugins } from "./editor_options.ts";
import { columns, print } from "./output.ts";
import type { Arguments } from "./usage.ts";

export async function run(args: Arguments): Promise<number> {
  const { dialect } = args.options;
  const { widgets } = (await configured({ config: false, plugins: await userPlugins(args) })).parts;
  const table = dialect ? dialectNamed(dialect).names : new NameTable(widgets.keys().join(" "));
  const rows = [...table.keys()].sort().map((name) => {
    const { widget, args, manner } = table.call(name);
    const { description } = widgets.get(widget === "by-key" ? args[0] ?? widget : widget)!;
    return [
      name,
      args.length > 0 || manner ? `${description} (${formatCall(table.call(name))})` : description,
    ];
  });
  print(columns(rows));
  return 0;
}
