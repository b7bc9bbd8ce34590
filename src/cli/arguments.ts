import { parseArgs } from "@std/cli/parse-args";
import { unknownName } from "../keys/spelling.ts";
import { COMMANDS, COMMON_OPTIONS, type OptionSpec } from "./commands.ts";
import { type Arguments, UsageError, VALUE_SEPARATOR } from "./usage.ts";

/** What an option's value is, where the option's name does not say. */
const CHOICE_KINDS: Record<string, string> = { as: "dialect" };

function specsFor(command: string | undefined): Record<string, OptionSpec> {
  return { ...COMMON_OPTIONS, ...command && COMMANDS[command].options };
}

/**
 * Separates command, options and operands as getopt would, which `parseArgs` does not: a value may
 * begin with a dash or be joined to its letter, and a wrapped command keeps its own options.
 */
function separate(args: string[]): { command?: string; flags: string[]; operands: string[] } {
  const flags: string[] = [];
  const operands: string[] = [];
  let command: string | undefined;
  for (let argument; (argument = args.shift()) !== undefined;) {
    const [, long, value] = /^--([^=]+)(?:=(.*))?$/s.exec(argument) ?? [];
    const [, letter, rest] = /^-([^-])(.*)$/s.exec(argument) ?? [];
    if (argument === "--") operands.push(...args.splice(0));
    else if (long || letter) {
      const specs = specsFor(command);
      const names = Object.keys(specs);
      const name = names.find((known) => long ? known === long : specs[known].short === letter);
      if (!name) {
        throw new UsageError(
          unknownName(
            "option",
            long ? `--${long}` : `-${letter}`,
            names.map((known) => `--${known}`),
          ).message,
        );
      }
      const kind = specs[name].value;
      if (!kind && value !== undefined) throw new UsageError(`--${name} takes no value`);
      if (!kind && rest) args.unshift(`-${rest}`);
      const given = !kind ? "" : value ?? (rest || (kind[0] === "[" ? "" : args.shift()));
      if (given === undefined) throw new UsageError(`${argument} needs a value: ${kind}`);
      flags.push(given ? `--${name}=${given}` : `--${name}`);
    } else if (command) operands.push(argument, ...command === "wrap" ? args.splice(0) : []);
    else if (Object.hasOwn(COMMANDS, argument)) command = argument;
    else throw new UsageError(unknownName("command", argument, Object.keys(COMMANDS)).message);
  }
  return { command, flags, operands };
}

export function parseCommandLine(args: readonly string[]): Arguments & { command?: string } {
  const { command, flags, operands } = separate([...args]);
  const specs = specsFor(command);
  const names = Object.keys(specs);
  const parsed: Record<string, unknown> = parseArgs(flags, { string: names, collect: names });
  const options: Arguments["options"] = {};
  for (const [name, { choices, isRepeatable }] of Object.entries(specs)) {
    const values = parsed[name] as string[];
    if (values.length === 0) continue;
    const value = options[name] = isRepeatable ? values.join(VALUE_SEPARATOR) : values.at(-1)!;
    if (choices && !choices.includes(value)) {
      const { message } = unknownName(CHOICE_KINDS[name] ?? name, value, choices);
      throw new UsageError(`${message} (--${name} takes ${choices.join(", ")})`);
    }
  }
  if ("config" in options && "no-config" in options) {
    throw new UsageError("--config and --no-config exclude each other");
  }
  const { count: [fewest, most], operands: shape } = COMMANDS[command ?? "shell"];
  if ("help" in options || "version" in options) return { command, options, operands };
  if (operands.length < fewest) throw new UsageError(`${command} needs ${shape}`);
  if (operands.length > most) {
    throw new UsageError(`unexpected argument ${JSON.stringify(operands[most])}`);
  }
  return { command, options, operands };
}
