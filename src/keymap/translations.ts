import type { Key, Stroke } from "../keys/key.ts";

/** Key sequences that are read as another key before any keymap sees them. */
export class Translations {
  readonly #byFirst = new Map<Stroke, { from: readonly Stroke[]; to: Key }[]>();

  get isEmpty(): boolean {
    return this.#byFirst.size === 0;
  }

  set(from: readonly Stroke[], to: Key | undefined): void {
    const others = (this.#byFirst.get(from[0]) ?? []).filter((rule) =>
      `${rule.from}` !== `${from}`
    );
    this.#byFirst.set(from[0], to === undefined ? others : [...others, { from, to }]);
  }

  startsWith(key: Stroke): boolean {
    return this.#byFirst.has(key);
  }

  /** The key that `keys` stand for, `"more"` if they begin a rule, or nothing. */
  find(keys: readonly Stroke[]): Key | "more" | undefined {
    const rules = this.#byFirst.get(keys[0])
      ?.filter(({ from }) => keys.every((key, index) => from[index] === key));
    return rules?.find(({ from }) => from.length === keys.length)?.to ??
      (rules?.length ? "more" : undefined);
  }

  get all(): { from: readonly Stroke[]; to: Key }[] {
    return [...this.#byFirst.values()].flat();
  }
}
