import { accessTo, type CommandAccess } from "../editor/command_access.ts";
import { LineEditor } from "../editor/line_editor.ts";
import type { EditorOptions } from "../editor/options.ts";

/** An editor with its config loaded, for the commands that look at it without reading a line. */
export async function configured(options: EditorOptions): Promise<CommandAccess> {
  const access = accessTo(new LineEditor(options));
  access.configuration.usesCache = false;
  await access.ready();
  return access;
}

/** The same, as `keyline edit` has it. */
export async function configuredForEdit(options: EditorOptions): Promise<CommandAccess> {
  const { optionsWithoutFile } = await import("./edit/session.ts");
  return await configured(optionsWithoutFile({ ...options, onWarning: () => {} }));
}
