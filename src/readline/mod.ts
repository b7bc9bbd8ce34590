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
import { type Callable, callable } from "./callable.ts";
import { Interface as CallbackInterface } from "./callbacks.ts";
import { clearLine, clearScreenDown, cursorTo, moveCursor } from "./cursor.ts";
import { emitKeypressEvents } from "./keypress.ts";
import type { AsyncCompleter, Completer, ReadLineOptions } from "./options.ts";
import promises from "./promises.ts";
import type { Input, Output } from "./streams.ts";

export type { Callable, CallbackInterface };
export type { Key } from "./key_names.ts";
export type { KeypressOwner } from "./keypress.ts";
export type { AsyncCompleter, Completer, CompleterResult, ReadLineOptions } from "./options.ts";
export type { Input, Listener, Output } from "./streams.ts";
export type { InterfaceBase } from "./interface.ts";
export type { Written } from "./cursor.ts";
export { clearLine, clearScreenDown, cursorTo, emitKeypressEvents, moveCursor, promises };

/** An interface whose questions call back. */
export type Interface = CallbackInterface;
/** Makes one, with `new` or without. */
export const Interface: Callable<typeof CallbackInterface> = callable(CallbackInterface);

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
/** The module's types, for a default import. */
declare namespace readline {
  /** A completer that calls back. */
  type AsyncCompleter = import("./options.ts").AsyncCompleter;
  /** A completer that returns its answer, or promises it. */
  type Completer = import("./options.ts").Completer;
  /** The matches, and the part of the line that they complete. */
  type CompleterResult = import("./options.ts").CompleterResult;
  /** The second argument of a `keypress` event. */
  type Key = import("./key_names.ts").Key;
  /** What `createInterface` takes. */
  type ReadLineOptions = import("./options.ts").ReadLineOptions;
  /** What `createInterface` gives. */
  type Interface = CallbackInterface;
}
export default readline;
