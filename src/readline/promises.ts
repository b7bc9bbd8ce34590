/**
 * Stands in for `node:readline/promises`, with keyline's editing and its user's bindings.
 *
 * @module
 */
import { clearLine, clearScreenDown, cursorTo, moveCursor } from "./cursor.ts";
import { InterfaceBase } from "./interface.ts";
import type { AsyncCompleter, Completer, ReadLineOptions } from "./options.ts";
import { abortError, type Input, onAbort, type Output } from "./streams.ts";

export type { Key, KeypressOwner } from "./keypress.ts";
export type { AsyncCompleter, Completer, CompleterResult, ReadLineOptions } from "./options.ts";
export type { Input, Listener, Output } from "./streams.ts";
export type { InterfaceBase } from "./interface.ts";

/** An interface whose questions are promises. */
export class Interface extends InterfaceBase {
  /** Shows a question, and resolves to the answer. */
  question(query: string, { signal }: { signal?: AbortSignal } = {}): Promise<string> {
    return new Promise((resolve, reject) => {
      if (signal?.aborted) return reject(abortError(signal.reason));
      const stopListening = onAbort(signal, () => {
        this.cancelQuestion();
        reject(abortError(signal!.reason));
      });
      this.ask(query, (answer) => {
        stopListening();
        resolve(answer);
      });
    });
  }
}

/** Gathers moves of the cursor, to be written together. */
export class Readline {
  readonly #stream: Output;
  readonly #autoCommit: boolean;
  #gathered = "";
  readonly #gatherer: Output = {
    write: (text) => {
      this.#gathered += text;
      if (this.#autoCommit) queueMicrotask(() => this.commit());
      return true;
    },
  };

  /** With `autoCommit`, nothing waits for `commit`. */
  constructor(stream: Output, options: { autoCommit?: boolean } = {}) {
    this.#stream = stream;
    this.#autoCommit = options.autoCommit ?? false;
  }

  /** Moves to a column, or to a column and a row. */
  cursorTo(x: number, y?: number): this {
    cursorTo(this.#gatherer, x, y);
    return this;
  }

  /** Moves right and down. */
  moveCursor(dx: number, dy: number): this {
    moveCursor(this.#gatherer, dx, dy);
    return this;
  }

  /** Clears the row, or one side of it. */
  clearLine(direction: -1 | 0 | 1): this {
    clearLine(this.#gatherer, direction);
    return this;
  }

  /** Clears to the end of the screen. */
  clearScreenDown(): this {
    clearScreenDown(this.#gatherer);
    return this;
  }

  /** Writes what has been gathered. */
  commit(): Promise<void> {
    const text = this.#gathered;
    this.rollback();
    return new Promise((resolve) => this.#stream.write(text, () => resolve()));
  }

  /** Drops what has been gathered. */
  rollback(): this {
    this.#gathered = "";
    return this;
  }
}

/** Makes an interface from options, or from the first four of them one by one. */
export function createInterface(
  first: ReadLineOptions | Input,
  output?: Output | null,
  completer?: Completer | AsyncCompleter,
  terminal?: boolean,
): Interface {
  return new Interface(first, output, completer, terminal);
}

/** The module's parts, for a default import. */
const promises: {
  Interface: typeof Interface;
  Readline: typeof Readline;
  createInterface: typeof createInterface;
} = { Interface, Readline, createInterface };
export default promises;
