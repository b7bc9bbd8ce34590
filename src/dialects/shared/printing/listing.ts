/** Gathers the bindings of an editor, to be listed or converted. */
import { foldEscapes } from "../../../keymap/binding.ts";
import type { Keymap, LayerName } from "../../../keymap/keymap.ts";
import type { Keymaps } from "../../../keymap/keymaps.ts";
import type { Stroke } from "../../../keys/key.ts";
import type { Entry } from "./printer.ts";

export function layerEntries(
  keymaps: Keymaps,
  names: readonly string[],
  layers: readonly LayerName[],
  keys?: Stroke[],
): Entry[] {
  return layers.flatMap((layer) =>
    names.flatMap((keymap) => {
      const trie = keymaps.get(keymap)[layer];
      const bindings = keys
        ? [trie.find(foldEscapes(keys))?.binding].filter((binding) => !!binding)
        : [...trie.bindings()];
      return bindings.map((binding) => ({ keymap, layer, binding }));
    })
  );
}

/** The bindings in force in some keymaps. */
export function effectiveEntries(keymaps: Keymaps, names: readonly string[]): Entry[] {
  return names.flatMap((name) => {
    const keymap = keymaps.get(name);
    return keymap.effective().map((binding): Entry => {
      const isUsers = keymap.user.find(binding.keys)?.binding === binding;
      return { keymap: name, layer: isUsers ? "user" : "preset", binding };
    });
  });
}

/** The keymaps that the editing style in force uses all the time, and any that the user or a plugin has changed. */
export function mainKeymaps(keymaps: Keymaps): string[] {
  const base = keymaps.isVi ? ["vi-insert", "vi-normal", "vi-visual"] : [keymaps.startMode];
  // A plugin's keys are in the main keymaps of both styles, of which only one is of interest.
  const isChanged = ({ name, user, plugged }: Keymap) =>
    user.continues || plugged.length > 0 && !/^(emacs|vi-(insert|normal|visual))$/.test(name);
  return [
    ...new Set([
      ...base,
      ...keymaps.inUse.filter(isChanged).map(({ name }) => name),
    ]),
  ];
}
