/** The part of `@std/assert` that the tests use, over `node:assert`. */
import strict from "node:assert/strict";

type ErrorClass = new (...args: never[]) => Error;

export function assert(value: unknown, message?: string): asserts value {
  strict.ok(value, message ?? "expected a truthy value");
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  try {
    strict.deepEqual(actual, expected);
  } catch (error) {
    throw message ? new Error(`${message}\n${(error as Error).message}`) : error;
  }
}

export function assertMatch(actual: string, expected: RegExp): void {
  strict.match(actual, expected);
}

export function assertStringIncludes(actual: string, expected: string): void {
  assert(actual.includes(expected), `${JSON.stringify(actual)} lacks ${JSON.stringify(expected)}`);
}

function errorCheck(type: ErrorClass, text: string): (error: unknown) => true {
  return (error) => {
    assert(error instanceof type, `expected a ${type.name}, got ${error}`);
    assertStringIncludes(error.message, text);
    return true;
  };
}

export function assertThrows(run: () => unknown, type: ErrorClass = Error, text = ""): void {
  strict.throws(run, errorCheck(type, text));
}

export function assertRejects(
  run: () => Promise<unknown>,
  type: ErrorClass = Error,
  text = "",
): Promise<void> {
  return strict.rejects(run, errorCheck(type, text));
}
