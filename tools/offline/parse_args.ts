/** The part of `@std/cli/parse-args` that the command line uses: long options, collected as strings. */
export function parseArgs(
  args: readonly string[],
  { collect }: { string: readonly string[]; collect: readonly string[] },
): Record<string, string[]> {
  const values = Object.fromEntries(collect.map((name) => [name, [] as string[]]));
  for (const argument of args) {
    const [, name, value = ""] = /^--([^=]+)(?:=(.*))?$/s.exec(argument)!;
    values[name].push(value);
  }
  return values;
}
