/** A value in a few words. `inspect` would run the value's own code. */
import {
  isDate,
  isMap,
  isNativeError,
  isPromise,
  isProxy,
  isRegExp,
  isSet,
} from "../platform/deno/runtime.ts";
import { isIndexed, kindOf, valueOf } from "./properties.ts";

const MOST = { items: 8, characters: 200, bigInteger: 10n ** 200n };

function textAt(value: unknown, key: string): string {
  const text = valueOf(value, key);
  return typeof text === "string" ? text.slice(0, MOST.characters) : "";
}

function ofPrimitive(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, MOST.characters));
  if (typeof value !== "bigint") return Object.is(value, -0) ? "-0" : String(value);
  return value < MOST.bigInteger && value > -MOST.bigInteger ? `${value}n` : "a very long bigint";
}

function listed(items: IteratorObject<string>, open: string, close: string): string {
  const shown = items.take(MOST.items + 1).toArray().fill("…", MOST.items);
  return shown.length === 0 ? open + close : `${open} ${shown.join(", ")} ${close}`;
}

function* indexesOf(length: number): Generator<number> {
  for (let index = 0; index < length; index++) yield index;
}

/** `depth` is how many levels of its members are shown. */
export function summaryOf(value: unknown, depth = 2): string {
  if (value !== Object(value)) return ofPrimitive(value);
  if (isProxy(value)) return "Proxy";
  if (typeof value === "function") {
    const name = textAt(value, "name") || "(anonymous)";
    return kindOf(value) === "class" ? `[class ${name}]` : `[Function: ${name}]`;
  }
  if (isNativeError(value)) {
    return `${textAt(value, "name") || "Error"}: ${textAt(value, "message")}`;
  }
  if (isRegExp(value)) return `/${textAt(value, "source")}/`;
  if (isDate(value)) return new Date(Date.prototype.getTime.call(value)).toJSON() ?? "Invalid Date";
  const name = textAt(valueOf(value, "constructor"), "name") || "Object";
  if (depth === 0 || isPromise(value)) return `[${name}]`;
  const inner = (member: unknown) => summaryOf(member, depth - 1);
  const memberAt = (key: PropertyKey) => {
    const { get, value: member } = Object.getOwnPropertyDescriptor(value, key) ?? {};
    return get ? "[Getter]" : inner(member);
  };
  if (isMap(value) || isSet(value)) {
    const items = isMap(value)
      ? Map.prototype.entries.call(value).map((entry) => entry.map(inner).join(" => "))
      : Set.prototype.values.call(value).map(inner);
    return `${name}(${Reflect.get(isMap(value) ? Map.prototype : Set.prototype, "size", value)}) ${
      listed(items, "{", "}")
    }`;
  }
  if (isIndexed(value)) {
    const length = Number(valueOf(value, "length"));
    const lead = name === "Array" && length <= MOST.items ? "" : `${name}(${length}) `;
    return lead + listed(indexesOf(length).map(memberAt), "[", "]");
  }
  try {
    const members = Object.keys(value as object).values().map((key) => `${key}: ${memberAt(key)}`);
    return (name === "Object" ? "" : `${name} `) + listed(members, "{", "}");
  } catch {
    // A module's exports cannot be read until it has run.
    return `[${name}]`;
  }
}
