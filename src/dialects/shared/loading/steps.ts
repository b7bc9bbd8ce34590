/** Work that waits only if it has to, for code that is not yet loaded. */

/** It yields each promise that it must wait for. */
export type Steps<T = void> = Generator<Promise<unknown>, T, void>;

/** The value of something that may be promised, inside steps. */
export function* awaited<T>(given: T | Promise<T>): Steps<T> {
  if (!(given instanceof Promise)) return given;
  let value!: T;
  yield given.then((result) => value = result);
  return value;
}

export function takeSteps<T>(steps: Steps<T>, step = steps.next()): T | Promise<T> {
  if (step.done) return step.value;
  return step.value.then(() => takeSteps(steps), (error) => takeSteps(steps, steps.throw(error)));
}
