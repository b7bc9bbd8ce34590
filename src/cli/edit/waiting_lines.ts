import type { Content, TextEdit } from "../../../mod.ts";

/** The lines that `:g` has yet to visit, which move, or vanish, as it edits others. */
export class WaitingLines {
  /** Each line's distance from the text's end, which an edit above it leaves as it is. The next is last. */
  #distances: number[];
  #length: number;
  readonly #edits: TextEdit[];

  constructor(content: Content, starts: readonly number[], signal: AbortSignal) {
    this.#length = content.length;
    this.#distances = starts.map((start) => content.length - start).reverse();
    this.#edits = content.record(signal);
  }

  /** The start of the next line. */
  take(): number | undefined {
    for (const { at, removed, inserted } of this.#edits.splice(0)) {
      this.#follow(at, removed.length, inserted.length);
    }
    const distance = this.#distances.pop();
    return distance === undefined ? undefined : this.#length - distance;
  }

  #follow(at: number, removed: number, inserted: number): void {
    const distances = this.#distances;
    const above: number[] = [];
    const end = at + removed;
    while (distances.length > 0 && this.#length - distances.at(-1)! < Math.max(end, at + 1)) {
      const distance = distances.pop()!;
      const start = this.#length - distance;
      if (start < at || removed === 0) above.push(distance + inserted - removed);
    }
    this.#length += inserted - removed;
    for (const distance of above.reverse()) distances.push(distance);
  }
}
