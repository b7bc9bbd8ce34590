import type { PresetRules } from "../../../keymap/behaviour.ts";
import type { Binding } from "../../../keymap/binding.ts";
import type { Family } from "../../../keymap/keymaps.ts";
import type { NameTable } from "../names/name_table.ts";
import { bindingsOf, type KeyTable } from "./key_table.ts";
import { commonKeymaps, TYPING } from "./shared_keys.ts";
import { viKeymaps } from "./vi_keys.ts";

/**
 * An editor's default keys, which lie over those that all presets share. `own` gives them by `names`.
 * The tables are functions, so that a start builds only those of its own preset.
 */
export function family(
  own: () => Record<string, KeyTable[]>,
  rules: PresetRules,
  names?: NameTable,
): Family {
  return {
    rules,
    names,
    bindings(keymap: string): Binding[] {
      const tables = own();
      const top = (Object.hasOwn(tables, keymap) ? tables[keymap] : []).flatMap((table) =>
        bindingsOf(table, names)
      );
      const base = bindingsOf(
        keymap === "emacs" ? TYPING : commonKeymaps()[keymap] ?? viKeymaps()[keymap],
      );
      // A key of the family's own also replaces the longer sequences that begin with it.
      const single = new Set(
        top.filter(({ keys }) => keys.length === 1).map(({ keys }) => keys[0]),
      );
      return [...base.filter(({ keys }) => !single.has(keys[0])), ...top];
    },
  };
}
