/** A .blerc or .bashrc: its bindings and key options, and none of the rest. */
import {
  type Command,
  isOperator,
  lex,
  literalOf,
  SyntaxProblem,
  type Word,
} from "../syntax/lexer.ts";
import { fromEnvironment, type Invocation, invocationOf, runBuiltin, sourced } from "../builtin.ts";
import { Branches, decide, negated, type Verdict } from "../conditions.ts";
import { type Located, problemAt, type Surroundings } from "../statement.ts";
import { bashBind } from "./bash_bind.ts";
import { bleBind } from "./bind.ts";
import { bleopt } from "./options.ts";

const CALL_LIMIT = 1000;
const CALL_DEPTH_LIMIT = 32;

interface ShellFunction {
  body: Command[];
  source: string;
}

/** The name that a command defines as a function, and how many words say so. */
function definition(words: Word[]): [name: string, length: number] | undefined {
  const [first, second, third, fourth] = words.slice(0, 4).map(literalOf);
  if (first === "function" && second) return [second, third === "(" && fourth === ")" ? 4 : 2];
  return first && second === "(" && third === ")" ? [first, 3] : undefined;
}

/** The functions or code that a command registers to run once a keymap has loaded. */
function hooked([name, ...args]: string[]): string[] {
  if (
    name === "blehook/eval-after-load" || (name === "ble/array#push" && /_load_hook$/.test(args[0]))
  ) return args.slice(1);
  return name === "blehook"
    ? args.flatMap((argument) => /^\w+_load[-+!]*=(.+)$/s.exec(argument)?.[1] ?? [])
    : [];
}

class Script {
  readonly #functions = new Map<string, ShellFunction>();
  readonly #variables = new Map([["-", ["himBH"]], ["PS1", ["$ "]], ["BASH_VERSION", ["5.2"]], [
    "BLE_VERSION",
    ["0.4"],
  ]]);
  #calls = 0;

  constructor(private readonly surroundings: Surroundings) {}

  /** Sets the functions aside, and runs the rest. `at` stands for every offset in code from a string. */
  *load(source: string, depth: number, at?: number): Generator<Located> {
    const top: Command[] = [];
    let open: { name: string; start: number; body: Command[]; braces: number } | undefined;
    for (const command of lex(source, "posix")) {
      if (command instanceof SyntaxProblem) {
        yield problemAt(at ?? command.offset, command);
        continue;
      }
      let words = command.words;
      const [name, length] = definition(words) ?? [];
      if (name && !open) open = { name, start: words[0].offset, body: [], braces: 0 };
      words = words.slice(length);
      while (
        open && /^(then|do|else|\{)$/.test(literalOf(words[0]) ?? "") &&
        words.some((word) => literalOf(word) === "{")
      ) {
        if (literalOf(words[0]) === "{") open.braces++;
        words = words.slice(1);
      }
      if (open && literalOf(words[0]) === "}" && --open.braces <= 0) {
        this.#functions.set(open.name, {
          body: open.body,
          source: source.slice(open.start, words[0].end),
        });
        open = undefined;
      } else {
        const placed = words.map((word) => ({ ...word, offset: at ?? word.offset }));
        (open?.body ?? top).push({ ...command, words: placed });
      }
    }
    if (open) yield problemAt(at ?? open.start, `the function ${open.name} is never closed`);
    yield* this.#run(top, depth);
  }

  #lookUp(name: string): string[] | undefined {
    return this.#variables.get(name) ?? fromEnvironment(name, this.surroundings);
  }

  /** Whether a command succeeds, where that can be told. In a test an unset variable is empty. */
  #verdict(words: Word[], isInTest: boolean): Verdict {
    const { argv, unknownAt } = invocationOf(
      words,
      (name) => /^\w+$/.test(name) ? this.#lookUp(name) ?? [""] : this.#variables.get(name),
      true,
    );
    if (argv[0] === "!") return negated(this.#verdict(words.slice(1, 16), isInTest));
    if (argv[0] === "true" || argv[0] === "false") return argv[0] === "true";
    if (unknownAt !== undefined || !(isInTest || /^(test|\[\[?)$/.test(argv[0]))) return undefined;
    return decide(
      argv.filter((word, index) => !/^(\[\[?|\]\]?)$/.test(word) && (index > 0 || word !== "test")),
      this.surroundings.host,
    );
  }

  *#run(commands: Command[], depth: number): Generator<Located> {
    const branches = new Branches();
    const textsOf = (words: Word[]) => words.map((word) => literalOf(word) ?? "");
    let status: Verdict;
    let isInTest = false;
    for (let { words, condition } of commands) {
      if (literalOf(words[0]) === "case") {
        branches.open(
          invocationOf(words.slice(1, 2), (name) => this.#lookUp(name), true).argv[0] ?? "",
        );
        words = words.slice(3);
      }
      const label = textsOf(words).findIndex((text, index) =>
        isOperator(words[index]) && text !== "|" && (index > 0 || text !== "(")
      );
      if (label > 0 && literalOf(words[label]) === ")") {
        branches.nextMatching(textsOf(words.slice(0, label)), false);
        words = words.slice(label + 1);
      }
      for (
        let keyword;
        /^(if|elif|then|else|fi|esac|do|builtin|\{)$/.test(keyword = literalOf(words[0]) ?? "");
        words = words.slice(1)
      ) {
        if (keyword === "if") branches.open();
        if (keyword === "then" || keyword === "else") branches.next(keyword === "else" || status);
        if (keyword === "fi" || keyword === "esac") branches.close();
      }
      const wasInTest = isInTest;
      isInTest = (isInTest || literalOf(words[0]) === "[[") && literalOf(words.at(-1)) !== "]]";
      if (condition && (condition === "and") !== (status ?? true)) continue;
      const isOnTrust = branches.isInside || condition !== undefined;
      status = this.#verdict(words, wasInTest);
      if (branches.areRead) {
        yield* this.#command(invocationOf(words, (name) => this.#lookUp(name), isOnTrust), depth);
      }
    }
  }

  *#command(invocation: Invocation, depth: number): Generator<Located> {
    const { surroundings } = this;
    const { argv, offsets: [offset], unknownAt } = invocation;
    const [, variable, value] = /^(\w+)=(.*)$/s.exec(argv[argv[0] === "export" ? 1 : 0] ?? "") ??
      [];
    const withFunctions = (command: string) => this.#withFunctions(command);
    if (variable && unknownAt === undefined) this.#variables.set(variable, [value]);
    if (argv[0] === "ble-bind") {
      return yield* runBuiltin(invocation, () => bleBind(argv, surroundings, withFunctions));
    }
    if (argv[0] === "bind") {
      return yield* runBuiltin(invocation, () => bashBind(argv, surroundings, withFunctions));
    }
    if (argv[0] === "bleopt") {
      return yield* runBuiltin(
        { ...invocation, unknownAt: undefined },
        () => bleopt(argv, surroundings.settings),
      );
    }
    if (/^set -o (vi|emacs)$/.test(argv.join(" "))) {
      return yield { kind: "start-mode", mode: argv[2] === "vi" ? "vi-insert" : "emacs", offset };
    }
    // ble.sh itself is a megabyte of shell, with nothing in it for us.
    if (!/(^|\/)ble\.sh$/.test(argv[1] ?? "")) yield* sourced(invocation);
    const called = this.#functions.get(argv[0]);
    const hooks = hooked(argv);
    if (!called && hooks.length === 0) return;
    if (depth >= CALL_DEPTH_LIMIT || ++this.#calls > CALL_LIMIT) {
      return yield problemAt(
        offset,
        `functions are called over ${CALL_DEPTH_LIMIT} deep, or over ${CALL_LIMIT} times`,
      );
    }
    if (called) yield* this.#run(called.body, depth + 1);
    for (const hook of hooks) yield* this.load(hook, depth + 1, offset);
  }

  #withFunctions(command: string): string {
    const needed = new Set([command]);
    for (const code of needed) {
      for (const [word] of code.matchAll(/[^\s;&|()'"`$]+/g)) {
        const source = this.#functions.get(word)?.source;
        if (source) needed.add(source);
      }
    }
    return [...needed].reverse().join("\n");
  }
}

export function parseBlerc(source: string, surroundings: Surroundings): Generator<Located> {
  return new Script(surroundings).load(source, 0);
}
