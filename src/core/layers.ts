/** Which bindings are in force. */
import type { Trie } from "../keymap/trie.ts";
import type { Context } from "./context.ts";
import { viewOf } from "./line_handles.ts";

/** Best first. */
export function layersInForce(context: Context): Trie[] {
  const { modes, editor: { plugins, keymaps, read: { terminalKeys } } } = context;
  const layers = terminalKeys ? [terminalKeys] : [];
  for (const { name, when, exclusive } of plugins.conditionalModes) {
    const keymap = keymaps.get(name);
    if (!keymap.isChanged || !when!(viewOf(context))) continue;
    layers.push(...keymap.layers);
    if (exclusive) return layers;
  }
  for (const name of modes.active) addLayers(layers, name, context);
  return layers;
}

function addLayers(layers: Trie[], name: string, context: Context): void {
  const { keymaps, read: { overlay } } = context.editor;
  if (overlay && name === keymaps.startMode) layers.push(...keymaps.get(overlay).layers);
  layers.push(...keymaps.get(name).layers);
  if (name === "vi-replace") addLayers(layers, "vi-insert", context);
}
