import type { Stroke } from "../keys/key.ts";
import type { Binding } from "./binding.ts";
import { Trie } from "./trie.ts";

export type LayerName = "user" | "preset";

/** The bindings of one mode: the user's over the plugins', over the preset's. */
export class Keymap {
  readonly user: Trie = new Trie();
  /** The user's motions from another keymap, which apply here unless rebound. */
  readonly borrowed: Trie = new Trie();
  /** What the plugins in force have bound, best first. */
  plugged: Trie[] = [];
  #preset: Trie | undefined;

  /** A preset layer is built when first used, since most modes are never entered. */
  constructor(
    readonly name: string,
    private readonly presetBindings: () => Iterable<Binding>,
  ) {}

  get preset(): Trie {
    if (!this.#preset) {
      this.#preset = new Trie();
      for (const binding of this.presetBindings()) this.#preset.add(binding);
    }
    return this.#preset;
  }

  /** Whether a key is sure to be as the family has it. Unlike a lookup, this never builds the preset. */
  isStock(key: Stroke): boolean {
    return this.#preset === undefined &&
      [this.user, this.borrowed, ...this.plugged].every((layer) => !layer.find([key]));
  }

  /** Whether the user or a plugin has bound anything in it. */
  get isChanged(): boolean {
    return this.user.continues || this.plugged.length > 0;
  }

  /** Best first. */
  get layers(): Trie[] {
    const { user, borrowed, plugged, preset } = this;
    return plugged.length === 0 ? [user, borrowed, preset] : [user, borrowed, ...plugged, preset];
  }

  /** The layers that config does not bind in. */
  get defaults(): Trie[] {
    return [...this.plugged, this.preset];
  }

  reloadPreset(): void {
    this.#preset = undefined;
  }

  lookup(keys: readonly Stroke[]): Binding | undefined {
    return this.layers.map((layer) => layer.find(keys)?.binding).find(Boolean);
  }

  /** The bindings in force: those that no better layer has replaced, the preset's first. */
  effective(): Binding[] {
    return [this.user, ...this.defaults].reverse().flatMap((layer) => [...layer.bindings()])
      .filter((binding) => this.lookup(binding.keys) === binding);
  }
}
