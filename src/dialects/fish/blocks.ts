/** The block structure of a fish script. */
import { type Command, lex, literalOf, SyntaxProblem, type Word } from "../syntax/lexer.ts";

/** One stretch of a block: its opening line, less the keyword, and the statements under it. */
export interface Branch {
  head: Word[];
  body: Node[];
}

export interface Node extends Command {
  /** The keyword that opens it, if it is a block. */
  block?: string;
  branches: Branch[];
}

const OPENERS = ["if", "begin", "for", "while", "switch", "function"];
const NESTING_LIMIT = 64;

export function parseFish(source: string, report: (problem: SyntaxProblem) => void): Node[] {
  const top: Node[] = [];
  const open: Node[] = [];
  const add = (command: Command): void => {
    const keyword = literalOf(command.words[0]) ?? "";
    const head = command.words.slice(1);
    const parent = open.at(-1);
    if (keyword === "end" && parent) return void open.pop();
    if ((keyword === "else" || keyword === "case") && parent) {
      return void parent.branches.push({
        head: keyword === "else" ? head.slice(1) : head,
        body: [],
      });
    }
    const node: Node = { ...command, branches: [] };
    (parent?.branches.at(-1)?.body ?? top).push(node);
    if (!OPENERS.includes(keyword)) return;
    if (open.length === NESTING_LIMIT) {
      return report(
        new SyntaxProblem(`blocks are nested over ${NESTING_LIMIT} deep`, command.words[0].offset),
      );
    }
    node.block = keyword;
    node.branches.push({ head: keyword === "begin" ? [] : head, body: [] });
    open.push(node);
    if (keyword === "begin" && head.length > 0) add({ words: head });
  };
  for (const command of lex(source, "fish")) {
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
