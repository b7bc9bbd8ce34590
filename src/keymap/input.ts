import { characterOf, type Key, PASTE, type Stroke } from "../keys/key.ts";
import type { Trie } from "./trie.ts";

/** The `key` of an input that is a run of printable characters. */
export const TEXT = -1;
/** The `key` of an input that is a byte outside UTF-8. */
export const INVALID_BYTE = -2;
/** The `key` of an input that was too long to keep. Its text says so. */
export const OVERFLOW = -3;

/** Something typed, waiting to be dispatched. */
export interface Input {
  key: Stroke;
  /** Other spellings of the key, as the decoder gives them, or 0. */
  shifted: Key;
  base: Key;
  /** The characters of a run or a paste. */
  text: string;
  /** The escape sequence that sent it, which a binding may have spelled out. */
  sequence?: string;
  /** How many macros deep it was produced; 0 if it came from the terminal. */
  depth: number;
  /** Set for what is no mistake of the user's if nothing is bound to it, such as a reply. */
  isOptional?: boolean;
  /** Set for a tab that came with the text around it, as in a paste without brackets. */
  isAmidText?: boolean;
  /** Set if it came in one read with the input before it. */
  hasCompany?: boolean;
  /** Set once it has been recorded and translated, so that a retry does neither again. */
  seen: boolean;
  /** Where on the screen the mouse was, counted from 0. */
  point?: { row: number; column: number };
  /** For a click: 2 if it is the second of a double click, and so on. */
  clicks?: number;
  /** How many widgets have passed it on. */
  passes?: number;
  /** Set if a binding of this layer has declined it, so that it is for the layers beneath. */
  declinedBy?: Trie;
}

export function inputOf(key: Stroke, text = "", shifted: Key = 0, base: Key = 0): Input {
  return { key, shifted, base, text, depth: 0, seen: false };
}

/** The characters that an input stands for when it is taken literally, if any. */
export function literalText(input: Input): string | undefined {
  return input.key === TEXT || input.key === PASTE ? input.text : characterOf(input.key);
}

/** Inputs in order of arrival. Macros and retried keys jump to the front. */
export class InputQueue {
  /** How many inputs from the terminal are waiting. */
  arrivedCount = 0;
  /** Used again from its start once it is empty. Those that wait begin at `#next`. */
  readonly #arrived: (Input | undefined)[] = [];
  #next = 0;
  /** A stack: the last is taken first. */
  #urgent: Input[] = [];

  get isEmpty(): boolean {
    return this.#urgent.length === 0 && this.arrivedCount === 0;
  }

  add(input: Input): void {
    this.#arrived[this.#next + this.arrivedCount++] = input;
  }

  addFirst(inputs: readonly Input[]): void {
    for (let index = inputs.length - 1; index >= 0; index--) this.#urgent.push(inputs[index]);
  }

  peek(): Input | undefined {
    return this.#urgent.at(-1) ?? this.#arrived[this.#next];
  }

  take(): Input | undefined {
    if (this.#urgent.length > 0) return this.#urgent.pop();
    if (this.arrivedCount === 0) return undefined;
    const input = this.#arrived[this.#next];
    this.#arrived[this.#next] = undefined;
    this.#next = --this.arrivedCount === 0 ? 0 : this.#next + 1;
    return input;
  }

  /** The inputs from the terminal that are waiting. */
  *arrived(): Generator<Input> {
    for (let index = 0; index < this.arrivedCount; index++) {
      yield this.#arrived[this.#next + index]!;
    }
  }

  /** Drops what macros have yet to play. */
  dropMacros(): void {
    this.#urgent = this.#urgent.filter((input) => input.depth === 0);
  }

  /** How many characters from the terminal wait before `key`, if it is among them. */
  distanceTo(key: Key): number | undefined {
    let distance = 0;
    for (const input of this.arrived()) {
      if (input.key === key) return distance;
      distance += input.text.length || 1;
    }
  }

  /** Drops everything that waits before `key`. */
  skipTo(key: Key): void {
    this.#urgent = [];
    while (!this.isEmpty && this.peek()!.key !== key) this.take();
  }
}

/** Inputs as single keys, with runs and pastes spelled out. */
export function strokesOf(inputs: readonly Input[]): Stroke[] {
  return inputs.flatMap(({ key, text }) =>
    key === TEXT || key === PASTE
      ? Array.from(text, (character) => character.codePointAt(0)!)
      : key === OVERFLOW
      ? []
      : [key]
  );
}
