import { messageOf } from "../../../host/errors.ts";
import { unknownName } from "../../../keys/spelling.ts";

/** For each long option, its letter if it has one, with `=` after it if it takes a value. */
export type OptionTable = Record<string, string>;

/** An error in the argument at `index`. */
export class ArgumentError extends RangeError {
  constructor(cause: unknown, readonly index: number) {
    super(messageOf(cause));
  }
}

/** Runs `read`, and blames the argument at `index` if it throws. */
export function blaming<T>(index: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof ArgumentError ? error : new ArgumentError(error, index);
  }
}

/**
 * Reads a builtin's options as getopt does, from after its name. Operands are given by index, so
 * that errors can point at them.
 */
export function parseOptions(
  argv: readonly string[],
  table: OptionTable,
  endsAtOperand = false,
): { options: Map<string, string>; operands: number[] } {
  const options = new Map<string, string>();
  const operands: number[] = [];
  const names = Object.keys(table);
  let isOver = false;
  for (let index = 1; index < argv.length; index++) {
    const argument = argv[index];
    const take = (shown: string, name: string | undefined, attached?: string): boolean => {
      if (!name) {
        throw new ArgumentError(
          unknownName("option", shown, shown.length > 2 ? names.map((long) => `--${long}`) : []),
          index,
        );
      }
      const takesValue = table[name].endsWith("=");
      if (takesValue && attached === undefined && index + 1 === argv.length) {
        throw new ArgumentError(`${shown} needs a value`, index);
      }
      options.set(name, takesValue ? attached ?? argv[++index] : "");
      return takesValue;
    };
    if (isOver || !/^-./s.test(argument)) {
      operands.push(index);
      isOver ||= endsAtOperand;
    } else if (argument === "--") isOver = true;
    else if (argument.startsWith("--")) {
      const [, name, value] = /^--([^=]*)(?:=(.*))?$/s.exec(argument)!;
      take(
        `--${name}`,
        names.find((long) => long === name) ?? names.find((long) => long.startsWith(name)),
        value,
      );
    } else {
      for (let at = 1; at < argument.length; at++) {
        if (
          take(
            `-${argument[at]}`,
            names.find((long) => table[long][0] === argument[at]),
            argument.slice(at + 1) || undefined,
          )
        ) break;
      }
    }
  }
  return { options, operands };
}
