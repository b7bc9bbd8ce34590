import type { TextBuffer } from "../../text/buffer.ts";

/** The lines that `:g` has yet to visit, which move, or vanish, as it edits others. */
export class WaitingLines {
  /** Each line's distance from the text's end, which an edit above it leaves as it is. The next is last. */
  #distances: number[];
  #length: number;
  #editsSeen: number;

  constructor(private readonly line: TextBuffer, starts: readonly number[]) {
    this.#length = line.length;
    this.#distances = starts.map((start) => line.length - start).reverse();
    this.#editsSeen = line.undoLog.open?.edits.length ?? 0;
  }

  /** The start of the next line. */
  take(): number | undefined {
    const edits = this.line.undoLog.open?.edits ?? [];
    for (; this.#editsSeen < edits.length; this.#editsSeen++) {
      const { at, removed, inserted } = edits[this.#editsSeen];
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
