import type { PresetRules } from "../keymap/behaviour.ts";
import type { Binding } from "../keymap/binding.ts";
import type { Family } from "../keymap/keymaps.ts";
import { bindingsOf, type KeyTable } from "./key_table.ts";
import type { NameTable } from "./name_table.ts";
import { COMMON_KEYMAPS, TYPING } from "./shared_keys.ts";
import { VI_KEYMAPS } from "./vi_keys.ts";

/** An editor's default keys, which lie over those that all presets share. `own` has them by `names`. */
export function family(
  own: Record<string, KeyTable[]>,
  rules: PresetRules,
  names?: NameTable,
): Family {
  return {
    rules,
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
