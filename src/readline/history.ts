/** Node's way through its list of history, newest first. */
import type { Direction, TextBuffer } from "../text/buffer.ts";

export class HistoryWalk {
  /** The entry that is shown, or -1 for none. */
  index = -1;
  /** What a run of up and down keys is looking for. */
  #prefix: string | undefined;
  /** The line as the last step left it. Any change ends the run. */
  #left = { version: -1, cursor: -1 };

  reset(): void {
    this.index = -1;
    this.#prefix = undefined;
  }

  /** Any key but up and down ends a search. */
  endSearch(history: readonly string[]): void {
    // A search that found nothing leaves the walk where it began.
    if (this.#prefix !== undefined && this.index === history.length) this.index = -1;
    this.#prefix = undefined;
  }

  step(
    history: readonly string[],
    line: TextBuffer,
    direction: Direction,
    byPrefix: boolean,
  ): void {
    if (line.version !== this.#left.version || line.cursor !== this.#left.cursor) {
      this.endSearch(history);
    }
    this.#prefix = byPrefix ? this.#prefix ?? line.slice(0, line.cursor) : undefined;
    const prefix = this.#prefix ?? "";
    const isAtEnd = direction < 0
      ? this.index >= history.length || history.length === 0
      : this.index < 0;
    if (!isAtEnd) {
      do this.index -= direction; while (
        history[this.index] !== undefined &&
        (!history[this.index].startsWith(prefix) || history[this.index] === line.text)
      );
      line.replace(0, line.length, history[this.index] ?? prefix);
    }
    this.#left = { version: line.version, cursor: line.cursor };
  }
}

/** Puts a line first, unless it is there already. */
export function addEntry(
  history: string[],
  line: string,
  limit: number,
  removesTwin: boolean,
): void {
  if (history[0] === line) return;
  const twin = removesTwin ? history.indexOf(line) : -1;
  if (twin >= 0) history.splice(twin, 1);
  history.unshift(line);
  if (history.length > limit) history.pop();
}
