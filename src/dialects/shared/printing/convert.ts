import type { EditorParts } from "../../../core/context.ts";
import type { Keymaps } from "../../../keymap/keymaps.ts";
import { defaultSettings, formatSetting, type SettingName } from "../../../settings/settings.ts";
import { type Dialect, dialectNamed, DIALECTS } from "../../registry.ts";
import { effectiveEntries, layerEntries, mainKeymaps } from "./listing.ts";
import { lineOrExcuse, printEntries } from "./printer.ts";

/** Timeouts and translations, in the words of a dialect that has them. */
async function decodingAsComments(keymaps: Keymaps): Promise<string[]> {
  const syntaxes = await Promise.all(DIALECTS.map((dialect) => dialect.loadSyntax()));
  const lines = syntaxes.find(({ printer }) => printer.decoding)?.printer.decoding?.(keymaps) ?? [];
  return lines.map((line) => `# cannot express: ${line}`);
}

/**
 * An editor's config as a file in a dialect. The preset's bindings are included if asked for, or if
 * the user has none.
 */
export async function convert(
  { keymaps, settings }: EditorParts,
  dialect: Dialect,
  includesPreset: boolean,
): Promise<string[]> {
  const { printer } = await dialectNamed(dialect).loadSyntax();
  const defaults = defaultSettings();
  const changed = (Object.keys(settings) as SettingName[]).filter((name) =>
    settings[name] !== defaults[name] && name !== "mode-indicator" && !name.startsWith("color-")
  );
  const names = mainKeymaps(keymaps);
  const own = layerEntries(keymaps, names, ["user"]);
  const entries = includesPreset || own.length + changed.length === 0
    ? effectiveEntries(keymaps, names)
    : own;
  return [
    ...keymaps.isVi ? [printer.viKeys] : [],
    ...changed.map((name) =>
      lineOrExcuse(
        `the variable ${name}`,
        () => printer.setting(name, formatSetting(settings[name])),
      )
    ),
    ...printEntries(printer, entries, keymaps),
    ...printer.decoding?.(keymaps) ?? await decodingAsComments(keymaps),
  ];
}
