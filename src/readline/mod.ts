/**
 * Stands in for `node:readline`, with keyline's editing and its user's bindings.
 *
 * @example
 * ```ts
 * import process from "node:process";
 * import { createInterface } from "@keyline/keyline/readline";
 *
 * const rl = createInterface({ input: process.stdin, output: process.stdout });
 * rl.question("Name: ", (name) => rl.close());
 * ```
 *
 * @module
 */
import { clearLine, clearScreenDown, cursorTo, moveCursor } from "./cursor.ts";
import { InterfaceBase } from "./interface.ts";
import { emitKeypressEvents } from "./keypress.ts";
import type { AsyncCompleter, Completer, ReadLineOptions } from "./options.ts";
import { type Input, onAbort, type Output } from "./streams.ts";
import promises from "./promises.ts";

export type { Key, KeypressOwner } from "./keypress.ts";
export type { AsyncCompleter, Completer, CompleterResult, ReadLineOptions } from "./options.ts";
export type { Input, Listener, Output } from "./streams.ts";
export type { InterfaceBase } from "./interface.ts";
export type { Written } from "./cursor.ts";
export { clearLine, clearScreenDown, cursorTo, emitKeypressEvents, moveCursor, promises };

/** An interface whose questions call back. */
export class Interface extends InterfaceBase {
  /** Shows a question, and calls back with the answer, unless the signal aborts first. */
  question(query: string, callback: (answer: string) => void): void;
  /** The same, with options. */
  question(
    query: string,
    options: { signal?: AbortSignal },
    callback: (answer: string) => void,
  ): void;
  question(
    query: string,
    second: { signal?: AbortSignal } | ((answer: string) => void),
    third?: (answer: string) => void,
  ): void {
    const [{ signal }, callback] = typeof second === "function"
      ? [{}, second]
      : [second ?? {}, third];
    if (signal?.aborted || !callback) return;
    const stopListening = onAbort(signal, () => this.cancelQuestion());
    this.ask(query, (answer) => {
      stopListening();
      callback(answer);
    });
  }
}

// The answer is the callback's first argument, which `promisify` would take for an error.
Object.defineProperty(Interface.prototype.question, Symbol.for("nodejs.util.promisify.custom"), {
  value: promises.Interface.prototype.question,
});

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
const readline: {
  Interface: typeof Interface;
  createInterface: typeof createInterface;
  clearLine: typeof clearLine;
  clearScreenDown: typeof clearScreenDown;
  cursorTo: typeof cursorTo;
  emitKeypressEvents: typeof emitKeypressEvents;
  moveCursor: typeof moveCursor;
  promises: typeof promises;
} = {
  Interface,
  createInterface,
  clearLine,
  clearScreenDown,
  cursorTo,
  emitKeypressEvents,
  moveCursor,
  promises,
};
export default readline;
