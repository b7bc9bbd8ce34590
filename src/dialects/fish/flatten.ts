import { configFolder, isPlainFile } from "../../host/paths.ts";
import { globMatcher } from "../../text/glob.ts";
import type { Source } from "../shared/loading/sources.ts";
import type { Surroundings } from "../shared/loading/statement.ts";
import { fromEnvironment, type Invocation, invocationOf } from "../shared/scripts/builtin.ts";
import {
  combined,
  decide,
  matchesRegExp,
  negated,
  type Verdict,
} from "../shared/scripts/conditions.ts";
import { predictOutput } from "../shared/scripts/predictions.ts";
import type { Trace } from "../shared/scripts/trace.ts";
import { isOperator, lex, literalOf, type Word } from "../shared/syntax/lexer.ts";
import { SyntaxProblem } from "../shared/syntax/problem.ts";
import { isMisspeltBind } from "./bind.ts";
import { type Branch, type Node, parameterNames, parseFish, splitBranch } from "./blocks.ts";
import { functionFolders } from "./files.ts";
import { Definitions, type FishFunction } from "./script/definitions.ts";

/** Finds the commands that a config.fish would run at start-up, without running any. */
const OWN_COMMANDS = /^(bind|set|fish_(vi|default|hybrid)_key_bindings)$/;
const STATUS: Record<string, boolean> = {
  "is-interactive": true,
  "i": true,
  "is-command-substitution": false,
  "is-login": false,
};
/** fish sets these itself, to what cannot be known here. Any other variable is just unset. */
const FISH_SETS =
  /^(_*fish_|FISH_|(status|pipestatus|hostname|history|umask|version|EUID|LINES|COLUMNS)$)/;

export class Flattener {
  readonly #definitions: Definitions;
  readonly #variables: Map<string, readonly string[]>;
  /** The variables that have been given a value that is not known. */
  readonly #unknown = new Set<string>();
  /** What `fish_add_path` has added. */
  readonly #folders: string[] = [];
  readonly #autoloaded = new Set<string>();
  /** Set by `return`, `exit`, `break` and `continue`, until what they leave is reached. */
  #jump: string | undefined;

  constructor(private readonly surroundings: Surroundings, private readonly trace: Trace) {
    this.#definitions = surroundings.perEditor.get(Definitions);
    this.#variables = this.#definitions.variables;
  }

  follow({ text, base }: Source, args: readonly string[] = []): Verdict {
    const nodes = parseFish(text, (problem) => this.trace.report(problem.offset, problem), base);
    return this.#withArguments(args, nodes);
  }

  /** Follows a function, if there is one of that name. */
  call(name: string, args: readonly string[], offset: number): Verdict {
    const { head, body } = this.#function(name, offset) ?? {};
    if (!head || !body) return undefined;
    for (const [index, parameter] of parameterNames(head).entries()) {
      this.#variables.set(parameter, args.slice(index, index + 1));
    }
    return this.trace.calling(name, offset, () => this.#withArguments(args, body));
  }

  #withArguments(args: readonly string[], nodes: readonly Node[]): Verdict {
    const outer = this.#variables.get("argv") ?? [];
    this.#variables.set("argv", args);
    const status = this.#walk(nodes);
    this.#variables.set("argv", outer);
    const hasJumped = this.#jump !== undefined;
    this.#jump = undefined;
    return hasJumped ? undefined : status;
  }

  #function(name: string, offset: number): FishFunction | undefined {
    const { functions } = this.#definitions;
    if (!functions.has(name) && !this.#autoloaded.has(name)) {
      this.#autoloaded.add(name);
      const file = this.#definitions.fileFor(name, this.surroundings.host);
      if (file) this.trace.sourcing(file, offset, true, (source) => this.follow(source));
    }
    return functions.get(name);
  }

  #walk(nodes: readonly Node[]): Verdict {
    let status: Verdict = true;
    for (const node of nodes) {
      const { condition, words: [{ offset }] } = node;
      if (this.#jump) break;
      if (!condition || status === (condition === "and")) status = this.#node(node);
      else if (status !== undefined) continue;
      else if (condition === "and") {
        status = this.trace.trusting(offset, () => this.#node(node)) === false ? false : undefined;
      } else this.trace.passOver(offset, node.end, "the test before this cannot be decided");
    }
    return status;
  }

  #node(node: Node): Verdict {
    this.trace.steps++;
    try {
      return node.block ? this.#block(node) : this.#command(node.words);
    } catch (error) {
      this.trace.report(node.words[0].offset, error);
    }
  }

  #lookUp(name: string): readonly string[] | undefined {
    const { host } = this.surroundings;
    if (this.#unknown.has(name)) return undefined;
    if (name === "fish_key_bindings" && !this.#variables.has(name)) {
      return [
        this.surroundings.keymaps.isVi ? "fish_vi_key_bindings" : "fish_default_key_bindings",
      ];
    }
    if (name === "__fish_config_dir") return [`${configFolder(host)}/fish`];
    return this.#variables.get(name) ??
      (name === "fish_function_path"
        ? functionFolders(host)
        : fromEnvironment(name, this.surroundings));
  }

  /** In a test, an unset variable is an empty list. */
  #expand(words: readonly Word[], isTest = false): Invocation {
    const isUnset = (name: string) => isTest && !this.#unknown.has(name) && !FISH_SETS.test(name);
    const lookUp = (name: string) => this.#lookUp(name) ?? (isUnset(name) ? [] : undefined);
    return invocationOf(words, lookUp, this.trace.isOnTrust, {
      host: this.surroundings.host,
      output: (code) => this.#output(code, words[0].offset),
    });
  }

  #output(code: string, offset: number): string | undefined {
    const { sources, host } = this.surroundings;
    const [first, second] =
      /^\s*(status|uname|dirname|basename|realpath|echo|path dirname)\b/.test(code) &&
        code.length < 256
        ? lex(code, "fish")
        : [];
    if (!first || second || first instanceof SyntaxProblem || first.words.some(isOperator)) {
      return undefined;
    }
    const { argv, unknownAt } = this.#expand(first.words.map((word) => ({ ...word, offset })));
    if (unknownAt !== undefined) return undefined;
    if (argv[0] !== "status") return predictOutput(argv[0] === "path" ? argv.slice(1) : argv, host);
    const { file } = sources.at(offset);
    return /^(-f|(--)?(current-)?filename)$/.test(argv[1])
      ? file
      : argv[1] === "dirname"
      ? predictOutput(["dirname", file], host)
      : undefined;
  }

  #block({ block, branches, words: [{ offset }], end }: Node): Verdict {
    const [{ head, body }] = branches;
    if (block === "begin") return this.#walk(body);
    if (block === "if") return this.#if(branches, offset, end);
    if (block === "function") {
      this.#definitions.functions.set(literalOf(head[0]) ?? "", {
        head,
        body,
        source: this.surroundings.sources.slice(offset, end),
      });
      return true;
    }
    const { argv, unknownAt } = this.#expand(head, true);
    if (unknownAt !== undefined || block === "while") {
      return void this.trace.passOver(offset, end, "this depends on a value that is not known");
    }
    const matches = (pattern: string) => globMatcher(pattern)(argv[0] ?? "");
    if (block === "switch") {
      return this.#walk(
        branches.slice(1).find(({ head }) =>
          head.map((word) => literalOf(word) ?? "").some(matches)
        )?.body ?? [],
      );
    }
    this.#unknown.delete(argv[0]);
    for (const value of argv.slice(2)) {
      if (!this.trace.hasBudget(offset)) break;
      this.#variables.set(argv[0], [value]);
      this.#walk(body);
      const jump = this.#jump;
      if (jump === "break" || jump === "continue") this.#jump = undefined;
      if (jump && jump !== "continue") break;
    }
  }

  #if(branches: Branch[], offset: number, end: number): Verdict {
    for (const branch of branches) {
      const [tests, rest] = splitBranch(branch);
      const verdict = tests.length === 0 || this.#walk(tests);
      if (verdict) return this.#walk(rest);
      if (verdict === false) continue;
      this.trace.trusting(offset, () => this.#walk(rest));
      return void this.trace.passOver(
        branch.body.at(-1)?.end ?? offset,
        end,
        "the test of the branch before cannot be decided",
      );
    }
    return true;
  }

  #command(words: readonly Word[]): Verdict {
    const name = literalOf(words[0]) ?? "";
    const [{ offset }] = words;
    if (name === "not" || name === "!") {
      return words.length > 1 ? negated(this.#command(words.slice(1, 64))) : undefined;
    }
    if (name === "builtin" && words.length > 1) return this.#command(words.slice(1, 64));
    const pipe = words.findLastIndex((word) => isOperator(word) && literalOf(word)!.includes("|"));
    if (pipe > 0) {
      const isSourced = /^(source|\.)$/.test(literalOf(words[pipe + 1]) ?? "");
      return isSourced
        ? this.trace.cannotFollow(offset, "this runs code that a program prints")
        : undefined;
    }
    if (name === "source" || name === ".") return this.#source(words);
    if (name === "eval") return this.trace.cannotFollow(offset, "this runs code from a text");
    if (/^(return|exit|break|continue)$/.test(name)) {
      if (this.trace.mayJump()) this.#jump = name;
      return true;
    }
    if (name === "set") return this.#set(words);
    if (name === "fish_add_path") this.#folders.push(...this.#expand(words).argv.slice(1));
    if (name === "bind") return this.trace.record(this.#expand(words)), true;
    if (name === "abbr") return this.#abbr(this.#expand(words));
    if (/^(true|false|status|test|\[|type|command|functions|contains|string)$/.test(name)) {
      return this.#verdict(this.#expand(words, true));
    }
    if (
      !OWN_COMMANDS.test(name) && !isMisspeltBind(name, this.surroundings) &&
      !this.#function(name, offset)
    ) {
      return void this.trace.meet(name, offset);
    }
    const invocation = this.#expand(words);
    if (this.#definitions.functions.has(name)) {
      return this.call(name, invocation.argv.slice(1), offset);
    }
    this.trace.record(invocation);
    if (name.startsWith("fish_") && !invocation.argv.includes("-M")) {
      this.#variables.set("fish_key_bindings", [name]);
    }
    return true;
  }

  /** A shell's abbreviations are for its own command line, as its macros are. */
  #abbr(invocation: Invocation): Verdict {
    if (invocation.argv.some((word) => word === "-q" || word === "--query")) return undefined;
    if (!this.surroundings.onlyEditing && invocation.unknownAt === undefined) {
      this.trace.record(invocation);
    }
    return true;
  }

  #source(words: readonly Word[]): Verdict {
    const { surroundings, trace } = this;
    const invocation = this.#expand(words);
    const { argv: [, path, ...args], offsets: [start, offset = start], unknownAt } = invocation;
    const isKnown = unknownAt === undefined && !/^-|^$/.test(path ?? "");
    return trace.sourcing(isKnown ? path : undefined, offset, false, (source) => {
      // A file that the user names, such as keyline's own, may bring in one of any dialect.
      const text = surroundings.sources.at(start).file.endsWith(".fish") ? "" : source.text;
      const dialect = surroundings.isFound
        ? undefined
        : surroundings.detectDialect(source.file, text);
      if ((dialect ?? "fish") === "fish") return this.follow(source, args);
      trace.record(invocation);
      return true;
    });
  }

  #set(words: readonly Word[]): Verdict {
    const invocation = this.#expand(words);
    const at = invocation.argv.findIndex((word, index) => index > 0 && word[0] !== "-");
    const flags = invocation.argv.slice(1, at).map((flag) =>
      flag.replace(/^--(.).*/, (long, letter) => long === "--export" ? "x" : letter)
    ).join("");
    const [name, ...values] = invocation.argv.slice(at);
    if (at < 0) return undefined;
    if (flags.includes("q")) {
      return negated(combined([name, ...values].map((each) => negated(this.#isSet(each))), true));
    }
    const old = this.#lookUp(name) ?? [];
    this.#unknown.delete(name);
    if (flags.includes("e") || invocation.unknownAt !== undefined) this.#variables.delete(name);
    else {
      this.#variables.set(
        name,
        flags.includes("a")
          ? old.concat(values)
          : flags.includes("p")
          ? values.concat(old)
          : values,
      );
    }
    if (flags.includes("e")) return true;
    if (invocation.unknownAt !== undefined) this.#unknown.add(name);
    if (/[gU]/.test(flags)) this.#definitions.globals.add(name);
    if (flags.includes("x")) this.#definitions.exported.add(name);
    this.trace.record(invocation);
    if (name === "fish_key_bindings" && values[0] && !OWN_COMMANDS.test(values[0])) {
      this.call(values[0], [], words[0].offset);
    }
    return invocation.unknownAt === undefined || undefined;
  }

  /** `written` may have an index, as in `argv[1]`. */
  #isSet(written: string): Verdict {
    const [, name, index] = /^([^[]*)(?:\[(.*)\])?$/s.exec(written) ?? [];
    if (name === undefined || this.#unknown.has(name)) return undefined;
    const values = this.#lookUp(name);
    if (index === undefined) return values !== undefined;
    const isKnown = /^-?\d+$/.test(index) && (values || !FISH_SETS.test(name));
    return isKnown ? Math.abs(Number(index)) <= (values?.length ?? 0) : undefined;
  }

  /** Whether a command succeeds in an interactive shell, where that can be told. */
  #verdict({ argv: [name, ...args], unknownAt, offsets }: Invocation): Verdict {
    const { host } = this.surroundings;
    const operands = args.filter((word) => word[0] !== "-");
    if (name === "true" || name === "false") return name === "true";
    if (unknownAt !== undefined) return undefined;
    if (name === "status") {
      return Object.entries(STATUS).find(([word]) => word === args[0]?.replace(/^-+/, ""))?.[1];
    }
    if (name === "test" || name === "[") {
      return decide(name === "[" ? args.slice(0, -1) : args, host);
    }
    if (name === "contains") return operands.slice(1).includes(operands[0]);
    if (name === "string") {
      const [verb, pattern, ...texts] = operands;
      const isRegular = args.some((word) => /^(-\w*r\w*|--regex)$/.test(word));
      const isPlain = verb === "match" && pattern !== undefined &&
        !args.some((word) => /^(-\w*[ive]\w*|--(in|ig|en).*)$/.test(word));
      return isPlain
        ? combined(
          texts.map((text) =>
            isRegular ? matchesRegExp(text, pattern) : globMatcher(pattern)(text)
          ),
          true,
        )
        : undefined;
    }
    const folders = [
      ...this.#folders,
      ...["PATH", "fish_user_paths"].flatMap((variable) => this.#variables.get(variable) ?? []),
    ];
    const isFunction = (word: string) =>
      this.#function(word, offsets[0]) !== undefined || /^_*fish_(?!user)/.test(word) ||
      isPlainFile(`/usr/share/fish/functions/${word}.fish`, host);
    const isThere = (word: string): Verdict =>
      (name !== "command" && isFunction(word)) ||
      this.trace.hasProgram(name === "functions" ? "" : word, folders);
    return args[0]?.[0] === "-" ? combined(operands.map(isThere), true) : undefined;
  }
}
