/**
 * Stands in for `node:readline/promises`, with keyline's editing and its user's bindings.
 *
 * @module
 */
import { clearLine, clearScreenDown, cursorTo, moveCursor } from "./cursor.ts";
import { checkInteger, wrongType } from "./errors.ts";
import { InterfaceBase } from "./interface.ts";
import type { AsyncCompleter, Completer, ReadLineOptions } from "./options.ts";
import { promisedAnswer } from "./question.ts";
import type { Input, Output } from "./streams.ts";

export type { Key } from "./key_names.ts";
export type { KeypressOwner } from "./keypress.ts";
export type { AsyncCompleter, Completer, CompleterResult, ReadLineOptions } from "./options.ts";
export type { Input, Listener, Output } from "./streams.ts";
export type { InterfaceBase } from "./interface.ts";

/** An interface whose questions are promises. */
export class Interface extends InterfaceBase {
  /** Shows a question, and resolves to the answer. Rejects if ctrl-c or ctrl-d closes the interface. */
  question(query: string, options?: { signal?: AbortSignal }): Promise<string> {
    return promisedAnswer(
      options?.signal,
      (resolve, reject) => this.ask(query, resolve, reject),
      () => this.cancelQuestion(),
    );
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
    if (typeof stream?.write !== "function") throw wrongType("stream", "a writable stream", stream);
    const autoCommit = options?.autoCommit ?? false;
    if (typeof autoCommit !== "boolean") throw wrongType("autoCommit", "a boolean", autoCommit);
    this.#stream = stream;
    this.#autoCommit = autoCommit;
  }

  /** Moves to a column, or to a column and a row. */
  cursorTo(x: number, y?: number): this {
    checkInteger("x", x);
    if (y !== undefined && y !== null) checkInteger("y", y);
    cursorTo(this.#gatherer, x, y);
    return this;
  }

  /** Moves right and down. */
  moveCursor(dx: number, dy: number): this {
    if (!dx && !dy) return this;
    checkInteger("dx", dx);
    checkInteger("dy", dy);
    moveCursor(this.#gatherer, dx, dy);
    return this;
  }

  /** Clears the row, or one side of it. */
  clearLine(direction: -1 | 0 | 1): this {
    checkInteger("dir", direction);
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
/** The module's types, for a default import. */
declare namespace promises {
  /** A completer that returns its answer, or promises it. */
  type Completer = import("./options.ts").Completer;
  /** The matches, and the part of the line that they complete. */
  type CompleterResult = import("./options.ts").CompleterResult;
  /** What `createInterface` takes. */
  type ReadLineOptions = import("./options.ts").ReadLineOptions;
  /** What `createInterface` gives. */
  type Interface = InstanceType<typeof Interface>;
  /** Cursor movements that wait for `commit`. */
  type Readline = InstanceType<typeof Readline>;
}
export default promises;
