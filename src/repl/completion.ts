/** Candidates for a property, a variable or the path of an import. */
import type { Candidate, CompletionRequest, CompletionResult } from "../../mod.ts";
import { denoHost } from "../platform/deno/host.ts";
import { BUILT_IN_MODULES } from "../platform/deno/runtime.ts";
import type { Tree, TreeNode } from "./packages.ts";
import type { Peek } from "./peek.ts";
import { chainOf, type Found, isIndexed, kindOf, propertyOf, valueOf } from "./properties.ts";
import { summaryOf } from "./summary.ts";

const KEYWORDS = `async await break case catch class const continue default delete else enum export
  extends false finally for function if import instanceof interface let new null of return switch
  this throw true try type typeof var void while yield`.split(/\s+/);
const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const SCRIPT = /\.([cm]?[jt]sx?|json|wasm)$/;

function candidateFor(text: string, found: Found): Candidate {
  if (typeof found !== "object") {
    return { text, suffix: "", description: found === "guarded" ? "getter" : "" };
  }
  const { value } = found;
  const documentation = typeof value === "function" ? undefined : () => summaryOf(value);
  return { text, suffix: "", description: kindOf(value), documentation };
}

/** Its own come first, and what every object has comes last. */
function propertiesOf(value: unknown): Candidate[] {
  const names = chainOf(value).flatMap((owner) =>
    isIndexed(owner) && valueOf(owner, "length") !== 0
      ? ["length"]
      : Object.getOwnPropertyNames(owner).sort()
  ).filter((name) => NAME.test(name) && !/^__(keyline|\w+__$)/.test(name));
  return Array.from(new Set(names), (name) => candidateFor(name, propertyOf(value, name)));
}

function variables(tree: Tree, text: string, peek: Peek): Candidate[] {
  const declared: Candidate[] = [];
  tree.iterate({
    enter({ name, from, to }): void {
      if (name !== "VariableDefinition") return;
      declared.push({ text: text.slice(from, to), suffix: "", description: "local" });
    },
  });
  return [
    ...declared,
    ...peek.lexicalNames.map((name) => candidateFor(name, peek.variable(name))),
    ...KEYWORDS.map((text) => ({ text, suffix: "", description: "keyword", style: "@keyword" })),
    ...propertiesOf(globalThis),
  ];
}

function modules(typed: string, start: number): CompletionResult {
  if (!/^\.{0,2}\//.test(typed)) {
    const builtIn = BUILT_IN_MODULES.map((text) => ({ text, description: "module", suffix: "" }));
    const starts = ["./", "../", "jsr:", "npm:"].map((text) => ({ text, suffix: "" }));
    return { start, candidates: [...starts, ...builtIn] };
  }
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  try {
    const candidates = denoHost.list(folder).sort().flatMap((name) => {
      if (name[0] === "." && typed[folder.length] !== ".") return [];
      if (SCRIPT.test(name)) return { text: name, description: "file", suffix: "" };
      const isFolder = denoHost.stat(folder + name)?.isDirectory;
      return isFolder ? { text: `${name}/`, description: "folder", suffix: "" } : [];
    });
    return { start: start + folder.length, candidates };
  } catch {
    // The import itself will name the permission that is missing.
    return [];
  }
}

/** The text of what stands before a dot. */
function ownerBefore(dot: TreeNode, text: string): string | undefined {
  const owner = dot.parent?.name === "MemberExpression" ? dot.parent.firstChild : undefined;
  return owner ? text.slice(owner.from, owner.to) : undefined;
}

export function completeCode(
  { text, cursor, signal }: CompletionRequest,
  tree: Tree,
  peek: Peek,
): CompletionResult | Promise<CompletionResult> {
  const node = tree.resolveInner(cursor, -1);
  if (
    node.name === "String" && /^(Import|Export)Declaration$|^DynamicImport$/.test(node.parent!.name)
  ) {
    const typed = text.slice(node.from + 1, cursor);
    return typed.includes(text[node.from]) ? [] : modules(typed, node.from + 1);
  }
  if (/String$|Comment$|^RegExp$|^Number$|^(Variable|Type)Definition$/.test(node.name)) return [];
  const word = /[\p{ID_Continue}$]*$/u.exec(text.slice(Math.max(0, cursor - 200), cursor))![0];
  const start = cursor - word.length;
  const end = cursor + text.slice(cursor).search(/[^\p{ID_Continue}$]|$/u);
  const before = tree.resolveInner(text.slice(0, start).trimEnd().length, -1);
  if (before.name !== "." && before.name !== "?.") {
    // After a mark of punctuation, the whole global scope would open by itself.
    if (word === "" && /\S/.test(text.charAt(cursor - 1))) return [];
    return { start, end, candidates: variables(tree, text, peek) };
  }
  const owner = ownerBefore(before, text);
  const found = owner === undefined ? "missing" : peek.at(owner, signal);
  const answer = (found: Found) => ({
    start,
    end,
    candidates: typeof found === "object" ? propertiesOf(found.value) : [],
  });
  return found instanceof Promise ? found.then(answer) : answer(found);
}
