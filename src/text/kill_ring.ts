import type { Direction } from "./buffer.ts";

const CAPACITY = 32;

/** Killed text, newest first, with a pointer that yank-pop turns. */
export class KillRing {
  readonly #entries: string[] = [];
  #index = 0;

  /** What a yank inserts. */
  get current(): string | undefined {
    return this.#entries[this.#index];
  }

  add(text: string): void {
    this.#entries.unshift(text);
    if (this.#entries.length > CAPACITY) this.#entries.pop();
    this.#index = 0;
  }

  /** Joins text to the newest entry, on the side that it was killed from. */
  extend(text: string, side: Direction): void {
    const newest = this.#entries[0] ?? "";
    this.#entries[0] = side > 0 ? newest + text : text + newest;
    this.#index = 0;
  }

  rewind(): void {
    this.#index = 0;
  }

  rotate(direction: Direction = 1): void {
    const size = this.#entries.length || 1;
    this.#index = (this.#index + direction + size) % size;
  }
}
