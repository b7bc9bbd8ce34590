/** Which bindings are in force, as the modes change. */
import type { Context } from "../core/context.ts";
import { Trie } from "../keymap/trie.ts";
import { controlKey, SPACE } from "../keys/key.ts";
import { currentSuggestion } from "../plugins/suggestions/suggestions.ts";
import type { LineSettings } from "../terminal/device.ts";
import { KeysInForce } from "./keys_in_force.ts";

export class Layers {
  /** The keys that the user has chosen with stty, which come before all others. */
  #terminalKeys: Trie | undefined;
  #usual!: KeysInForce;
  /** With the user's keys for while a suggestion shows, if there are any. */
  #forSuggestion: KeysInForce | undefined;
  /** The sum of the versions that those were worked out from, each of which only grows. */
  #version = -1;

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

  /** They are worked out again only after a change. */
  current(): KeysInForce {
    const { context } = this;
    const { keymaps, widgets } = context.editor;
    const version = context.modes.version + keymaps.version + widgets.version;
    if (version !== this.#version) this.#build();
    this.#version = version;
    return this.#forSuggestion && currentSuggestion(context) ? this.#forSuggestion : this.#usual;
  }

  #build(): void {
    const { modes, features, editor: { keymaps, widgets } } = this.context;
    const layers = modes.active.flatMap((name) => this.#of(name));
    if (this.#terminalKeys) layers.unshift(this.#terminalKeys);
    const offer = features.suggest ? keymaps.get("suggestion").user : undefined;
    this.#usual = new KeysInForce(layers, widgets);
    this.#forSuggestion = offer?.continues
      ? new KeysInForce([offer, ...layers], widgets)
      : undefined;
  }

  #of(name: string): Trie[] {
    const { keymaps } = this.context.editor;
    const { layers } = keymaps.get(name);
    if (name === "vi-replace") return [...layers, ...this.#of("vi-insert")];
    if (name !== keymaps.startMode || !this.overlay) return layers;
    return [...keymaps.get(this.overlay).layers, ...layers];
  }
}
