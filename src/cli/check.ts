import { fallBackIfUnusable } from "../dialects/defaults.ts";
import { lint } from "../dialects/lint.ts";
import type { Dialect } from "../dialects/registry.ts";
import { reasonOf } from "../host/errors.ts";
import { configured } from "./configured.ts";
import { editorOptions } from "./editor_options.ts";
import { print } from "./output.ts";
import { type Arguments, UsageError } from "./usage.ts";

/** Exits with 1 if a line could not be used. Warnings alone leave it at 0. */
export async function run(args: Arguments): Promise<number> {
  let status = 0;
  for (const file of args.operands) {
    const editor = await configured({ ...editorOptions(args), config: false });
    const loader = await editor.load({ file, dialect: args.options.dialect as Dialect | undefined })
      .catch((error) => {
        throw new UsageError(reasonOf(error));
      });
    const warnings = lint(loader, editor.parts);
    const unusable = fallBackIfUnusable(editor.parts)
      ? [`${file}: no key submits a line, so the safe keymap would take over`]
      : [];
    print([...loader.problems, ...unusable, ...new Set(warnings)]);
    if (loader.problems.length + unusable.length > 0) status = 1;
  }
  return status;
}
