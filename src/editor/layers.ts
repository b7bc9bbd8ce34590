/** Which bindings are in force, as the modes change. */
import { Trie } from "../keymap/trie.ts";
import { controlKey, SPACE } from "../keys/key.ts";
import type { LineSettings } from "../terminal/device.ts";
import type { Context } from "../widgets/context.ts";
import { currentSuggestion } from "../widgets/suggestions.ts";

export class Layers {
  /** The keys that the user has chosen with stty, which come before all others. */
  #terminalKeys: Trie | undefined;
  #layers: Trie[] = [];
  /** The user's keys for while a suggestion shows. */
  #forSuggestion: Trie | undefined;
  /** The versions that those were worked out from. */
  #modesVersion = -1;
  #keymapsVersion = -1;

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
    const { context } = this;
    const isStale = this.#modesVersion !== context.modes.version ||
      this.#keymapsVersion !== context.editor.keymaps.version;
    if (isStale) this.build();
    const offer = this.#forSuggestion;
    return offer?.continues && currentSuggestion(context) ? [offer, ...this.#layers] : this.#layers;
  }

  /** Works out the layers now. Otherwise the next key does. */
  build(): void {
    const { modes, editor: { keymaps } } = this.context;
    this.#layers = modes.active.flatMap((name) => this.#of(name));
    if (this.#terminalKeys) this.#layers.unshift(this.#terminalKeys);
    if (this.context.features.suggest) this.#forSuggestion = keymaps.get("suggestion").user;
    this.#modesVersion = modes.version;
    this.#keymapsVersion = keymaps.version;
  }

  #of(name: string): Trie[] {
    const { keymaps } = this.context.editor;
    const { layers } = keymaps.get(name);
    if (name === "vi-replace") return [...layers, ...this.#of("vi-insert")];
    if (name !== keymaps.startMode || !this.overlay) return layers;
    return [...keymaps.get(this.overlay).layers, ...layers];
  }
}
