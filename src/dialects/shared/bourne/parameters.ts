import { baseName, dirName } from "../../../host/paths.ts";
import type { Expander } from "./expander.ts";
import { BourneParser } from "./parser.ts";
import { replaced, trimmed } from "./patterns.ts";
import { UNKNOWN, type Value } from "./variables.ts";

/** What stands inside `${…}`. */
const HEAD = /^(?:\(([^)]*)\))?([=~^]*)([#+!](?=[\w@*$]))?(\w+|[-@*#?$!](?!\{))?/;
const OPERATOR = /^(?::?[-+=?]|##?|%%?|\/\/?|:)/;

const MODIFIERS: Record<string, (path: string) => string> = {
  h: dirName,
  t: baseName,
  r: (path) => path.replace(/\.[^./]*$/, ""),
  e: (path) => /\.([^./]*)$/.exec(path)?.[1] ?? "",
  l: (text) => text.toLowerCase(),
  u: (text) => text.toUpperCase(),
  a: (path) => path,
  A: (path) => path,
  P: (path) => path,
};

/** A list, one text, or nothing for a variable that is unset. */
export type Expanded = string[] | string | undefined;

function subscripted(
  value: Exclude<Value, null> | undefined,
  subscript: string | undefined,
  flags: string,
  expander: Expander,
): Expanded {
  const isWhole = subscript === undefined || subscript === "@" || subscript === "*";
  if (typeof value === "function" || value instanceof Map) {
    if (isWhole && typeof value === "function" || subscript?.[0] === "(") throw UNKNOWN;
    const key = isWhole ? "" : expander.text(subscript);
    const found = typeof value === "function"
      ? value(key)
      : !isWhole
      ? value.get(key)
      : [...value].flatMap(([name, item]) =>
        flags.includes("k") ? flags.includes("v") ? [name, item] : [name] : [item]
      );
    if (found === null || (Array.isArray(found) && found.includes(null))) throw UNKNOWN;
    return found as Expanded;
  }
  if (subscript === undefined) return Array.isArray(value) && !expander.isZsh ? value[0] : value;
  if (isWhole) return typeof value === "string" ? [value] : value ?? [];
  if (value === undefined) return value;
  const items = typeof value === "string" && !expander.isZsh ? [value] : [...value];
  const index = expander.number(subscript);
  return items.at(expander.isZsh && index > 0 ? index - 1 : index);
}

function modified(text: string, modifiers: string, expander: Expander): string {
  const [, isGlobal, , from, to] = /^(g?)s(.)(.*?)\2(.*?)\2?$/.exec(modifiers) ?? [];
  if (from) {
    return text[isGlobal ? "replaceAll" : "replace"](expander.text(from), () => expander.text(to));
  }
  const parts = modifiers.split(":");
  if (expander.isZsh && parts.every((letter) => Object.hasOwn(MODIFIERS, letter))) {
    return parts.reduce((result, letter) => MODIFIERS[letter](result), text);
  }
  const [start, length = Infinity] = parts.map((part) => expander.number(part));
  return text.slice(start).slice(0, length);
}

function edited(text: string, operator: string, operand: string, expander: Expander): string {
  if (operator === ":") return modified(text, operand, expander);
  if (operator[0] !== "/") return trimmed(text, operator, expander.pattern(operand));
  const [, pattern, replacement = ""] = /^((?:\\[^]|'[^']*'|[^/])*)(?:\/([^]*))?$/.exec(operand)!;
  return replaced(text, expander.pattern(pattern), expander.text(replacement), operator === "//");
}

function withOperator(
  value: Expanded,
  name: string | undefined,
  rest: string,
  expander: Expander,
): Expanded {
  const operator = OPERATOR.exec(rest)?.[0];
  if (!operator) throw UNKNOWN;
  const operand = rest.slice(operator.length);
  const isMissing = value === undefined || (operator[0] === ":" && value.length === 0);
  switch (operator.at(-1)) {
    case "=":
      if (isMissing && name) expander.variables.set(name, expander.text(operand));
      return isMissing ? expander.text(operand) : value;
    case "-":
      return isMissing ? expander.text(operand) : value;
    case "+":
      return isMissing ? "" : expander.text(operand);
    case "?":
      return value;
  }
  const edit = (text: string) => edited(text, operator, operand, expander);
  return Array.isArray(value) ? value.map(edit) : edit(value ?? "");
}

/** The index after the bracket that closes the one at the start of `text`. */
export function subscriptEnd(text: string): number {
  for (let depth = 0, index = 0; index < text.length; index++) {
    depth += text[index] === "[" ? 1 : text[index] === "]" ? -1 : 0;
    if (depth === 0) return index + 1;
  }
  throw UNKNOWN;
}

/** zsh's flags, such as `(@s.:.)`. */
function flagsIn(flags: string): { plainFlags: string; separator?: string; joiner?: string } {
  const given: Record<string, string> = {};
  const plainFlags = flags.replace(
    /([sj])(\W)(.*?)\2/g,
    (_, flag, _mark, text) => (given[flag] = text, ""),
  );
  if (/[^@kvLUfFoOu]/.test(plainFlags)) throw UNKNOWN;
  const byLines = (flag: string) => plainFlags.includes(flag) ? "\n" : undefined;
  return { plainFlags, separator: given.s ?? byLines("f"), joiner: given.j ?? byLines("F") };
}

function arranged(items: string[], flags: string): string[] {
  const kept = flags.includes("u") ? [...new Set(items)] : items;
  return flags.includes("O")
    ? kept.toSorted().reverse()
    : flags.includes("o")
    ? kept.toSorted()
    : kept;
}

export function expandParameter(inside: string, expander: Expander): Expanded {
  if (/^\(%\):-%[Nx]$/.test(inside)) return expander.file();
  const [head, flags = "", marks, prefix, name] = HEAD.exec(inside)!;
  let rest = inside.slice(head.length);
  let whole = name === undefined ? undefined : expander.variables.get(name);
  if (name === undefined && rest.startsWith("${")) {
    const scanner = new BourneParser(rest, true);
    scanner.skipQuoting();
    whole = expander.nested(() => expandParameter(rest.slice(2, scanner.index - 1), expander));
    rest = rest.slice(scanner.index);
  }
  const end = rest[0] === "[" ? subscriptEnd(rest) : 0;
  const subscript = end > 0
    ? rest.slice(1, end - 1)
    : name === "@" || name === "*"
    ? name
    : undefined;
  const { plainFlags, separator, joiner } = flagsIn(flags);
  if (prefix === "!" && !(whole instanceof Map)) throw UNKNOWN;
  if (prefix === "+" && end === 0) return whole === undefined ? "0" : "1";
  let value = subscripted(whole, subscript, prefix === "!" ? "k" : plainFlags, expander);
  if (rest.length > end) value = withOperator(value, name, rest.slice(end), expander);
  if (prefix === "+") return value === undefined ? "0" : "1";
  if (prefix === "#") return `${value?.length ?? 0}`;
  if (value === undefined) return value;
  if (joiner !== undefined) value = [value].flat().join(joiner);
  if (separator !== undefined || marks.includes("=")) {
    value = [value].flat().flatMap((text) => text.split(separator ?? /\s+/)).filter(Boolean);
  }
  const cased = (text: string) =>
    plainFlags.includes("L")
      ? text.toLowerCase()
      : plainFlags.includes("U")
      ? text.toUpperCase()
      : text;
  return typeof value === "string" ? cased(value) : arranged(value.map(cased), plainFlags);
}
