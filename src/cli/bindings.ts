import type { Dialect } from "../dialects/registry.ts";
import { convert } from "../dialects/shared/printing/convert.ts";
import { effectiveEntries, mainKeymaps } from "../dialects/shared/printing/listing.ts";
import { describeBinding } from "../keymap/binding.ts";
import { describeKeys } from "../keys/notation.ts";
import { configured, configuredForShell } from "./configured.ts";
import { editorOptions, userPlugins } from "./editor_options.ts";
import { columns, print, printData } from "./output.ts";
import type { Arguments } from "./usage.ts";

export async function run(args: Arguments): Promise<number> {
  const options = { ...editorOptions(args), plugins: await userPlugins(args) };
  const { as: dialect, all } = args.options;
  if (dialect) {
    const { parts } = await configuredForShell(options);
    printData(await convert(parts, dialect as Dialect, all !== undefined));
  } else {
    const { parts: { keymaps } } = await configured(options);
    print(
      columns(
        effectiveEntries(keymaps, mainKeymaps(keymaps)).map((
          { keymap, binding, binding: { keys, origin, plugin } },
        ) => [
          keymap,
          describeKeys(keys),
          describeBinding(binding),
          origin ? `${origin.file}:${origin.line}` : plugin ? `plugin ${plugin}` : "",
        ]),
      ),
    );
  }
  return 0;
}
