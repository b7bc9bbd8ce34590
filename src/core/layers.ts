/** Which bindings are in force. */
import type { Trie } from "../keymap/trie.ts";
import type { Context } from "./context.ts";
import { viewOf } from "./view_handle.ts";

/** Best first. */
export function layersInForce(context: Context): Trie[] {
  const { modes, editor: { plugins, keymaps, read: { terminalKeys } } } = context;
  let layers = modes.top
    ? modes.active.flatMap((name) => layersOf(name, context))
    : layersOf(modes.base, context);
  for (const { name, when, exclusive } of plugins.conditionalModes) {
    const keymap = keymaps.get(name);
    if (!keymap.isChanged || !when!(viewOf(context))) continue;
    layers = exclusive ? keymap.layers : [...keymap.layers, ...layers];
  }
  return terminalKeys ? [terminalKeys, ...layers] : layers;
}

function layersOf(name: string, context: Context): Trie[] {
  const { keymaps, read: { overlay } } = context.editor;
  const { layers } = keymaps.get(name);
  if (name === "vi-replace") return [...layers, ...layersOf("vi-insert", context)];
  return overlay && name === keymaps.startMode
    ? [...keymaps.get(overlay).layers, ...layers]
    : layers;
}
