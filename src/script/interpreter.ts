/** Runs the fish scripts that keys are bound to: the parts that edit the line here, the rest in a shell. */
import { expandTilde } from "../host/paths.ts";
import { unknownName } from "../keys/spelling.ts";
import { FISH_NAMES } from "../names/fish.ts";
import { fishModeOf, keymapOfFishMode } from "../names/modes.ts";
import { expandWord, variableValues } from "../shell/expand.ts";
import { type Node, parseFish } from "../shell/fish_blocks.ts";
import { isOperator, literalOf, type Part, type Word } from "../shell/lexer.ts";
import { globMatcher } from "../text/glob.ts";
import type { Context } from "../widgets/context.ts";
import { widgetCall } from "./calls.ts";
import { commandline } from "./commandline.ts";
import { type Piece, runPipeline } from "./external.ts";
import { ScriptFunctions } from "./functions.ts";

const STEP_LIMIT = 10_000;

class Variables extends Map<string, readonly string[]> {}

function parse(source: string): Node[] {
  return parseFish(source, (problem) => {
    throw problem;
  });
}

/** The tests of strings; any other is left to the shell. */
function test(args: string[]): boolean | undefined {
  if (args.length < 2) return !!args[0];
  if (args.length === 2 && /^-[nz]$/.test(args[0])) return (args[1] === "") === (args[0] === "-z");
  if (args.length === 3 && /^!?=$/.test(args[1])) {
    return (args[0] === args[2]) === (args[1] === "=");
  }
}

class Script {
  readonly #variables: Variables;
  /** Input functions wait for the end of the script, as in fish. */
  readonly queue: string[] = [];
  /** Where output goes while a substitution collects it. */
  #captured: string[] | undefined;
  #status = true;
  #isReturning = false;
  #steps = 0;

  constructor(private readonly context: Context) {
    this.#variables = context.memory.get(Variables);
  }

  async run(nodes: readonly Node[]): Promise<boolean> {
    for (const node of nodes) {
      if (this.#isReturning || this.context.outcome) break;
      if (node.condition && (node.condition === "and") !== this.#status) continue;
      this.#status = await (node.block ? this.#block(node) : this.#command(node.words));
    }
    return this.#status;
  }

  async #block({ block, branches }: Node): Promise<boolean> {
    const [{ head, body }] = branches;
    if (block === "begin") return this.run(body);
    if (block === "if" || block === "while") {
      for (const branch of branches) {
        // Tests joined with `and` or `or` stand at the top of the body.
        const more = branch.body.findIndex((node) => !node.condition);
        const tests = branch.head.length > 0
          ? [
            { words: branch.head, branches: [] },
            ...branch.body.slice(0, more < 0 ? undefined : more),
          ]
          : [];
        while (tests.length === 0 || await this.run(tests)) {
          await this.run(branch.body.slice(Math.max(0, tests.length - 1)));
          if (block === "if" || this.#isReturning || this.context.outcome) return this.#status;
        }
      }
      return true;
    }
    const [name, , ...values] = await this.#expand(head);
    if (block === "function") this.context.memory.get(ScriptFunctions).set(name, body);
    for (const value of block === "for" ? values : []) {
      this.#variables.set(name, [value]);
      await this.run(body);
    }
    for (const branch of block === "switch" ? branches.slice(1) : []) {
      if ((await this.#expand(branch.head)).some((pattern) => globMatcher(pattern)(name ?? ""))) {
        return this.run(branch.body);
      }
    }
    return true;
  }

  #lookUp(name: string): readonly string[] | undefined {
    const { modes, keymaps, host } = this.context;
    if (name === "fish_bind_mode") return [fishModeOf(modes.base, keymaps.isVi)];
    if (name === "status") return [this.#status ? "0" : "1"];
    const inherited = name === "PWD" ? host.cwd() : host.env(name);
    return this.#variables.get(name) ?? (inherited === undefined ? [] : [inherited]);
  }

  async #capture(work: () => Promise<unknown>): Promise<string> {
    const outer = this.#captured;
    const captured = this.#captured = [];
    await work();
    this.#captured = outer;
    return captured.join("");
  }

  async #expand(words: readonly Word[]): Promise<string[]> {
    const outputs = new Map<Part, string[]>();
    for (
      const part of words.flatMap(({ parts }) => parts).filter(({ kind }) =>
        kind === "substitution"
      )
    ) {
      const output = await this.#capture(() => this.run(parse(part.text)));
      outputs.set(part, output ? output.replace(/\n$/, "").split("\n") : []);
    }
    return words.flatMap((word) =>
      expandWord(
        word,
        (part) =>
          outputs.get(part) ?? variableValues(part.text, (name) => this.#lookUp(name)) ?? [],
      )
    );
  }

  async #command(words: readonly Word[]): Promise<boolean> {
    if (++this.#steps > STEP_LIMIT) {
      throw new RangeError(`the script has run over ${STEP_LIMIT} commands`);
    }
    const name = literalOf(words[0]);
    if (name === "not" || name === "!") return !await this.#command(words.slice(1));
    const end = words.findIndex(isOperator);
    if (name === "commandline" && literalOf(words[end]) === "|") {
      const value = await this.#capture(() => this.#command(words.slice(0, end)));
      return this.#external([{ syntax: "printf %s" }, { value }], words.slice(end));
    }
    if (end >= 0 || !this.#isOurs(name)) return this.#external([], words);
    const argv = await this.#expand(words);
    const result = await this.#builtin(argv) ??
      await this.#external(argv.map((value) => ({ value })), []);
    if (typeof result !== "string") return result;
    if (this.#captured) this.#captured.push(result);
    else this.context.print(result.replace(/\n$/, ""));
    return true;
  }

  #isOurs(name = ""): boolean {
    const { memory, workspace } = this.context;
    return /^(commandline|set|test|\[|true|false|echo|return|exit|cd)$/.test(name) ||
      memory.get(ScriptFunctions).has(name) || widgetCall([name], workspace.widgets) !== undefined;
  }

  /** Gives the output or the success of a command that is run here. */
  async #builtin(argv: string[]): Promise<string | boolean | undefined> {
    const { context } = this;
    const [name, ...args] = argv;
    const body = context.memory.get(ScriptFunctions).get(name);
    if (body) {
      const outer = this.#variables.get("argv") ?? [];
      this.#variables.set("argv", args);
      await this.run(body);
      this.#variables.set("argv", outer);
      this.#isReturning = false;
      return this.#status;
    }
    if (name === "commandline") return commandline(argv, context, this.queue);
    if (name === "set") return this.#set(args);
    if (name === "test" || name === "[") return test(name === "[" ? args.slice(0, -1) : args);
    if (name === "true" || name === "false") return name === "true";
    if (name === "echo") return args[0] === "-n" ? args.slice(1).join(" ") : `${args.join(" ")}\n`;
    if (name === "return") return (this.#isReturning = true) && (args[0] ?? "0") === "0";
    if (name === "cd") return context.host.chdir(expandTilde(args[0] ?? "~", context.host)) ?? true;
    const call = widgetCall(name === "exit" ? [name] : argv, context.workspace.widgets);
    return call && await context.run(call) !== false;
  }

  #set(args: string[]): boolean {
    const { context } = this;
    const index = args.findIndex((argument) => argument[0] !== "-");
    const flags = args.slice(0, index).join(" ");
    const [name, ...values] = args.slice(index);
    if (/-\w*q\b|--query/.test(flags) && !/--erase/.test(flags)) {
      return (this.#lookUp(name)?.length ?? 0) > 0;
    }
    if (name !== "fish_bind_mode") {
      this.#variables.set(
        name,
        /(^| )-[a-zA-Z]*a|--append/.test(flags) ? [...this.#lookUp(name)!, ...values] : values,
      );
    } else {context.run({
        widget: "set-mode",
        args: [keymapOfFishMode(values[0] ?? "default", context.keymaps.isVi)],
      });}
    return this.#status;
  }

  async #external(start: Piece[], words: readonly Word[]): Promise<boolean> {
    const pieces = [...start];
    for (const word of words) {
      // What the script itself spells out bare keeps its meaning: operators, patterns, a tilde.
      const syntax = word.parts.every(({ isQuoted }) => !isQuoted) ? literalOf(word) : undefined;
      pieces.push(
        ...syntax === undefined
          ? (await this.#expand([word])).map((value) => ({ value }))
          : [{ syntax }],
      );
    }
    const { code, output } = await runPipeline(this.context, pieces, this.#captured !== undefined);
    this.#captured?.push(output);
    return code === 0;
  }
}

export async function runFishScript(context: Context, source: string): Promise<boolean> {
  const script = new Script(context);
  context.status = await script.run(parse(source));
  for (const name of script.queue) {
    const call = widgetCall([name], context.workspace.widgets);
    if (!call) throw unknownName("function", name, FISH_NAMES.keys());
    if (context.skipsRest || context.outcome) break;
    context.status = await context.run(call) !== false;
  }
  context.skipsRest = false;
  return context.status;
}
