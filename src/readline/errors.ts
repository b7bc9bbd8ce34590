/** Errors with Node's codes, and the checks of arguments that throw them. */
import { platform } from "../platform/current.ts";

export function coded<E extends Error>(error: E, code: string): E {
  // As in Node, the code is in the error's string but not in its name.
  const toString = () => `${error.name} [${code}]: ${error.message}`;
  Object.defineProperty(error, "toString", { value: toString, configurable: true, writable: true });
  return Object.assign(error, { code });
}

function complaint(name: string, wanted: string, value: unknown): string {
  return `"${name}" must be ${wanted}, not ${platform.inspect(value, false)}`;
}

export function wrongType(name: string, wanted: string, value: unknown): TypeError {
  return coded(new TypeError(complaint(name, wanted, value)), "ERR_INVALID_ARG_TYPE");
}

export function wrongValue(name: string, wanted: string, value: unknown): TypeError {
  return coded(new TypeError(complaint(name, wanted, value)), "ERR_INVALID_ARG_VALUE");
}

function outOfRange(name: string, wanted: string, value: number): RangeError {
  const message = `The value of "${name}" is out of range. It must be ${wanted}. Received ${value}`;
  return coded(new RangeError(message), "ERR_OUT_OF_RANGE");
}

export function closedError(): Error {
  return coded(new Error("readline was closed"), "ERR_USE_AFTER_CLOSE");
}

/** What a question rejects with when it is given up on. */
export function abortError(message: string, options?: ErrorOptions): Error {
  return coded(Object.assign(new Error(message, options), { name: "AbortError" }), "ABORT_ERR");
}

export function checkNumber(name: string, value: unknown, least: number): void {
  if (typeof value !== "number") throw wrongType(name, "a number", value);
  if (!(value >= least)) throw outOfRange(name, `>= ${least}`, value);
}

export function checkInteger(name: string, value: unknown, least = -Infinity): void {
  if (typeof value === "number" && !Number.isInteger(value)) {
    throw outOfRange(name, "an integer", value);
  }
  checkNumber(name, value, least);
}

/** Any object that looks like a signal will do, as it may come from a polyfill. */
export function checkSignal(signal: unknown): void {
  if (signal && !(typeof signal === "object" && "aborted" in signal)) {
    throw wrongType("options.signal", "an AbortSignal", signal);
  }
}
