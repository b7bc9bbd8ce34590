/** Runs the fish scripts that keys are bound to: here if they only edit the line, and else in a shell. */
import type { Context } from "../../../core/context.ts";
import { printAbove } from "../../../core/dialogue.ts";
import { runCall } from "../../../core/widget.ts";
import { expandGlob } from "../../../host/glob.ts";
import { hasProgram } from "../../../host/paths.ts";
import { unknownName } from "../../../keys/spelling.ts";
import { ShellCode } from "../../../plugins/system/shell_code.ts";
import { globMatcher } from "../../../text/glob.ts";
import { expandWord, selectItems, variableValues } from "../../shared/syntax/expand.ts";
import { isOperator, literalOf, type Part, type Word } from "../../shared/syntax/lexer.ts";
import { type Branch, type Node, parameterNames, parseFish, splitBranch } from "../blocks.ts";
import { FISH_NAMES } from "../names.ts";
import { type BuiltinResult, BUILTINS, variable } from "./builtins.ts";
import { widgetCall } from "./calls.ts";
import { commandline } from "./commandline.ts";
import { Definitions } from "./definitions.ts";
import { type Piece, runPipeline } from "./external.ts";
import { reachOf } from "./reach.ts";
import { runInFish, runInLiveFish } from "./real_fish.ts";

const STEP_LIMIT = 10_000;
/** A loop that doubles a text would fill the memory long before it has run so many commands. */
const SIZE_LIMIT = 1 << 22;

function parse(source: string): Node[] {
  return parseFish(source, (problem) => {
    throw problem;
  });
}

/** What the script itself spells out bare, which keeps its meaning: operators, patterns, a tilde. */
function bareText(word: Word): string | undefined {
  return word.parts.every(({ isQuoted }) => !isQuoted) ? literalOf(word) : undefined;
}

class Script {
  readonly #definitions: Definitions;
  /** Where output goes while a substitution collects it. */
  #captured: string[] | undefined;
  #status = 0;
  /** Set by `return`, `break` and `continue` until what they leave is reached. */
  #jump: string | undefined;
  #steps = 0;

  constructor(private readonly context: Context) {
    this.#definitions = context.perEditor.get(Definitions);
  }

  async run(nodes: readonly Node[]): Promise<number> {
    for (const node of nodes) {
      if (this.#jump || this.context.ending) break;
      if (node.condition && (node.condition === "and") !== (this.#status === 0)) continue;
      this.#status = await (node.block ? this.#block(node) : this.#command(node.words));
    }
    return this.#status;
  }

  /** Runs a loop's body, and says whether the loop goes on. */
  async #iterate(body: readonly Node[]): Promise<boolean> {
    await this.run(body);
    const jump = this.#jump;
    if (jump !== "return") this.#jump = undefined;
    return (!jump || jump === "continue") && !this.context.ending;
  }

  async #block({ block, branches }: Node): Promise<number> {
    const [{ head, body }] = branches;
    if (block === "begin") return this.run(body);
    if (block === "function") {
      this.#definitions.functions.set(literalOf(head[0]) ?? "", { ...branches[0], source: "" });
    }
    for (const branch of block === "if" || block === "while" ? branches : []) {
      const [tests, rest] = splitBranch(branch);
      while (tests.length === 0 || await this.run(tests) === 0) {
        if (block === "if") return this.run(rest);
        if (!await this.#iterate(rest) || tests.length === 0) break;
      }
    }
    const [name = "", , ...values] = block === "for" || block === "switch"
      ? await this.#expand(head, true)
      : [];
    for (const value of values) {
      this.#definitions.variables.set(name, [value]);
      if (!await this.#iterate(body)) break;
    }
    for (const branch of block === "switch" ? branches.slice(1) : []) {
      if ((await this.#expand(branch.head)).some((pattern) => globMatcher(pattern)(name))) {
        return this.run(branch.body);
      }
    }
    return 0;
  }

  async #capture(work: () => Promise<number>): Promise<string> {
    const outer = this.#captured;
    const captured = this.#captured = [];
    this.#status = await work();
    this.#captured = outer;
    return captured.join("");
  }

  async #expand(words: readonly Word[], globs = false): Promise<string[]> {
    const outputs = new Map<Part, readonly string[]>();
    for (
      const part of words.flatMap(({ parts }) => parts).filter(({ kind }) =>
        kind === "substitution"
      )
    ) {
      const output = await this.#capture(() => this.run(parse(part.text)));
      outputs.set(
        part,
        selectItems(output ? output.replace(/\n$/, "").split("\n") : [], part.index),
      );
    }
    const lookUp = (name: string) =>
      name === "status" ? [`${this.#status}`] : variable(this.context, name);
    return words.flatMap((word) =>
      globs && bareText(word)?.includes("*")
        ? expandGlob(bareText(word)!, this.context.host)
        : expandWord(word, (part) => outputs.get(part) ?? variableValues(part.text, lookUp) ?? [])
    );
  }

  async #command(words: readonly Word[]): Promise<number> {
    if (++this.#steps > STEP_LIMIT) {
      throw new RangeError(`the script has run over ${STEP_LIMIT} commands`);
    }
    const texts = words.map(literalOf);
    const [name = ""] = texts;
    if (name === "not" || name === "!") return await this.#command(words.slice(1)) === 0 ? 1 : 0;
    const pipe = words.findLastIndex((word, index) => isOperator(word) && texts[index] === "|");
    if (pipe > 0 && texts[pipe + 1] === "read") {
      const [line] = (await this.#capture(() => this.#command(words.slice(0, pipe)))).split("\n");
      this.#definitions.variables.set(texts.at(-1) ?? "", line ? [line] : []);
      return line ? 0 : 1;
    }
    if (!this.#isOurs(name)) return this.#external([], words);
    const end = words.findIndex(isOperator);
    if (end >= 0) {
      const value = await this.#capture(() => this.#command(words.slice(0, end)));
      return value === "" && pipe < 0
        ? this.#status
        : this.#external([{ syntax: "printf %s" }, { value }], words.slice(end));
    }
    const argv = await this.#expand(words, name === "set");
    if (argv.reduce((size, word) => size + word.length + 1, 0) > SIZE_LIMIT) {
      throw new RangeError(`a command of the script has grown to over ${SIZE_LIMIT} characters`);
    }
    const called = this.#definitions.functions.get(name);
    if (called) return this.#call(called, argv.slice(1));
    if (/^(return|break|continue)$/.test(name)) {
      this.#jump = name;
      return Number(argv[1] ?? 0);
    }
    const outcome = await this.#builtin(argv);
    if (outcome === undefined) return this.#external(argv.map((value) => ({ value })), []);
    if (typeof outcome === "number") return outcome;
    if (typeof outcome === "boolean") {
      return !outcome ? 1 : name === "set" && !argv.includes("-q") ? this.#status : 0;
    }
    if (this.#captured) this.#captured.push(outcome);
    else printAbove(this.context, outcome.replace(/\n$/, ""));
    return 0;
  }

  #isOurs(name: string): boolean {
    return /^(commandline|return|break|continue)$/.test(name) || BUILTINS.has(name) ||
      widgetCall([name], this.context.editor.widgets, this.context.editor.behaviourNamed) !==
        undefined ||
      this.#definitions.find(name, this.context.host) !== undefined;
  }

  async #call({ head, body }: Branch, args: string[]): Promise<number> {
    const { variables } = this.#definitions;
    for (const [index, name] of parameterNames(head).entries()) {
      variables.set(name, args.slice(index, index + 1));
    }
    const outer = variables.get("argv") ?? [];
    variables.set("argv", args);
    await this.run(body);
    variables.set("argv", outer);
    this.#jump = undefined;
    return this.#status;
  }

  async #builtin(argv: string[]): Promise<BuiltinResult> {
    const { context } = this;
    const [name, ...args] = argv;
    if (name === "commandline") {
      const asked: string[] = [];
      const outcome = await commandline(argv, context, asked);
      await runFunctions(context, asked);
      return outcome;
    }
    if (BUILTINS.has(name)) return await BUILTINS.get(name)!(args, context);
    const call = widgetCall(
      name === "exit" ? [name] : argv,
      context.editor.widgets,
      context.editor.behaviourNamed,
    );
    return call && await runCall(context, call) !== false;
  }

  async #external(start: Piece[], words: readonly Word[]): Promise<number> {
    const pieces = [...start];
    for (const word of words) {
      const syntax = bareText(word);
      pieces.push(
        ...syntax === undefined
          ? (await this.#expand([word])).map((value) => ({ value }))
          : [{ syntax }],
      );
    }
    const env = Object.fromEntries(
      Array.from(
        this.#definitions.exported,
        (name) => [name, variable(this.context, name).join(" ")],
      ),
    );
    const { code, output } = await runPipeline(this.context, pieces, {
      env,
      capture: this.#captured !== undefined,
    });
    this.#captured?.push(output);
    return code;
  }
}

/** Runs the input functions of `commandline -f`. */
async function runFunctions(context: Context, names: string[]): Promise<void> {
  const { perKey } = context;
  for (const name of names) {
    const call = widgetCall([name], context.editor.widgets, context.editor.behaviourNamed);
    if (!call) throw unknownName("function", name, FISH_NAMES.keys());
    if (perKey.skipsRest || context.ending) break;
    perKey.succeeded = await runCall(context, call) !== false;
  }
  perKey.skipsRest = false;
}

export async function runFishScript(context: Context, source: string): Promise<boolean> {
  const { live } = context.perEditor.get(ShellCode);
  if (live?.shell === "fish") return await runInLiveFish(context, live, source);
  if (reachOf(source, context.editor).isOurs || !hasProgram("fish", context.host)) {
    return await new Script(context).run(parse(source)) === 0;
  }
  await runFunctions(context, await runInFish(context, source));
  return true;
}
