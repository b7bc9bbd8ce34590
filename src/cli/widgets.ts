import { builtInWidgets } from "../editor/widget_table.ts";
import { type Dialect, parseCall } from "../keymap/binding.ts";
import { NAME_TABLES } from "../names/dialects.ts";
import type { Arguments } from "./usage.ts";
import { columns, print } from "./output.ts";

export function run({ options: { dialect } }: Arguments): Promise<number> {
  const widgets = builtInWidgets();
  const names = dialect
    ? [...NAME_TABLES[dialect as Dialect]]
    : Array.from(widgets.keys(), (name) => [name, name]);
  const rows = names.sort(([a], [b]) => a < b ? -1 : 1).map(([name, meaning]) => {
    const { widget, args } = parseCall(meaning);
    const { description } = widgets.get(widget === "by-key" ? args[0] ?? widget : widget)!;
    return [name, args.length > 0 ? `${description} (${meaning})` : description];
  });
  print(columns(rows));
  return Promise.resolve(0);
}
