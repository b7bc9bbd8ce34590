/** Finds the value of an expression, if that can be done with no side effect and at once. */
import type { Inspector } from "../platform/deno/inspector.ts";
import type { Packages } from "./packages.ts";
import { type Found, propertyOf } from "./properties.ts";
import { hasTypes } from "./rewrite.ts";
import { withSizeLimits } from "./size_limits.ts";
import { type Node, nodesIn, parseSource } from "./syntax.ts";

/** A key that comes during a try waits no longer than this. */
const LIMIT_MS = 15;
/** By another name, `eval` sees the global scope and not this module's. */
const evaluateGlobally = eval;

export class Peek {
  /** The global names that are no properties of `globalThis`. */
  lexicalNames: readonly string[] = [];
  /** Set during a try. */
  isTrying = false;

  constructor(private readonly inspector: Inspector, private readonly packages: Packages) {}

  variable(name: string): Found {
    if (!this.lexicalNames.includes(name)) return propertyOf(globalThis, name);
    try {
      return { value: evaluateGlobally(name) };
    } catch {
      // Its declaration has thrown.
      return "missing";
    }
  }

  /** A name and its properties give their answer at once. Anything else is tried once the key has been drawn. */
  at(text: string, signal: AbortSignal): Found | Promise<Found> {
    const { parse, strip } = this.packages;
    const parsed = parse && parseSource(parse, `(${text}\n)`);
    if (!parsed || !("program" in parsed)) return "missing";
    const [statement, ...others] = parsed.program.body;
    if (statement.type !== "ExpressionStatement" || others.length > 0) return "missing";
    const known = this.#follow(statement.expression);
    if (known) return known;
    const nodes = [...nodesIn(statement)];
    // V8 would run a getter, as long as that had no side effect.
    const isRefused = (node: Node) =>
      /MemberExpression$/.test(node.type) && this.#follow(node) === "guarded";
    if (nodes.some(isRefused)) return "guarded";
    const code = hasTypes(parse, parsed) ? strip?.(parsed.source).replace(/;\s*$/, "") : text;
    return code === undefined ? "missing" : this.#tryOut(code, signal);
  }

  /** Nothing if it takes more than reading properties. */
  #follow(node: Node): Found | undefined {
    switch (node.type) {
      case "Identifier":
        return this.variable(node.name);
      case "StringLiteral":
      case "NumericLiteral":
        return { value: node.value };
      case "TSNonNullExpression":
      case "TSAsExpression":
        return this.#follow(node.expression);
      case "MemberExpression":
      case "OptionalMemberExpression": {
        const [owner, { property }] = [this.#follow(node.object), node];
        if (typeof owner !== "object") return owner;
        if (!node.computed) {
          return property.type === "Identifier"
            ? propertyOf(owner.value, property.name)
            : "missing";
        }
        const key = this.#follow(property);
        const isKey = typeof key === "object" && /string|number|symbol/.test(typeof key.value);
        return isKey ? propertyOf(owner.value, key.value as PropertyKey) : undefined;
      }
    }
  }

  #tryOut(code: string, signal: AbortSignal): Promise<Found> {
    return new Promise((resolve) =>
      setTimeout(() => {
        if (signal.aborted) return resolve("missing");
        this.isTrying = true;
        const outcome = withSizeLimits(() => this.inspector.tryOut(code, LIMIT_MS));
        this.isTrying = false;
        outcome.then((found) => resolve(found ?? "guarded"), () => resolve("missing"));
      })
    );
  }
}
