/** The dialects, and what is looked up among all of them. */
import { baseName } from "../host/paths.ts";
import { type Call, parseCall } from "../keymap/binding.ts";
import type { Keymaps } from "../keymap/keymaps.ts";
import type { Key } from "../keys/key.ts";
import { unknownName } from "../keys/spelling.ts";
import * as all from "./all.ts";
import type { DialectDefinition, Preset, Syntax } from "./dialect.ts";
import { type MannerLookup, withManner } from "./shared/names/spelling.ts";
import { COMMON } from "./shared/presets/common.ts";

export const DIALECTS: readonly DialectDefinition[] = Object.values(all)
  .sort((a, b) => a.rank - b.rank);

/** The configuration languages that keyline reads and writes. */
export type Dialect = "inputrc" | "fish" | "tcsh" | "ble" | "zsh";

/** A whole set of default bindings. */
export type PresetName =
  | "emacs"
  | "vi"
  | "fish"
  | "fish-vi"
  | "tcsh"
  | "tcsh-vi"
  | "zsh"
  | "zsh-vi"
  | "ble"
  | "ble-vi"
  | "safe"
  | "common";

export const DIALECT_NAMES = DIALECTS.map(({ name }) => name as Dialect);
/** That of the user's first file, and of a file that nothing tells the dialect of. */
export const FIRST_DIALECT: Dialect = "inputrc";
/** That of keyline's own config file. */
export const OWN_DIALECT: Dialect = "fish";

const PRESETS = new Map(DIALECTS.flatMap(({ presets }) => Object.entries(presets)))
  .set("common", COMMON);
export const PRESET_NAMES = [...PRESETS.keys()] as PresetName[];

export function dialectNamed(name: string): DialectDefinition {
  const found = DIALECTS.find((dialect) => dialect.name === name);
  if (!found) throw unknownName("dialect", name, DIALECT_NAMES);
  return found;
}

/** The syntaxes that have been loaded, by their dialects' names. */
export const LOADED_SYNTAXES: Map<string, Syntax> = new Map();

export function syntaxOf(dialect: DialectDefinition): Syntax | Promise<Syntax> {
  return LOADED_SYNTAXES.get(dialect.name) ?? dialect.loadSyntax().then((syntax) => {
    LOADED_SYNTAXES.set(dialect.name, syntax);
    return syntax;
  });
}

export function detectDialect(file: string, text: string): string | undefined {
  const found = DIALECTS.find(({ fileNames }) => fileNames.test(baseName(file))) ??
    DIALECTS.findLast(({ content }) => content.test(text));
  return found?.name;
}

export function presetNamed(name: string): Preset {
  const preset = PRESETS.get(name);
  if (!preset) throw unknownName("preset", name, PRESET_NAMES);
  return preset;
}

/** The preset that is in force. Keys that start in a mode of the user's own have none. */
export function presetNameOf({ family, startMode }: Keymaps): string | undefined {
  return [...PRESETS].find(([, each]) => each.family === family && each.startMode === startMode)
    ?.[0];
}

export function usePreset(keymaps: Keymaps, name: string): void {
  const { family, startMode } = presetNamed(name);
  keymaps.useFamily(family);
  keymaps.startMode = startMode;
}

export const behaviourNamed: MannerLookup = (word) =>
  DIALECTS.find(({ names }) => word && names.manner?.name === word)?.names.manner?.behaviour;

/** Reads a call as keyline spells it: `"kill-word big"`, or `"kill-word big fish"`. */
export function parseSpelling(text: string): Call {
  return withManner(parseCall(text), behaviourNamed);
}

/** The keymap that any dialect's name stands for, and the keys that lead into that part of it. */
export function keymapNamed(name: string): { keymap: string; prefix: Key[] } {
  const alias = DIALECTS.map(({ keymapAliases }) => keymapAliases?.get(name)).find(Boolean);
  return alias ?? { keymap: name, prefix: [] };
}
