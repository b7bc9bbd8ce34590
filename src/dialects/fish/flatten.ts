/** Finds the commands that a config.fish would run at start-up, without running any. */
import type { Branch, Node } from "./blocks.ts";
import { literalOf, SyntaxProblem, type Word } from "../syntax/lexer.ts";
import { globMatcher } from "../../text/glob.ts";
import { fromEnvironment, type Invocation, invocationOf } from "../builtin.ts";
import { decide, negated, type Verdict } from "../conditions.ts";
import type { Surroundings } from "../statement.ts";

const COMMAND_LIMIT = 100_000;
const CALL_DEPTH_LIMIT = 32;

export class Flattener {
  readonly invocations: Invocation[] = [];
  readonly functions: Map<string, Branch> = new Map();
  readonly variables: Map<string, readonly string[]> = new Map([["argv", []]]);
  #steps = 0;
  #depth = 0;

  constructor(private readonly surroundings: Surroundings) {}

  call(name: string, args: string[], isConditional: boolean): void {
    const body = this.functions.get(name)?.body;
    if (!body?.length) return;
    if (++this.#depth > CALL_DEPTH_LIMIT) {
      throw new SyntaxProblem(
        `functions call each other over ${CALL_DEPTH_LIMIT} deep`,
        body[0].words[0].offset,
      );
    }
    const outer = this.variables.get("argv")!;
    this.variables.set("argv", args);
    this.walk(body, isConditional);
    this.variables.set("argv", outer);
    this.#depth--;
  }

  walk(nodes: readonly Node[], isConditional: boolean): void {
    let status: boolean | undefined;
    for (const node of nodes) {
      if (++this.#steps > COMMAND_LIMIT) {
        throw new SyntaxProblem(
          `the script runs over ${COMMAND_LIMIT} commands`,
          node.words[0].offset,
        );
      }
      // What cannot be known is taken to have succeeded.
      if (node.condition && (node.condition === "and") !== (status ?? true)) continue;
      const isOnTrust = isConditional || (node.condition !== undefined && status === undefined);
      status = node.block
        ? void this.#block(node, isOnTrust)
        : this.#command(node.words, isOnTrust);
    }
  }

  #expand(words: readonly Word[], isConditional = true): Invocation {
    return invocationOf(
      words,
      (name) => this.variables.get(name) ?? fromEnvironment(name, this.surroundings),
      isConditional,
    );
  }

  #block({ block, branches }: Node, isConditional: boolean): void {
    const [{ head, body }] = branches;
    if (block === "begin") this.walk(body, isConditional);
    if (block === "function") this.functions.set(literalOf(head[0]) ?? "", branches[0]);
    if (block === "if") {
      const taken = branches.find((branch) =>
        branch.head.length === 0 || this.#verdict(branch.head) !== false
      );
      this.walk(taken?.body ?? [], true);
    }
    const { argv, unknownAt } = this.#expand(head);
    if (unknownAt !== undefined) return;
    if (block === "switch") {
      const matches = (pattern: string) => globMatcher(pattern)(argv[0] ?? "");
      this.walk(
        branches.slice(1).find((branch) => this.#expand(branch.head).argv.some(matches))?.body ??
          [],
        true,
      );
    }
    for (const value of block === "for" ? argv.slice(2) : []) {
      this.#steps++;
      this.variables.set(argv[0], [value]);
      this.walk(body, true);
    }
  }

  #command(words: readonly Word[], isConditional: boolean): boolean | undefined {
    const invocation = this.#expand(words, isConditional);
    if (invocation.argv[0] === "builtin") {
      for (const list of [invocation.argv, invocation.offsets]) {
        list.shift();
      }
    }
    const [name, ...args] = invocation.argv;
    if (name === "set" && !args.some((argument) => /^-\w*[qe]|^--(query|erase)/.test(argument))) {
      const [variable, ...values] = args.slice(args.findIndex((argument) => argument[0] !== "-"));
      if (invocation.unknownAt === undefined) this.variables.set(variable, values);
      else this.variables.delete(variable);
    }
    if (this.functions.has(name)) this.call(name, args, isConditional);
    else this.invocations.push(invocation);
    if (name === "set" && args.at(-2) === "fish_key_bindings") {
      this.call(args.at(-1)!, [], isConditional);
    }
    return this.#verdict(words);
  }

  /** Whether a command succeeds in an interactive shell, where that can be told. */
  #verdict(words: readonly Word[]): Verdict {
    const known = (name: string) =>
      this.variables.get(name) ?? fromEnvironment(name, this.surroundings);
    // fish's own variables have values that cannot be known here; any other is just unset.
    const { argv: [name, ...args], unknownAt } = invocationOf(
      words,
      (variable) => known(variable) ?? (/^(fish_|FISH_|[a-z]+$)/.test(variable) ? undefined : []),
      true,
    );
    if (name === "not" || name === "!") return negated(this.#verdict(words.slice(1, 16)));
    if (name === "true" || name === "false") return name === "true";
    if (name === "status" && /^(--)?is-interactive$|^-i$/.test(args[0])) return true;
    if (name === "set" && /^(-q|--query)$/.test(args[0])) return known(args[1]) !== undefined;
    const isTest = (name === "test" || name === "[") && unknownAt === undefined;
    return isTest
      ? decide(name === "[" ? args.slice(0, -1) : args, this.surroundings.host)
      : undefined;
  }
}
