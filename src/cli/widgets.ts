import { dialectNamed } from "../dialects/registry.ts";
import { NameTable } from "../dialects/shared/names/name_table.ts";
import { BUILT_IN_WIDGETS } from "../editor/built_in.ts";
import { formatCall } from "../keymap/binding.ts";
import { columns, print } from "./output.ts";
import type { Arguments } from "./usage.ts";

export function run({ options: { dialect } }: Arguments): Promise<number> {
  const widgets = BUILT_IN_WIDGETS;
  const table = dialect
    ? dialectNamed(dialect).names
    : new NameTable([...widgets.keys()].join(" "));
  const rows = [...table.keys()].sort().map((name) => {
    const { widget, args, manner } = table.call(name);
    const { description } = widgets.get(widget === "by-key" ? args[0] ?? widget : widget)!;
    return [
      name,
      args.length > 0 || manner ? `${description} (${formatCall(table.call(name))})` : description,
    ];
  });
  print(columns(rows));
  return Promise.resolve(0);
}
