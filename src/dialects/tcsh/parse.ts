/** A .tcshrc: its `bindkey` commands, and none of the rest. */
import { isOperator, lex, literalOf, SyntaxProblem, type Word } from "../syntax/lexer.ts";
import { fromEnvironment, invocationOf, runBuiltin, sourced } from "../builtin.ts";
import { Branches, decide, type Verdict } from "../conditions.ts";
import { type Located, problemAt, type Surroundings } from "../statement.ts";
import { bindkey } from "./bindkey.ts";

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

export function* parseTcshrc(source: string, surroundings: Surroundings): Generator<Located> {
  const branches = new Branches();
  const variables = new Map([["prompt", ["> "]], ["tcsh", ["6.24.0"]], [
    "term",
    fromEnvironment("TERM", surroundings),
  ]]);
  const lookUp = (name: string) => variables.get(name) ?? fromEnvironment(name, surroundings);
  const valuesOf = (test: Word[]) =>
    test.flatMap((word) => {
      const [, not, asked] = /^(!?)\$\{?\?(\w+)\}?$/.exec(source.slice(word.offset, word.end)) ??
        [];
      if (asked) return (lookUp(asked) === undefined) === (not === "!") ? "1" : "0";
      const { argv, unknownAt } = invocationOf([word], lookUp, true);
      return unknownAt === undefined && argv.length === 1 ? argv : [undefined];
    });
  const verdictOf = (test: Word[]): Verdict => {
    const values = valuesOf(test);
    return values.every((value) => value !== undefined)
      ? decide(values, surroundings.host)
      : undefined;
  };

  for (const words of wholeCommands(source)) {
    if (words instanceof SyntaxProblem) {
      yield problemAt(words.offset, words);
      continue;
    }
    const keyword = literalOf(words[0]);
    const [test, rest] = splitTest(words);
    const opensBlock = literalOf(rest[0]) === "then";
    if (keyword === "switch") branches.open(valuesOf(test)[0] ?? "");
    else if (keyword === "if" && opensBlock) branches.open();
    if (keyword === "endif" || keyword === "endsw") branches.close();
    else if (keyword === "else" || (keyword === "if" && opensBlock)) {
      branches.next(opensBlock ? verdictOf(test) : true);
    } else if (keyword === "breaksw") branches.next(false);
    else if (keyword === "case" || keyword === "default:") {
      branches.nextMatching([literalOf(words[1])?.replace(/:$/, "") ?? "*"], true);
    } else if (branches.areRead && (keyword !== "if" || verdictOf(test) !== false)) {
      const invocation = invocationOf(
        keyword === "if" ? rest : words,
        lookUp,
        keyword === "if" || branches.isInside,
      );
      const [, name, value] = /^set(?:env)? (\w+)[ =]*(.*)$/s.exec(invocation.argv.join(" ")) ?? [];
      if (name && invocation.unknownAt === undefined) variables.set(name, [value]);
      if (invocation.argv[0] === "bindkey") {
        yield* runBuiltin(invocation, (argv) => bindkey(argv, surroundings));
      } else for (const statement of sourced(invocation)) yield { ...statement, dialect: "tcsh" };
    }
  }
}
