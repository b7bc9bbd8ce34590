/** The part of `@std/cli/parse-args` that the command line uses. */
export interface ParseOptions {
  string: readonly string[];
  collect: readonly string[];
  boolean: readonly string[];
  /** For each long name, its letter. */
  alias: Record<string, string>;
  unknown(argument: string, key?: string): boolean;
}

export function parseArgs(args: readonly string[], options: ParseOptions): Record<string, unknown> {
  const operands: string[] = [];
  const lists = Object.fromEntries(options.collect.map((name) => [name, [] as string[]]));
  const flags = Object.fromEntries(options.boolean.map((name) => [name, false]));
  const rest = [...args];
  for (let argument; (argument = rest.shift()) !== undefined;) {
    if (argument === "--") operands.push(...rest.splice(0));
    else if (!/^-./.test(argument)) operands.push(argument);
    else {
      const [, long, value] = /^--([^=]+)(?:=(.*))?$/s.exec(argument) ?? [];
      for (const key of long ? [long] : argument.slice(1)) {
        const name = long ?? Object.keys(options.alias).find((each) =>
          options.alias[each] === key
        ) ?? "";
        if (Object.hasOwn(flags, name)) flags[name] = true;
        else if (Object.hasOwn(lists, name)) lists[name].push(value ?? rest.shift() ?? "");
        else options.unknown(argument, key);
      }
    }
  }
  return { ...lists, ...flags, _: operands };
}
