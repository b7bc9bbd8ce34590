import { unknownName } from "../keys/spelling.ts";
import { COMMANDS, COMMON_OPTIONS, type OptionSpec } from "./commands.ts";
import { columns, print } from "./output.ts";
import { type Arguments, UsageError } from "./usage.ts";

function optionRows(options: Record<string, OptionSpec>): string[] {
  return columns(
    Object.entries(options).map(([name, { short, value, help, choices }]) => [
      `  ${short ? `-${short},` : "   "} --${name}${
        !value ? "" : value[0] === "[" ? `[=${value.slice(1)}` : ` ${value}`
      }`,
      choices ? `${help}: ${choices.join(", ")}` : help,
    ]),
  );
}

export function helpFor(command: string | undefined): string[] {
  const common = ["", "Common options:", ...optionRows(COMMON_OPTIONS)];
  if (!command) {
    const rows = columns(Object.entries(COMMANDS).map(([name, { help }]) => [`  ${name}`, help]));
    return [
      "Usage: keyline [COMMAND] [OPTIONS]",
      "",
      "A line editor that reads the bindings you already have.",
      "",
      "Commands:",
      ...rows,
      ...common,
    ];
  }
  const { help, operands, options } = COMMANDS[command];
  const own = Object.keys(options).length > 0 ? ["", "Options:", ...optionRows(options)] : [];
  return [
    `Usage: keyline ${command} [OPTIONS] ${operands}`.trimEnd(),
    "",
    `${help}.`,
    ...own,
    ...common,
  ];
}

export function run({ operands: [command] }: Arguments): Promise<number> {
  if (command !== undefined && !Object.hasOwn(COMMANDS, command)) {
    throw new UsageError(unknownName("command", command, Object.keys(COMMANDS)).message);
  }
  print(helpFor(command));
  return Promise.resolve(0);
}
