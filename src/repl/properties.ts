/** Looks at values without running any of their code: no getter, and no trap of a proxy. */
import { isProxy, isStringObject, isTypedArray } from "../platform/deno/runtime.ts";
import { OWN_GETTERS } from "./globals.ts";

export type Found = { value: unknown } | "missing" | "guarded";

/** What it inherits from, up to the first proxy. */
export function* chainOf(value: unknown): Generator<object> {
  let owner = value === undefined || value === null ? null : Object(value);
  for (; owner && !isProxy(owner); owner = Object.getPrototypeOf(owner)) yield owner;
}

export function sourceOf(value: object): string {
  return Function.prototype.toString.call(value);
}

/** The language's own getters, such as a map's `size`, have names. A bound function has none. */
function isHarmless(get: () => unknown): boolean {
  return OWN_GETTERS.has(get) || /^function get \S+\(\) \{ \[native code\] \}$/.test(sourceOf(get));
}

export function propertyOf(value: unknown, key: PropertyKey): Found {
  let last;
  for (const owner of chainOf(value)) {
    const descriptor = Object.getOwnPropertyDescriptor(last = owner, key);
    if (!descriptor) continue;
    if (!descriptor.get) return { value: descriptor.value };
    try {
      return isHarmless(descriptor.get) ? { value: descriptor.get.call(value) } : "guarded";
    } catch {
      return "guarded";
    }
  }
  return isProxy(last ? Object.getPrototypeOf(last) : value) ? "guarded" : "missing";
}

export function valueOf(value: unknown, key: PropertyKey): unknown {
  const found = propertyOf(value, key);
  return typeof found === "object" ? found.value : undefined;
}

/** Its own keys are its indexes, of which there may be millions. */
export function isIndexed(value: unknown): boolean {
  return !isProxy(value) && (Array.isArray(value) || isTypedArray(value) || isStringObject(value));
}

export function kindOf(value: unknown): string {
  if (isProxy(value)) return "proxy";
  if (typeof value === "function") {
    return sourceOf(value).startsWith("class") ? "class" : "function";
  }
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
}
