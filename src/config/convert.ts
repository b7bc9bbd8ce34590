import type { Dialect } from "../keymap/binding.ts";
import { defaultSettings, formatSetting, type SettingName } from "../settings/settings.ts";
import type { Workspace } from "../widgets/context.ts";
import { decodingLines } from "./ble/print.ts";
import { printerFor } from "./dialects.ts";
import { effectiveEntries, layerEntries, mainKeymaps } from "./listing.ts";
import { lineOrExcuse, printEntries } from "./printer.ts";

/**
 * An editor's config as a file in a dialect. The preset's bindings are included if asked for, or if
 * the user has none.
 */
export async function convert(
  { keymaps, settings }: Workspace,
  dialect: Dialect,
  includesPreset: boolean,
): Promise<string[]> {
  const printer = await printerFor(dialect);
  const defaults = defaultSettings();
  const changed = (Object.keys(settings) as SettingName[]).filter((name) =>
    settings[name] !== defaults[name] && name !== "mode-indicator"
  );
  const names = mainKeymaps(keymaps);
  const own = layerEntries(keymaps, names, ["user"]);
  const entries = includesPreset || own.length + changed.length === 0
    ? effectiveEntries(keymaps, names)
    : own;
  const decoding = decodingLines(keymaps, keymaps.names, true);
  return [
    ...keymaps.isVi ? [printer.viKeys] : [],
    ...changed.map((name) =>
      lineOrExcuse(
        `the variable ${name}`,
        () => printer.setting(name, formatSetting(settings[name])),
      )
    ),
    ...printEntries(printer, entries, keymaps.isVi),
    ...decoding.map((line) => dialect === "ble" ? line : `# cannot express: ${line}`),
  ];
}
