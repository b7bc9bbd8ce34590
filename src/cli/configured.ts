import { accessTo, type CommandAccess } from "../editor/command_access.ts";
import type { ShellRole } from "../editor/configuration.ts";
import { LineEditor } from "../editor/line_editor.ts";
import type { EditorOptions } from "../editor/options.ts";

/** An editor with its config loaded, for the commands that look at it without reading a line. */
export async function configured(
  options: EditorOptions,
  asShell?: ShellRole,
): Promise<CommandAccess> {
  const access = accessTo(new LineEditor(options));
  access.configuration.asShell = asShell;
  access.configuration.usesCache = false;
  await access.ready();
  return access;
}

/** The same, as `keyline edit` has it. */
export async function configuredForEdit(options: EditorOptions): Promise<CommandAccess> {
  const { optionsWithoutFile } = await import("./edit/session.ts");
  return await configured(optionsWithoutFile({ ...options, onWarning: () => {} }));
}

/** The same, with the macros and the code of a shell's files, which only `keyline shell` takes. */
export function configuredForShell(options: EditorOptions): Promise<CommandAccess> {
  return configured(options, {});
}
