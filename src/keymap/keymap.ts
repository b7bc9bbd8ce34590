import type { Stroke } from "../keys/key.ts";
import type { Binding } from "./binding.ts";
import { Trie } from "./trie.ts";

export type LayerName = "user" | "preset";

/** The bindings of one mode: the user's over the preset's. */
export class Keymap {
  readonly user: Trie = new Trie();
  /** The user's motions from another keymap, which apply here unless rebound. */
  readonly borrowed: Trie = new Trie();
  #preset: Trie | undefined;

  /** A preset layer is built when first used, since most modes are never entered. */
  constructor(readonly name: string, private readonly defaults: () => Iterable<Binding>) {}

  get preset(): Trie {
    if (!this.#preset) {
      this.#preset = new Trie();
      for (const binding of this.defaults()) this.#preset.add(binding);
    }
    return this.#preset;
  }

  /** Whether a key is sure to be as the family has it. Unlike a lookup, this never builds the preset. */
  isStock(key: Stroke): boolean {
    return this.#preset === undefined && !this.user.find([key]) && !this.borrowed.find([key]);
  }

  /** Best first. */
  get layers(): Trie[] {
    return [this.user, this.borrowed, this.preset];
  }

  reloadPreset(): void {
    this.#preset = undefined;
  }

  lookup(keys: readonly Stroke[]): Binding | undefined {
    return this.user.find(keys)?.binding ?? this.borrowed.find(keys)?.binding ??
      this.preset.find(keys)?.binding;
  }

  /** The bindings in force: the preset's that the user has not replaced, then the user's. */
  effective(): Binding[] {
    return [...this.preset.bindings(), ...this.user.bindings()]
      .filter((binding) => this.lookup(binding.keys) === binding);
  }
}
