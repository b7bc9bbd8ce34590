/** A .tcshrc: its `bindkey` commands, and none of the rest. */
import { hasProgram } from "../../host/paths.ts";
import { type Located, problemAt, type Surroundings } from "../shared/loading/statement.ts";
import {
  fromEnvironment,
  type Invocation,
  invocationOf,
  runBuiltin,
  sourced,
} from "../shared/scripts/builtin.ts";
import { Branches, decide, type Verdict } from "../shared/scripts/conditions.ts";
import { PREDICTABLE, predictOutput } from "../shared/scripts/predictions.ts";
import { TAKEN_ON_TRUST } from "../shared/scripts/trace.ts";
import { isOperator, lex, literalOf, type Word } from "../shared/syntax/lexer.ts";
import { SyntaxProblem } from "../shared/syntax/problem.ts";
import { bindkey } from "./bindkey.ts";
import { effectsOfSetting } from "./variables.ts";

const STEP_LIMIT = 100_000;

/** Joins the pieces that `&&` and `||` inside a test were split into. */
function* wholeCommands(source: string): Generator<Word[] | SyntaxProblem> {
  let held: Word[] = [];
  for (const command of lex(source, "csh")) {
    if (
      !(command instanceof SyntaxProblem) && command.condition &&
      /^(if|else|while)$/.test(literalOf(held[0]) ?? "")
    ) {
      const text = command.condition === "and" ? "&&" : "||";
      const { offset } = command.words[0];
      held.push(
        { ...command.words[0], end: offset, parts: [{ kind: "text", text, isQuoted: false }] },
        ...command.words,
      );
      continue;
    }
    if (held.length > 0) yield held;
    if (command instanceof SyntaxProblem) yield command;
    held = command instanceof SyntaxProblem ? [] : command.words;
  }
  if (held.length > 0) yield held;
}

/** The words inside the first parentheses, and those after them. */
function splitTest(words: Word[]): [test: Word[], rest: Word[]] {
  let depth = 0;
  const end = words.findIndex((word) => {
    const operator = isOperator(word) ? word.parts[0].text : "";
    if (operator === "(") depth++;
    return operator === ")" && --depth === 0;
  });
  return [words.slice(words.findIndex(isOperator) + 1, end), words.slice(end + 1)];
}

/** The commands from `start` to the `end` that closes their loop. */
function loopEnd(commands: (Word[] | SyntaxProblem)[], start: number): number {
  let depth = 1;
  const end = commands.findIndex((words, index) => {
    const keyword = index < start || words instanceof SyntaxProblem ? "" : literalOf(words[0]);
    depth += keyword === "foreach" || keyword === "while" ? 1 : keyword === "end" ? -1 : 0;
    return depth === 0;
  });
  return end < 0 ? commands.length : end;
}

/** What a .tcshrc and the files that it sources have set. */
class Variables extends Map<string, string[]> {}

class Script {
  readonly #branches = new Branches();
  readonly #variables: Variables;
  #steps = 0;
  /** The label that a `goto` is on its way to. */
  #label: string | undefined;

  constructor(private readonly source: string, private readonly surroundings: Surroundings) {
    this.#variables = surroundings.perLoad.get(Variables).set("prompt", ["> "]).set("tcsh", [
      "6.24.0",
    ]);
  }

  *run(commands: (Word[] | SyntaxProblem)[]): Generator<Located> {
    for (let index = 0; index < commands.length; index++) {
      const words = commands[index];
      if (words instanceof SyntaxProblem) yield problemAt(words.offset, words);
      else if (literalOf(words[0]) !== "foreach") yield* this.#statement(words);
      else {
        yield* this.#foreach(
          words,
          commands.slice(index + 1, index = loopEnd(commands, index + 1)),
        );
      }
    }
  }

  readonly #lookUp = (name: string): string[] | undefined =>
    this.#variables.get(name) ?? this.#userId(name) ??
      fromEnvironment(
        /^(term|home|user)$/.test(name) ? name.toUpperCase() : name,
        this.surroundings,
      );

  #userId(name: string): string[] | undefined {
    const id = /^e?uid$/.test(name) && predictOutput(["id", "-u"], this.surroundings.host);
    return id ? [id] : undefined;
  }

  #expand(words: Word[], isConditional = true): Invocation {
    const { host } = this.surroundings;
    const output = (code: string) =>
      PREDICTABLE.test(code.split(" ")[0]) && !code.includes("$")
        ? predictOutput(code.split(" "), host)
        : undefined;
    return invocationOf(words, this.#lookUp, isConditional, { host, output });
  }

  #valuesOf(test: Word[]): (string | undefined)[] {
    return test.flatMap((word) => {
      const written = this.source.slice(word.offset, word.end);
      const [, not, asked] = /^(!?)\$\{?\?(\w+)\}?$/.exec(written) ?? [];
      if (asked) return (this.#lookUp(asked) === undefined) === (not === "!") ? "1" : "0";
      const { argv, unknownAt } = written.includes("*")
        ? invocationOf([word], this.#lookUp, true)
        : this.#expand([word]);
      return unknownAt === undefined && argv.length === 1 ? argv : [undefined];
    });
  }

  #verdictOf(test: Word[]): Verdict {
    const { host } = this.surroundings;
    const values = this.#valuesOf(test);
    if (!values.every((value) => value !== undefined)) return undefined;
    return values.length === 2 && values[0] === "-X"
      ? hasProgram(values[1], host)
      : decide(values, host);
  }

  *#foreach(words: Word[], body: (Word[] | SyntaxProblem)[]): Generator<Located> {
    const { argv, unknownAt } = this.#expand(splitTest(words)[0]);
    for (const value of unknownAt === undefined && this.#branches.areRead ? argv : []) {
      if ((this.#steps += body.length + 1) > STEP_LIMIT) return;
      this.#variables.set(literalOf(words[1]) ?? "", [value]);
      yield* this.run(body);
    }
  }

  *#statement(words: Word[]): Generator<Located> {
    const branches = this.#branches;
    const keyword = literalOf(words[0]);
    const [test, rest] = splitTest(words);
    const opensBlock = literalOf(rest[0]) === "then";
    if (keyword === `${this.#label}:`) this.#label = undefined;
    if (keyword === "switch") branches.open(this.#valuesOf(test)[0] ?? "");
    else if (keyword === "if" && opensBlock) branches.open();
    if (keyword === "endif" || keyword === "endsw") branches.close();
    else if (keyword === "else" || (keyword === "if" && opensBlock)) {
      branches.next(opensBlock ? this.#verdictOf(test) : true);
    } else if (keyword === "breaksw") branches.next(false);
    else if (keyword === "case" || keyword === "default:") {
      branches.nextMatching([literalOf(words[1])?.replace(/:$/, "") ?? "*"], true);
    } else if (branches.areRead && this.#label === undefined) {
      const verdict = keyword !== "if" || this.#verdictOf(test);
      if (verdict === false) return;
      yield* this.#command(
        keyword === "if" ? rest : words,
        keyword === "if",
        !verdict || branches.isOnTrust,
      );
    }
  }

  *#command(words: Word[], isGuarded: boolean, isOnTrust: boolean): Generator<Located> {
    const [command, target] = words.slice(0, 2).map(literalOf);
    if (command === "goto" && !isOnTrust && this.source.includes(`${target}:`, words[1]?.end)) {
      this.#label = target;
    }
    if (!/^(set|setenv|bindkey|source)$/.test(command ?? "")) return;
    const invocation = this.#expand(words, isGuarded || this.#branches.isInside);
    const [, name, value] = /^set(?:env)? (\w+)[ =]*(.*)$/s.exec(invocation.argv.join(" ")) ?? [];
    if (name && invocation.unknownAt === undefined) this.#variables.set(name, [value]);
    for (const statement of command === "set" && name ? effectsOfSetting(name, value) : []) {
      yield { ...statement, offset: words[0].offset };
    }
    for (const statement of sourced(invocation)) yield { ...statement, dialect: "tcsh" };
    if (command !== "bindkey") return;
    if (isOnTrust) yield { kind: "remark", offset: words[0].offset, message: TAKEN_ON_TRUST };
    yield* runBuiltin(invocation, (argv) => bindkey(argv, this.surroundings));
  }
}

export function parseTcshrc(source: string, surroundings: Surroundings): Generator<Located> {
  return new Script(source, surroundings).run([...wholeCommands(source)]);
}
