import { UsageError } from "./usage.ts";

const CLASSES: Record<string, string> = {
  alnum: "a-zA-Z0-9",
  alpha: "a-zA-Z",
  blank: " \\t",
  digit: "0-9",
  lower: "a-z",
  punct: "!-/:-@\\[-`{-~",
  space: " \\t\\v\\f\\r",
  upper: "A-Z",
  xdigit: "0-9a-fA-F",
};

/** The members of a class such as `[:digit:]`. */
export function posixClass(name: string): string {
  return CLASSES[name.slice(2, -2)] ?? name;
}

/** One of POSIX's extended regular expressions, as given to `option`. */
export function posixPattern(source: string, option: string, flags = ""): RegExp {
  try {
    return new RegExp(
      source.replace(/\[:\w+:\]/g, posixClass),
      flags,
    );
  } catch {
    throw new UsageError(`${option}: bad regular expression ${JSON.stringify(source)}`);
  }
}
