/** Gathers the bindings of an editor, to be listed or converted. */
import { foldEscapes } from "../../../keymap/binding.ts";
import type { LayerName } from "../../../keymap/keymap.ts";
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
  return layerEntries(keymaps, names, ["preset", "user"])
    .filter(({ keymap, binding }) => keymaps.get(keymap).lookup(binding.keys) === binding)
    .sort((a, b) => names.indexOf(a.keymap) - names.indexOf(b.keymap));
}

/** The keymaps that the editing style in force uses all the time, and any that the user has changed. */
export function mainKeymaps(keymaps: Keymaps): string[] {
  const base = keymaps.isVi ? ["vi-insert", "vi-normal", "vi-visual"] : [keymaps.startMode];
  return [
    ...new Set([
      ...base,
      ...keymaps.inUse.filter(({ user }) => user.continues).map(({ name }) => name),
    ]),
  ];
}
