/** Which bindings are in force, as the modes change. */
import { Trie } from "../keymap/trie.ts";
import { controlKey, SPACE } from "../keys/key.ts";
import type { LineSettings } from "../terminal/device.ts";
import type { Context } from "../widgets/context.ts";
import { currentSuggestion } from "../widgets/suggestions.ts";

export class Layers {
  /** The keys that the user has chosen with stty, which come before all others. */
  #terminalKeys: Trie | undefined;
  #cached = { modes: -1, keymaps: -1, layers: [] as Trie[] };

  /** `overlay` names a keymap to lay over the one that the line starts in. */
  constructor(
    private readonly context: Context,
    private readonly overlay?: string,
    terminalKeys: LineSettings["characters"] = [],
  ) {
    for (const [code, widget] of terminalKeys) {
      const keys = [code < SPACE ? controlKey(code) : code];
      (this.#terminalKeys ??= new Trie()).add({ keys, calls: [{ widget, args: [] }] });
    }
  }

  /** Best first. */
  get current(): readonly Trie[] {
    const { modes, features, editor: { keymaps } } = this.context;
    if (this.#cached.modes !== modes.version || this.#cached.keymaps !== keymaps.version) {
      this.build();
    }
    const { layers } = this.#cached;
    const offer = features.suggest ? keymaps.get("suggestion").user : undefined;
    return offer?.continues && currentSuggestion(this.context) ? [offer, ...layers] : layers;
  }

  /** Works out the layers now. Otherwise the next key does. */
  build(): void {
    const { modes, editor: { keymaps } } = this.context;
    const layers = modes.active.flatMap((name) => this.#of(name));
    if (this.#terminalKeys) layers.unshift(this.#terminalKeys);
    this.#cached = { modes: modes.version, keymaps: keymaps.version, layers };
  }

  #of(name: string): Trie[] {
    const { keymaps } = this.context.editor;
    const { layers } = keymaps.get(name);
    if (name === "vi-replace") return [...layers, ...this.#of("vi-insert")];
    if (name !== keymaps.startMode || !this.overlay) return layers;
    return [...keymaps.get(this.overlay).layers, ...layers];
  }
}
