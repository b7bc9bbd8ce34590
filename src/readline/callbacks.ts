/** The `Interface` of `node:readline`. */
import { checkSignal } from "./errors.ts";
import { InterfaceBase } from "./interface.ts";
import { promisedAnswer } from "./question.ts";
import { whenAborted } from "./streams.ts";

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
    const [options, callback] = typeof second === "function" ? [{}, second] : [second, third];
    const signal = options?.signal;
    checkSignal(signal);
    if (signal?.aborted || typeof callback !== "function") return;
    const stopListening = whenAborted(signal, () => this.cancelQuestion());
    this.ask(query, (answer) => {
      stopListening();
      callback(answer);
    });
  }
}

// The answer is the callback's first argument, which `promisify` would take for an error.
Object.defineProperty(Interface.prototype.question, Symbol.for("nodejs.util.promisify.custom"), {
  value: function question(this: Interface, query: string, options?: { signal?: AbortSignal }) {
    const signal = options?.signal;
    return promisedAnswer(signal, (resolve) => this.question(query, { signal }, resolve));
  },
});
