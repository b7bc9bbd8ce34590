import { convert } from "../config/convert.ts";
import { effectiveEntries, mainKeymaps } from "../config/listing.ts";
import { describeBinding } from "../config/printer.ts";
import { describeKeys } from "../keys/notation.ts";
import type { Dialect } from "../keymap/binding.ts";
import type { Arguments } from "./usage.ts";
import { configured } from "./configured.ts";
import { editorOptions } from "./editor_options.ts";
import { columns, print } from "./output.ts";

export async function run(args: Arguments): Promise<number> {
  const { workspace, workspace: { keymaps } } = await configured(editorOptions(args));
  const { as: dialect, all } = args.options;
  if (dialect) print(await convert(workspace, dialect as Dialect, all !== undefined));
  else {
    print(
      columns(
        effectiveEntries(keymaps, mainKeymaps(keymaps)).map((
          { keymap, binding, binding: { keys, origin } },
        ) => [
          keymap,
          describeKeys(keys),
          describeBinding(binding),
          origin ? `${origin.file}:${origin.line}` : "",
        ]),
      ),
    );
  }
  return 0;
}
