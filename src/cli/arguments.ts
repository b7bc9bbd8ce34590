/** Reads the command line with `@std/cli`, and checks it against the table of commands. */
import { unknownName } from "../keys/spelling.ts";
import { COMMANDS, COMMON_OPTIONS, type OptionSpec } from "./commands.ts";
import { type Arguments, UsageError, VALUE_SEPARATOR } from "./usage.ts";

import { parseArgs } from "@std/cli/parse-args";

type Specs = Record<string, OptionSpec>;

/** What an option's value is, where the option's name does not say. */
const CHOICE_KINDS: Record<string, string> = { as: "dialect" };

const SHELL_OPTION = /^(-[lic]+|--(login|interactive|command))$/;

function specsFor(command: string | undefined): Specs {
  return { ...COMMON_OPTIONS, ...command && COMMANDS[command].options };
}

function hasOptionalValue({ value }: OptionSpec): boolean {
  return value?.[0] === "[";
}

/**
 * Takes one option off `args`, with its value. Three forms of getopt's that `parseArgs` lacks are
 * written as `--name=value`: `-pRed`, `-p -x`, and an optional value that is left out.
 */
function takeOption(args: string[], specs: Specs): string[] {
  const argument = args.shift()!;
  const letters = argument.startsWith("--") ? [] : [...argument.slice(1)];
  const withLetter = (letter: string) =>
    Object.keys(specs).find((name) => specs[name].short === letter);
  const at = letters.findIndex((letter) => specs[withLetter(letter) ?? ""]?.value);
  const name = at < 0 ? argument.slice(2) : withLetter(letters[at])!;
  if (!Object.hasOwn(specs, name) || !specs[name].value) return [argument];
  const joined = letters.slice(at + 1).join("");
  const value = joined || (hasOptionalValue(specs[name]) ? "" : args.shift());
  if (value === undefined) throw new UsageError(`${argument} needs a value: ${specs[name].value}`);
  if (!joined && /^[^-]/.test(value)) return [argument, value];
  return [...letters.slice(0, Math.max(0, at)).map((letter) => `-${letter}`), `--${name}=${value}`];
}

/** getopt, and so rlwrap, takes the start of a long name where only one name has it. */
function spelledOut(argument: string, specs: Specs): string {
  return argument.replace(/^--([^=]+)/, (given, start) => {
    const names = Object.keys(specs).filter((name) => name.startsWith(start));
    return names.length === 1 ? `--${names[0]}` : given;
  });
}

/** Finds the command, and where the words of a program that it runs begin. */
function splitCommand(args: string[]): { command?: string; own: string[]; program: string[] } {
  const own: string[] = [];
  let command: string | undefined;
  while (args.length > 0 && args[0] !== "--") {
    // keyline may stand where a shell does, and is then given a shell's options and no command.
    if (!command && SHELL_OPTION.test(args[0])) command = "shell";
    if (command && COMMANDS[command].runsProgram) args[0] = spelledOut(args[0], specsFor(command));
    if (/^-./.test(args[0])) own.push(...takeOption(args, specsFor(command)));
    else if (command && COMMANDS[command].runsProgram) return { command, own, program: args };
    else if (command) own.push(args.shift()!);
    else if (Object.hasOwn(COMMANDS, args[0])) command = args.shift();
    else throw new UsageError(unknownName("command", args[0], Object.keys(COMMANDS)).message);
  }
  return { command, own: own.concat(args), program: [] };
}

function parse(args: string[], specs: Specs): Arguments {
  const names = Object.keys(specs);
  const valued = names.filter((name) => specs[name].value);
  const flags = names.filter((name) => !specs[name].value);
  const withValue = flags.find((name) => args.some((word) => word.startsWith(`--${name}=`)));
  if (withValue) throw new UsageError(`--${withValue} takes no value`);
  const parsed: Record<string, unknown> = parseArgs(args, {
    string: [...valued, "_"],
    collect: valued,
    boolean: flags,
    alias: Object.fromEntries(
      names.flatMap((name) => specs[name].short ? [[name, specs[name].short]] : []),
    ),
    unknown(argument: string, key?: string): boolean {
      if (key === undefined) return true;
      const shown = argument.startsWith("--") ? `--${key}` : `-${key}`;
      throw new UsageError(unknownName("option", shown, names.map((name) => `--${name}`)).message);
    },
  });
  const options: Arguments["options"] = {};
  for (const name of flags) if (parsed[name]) options[name] = "";
  for (const name of valued) {
    const values = parsed[name] as string[];
    if (values.length === 0) continue;
    options[name] = specs[name].isRepeatable ? values.join(VALUE_SEPARATOR) : values.at(-1)!;
    checkChoice(name, options[name], specs[name]);
  }
  const order = args.filter((word) => word[0] === "-").flatMap((word) =>
    word[1] === "-"
      ? [word.slice(2).split("=")[0]]
      : [...word].flatMap((letter) => names.filter((name) => specs[name].short === letter))
  );
  return { options, operands: parsed._ as string[], order };
}

function checkChoice(name: string, value: string, { choices }: OptionSpec): void {
  if (!choices || choices.includes(value)) return;
  const { message } = unknownName(CHOICE_KINDS[name] ?? name, value, choices);
  throw new UsageError(`${message} (--${name} takes ${choices.join(", ")})`);
}

export function parseCommandLine(args: readonly string[]): Arguments & { command?: string } {
  const { command, own, program } = splitCommand([...args]);
  const { options, operands, order } = parse(own, specsFor(command));
  operands.push(...program);
  if ("config" in options && "no-config" in options) {
    throw new UsageError("--config and --no-config exclude each other");
  }
  const { count: [fewest, most], operands: shape } = COMMANDS[command ?? "shell"];
  if ("help" in options || "version" in options) return { command, options, operands };
  if (operands.length < fewest) throw new UsageError(`${command} needs ${shape}`);
  if (operands.length > most) {
    throw new UsageError(`unexpected argument ${JSON.stringify(operands[most])}`);
  }
  return { command, options, operands, order };
}
