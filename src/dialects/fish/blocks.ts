/** The block structure of a fish script. */
import { type Command, isOperator, lex, literalOf, type Word } from "../shared/syntax/lexer.ts";
import { SyntaxProblem } from "../shared/syntax/problem.ts";

/** One stretch of a block: its opening line, less the keyword, and the statements under it. */
export interface Branch {
  head: Word[];
  body: Node[];
}

export interface Node extends Command {
  /** The keyword that opens it, if it is a block. */
  block?: string;
  branches: Branch[];
  /** The offset after its last word. */
  end: number;
}

/** The names that a function's head gives its arguments. */
export function parameterNames(head: readonly Word[]): string[] {
  const words = head.map((word) => literalOf(word) ?? "");
  const names = words.slice(
    words.findIndex((word) => /^(-a|--argument(-names)?)$/.test(word)) + 1 || words.length,
  );
  return names.slice(0, [...names, ""].findIndex((name) => !/^\w+$/.test(name)));
}

/** Where a block opens in a command: at its start, or after a pipe, `not`, `time`, `if` or `while`. */
function openerIndex(words: readonly Word[]): number {
  return words.findIndex((word, index) => {
    const before = literalOf(words[index - 1]) ?? "";
    const isCommand = index === 0 || (isOperator(words[index - 1]) && before.includes("|")) ||
      (index === 1 && /^(not|!|time)$/.test(before));
    return isCommand && OPENERS.includes(literalOf(word) ?? "");
  });
}

const OPENERS = ["if", "begin", "for", "while", "switch", "function"];
const NESTING_LIMIT = 64;

export function parseFish(
  source: string,
  report: (problem: SyntaxProblem) => void,
  base = 0,
): Node[] {
  const top: Node[] = [];
  const open: Node[] = [];
  const add = (command: Command): void => {
    const opener = openerIndex(command.words);
    const keyword = literalOf(command.words[Math.max(0, opener)]) ?? "";
    const head = command.words.slice(Math.max(0, opener) + 1);
    const parent = open.at(-1);
    const { end } = command.words.at(-1)!;
    if (keyword === "end" && parent) {
      open.pop()!.end = end;
      // A block that is piped into another, as in `end | while read`.
      return openerIndex(head) > 0 ? add({ words: head }) : undefined;
    }
    if ((keyword === "else" || keyword === "case") && parent) {
      const test = keyword === "else" ? head.slice(1) : head;
      parent.branches.push({ head: test, body: [] });
      if (keyword === "else" && openerIndex(test) >= 0) add({ words: test, condition: "and" });
      return;
    }
    const node: Node = { ...command, branches: [], end };
    (parent?.branches.at(-1)?.body ?? top).push(node);
    if (opener < 0) return;
    if (open.length === NESTING_LIMIT) {
      return report(
        new SyntaxProblem(`blocks are nested over ${NESTING_LIMIT} deep`, command.words[0].offset),
      );
    }
    node.block = keyword;
    // A test that is itself a block is joined on to a test that holds.
    const isTestBlock = (keyword === "if" || keyword === "while") && openerIndex(head) >= 0;
    const holds: Word[] = [{
      ...command.words[0],
      parts: [{ kind: "text", text: "true", isQuoted: false }],
    }];
    node.branches.push({ head: keyword === "begin" ? [] : isTestBlock ? holds : head, body: [] });
    open.push(node);
    if (isTestBlock) add({ words: head, condition: "and" });
    else if (keyword === "begin" && head.length > 0) add({ words: head });
  };
  for (const command of lex(source, "fish", base)) {
    if (command instanceof SyntaxProblem) report(command);
    else {
      const first = literalOf(command.words[0]);
      const isJoined = (first === "and" || first === "or") && command.words.length > 1;
      add(isJoined ? { words: command.words.slice(1), condition: first } : command);
    }
  }
  for (const { block, words } of open) {
    report(new SyntaxProblem(`this ${block} has no end`, words[0].offset));
  }
  return top;
}

/** A branch's tests, and the rest. Tests joined with `and` or `or` stand at the top of the body. */
export function splitBranch({ head, body }: Branch): [tests: Node[], rest: Node[]] {
  if (head.length === 0) return [[], body];
  const joined = [...body, { condition: undefined }].findIndex((node) => !node.condition);
  const first = { words: head, branches: [], end: head.at(-1)!.end };
  return [[first, ...body.slice(0, joined)], body.slice(joined)];
}
