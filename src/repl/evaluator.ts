/** Runs entries, and keeps the global scope that they share. */
import { Inspector, type Outcome } from "../platform/deno/inspector.ts";
import { Globals } from "./globals.ts";
import { Imports } from "./imports.ts";
import type { Packages } from "./packages.ts";
import { Peek } from "./peek.ts";
import { CHECK, hasTypes, IMPORT, withoutModuleSyntax } from "./rewrite.ts";
import { Signatures } from "./signature.ts";
import { type Node, type Parsed, textOf } from "./syntax.ts";

/** As in a module. The second statement keeps the first from being the result. */
const PREAMBLE = '"use strict";void 0;';

/** Thrown by a loop that has seen ctrl-c. */
export class Interrupted extends Error {
  override name = "Interrupted";
}

/** The functions and classes that a statement gives a global name. */
function* functionsIn(statement: Node): Generator<[name: string, node: Node]> {
  const node = "declaration" in statement && statement.declaration || statement;
  if (node.type === "FunctionDeclaration" || node.type === "ClassDeclaration") {
    if (node.id) yield [node.id.name, node];
  }
  for (const { id, init } of node.type === "VariableDeclaration" ? node.declarations : []) {
    if (id.type === "Identifier" && init && /(Function|Class)Expression$/.test(init.type)) {
      yield [id.name, init];
    }
  }
}

export class Evaluator {
  readonly globals: Globals = new Globals();
  readonly signatures: Signatures = new Signatures();
  readonly peek: Peek;
  readonly #inspector = new Inspector();
  readonly #imports: Imports;
  /** The numbers of the entries that have been given up on. */
  readonly #abandoned = new Set<number>();
  #entryCount = 0;

  /** `isInterrupted` is asked in each round of a loop. */
  constructor(private readonly packages: Packages, isInterrupted: () => boolean) {
    const peek = this.peek = new Peek(this.#inspector, packages);
    const imports = this.#imports = new Imports(packages);
    // The functions that entries have made still call this when the REPL has closed.
    const lasting = { configurable: true, writable: true };
    Object.defineProperty(globalThis, IMPORT, { ...lasting, value: imports.import.bind(imports) });
    this.globals.define(CHECK, {
      value: (entry = 0): void => {
        if (!peek.isTrying && (isInterrupted() || entry > 0 && this.#abandoned.has(entry))) {
          throw new Interrupted("ctrl-c was pressed");
        }
      },
    });
  }

  async evaluate(parsed: Parsed): Promise<Outcome> {
    const script = withoutModuleSyntax(parsed, ++this.#entryCount);
    const isTyped = hasTypes(await this.packages.loadParser(), parsed);
    const code = isTyped ? (await this.packages.loadStripper())(script) : script;
    const outcome = await this.#inspector.evaluate(PREAMBLE + code);
    await this.noteNames();
    for (
      const [name, node] of "value" in outcome
        ? parsed.program.body.flatMap((each) => [...functionsIn(each)])
        : []
    ) {
      const found = this.peek.variable(name);
      if (typeof found !== "object" || typeof found.value !== "function") continue;
      this.signatures.typed.set(found.value, textOf(parsed.source, node));
    }
    return outcome;
  }

  /** Has the last entry's own loops stop when they next come round. What it has declared so far is there. */
  abandon(): Promise<void> {
    this.#abandoned.add(this.#entryCount);
    return this.noteNames();
  }

  async noteNames(): Promise<void> {
    this.peek.lexicalNames = await this.#inspector.lexicalNames();
  }

  close(): void {
    this.globals.restore();
    this.#imports.close();
    this.#inspector.close();
  }
}
