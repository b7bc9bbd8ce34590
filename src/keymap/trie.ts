import type { Stroke } from "../keys/key.ts";
import type { Binding } from "./binding.ts";

/** One layer of a keymap, or the part of it that follows some keys. */
export class Trie {
  binding: Binding | undefined;
  /** How long to wait here for a longer sequence, in place of the general timeout. */
  timeout: number | undefined;
  children: Map<Stroke, Trie> | undefined;

  /** Whether any longer sequence passes through here. */
  get continues(): boolean {
    return this.children !== undefined && this.children.size > 0;
  }

  find(keys: readonly Stroke[]): Trie | undefined {
    return keys.reduce<Trie | undefined>((node, key) => node?.children?.get(key), this);
  }

  /** The node for `keys`, made if need be. */
  reach(keys: readonly Stroke[]): Trie {
    return keys.reduce<Trie>((node, key) => {
      let child = node.children?.get(key);
      if (!child) (node.children ??= new Map()).set(key, child = new Trie());
      return child;
    }, this);
  }

  add(binding: Binding): void {
    this.reach(binding.keys).binding = binding;
  }

  remove(keys: readonly Stroke[]): void {
    if (keys.length === 0) {
      this.binding = undefined;
      return;
    }
    const child = this.children?.get(keys[0]);
    child?.remove(keys.slice(1));
    if (child && !child.binding && !child.continues) this.children?.delete(keys[0]);
  }

  clear(): void {
    this.children = undefined;
  }

  *bindings(): Generator<Binding> {
    if (this.binding) yield this.binding;
    for (const child of this.children?.values() ?? []) yield* child.bindings();
  }

  /** Every sequence that has a timeout of its own. */
  *timeouts(keys: Stroke[] = []): Generator<[Stroke[], number]> {
    if (this.timeout !== undefined) yield [keys, this.timeout];
    for (const [key, child] of this.children ?? []) yield* child.timeouts([...keys, key]);
  }
}
