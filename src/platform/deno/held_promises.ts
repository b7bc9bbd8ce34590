/**
 * The inspector holds an evaluation's promise weakly, and gives nobody else a way to it. If it is
 * collected, the inspector says so in the middle of the collection, when no JavaScript may run, and
 * Deno aborts. So the promise is caught as it is made, and held until the answer has come.
 */
import v8 from "node:v8";

/** The evaluation's own is made before any of its code runs. */
const CAUGHT_LIMIT = 8;

type OnInit = (promise: unknown) => void;
interface Internals {
  core: { setPromiseHooks(onInit: OnInit): void };
}

const held = new Set<unknown[]>();
let catching: unknown[] | undefined;
let isHooked = false;

function hook(onInit: OnInit): void {
  if (v8.promiseHooks) v8.promiseHooks.onInit(onInit);
  // Deno 2.6 has the same only by an inner name.
  else (Reflect.get(Deno, Reflect.get(Deno, "internal")) as Internals).core.setPromiseHooks(onInit);
}

export async function holdingPromises<T>(evaluate: () => Promise<T>): Promise<T> {
  // A hook cannot be taken off again.
  if (!isHooked) {
    hook((promise) => catching && catching.length < CAUGHT_LIMIT && catching.push(promise));
  }
  isHooked = true;
  const caught = catching = [];
  held.add(caught);
  const answer = evaluate();
  catching = undefined;
  return await answer.finally(() => held.delete(caught));
}
