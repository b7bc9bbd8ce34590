/** The part of `@std/cli/parse-args` that the command line uses. `node:util` loads too slowly. */

interface ParseOptions {
  string?: readonly string[];
  boolean?: readonly string[];
  alias?: Record<string, string>;
  unknown?: (argument: string, key?: string) => unknown;
}

export function parseArgs(
  args: readonly string[],
  { string = [], boolean = [], alias = {}, unknown }: ParseOptions,
): { _: (string | number)[]; [name: string]: unknown } {
  const operands: string[] = [];
  const values: Record<string, unknown> = Object.fromEntries(boolean.map((name) => [name, false]));
  for (let index = 0; index < args.length; index++) {
    const argument = args[index];
    if (argument === "--") {
      operands.push(...args.slice(index + 1));
      break;
    }
    const option = /^--([^=]+)(?:=(.*))?$/s.exec(argument) ?? /^-([^-])(.+)?$/s.exec(argument);
    if (!option) {
      operands.push(argument);
      continue;
    }
    const name = alias[option[1]] ?? option[1];
    if (boolean.includes(name)) values[name] = true;
    else if (string.includes(name)) values[name] = option[2] ?? args[++index] ?? "";
    else unknown?.(argument, name);
  }
  return { ...values, _: operands };
}
