import { fallBackIfUnusable } from "../config/defaults.ts";
import { lint } from "../config/lint.ts";
import { reasonOf } from "../host/permissions.ts";
import type { Dialect } from "../keymap/binding.ts";
import { type Arguments, UsageError } from "./usage.ts";
import { configured } from "./configured.ts";
import { editorOptions } from "./editor_options.ts";
import { print } from "./output.ts";

/** Exits with 1 if a line could not be used. Warnings alone leave it at 0. */
export async function run(args: Arguments): Promise<number> {
  let status = 0;
  for (const file of args.operands) {
    const engine = await configured({ ...editorOptions(args), config: false });
    const loader = await engine.load({ file, dialect: args.options.dialect as Dialect | undefined })
      .catch((error) => {
        throw new UsageError(reasonOf(error));
      });
    const warnings = lint(loader, engine.workspace);
    const unusable = fallBackIfUnusable(engine.workspace.keymaps)
      ? [`${file}: no key submits a line, so the safe keymap would take over`]
      : [];
    print([...loader.problems, ...unusable, ...new Set(warnings)]);
    if (loader.problems.length + unusable.length > 0) status = 1;
  }
  return status;
}
