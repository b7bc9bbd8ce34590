/** Finds the binding commands that a script of bash or zsh would run, through its functions and files. */
import type { Source } from "../loading/sources.ts";
import type { Surroundings } from "../loading/statement.ts";
import type { Invocation } from "../scripts/builtin.ts";
import { combined, decide, type Verdict } from "../scripts/conditions.ts";
import { systemOf } from "../scripts/predictions.ts";
import type { Trace } from "../scripts/trace.ts";
import { ASSIGNMENT, assignWord, declare } from "./assignments.ts";
import { Expander } from "./expander.ts";
import { Flow } from "./flow.ts";
import { parseBourne } from "./parser.ts";
import { decideTest } from "./tests.ts";
import type { Construct, RawWord, Step } from "./tree.ts";
import { ifKnown, type Value, Variables } from "./variables.ts";

/** What one shell adds to the language. */
export interface ShellManners {
  isZsh: boolean;
  variables: Record<string, Value | undefined>;
  /** The commands that its dialect wants to see. */
  commands: ReadonlySet<string>;
  /** The variables whose every assignment it wants to see, as the command `= NAME VALUE`. */
  watched?: ReadonlySet<string>;
  /** Files that have nothing in them for keyline. */
  skippedFiles: RegExp;
  /** Sees each of its commands as it is reached, and gives its status. */
  onCommand(invocation: Invocation, script: BourneScript): Verdict;
  /** The status of a command that is neither its own, a builtin nor a function of the script's. */
  otherCommand?(name: string, args: () => (string | null)[], script: BourneScript): Verdict;
}

const PREFIXES = new Set(["builtin", "command", "noglob", "nocorrect"]);
const DECLARERS = new Set(["export", "local", "typeset", "declare", "readonly", "integer"]);
const BUILTINS = new Set(
  ". source eval return break continue true false : test [ unset unfunction shift read mapfile readarray getopts type which whence hash command"
    .split(" "),
);
/** What these print to be run is known to bind nothing. */
const ONLY_SETS_VARIABLES =
  /^"?(\$\(|`)(\w+=\S+ )*(\S*\/)?(g?dircolors|lesspipe(\.sh)?|ssh-agent|keychain|brew shellenv)\b/;
const LOOK_AHEAD = 200;
const INTERACTIVE_OPTIONS = /^(interactive|zle|monitor)$/i;

export class BourneScript extends Flow {
  readonly functions: Map<string, { body: Step[]; start: number; end: number }> = new Map();
  #offset = 0;
  #returned: Verdict;
  /** Other names that `alias` has given the dialect's commands. */
  readonly #aliases = new Map<string, string>();

  constructor(
    private readonly surroundings: Surroundings,
    private readonly manners: ShellManners,
    trace: Trace,
  ) {
    const { host, sources } = surroundings;
    const file = () => sources.locate(this.#offset).file;
    const variables = new Variables(host, {
      "-": "himBH",
      "PS1": "$ ",
      "OSTYPE": systemOf(host).type,
      ...manners.variables,
    });
    super(trace, new Expander(variables, manners.isZsh, host, file));
  }

  follow(source: Source): Verdict {
    const { variables } = this.expander;
    const outer = ifKnown(() => variables.get("BASH_SOURCE"));
    if (!this.manners.isZsh) variables.set("BASH_SOURCE", [source.file]);
    try {
      return this.#follow(source);
    } finally {
      variables.set("BASH_SOURCE", outer);
    }
  }

  #follow(source: Source): Verdict {
    const { steps, problems } = parseBourne(source, this.manners.isZsh);
    for (const problem of problems) this.trace.report(problem.offset, problem);
    const status = this.run(steps);
    return source.ranAt === undefined ? this.#statusOnLeaving(status) : status;
  }

  /** Follows code from a string, as part of the command at `offset`. */
  evaluate(code: string, offset: number): Verdict {
    const { sources } = this.surroundings;
    return this.trace.calling(
      code,
      offset,
      () => this.follow(sources.add(sources.at(offset).file, code, offset)),
    );
  }

  hasProgram(name: string): Verdict {
    const folders = ifKnown(() =>
      this.expander.text(this.manners.isZsh ? '"$PATH:$path"' : '"$PATH"').split(/[: ]/)
    );
    return this.trace.hasProgram(name, folders ?? []) ||
      (folders && !this.trace.hasGaps ? false : undefined);
  }

  hasFunction(name: string): Verdict {
    return this.functions.has(name) || (this.trace.hasGaps ? undefined : false);
  }

  /** Keeps the functions for the keys that run them. */
  keepFunctions(kept: Map<string, string>): void {
    for (const [name, { start, end }] of this.functions) {
      kept.set(name, this.surroundings.sources.slice(start, end));
    }
  }

  protected define(
    { names, body, words }: Construct & { kind: "function" },
    { start, end }: Step,
  ): void {
    for (const name of names) this.functions.set(name, { body, start, end });
    if (names.length === 0) this.#call(`${start}`, body, words);
  }

  protected test(words: string[]): Verdict {
    return decideTest(
      words,
      this.expander,
      this.surroundings.host,
      (option) => INTERACTIVE_OPTIONS.test(option) || (option === "login" ? false : undefined),
    );
  }

  protected simple(words: RawWord[]): Verdict {
    let at = 0;
    while (at < words.length && ASSIGNMENT.test(words[at].text)) at++;
    this.#offset = words[0]?.offset ?? this.#offset;
    if (at === words.length) {
      return this.#assigned(words.map(({ text }) => assignWord(text, this.expander)));
    }
    const first = at;
    let name = this.expander.text(words[at].text);
    while (PREFIXES.has(name) && /^[^-]/.test(words[at + 1]?.text ?? "-")) {
      name = this.expander.text(words[++at].text);
    }
    name = this.#aliases.get(name) ?? name;
    if (name === "alias") return this.#alias(words[at + 1]?.text ?? "");
    if (DECLARERS.has(name) && /^-[fF]$/.test(words[at + 1]?.text)) {
      return this.hasFunction(this.expander.text(words.at(-1)!.text));
    }
    if (DECLARERS.has(name)) {
      return this.#assigned(declare(name, words.slice(at + 1), this.expander));
    }
    if (this.manners.commands.has(name)) return this.#record(name, words.slice(at));
    const called = at === first && this.functions.get(name);
    if (called) return this.#call(name, called.body, words.slice(at + 1));
    if (BUILTINS.has(name)) return this.#builtin(name, words.slice(at + 1));
    this.trace.meet(name, this.#offset);
    return this.manners.otherCommand?.(name, () => this.#arguments(words.slice(at + 1)), this);
  }

  #alias(definition: string): true {
    const [, name, command] = /^([\w-]+)=["']?([\w-]+)["']?$/.exec(definition) ?? [];
    if (this.manners.commands.has(command)) this.#aliases.set(name, command);
    return true;
  }

  #assigned(names: string[]): Verdict {
    for (const name of names) {
      if (!this.manners.watched?.has(name)) continue;
      const value = ifKnown(() => this.expander.text(`"$${name}"`));
      const offset = this.#offset;
      this.trace.record({
        argv: ["=", name, value ?? ""],
        offsets: [offset],
        unknownAt: value === undefined ? offset : undefined,
        isConditional: false,
      });
    }
    return names.every((name) => ifKnown(() => this.expander.variables.get(name)) !== undefined) ||
      undefined;
  }

  /** Null stands for a word that cannot be known. */
  #arguments(words: readonly RawWord[]): (string | null)[] {
    return words.flatMap(({ text }) => ifKnown(() => this.expander.fields(text)) ?? [null]);
  }

  #record(name: string, [{ offset: start }, ...words]: RawWord[]): Verdict {
    const invocation: Invocation = {
      argv: [name],
      offsets: [start],
      isConditional: this.trace.isOnTrust,
    };
    for (const word of words) {
      this.expander.hasMetUnset = false;
      const fields = this.#arguments([word]);
      const isMissing = this.expander.hasMetUnset && !fields[0];
      if (isMissing || fields[0] === null) invocation.unknownAt ??= word.offset;
      for (const field of fields) {
        invocation.argv.push(field ?? "");
        invocation.offsets.push(word.offset);
      }
    }
    this.trace.record(invocation);
    return this.manners.onCommand(invocation, this);
  }

  #statusOnLeaving(last: Verdict): Verdict {
    const status = this.jump === "return" ? this.#returned : last;
    this.jump = undefined;
    return status;
  }

  #call(name: string, body: Step[], words: readonly RawWord[]): Verdict {
    const { variables } = this.expander;
    const parameters = [name, ...this.#arguments(words)];
    return this.trace.calling(
      name,
      this.#offset,
      () => variables.within(parameters, true, () => this.#statusOnLeaving(this.run(body))),
    );
  }

  #source(words: readonly RawWord[]): Verdict {
    const offset = words[0]?.offset ?? this.#offset;
    this.expander.hasMetUnset = false;
    const [path, ...args] = this.#arguments(words).filter((word) => word !== "--");
    if (path && this.manners.skippedFiles.test(path)) return true;
    return this.sourceFile(path, args, offset, this.expander.hasMetUnset);
  }

  sourceFile(
    path: string | null | undefined,
    args: (string | null)[],
    offset: number = this.#offset,
    isDoubtful = false,
  ): Verdict {
    const { variables } = this.expander;
    return this.trace.sourcing(
      path,
      offset,
      isDoubtful,
      (source) =>
        variables.within(
          [source.file, ...args.length > 0 ? args : variables.parameters.slice(1)],
          false,
          () => this.follow(source),
        ),
    );
  }

  #builtin(name: string, words: readonly RawWord[]): Verdict {
    const { variables } = this.expander;
    const { host } = this.surroundings;
    if (name === "source" || name === ".") return this.#source(words);
    const args = this.#arguments(words);
    const isKnown = args.every((word) => word !== null);
    const operands = args.filter((word) => word !== null).filter((word) => word[0] !== "-");
    switch (name) {
      case "eval":
        if (
          words.length === 1 &&
          ONLY_SETS_VARIABLES.test(
            this.surroundings.sources.slice(words[0].offset, words[0].offset + LOOK_AHEAD),
          )
        ) return true;
        return isKnown
          ? this.evaluate(args.join(" "), this.#offset)
          : this.trace.cannotFollow(this.#offset, "this runs code that a program prints");
      case "return":
      case "break":
      case "continue":
        this.#returned = isKnown && args.length > 0 ? args[0] === "0" : undefined;
        if (this.trace.mayJump()) this.jump = name;
        return true;
      case "test":
      case "[":
        return isKnown ? decide(name === "[" ? args.slice(0, -1) : args, host) : undefined;
      case "shift":
        variables.parameters = variables.parameters.toSpliced(1, Number(args[0] ?? 1));
        return true;
      case "unset":
        if (!args.includes("-f")) {
          for (const operand of operands) variables.set(operand, undefined);
        }
        return true;
      case "read":
      case "mapfile":
      case "readarray":
      case "getopts":
        for (const operand of operands) variables.set(operand, null);
        return undefined;
      case "type":
      case "which":
      case "whence":
      case "hash":
      case "command":
        return isKnown
          ? combined(
            operands.map((operand) => this.functions.has(operand) || this.hasProgram(operand)),
            false,
          )
          : undefined;
      default:
        return name !== "false";
    }
  }
}
