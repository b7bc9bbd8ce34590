/** What the shells' dialects share: a binding command, and the files that scripts source. */
import { matchesIfAllowed } from "../../../host/glob.ts";
import type { Host } from "../../../host/host.ts";
import {
  type Located,
  problemAt,
  type Statement,
  type Surroundings,
} from "../loading/statement.ts";
import { expandWord, variableValues } from "../syntax/expand.ts";
import { isOperator, type Word } from "../syntax/lexer.ts";
import { ArgumentError } from "../syntax/options.ts";
import { SyntaxProblem } from "../syntax/problem.ts";

const COMMAND_LIMIT = 1 << 17;

/** A command with its words expanded, and where each came from. */
export interface Invocation {
  argv: string[];
  offsets: number[];
  /** The offset of the first word whose value cannot be known without running something. */
  unknownAt?: number;
  /** Whether it runs only under a condition that was taken on trust. */
  isConditional: boolean;
}

/**
 * Expands what can be expanded without running anything, up to any pipe or redirection. With
 * `system`, that includes patterns, and the substitutions whose output it can tell.
 */
export function invocationOf(
  words: readonly Word[],
  lookUp: (name: string) => readonly string[] | undefined,
  isConditional: boolean,
  system?: { host: Host; output(code: string): string | undefined },
): Invocation {
  const invocation: Invocation = { argv: [], offsets: [], isConditional };
  let size = 0;
  const end = words.findIndex(isOperator);
  for (const word of words.slice(0, end < 0 ? undefined : end)) {
    let texts = expandWord(word, ({ kind, text }) => {
      const values = kind === "variable"
        ? variableValues(text, lookUp)
        : system?.output(text)?.split("\n");
      if (!values) invocation.unknownAt ??= word.offset;
      return values ?? [""];
    });
    const isBare = (pattern: RegExp) =>
      word.parts.some(({ kind, isQuoted, text }) =>
        kind === "text" && !isQuoted && pattern.test(text)
      );
    if (system && isBare(/^~\/|\*|\{.*,/) && !/^bind/.test(invocation.argv[0] ?? "")) {
      texts = texts.flatMap((text) => matchesIfAllowed(text, system.host));
    }
    size += texts.reduce((sum, text) => sum + text.length + 1, 0);
    if (size > COMMAND_LIMIT) {
      throw new SyntaxProblem(`a command expands to over ${COMMAND_LIMIT} characters`, word.offset);
    }
    invocation.argv.push(...texts);
    invocation.offsets.push(...texts.map(() => word.offset));
  }
  return invocation;
}

/** The value of an environment variable, as a list. */
export function fromEnvironment(name: string, { host }: Surroundings): string[] | undefined {
  const value = /^\w+$/.test(name) ? host.env(name) : undefined;
  return value === undefined ? undefined : [value];
}

/** The statements of a binding command, with any error placed at the argument that caused it. */
export function* runBuiltin(
  { argv, offsets, unknownAt }: Invocation,
  builtin: (argv: string[]) => Iterable<Statement>,
): Generator<Located> {
  if (unknownAt !== undefined) {
    return yield problemAt(
      unknownAt,
      "this value is not known without running the script, which keyline does not do",
    );
  }
  try {
    for (const statement of builtin(argv)) yield { ...statement, offset: offsets[0] };
  } catch (error) {
    yield problemAt(
      offsets[error instanceof ArgumentError ? error.index : 0] ?? offsets.at(-1),
      error,
    );
  }
}

/** The statement for `source FILE`, if that is what this is and the file can be told. */
export function* sourced(
  { argv, offsets, unknownAt, isConditional }: Invocation,
): Generator<Located & { kind: "include" }> {
  if (
    (argv[0] !== "source" && argv[0] !== ".") || unknownAt !== undefined ||
    /^-|^$/.test(argv[1] ?? "")
  ) return;
  yield { kind: "include", path: argv[1], isOptional: isConditional, offset: offsets[1] };
}
