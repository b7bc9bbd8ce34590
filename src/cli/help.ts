import { ownConfigPath } from "../dialects/shared/loading/finding.ts";
import { unknownName } from "../keys/spelling.ts";
import { platform } from "../platform/current.ts";
import { COMMANDS, COMMON_OPTIONS, type OptionSpec } from "./commands.ts";
import { EXAMPLES } from "./examples.ts";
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

function configRows(): string[] {
  const file = ownConfigPath(platform.host) ?? "~/.config/keyline/config";
  return [
    "  keyline reads ~/.inputrc, then your shell's files, then its own:",
    `    ${file}`,
    "  That takes lines such as `set preset fish` and `bind ctrl-t undo`.",
    "  `keyline check` says what was found.",
  ];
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
      "",
      "Config:",
      ...configRows(),
      "",
      "`keyline help COMMAND` shows a command's options, with an example.",
    ];
  }
  const { help, operands, options } = COMMANDS[command];
  const own = Object.keys(options).length > 0 ? ["", "Options:", ...optionRows(options)] : [];
  return [
    `Usage: keyline ${command} [OPTIONS] ${operands}`.trimEnd(),
    "",
    `${help}.`,
    "",
    EXAMPLES[command].length > 1 ? "Examples:" : "Example:",
    ...EXAMPLES[command].map((example) => `  ${example}`),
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
