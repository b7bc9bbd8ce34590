/** Which bindings are in force. */
import type { Trie } from "../keymap/trie.ts";
import type { Context } from "./context.ts";
import { viewOf } from "./line_handles.ts";

/** Best first. */
export function layersInForce(context: Context): Trie[] {
  const { modes, editor: { plugins, keymaps, read: { terminalKeys } } } = context;
  let layers = modes.active.flatMap((name) => layersOf(context, name));
  for (const { modes = {} } of plugins) {
    for (const [name, { when, exclusive }] of Object.entries(modes)) {
      if (!when) continue;
      const own = keymaps.get(name).layers;
      const isInForce = own.some((layer) => layer.continues) && when(viewOf(context));
      if (isInForce) layers = exclusive ? own : [...own, ...layers];
    }
  }
  return terminalKeys ? [terminalKeys, ...layers] : layers;
}

function layersOf(context: Context, name: string): Trie[] {
  const { keymaps, read: { overlay } } = context.editor;
  const { layers } = keymaps.get(name);
  if (name === "vi-replace") return [...layers, ...layersOf(context, "vi-insert")];
  return overlay && name === keymaps.startMode
    ? [...keymaps.get(overlay).layers, ...layers]
    : layers;
}
