/** A question as a promise. */
import { abortError, checkSignal } from "./errors.ts";
import { whenAborted } from "./streams.ts";

/** Settles as `ask` says, unless the signal aborts first. */
export function promisedAnswer(
  signal: AbortSignal | undefined,
  ask: (resolve: (answer: string) => void, reject: (reason: Error) => void) => void,
  cancel?: () => void,
): Promise<string> {
  return new Promise((resolve, reject) => {
    checkSignal(signal);
    const aborted = () => abortError("The operation was aborted", { cause: signal?.reason });
    if (signal?.aborted) return reject(aborted());
    const stopListening = whenAborted(signal, () => {
      cancel?.();
      reject(aborted());
    });
    ask(
      (answer) => (stopListening(), resolve(answer)),
      (reason) => (stopListening(), reject(reason)),
    );
  });
}
