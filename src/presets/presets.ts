import { unknownName } from "../keys/spelling.ts";
import type { Binding } from "../keymap/binding.ts";
import type { Family, Keymaps } from "../keymap/keymaps.ts";
import { FISH_NAMES } from "../names/fish.ts";
import type { NameTable } from "../names/table.ts";
import { TCSH_NAMES } from "../names/tcsh.ts";
import { COMMON_KEYMAPS, TYPING } from "./common.ts";
import { EMACS } from "./emacs.ts";
import { FISH_KEYMAPS } from "./fish.ts";
import { bindingsOf, type KeyTable } from "./table.ts";
import { TCSH_KEYMAPS } from "./tcsh.ts";
import { VI_KEYMAPS } from "./vi.ts";

/** A whole set of default bindings. */
export type PresetName = "emacs" | "vi" | "fish" | "fish-vi" | "tcsh" | "tcsh-vi" | "safe";

function family(name: Family["name"], own: Record<string, KeyTable[]>, names?: NameTable): Family {
  return {
    name,
    bindings(keymap: string): Binding[] {
      const top = (Object.hasOwn(own, keymap) ? own[keymap] : []).flatMap((table) =>
        bindingsOf(table, names)
      );
      const base = bindingsOf(
        keymap === "emacs" ? TYPING : COMMON_KEYMAPS[keymap] ?? VI_KEYMAPS[keymap],
      );
      // A key of the family's own also replaces the longer sequences that begin with it.
      const single = new Set(
        top.filter(({ keys }) => keys.length === 1).map(({ keys }) => keys[0]),
      );
      return [...base.filter(({ keys }) => !single.has(keys[0])), ...top];
    },
  };
}

const READLINE = family("readline", { emacs: [EMACS] });
const FISH = family("fish", FISH_KEYMAPS, FISH_NAMES);
const TCSH = family("tcsh", TCSH_KEYMAPS, TCSH_NAMES);

const PRESETS: Record<PresetName, [Family, startMode: string]> = {
  "emacs": [READLINE, "emacs"],
  "vi": [READLINE, "vi-insert"],
  "fish": [FISH, "emacs"],
  "fish-vi": [FISH, "vi-insert"],
  "tcsh": [TCSH, "emacs"],
  "tcsh-vi": [TCSH, "vi-insert"],
  "safe": [READLINE, "safe"],
};

export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
export const DEFAULT_FAMILY: Family = READLINE;

export function usePreset(keymaps: Keymaps, name: string): void {
  if (!Object.hasOwn(PRESETS, name)) throw unknownName("preset", name, PRESET_NAMES);
  const [family, startMode] = PRESETS[name as PresetName];
  keymaps.useFamily(family);
  keymaps.startMode = startMode;
}
