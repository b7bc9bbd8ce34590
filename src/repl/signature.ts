/** The parameters of the function whose arguments are being typed. */
import type { StyledLine } from "../../mod.ts";
import type { Grammar, Tree, TreeNode } from "./packages.ts";
import { chainOf, kindOf, sourceOf, valueOf } from "./properties.ts";

/** A function's parameters are at its start, but a class's constructor may be anywhere. */
const SOURCE_READ = { function: 2000, class: 20_000 };

export interface Call {
  callee: string;
  /** That of the argument at the cursor. */
  index: number;
}

export function callAt(tree: Tree, text: string, cursor: number): Call | undefined {
  const position = text.slice(0, cursor).trimEnd().length;
  for (let node: TreeNode | null = tree.resolveInner(position, -1); node; node = node.parent) {
    // In a callback's body, the outer call is of no more interest.
    if (node.name === "Block") return undefined;
    const isClosed = node.lastChild?.name === ")" && position >= node.to;
    if (node.name !== "ArgList" || isClosed) continue;
    const before = node.prevSibling?.name === "TypeArgList"
      ? node.prevSibling.prevSibling
      : node.prevSibling;
    const named = before?.name === "?." ? before.prevSibling : before;
    const callee = named?.name === "InstantiationExpression" ? named.firstChild : named;
    const index = node.getChildren(",").filter(({ to }) => to <= position).length;
    return callee ? { callee: text.slice(callee.from, callee.to), index } : undefined;
  }
}

function parametersIn(source: string, grammar: Grammar): string[] | undefined {
  const isClass = /^(abstract\s+)?class\b/.test(source);
  const isMethod = !isClass && !/^(async\s*)?(function\b|[(<]|[\w$]+\s*=>)/.test(source);
  const read = source.slice(0, isClass ? SOURCE_READ.class : SOURCE_READ.function);
  const text = isMethod ? `({${read}})` : `(${read})`;
  for (const cursor = grammar.parse(text).cursor(); cursor.next();) {
    if (cursor.name !== "ParamList") continue;
    const { node } = cursor;
    if (isClass && !/\bconstructor\s*$/.test(text.slice(0, node.from))) continue;
    if (text[node.from] !== "(") return [text.slice(node.from, node.to)];
    const cuts = [node.from, ...node.getChildren(",").map(({ from }) => from), node.to - 1];
    return cuts.slice(1).map((end, index) =>
      text.slice(cuts[index] + 1, end).replace(/\s+/g, " ").trim()
    )
      .filter(Boolean);
  }
}

export class Signatures {
  /** The sources of functions that were typed with their types. */
  readonly typed: WeakMap<object, string> = new WeakMap();

  line({ callee, index }: Call, value: unknown, grammar: Grammar): StyledLine | undefined {
    if (!/function|class/.test(kindOf(value))) return undefined;
    const parameters = this.#parametersOf(value as object, grammar);
    const current = parameters.at(-1)?.startsWith("...")
      ? Math.min(index, parameters.length - 1)
      : index;
    const pieces = parameters.flatMap((parameter, at): StyledLine => [
      [at > 0 ? ", " : "", "@preview"],
      [parameter, at === current ? "@current" : "@preview"],
    ]);
    return [[`${/[\p{ID_Continue}$]*$/u.exec(callee)![0]}(`, "@preview"], ...pieces, [
      ")",
      "@preview",
    ]];
  }

  #parametersOf(value: object, grammar: Grammar): string[] {
    if (/\{ \[native code\] \}$/.test(sourceOf(value))) {
      // All that a built-in tells is how many it needs.
      const count = Math.min(9, Number(valueOf(value, "length")) || 0);
      return [...Array.from({ length: count }, (_, index) => `arg${index + 1}`), "…"];
    }
    // A class with no constructor has that of the one it extends.
    for (const each of chainOf(value).filter((each) => typeof each === "function")) {
      const parameters = parametersIn(this.typed.get(each) ?? sourceOf(each), grammar);
      if (parameters) return parameters;
    }
    return [];
  }
}
