/**
 * Reads the command line as getopt does, and checks it against the table of commands. No library's
 * parser has all of `-pRed`, `-p -x`, and an optional value that is left out.
 */
import { unknownName } from "../keys/spelling.ts";
import { COMMANDS, COMMON_OPTIONS, type OptionSpec } from "./commands.ts";
import { type Arguments, UsageError, VALUE_SEPARATOR } from "./usage.ts";

type Specs = Record<string, OptionSpec>;

/** An option as it was given. `name` is its long one, and is missing if it is unknown. */
interface Given {
  name: string | undefined;
  spelling: string;
  value: string | undefined;
}

/** What an option's value is, where the option's name does not say. */
const CHOICE_KINDS: Record<string, string> = { as: "dialect" };

const SHELL_OPTION = /^(-[lic]+|--(login|interactive|command))$/;

function isOption(argument: string): boolean {
  return argument.length > 1 && argument[0] === "-";
}

/** getopt, and so rlwrap, takes the start of a long name where only one option has it. */
function longName(given: string, specs: Specs, mayBeCut: boolean): string | undefined {
  if (Object.hasOwn(specs, given)) return given;
  const names = Object.keys(specs).filter((name) =>
    [name, ...specs[name].otherNames ?? []].some((each) =>
      mayBeCut ? each.startsWith(given) : each === given
    )
  );
  return names.length === 1 ? names[0] : undefined;
}

/** The options in one word. A letter that takes a value takes the rest of the word. */
function optionsIn(word: string, specs: Specs, mayBeCut: boolean): Given[] {
  const [, long, value] = /^--([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
  if (long !== undefined) {
    return [{ name: longName(long, specs, mayBeCut), spelling: `--${long}`, value }];
  }
  const options: Given[] = [];
  for (const letters = [...word.slice(1)]; letters.length > 0;) {
    const letter = letters.shift();
    const name = Object.keys(specs).find((name) => specs[name].short === letter);
    const rest = name && specs[name].value ? letters.splice(0).join("") : "";
    options.push({ name, spelling: `-${letter}`, value: rest || undefined });
  }
  return options;
}

/** Takes a word of options off `args`, and the next word too if the last of them needs a value. */
function takeOptions(args: string[], specs: Specs, mayBeCut = false): Given[] {
  const options = optionsIn(args.shift()!, specs, mayBeCut);
  const last = options.at(-1)!;
  const wanted = last.name && specs[last.name].value;
  if (wanted && !wanted.startsWith("[")) {
    last.value ??= args.shift();
    if (last.value === undefined) throw new UsageError(`${last.spelling} needs a value: ${wanted}`);
  }
  return options;
}

/** Finds the command, and gives the other arguments. */
function splitCommand(args: readonly string[]): { command?: string; others: string[] } {
  const rest = [...args];
  while (rest.length > 0 && rest[0] !== "--") {
    // keyline may stand where a shell does, and is then given a shell's options and no command.
    if (SHELL_OPTION.test(rest[0])) return { command: "shell", others: [...args] };
    if (isOption(rest[0])) takeOptions(rest, COMMON_OPTIONS);
    else if (Object.hasOwn(COMMANDS, rest[0])) {
      return { command: rest[0], others: args.toSpliced(args.length - rest.length, 1) };
    } else throw new UsageError(unknownName("command", rest[0], Object.keys(COMMANDS)).message);
  }
  return { others: [...args] };
}

/** Options end at `--`, and where the words of a program that the command runs begin. */
function parse(args: string[], specs: Specs, runsProgram: boolean): Required<Arguments> {
  const { options, operands, order }: Required<Arguments> = {
    options: {},
    operands: [],
    order: [],
  };
  while (args.length > 0) {
    if (args[0] === "--") operands.push(...args.splice(0).slice(1));
    else if (!isOption(args[0])) operands.push(...args.splice(0, runsProgram ? args.length : 1));
    else {
      for (const given of takeOptions(args, specs, runsProgram)) {
        const name = checkedName(given, specs);
        const earlier = specs[name].isRepeatable ? options[name] : undefined;
        const { value = "" } = given;
        options[name] = earlier === undefined ? value : earlier + VALUE_SEPARATOR + value;
        order.push(name);
      }
    }
  }
  for (const name of order) checkChoice(name, options[name]!, specs[name]);
  return { options, operands, order };
}

function checkedName({ name, spelling, value }: Given, specs: Specs): string {
  if (!name) {
    const known = Object.keys(specs).map((name) => `--${name}`);
    throw new UsageError(unknownName("option", spelling, known).message);
  }
  if (value !== undefined && !specs[name].value) throw new UsageError(`--${name} takes no value`);
  return name;
}

function checkChoice(name: string, value: string, { choices }: OptionSpec): void {
  if (!choices || choices.includes(value)) return;
  const { message } = unknownName(CHOICE_KINDS[name] ?? name, value, choices);
  throw new UsageError(`${message} (--${name} takes ${choices.join(", ")})`);
}

export function parseCommandLine(args: readonly string[]): Arguments & { command?: string } {
  const { command, others } = splitCommand(args);
  const { options: own, runsProgram = false } = command ? COMMANDS[command] : { options: {} };
  const { options, operands, order } = parse(others, { ...COMMON_OPTIONS, ...own }, runsProgram);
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
