/** Makes a script of an entry, which is a module in TypeScript. */
import type { Parse } from "./packages.ts";
import {
  type Node,
  nodesIn,
  type Parsed,
  parseSource,
  type Patch,
  patched,
  textOf,
} from "./syntax.ts";

/** The global functions that rewritten code calls. */
export const [IMPORT, CHECK] = ["__keylineImport", "__keylineCheck"];

function nameOf(node: Node): string {
  return JSON.stringify(node.type === "Identifier" ? node.name : (node as { value: string }).value);
}

function importOf(node: Extract<Node, { type: "ImportDeclaration" }>): string {
  if (node.importKind === "type") return "";
  const attributes = node.attributes?.map(({ key, value }) => `${nameOf(key)}: ${nameOf(value)}`) ??
    [];
  const options = attributes.length > 0 ? `, { with: { ${attributes.join(", ")} } }` : "";
  const loading = `await ${IMPORT}(${nameOf(node.source)}${options})`;
  const members = node.specifiers.flatMap((each) => {
    if (each.type === "ImportDefaultSpecifier") return `default: ${each.local.name}`;
    if (each.type === "ImportNamespaceSpecifier" || each.importKind === "type") return [];
    return `${nameOf(each.imported)}: ${each.local.name}`;
  });
  const whole = node.specifiers.find(({ type }) => type === "ImportNamespaceSpecifier")?.local.name;
  const declarations = [
    ...whole ? [`${whole} = ${loading}`] : [],
    ...members.length > 0 ? [`{ ${members.join(", ")} } = ${whole ?? loading}`] : [],
  ];
  return declarations.length > 0 ? `const ${declarations.join(", ")};` : `void ${loading};`;
}

/** Nothing can import from an entry, so `export` is dropped. */
function* patchesFor(
  node: Node,
  source: string,
  entryOf: (loop: Node) => number | "",
): Generator<Patch> {
  const [start, end] = [node.start!, node.end!];
  switch (node.type) {
    case "ImportDeclaration":
      return yield { start, end, text: importOf(node) };
    case "ImportExpression":
      return yield { start, end: start + "import".length, text: IMPORT };
    case "TSEnumDeclaration":
      // Later entries could not see one that is only written out where it is used.
      if (node.const && !node.declare) yield { start, end: start + "const".length, text: "" };
      return;
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
    case "ForOfStatement": {
      // The runtime cannot be told to stop, so a loop must look for itself. Its function may be sent to a worker.
      const { start, end } = node.body as { start: number; end: number };
      yield { start, end: start, text: `{ globalThis.${CHECK}?.(${entryOf(node)}); ` };
      return yield { start: end, end, text: " }" };
    }
    case "ExportAllDeclaration":
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return yield* exportPatches(node, source);
  }
}

function* exportPatches(
  node: Extract<Node, { type: `Export${string}Declaration` }>,
  source: string,
): Generator<Patch> {
  const [start, end] = [node.start!, node.end!];
  const inner = "declaration" in node ? node.declaration : undefined;
  if (!inner) {
    const from = "source" in node && node.exportKind !== "type" ? node.source : undefined;
    return yield {
      start,
      end,
      text: from ? `void await ${IMPORT}(${textOf(source, from)});` : ";",
    };
  }
  const isValue = node.type === "ExportDefaultDeclaration" && !("id" in inner && inner.id);
  const keywords = /^export\s+(default\b)?/.exec(textOf(source, node))?.[0] ?? "export";
  yield { start, end: start + keywords.length, text: isValue ? ";0, " : "" };
}

/** Its types are still there. Within a namespace, `export` has a meaning, and stays. */
export function withoutModuleSyntax({ source, program }: Parsed, entry: number): string {
  const nodes = Array.from(nodesIn(program));
  const functions = nodes.filter(({ type }) => /Function|Method$/.test(type));
  // A loop in a function may be running for a later entry.
  const entryOf = ({ start, end }: Node) =>
    functions.some((each) => each.start! <= start! && each.end! >= end!) ? "" : entry;
  const patches = nodes.flatMap((node) =>
    node.type.startsWith("Export") && !(program.body as Node[]).includes(node)
      ? []
      : [...patchesFor(node, source, entryOf)]
  );
  return patched(source, patches);
}

/** JavaScript is run as it was typed, so that its errors have the right columns. */
export function hasTypes(parse: Parse, { source, program }: Parsed): boolean {
  return nodesIn(program).some(({ type }) => type.startsWith("TS")) ||
    !("program" in parseSource(parse, source, false));
}
