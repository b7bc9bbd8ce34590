/** Parses an entry as TypeScript. */
// deno-lint-ignore no-import-prefix
import type { Node, Program } from "npm:@babel/types@7";
import type { Parse } from "./packages.ts";

export type { Node };

export interface Parsed {
  /** The text, in parentheses if it is an object literal. */
  source: string;
  program: Program;
}

export interface Fault {
  message: string;
  position: number;
  /** Whether more text could mend it. */
  isUnfinished: boolean;
}

type ParseError = Error & { pos?: number; reasonCode?: string };

function faultOf({ message, pos = 0, reasonCode = "" }: ParseError, source: string): Fault {
  // A missing semicolon is reported where the last word ends.
  const position = pos + source.slice(pos).search(/\S|$/);
  const isOpen = /^Unterminated(Template|Comment)/.test(reasonCode) ||
    reasonCode === "UnterminatedString" && /(?<!\\)(\\\\)*\\$/.test(source) ||
    reasonCode === "NoCatchOrFinally" && /\}[ \t]*$/.test(source);
  const isCutShort = position >= source.length && reasonCode !== "DeclarationMissingInitializer";
  return {
    message: message.replace(/\.? \(\d+:\d+\)$/, ""),
    position,
    isUnfinished: isOpen || isCutShort,
  };
}

export function parseSource(parse: Parse, source: string, hasTypes = true): Parsed | Fault {
  try {
    const { program } = parse(source, {
      sourceType: "module",
      plugins: hasTypes ? ["typescript"] : [],
      allowUndeclaredExports: true,
      createImportExpressions: true,
      attachComment: false,
    });
    return { source, program };
  } catch (error) {
    return faultOf(error as ParseError, source);
  }
}

/** Braces are an object if they can be one, unless a semicolon follows. */
export function parseEntry(parse: Parse, text: string): Parsed | Fault {
  if (!/^\s*\{/.test(text) || /;\s*$/.test(text)) return parseSource(parse, text);
  const asObject = parseSource(parse, `(${text}\n)`);
  if ("program" in asObject) return asObject;
  const asBlock = parseSource(parse, text);
  if ("program" in asBlock || asBlock.isUnfinished) return asBlock;
  const position = Math.min(text.length, asObject.position - 1);
  const isUnfinished = asObject.isUnfinished || position === text.length;
  return isUnfinished || position > asBlock.position
    ? { message: asObject.message, position, isUnfinished }
    : asBlock;
}

/** A saved session may declare a name twice, and must then run a statement at a time. Each keeps its line's number. */
export function piecesOf(parse: Parse, script: string): string[] {
  const whole = parseSource(parse, script);
  if ("program" in whole || !/already been declared/.test(whole.message)) return [script];
  try {
    const { program } = parse(script, {
      sourceType: "module",
      plugins: ["typescript"],
      errorRecovery: true,
    });
    return program.body.map((node) =>
      `${"\n".repeat(node.loc!.start.line - 1)}${textOf(script, node)};`.replace(/;;$/, ";")
    );
  } catch {
    return [script];
  }
}

function isNode(value: unknown): value is Node {
  return typeof (value as Node | null)?.type === "string";
}

/** A node and all within it, outer ones first. */
export function* nodesIn(root: Node): Generator<Node> {
  for (const waiting = [root]; waiting.length > 0;) {
    const node = waiting.pop()!;
    yield node;
    for (const child of Object.values(node).flat().reverse()) {
      if (isNode(child)) waiting.push(child);
    }
  }
}

export function textOf(source: string, { start, end }: Node): string {
  return source.slice(start!, end!);
}

export interface Patch {
  start: number;
  end: number;
  text: string;
}

/** Of patches at one place, the earlier comes first. */
export function patched(source: string, patches: Patch[]): string {
  let [result, done] = ["", 0];
  for (const { start, end, text } of patches.toSorted((a, b) => a.start - b.start)) {
    result += source.slice(done, start) + text;
    done = Math.max(done, end);
  }
  return result + source.slice(done);
}
