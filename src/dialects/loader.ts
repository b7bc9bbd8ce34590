import { reasonOf } from "../host/errors.ts";
import { expandTilde, folderOf, isAbsolute } from "../host/paths.ts";
import type { Binding, Origin } from "../keymap/binding.ts";
import { decodeLines, DOUBTFUL_ENCODING } from "../text/encoding.ts";
import { showControls } from "../text/width.ts";
import type { EditorParts } from "../widgets/context.ts";
import { Slots } from "../widgets/slots.ts";
import type { Syntax } from "./dialect.ts";
import {
  behaviourNamed,
  detectDialect,
  dialectNamed,
  FIRST_DIALECT,
  syntaxOf,
} from "./registry.ts";
import { type Located, problemAt, type Statement, type Surroundings } from "./statement.ts";
import { awaited, type Steps } from "./steps.ts";
import { SyntaxProblem } from "./syntax/lexer.ts";
import { assign } from "./variables.ts";

const FILE_LIMIT = 1 << 20;
const INCLUDE_DEPTH_LIMIT = 16;
const INCLUDE_LIMIT = 256;
const SEQUENCE_LIMIT = 64;
const PROBLEM_LIMIT = 100;

/** What came of loading some config. */
export interface ConfigReport {
  /** Each as `file:line:column: cause`. The other lines have been applied. */
  problems: string[];
  /** What commands such as `bind` without arguments have listed. */
  output: string[];
}

export function describeOrigin({ file, line, column }: Origin): string {
  return `${file}:${line}:${column}`;
}

/** Turns offsets into lines and columns, quickly when they come in order. */
function locator(text: string): (offset: number) => { line: number; column: number } {
  let [line, start] = [1, 0];
  return (offset) => {
    if (offset < start) [line, start] = [1, 0];
    for (let end; (end = text.indexOf("\n", start)) >= 0 && end < offset; start = end + 1) line++;
    return { line, column: offset - start + 1 };
  };
}

/** A parser that has to give up, at a limit, costs only the rest of its file. */
function* endingInProblem(parse: () => Iterable<Located>): Generator<Located> {
  try {
    yield* parse();
  } catch (error) {
    yield problemAt(error instanceof SyntaxProblem ? error.offset : 0, error);
  }
}

/** Reads config in any dialect, and carries out what it says. */
export class Loader implements ConfigReport {
  readonly problems: string[] = [];
  readonly output: string[] = [];
  /** Every binding made, in order, even those that later ones replaced. */
  readonly made: { keymap: string; binding: Binding; syntax: Syntax }[] = [];
  readonly #surroundings: Surroundings;
  readonly #open: string[] = [];
  #included = 0;

  constructor(private readonly parts: EditorParts, application: string) {
    this.#surroundings = { ...parts, application, perLoad: new Slots(), behaviourNamed };
  }

  /** Throws if the file itself cannot be read. `otherwise` is the dialect if nothing tells. */
  *loadFile(file: string, dialect?: string, otherwise?: string): Steps {
    const identity = file.replace(/(^|\/)(\.\/)+/g, "$1");
    if (this.#open.includes(identity)) throw new Error(`${file} includes itself: a cycle`);
    if (this.#open.length >= INCLUDE_DEPTH_LIMIT) {
      throw new Error(`includes are nested over ${INCLUDE_DEPTH_LIMIT} deep: is there a cycle?`);
    }
    if (++this.#included > INCLUDE_LIMIT) {
      throw new Error(`over ${INCLUDE_LIMIT} files are included`);
    }
    let text;
    let doubt: string | undefined;
    try {
      text = decodeLines(this.parts.host.readFile(file, FILE_LIMIT), (line, number) => {
        if (!/^\s*#/.test(line)) doubt ??= `${file}:${number}:1: ${DOUBTFUL_ENCODING}`;
      });
    } catch (error) {
      throw new Error(`cannot read ${file}: ${reasonOf(error)}`);
    }
    if (text.includes("\0")) throw new Error(`cannot read ${file}: it is not a text file`);
    if (doubt) this.problems.push(showControls(doubt));
    this.#open.push(identity);
    yield* this.loadText(text, file, dialect ?? detectDialect(file, text)?.name ?? otherwise);
    this.#open.pop();
  }

  *loadText(source: string, file: string, given?: string): Steps {
    if (source.length > FILE_LIMIT) {
      throw new RangeError(`${file} is larger than the limit of 1 MiB`);
    }
    const text = source.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
    const dialect = given
      ? dialectNamed(given)
      : detectDialect(file, text) ?? dialectNamed(FIRST_DIALECT);
    const locate = locator(text);
    const syntax = yield* awaited(syntaxOf(dialect));
    for (const statement of endingInProblem(() => syntax.parse(text, this.#surroundings))) {
      const origin = { rules: dialect.bindingRules, file, ...locate(statement.offset) };
      try {
        if (statement.kind === "include") yield* this.#include(statement, file, dialect.name);
        else this.#apply(statement, origin, syntax);
      } catch (error) {
        const cause = this.problems.length < PROBLEM_LIMIT
          ? reasonOf(error)
          : "there are more problems than are listed";
        if (this.problems.length <= PROBLEM_LIMIT) {
          this.problems.push(showControls(`${describeOrigin(origin)}: ${cause}`));
        }
      }
    }
  }

  /** A relative path is looked for beside the file that names it, and then in the working folder. */
  *#include(
    { path, dialect, isOptional }: Statement & { kind: "include" },
    includer: string,
    includerDialect: string,
  ): Steps {
    const { host } = this.parts;
    const named = expandTilde(path, host);
    const beside = isAbsolute(named) ? named : folderOf(includer) + named;
    const file = host.stat(beside) ? beside : named;
    if (host.stat(file)?.isSpecial && file !== "/dev/null") {
      throw new Error(`cannot read ${file}: it is a pipe or a device, not a file`);
    }
    if (!isOptional || host.stat(file)) yield* this.loadFile(file, dialect, includerDialect);
  }

  #apply(statement: Exclude<Statement, { kind: "include" }>, origin: Origin, syntax: Syntax): void {
    const { keymaps } = this.parts;
    if ("keys" in statement && (statement.keys?.length ?? 0) > SEQUENCE_LIMIT) {
      throw new RangeError(`the sequence is longer than the limit of ${SEQUENCE_LIMIT} keys`);
    }
    if ("keys" in statement && statement.keys?.length === 0) {
      throw new RangeError("those bytes are no key");
    }
    switch (statement.kind) {
      case "bind": {
        const { keymap, keys, calls, setsMode, layer } = statement;
        this.made.push({
          keymap,
          syntax,
          binding: keymaps.bind(keymap, { keys, calls, setsMode, origin }, layer),
        });
        return;
      }
      case "unbind":
        return keymaps.unbind(statement.keymap, statement.keys);
      case "erase":
        return keymaps.erase(statement.keymap, statement.keys, statement.layer);
      case "timeout":
        keymaps.get(statement.keymap).user.reach(statement.keys).timeout = statement.milliseconds;
        return;
      case "translate":
        return keymaps.translations.set(statement.from, statement.to);
      case "set":
      case "preset":
      case "start-mode":
        return assign(this.parts, statement);
      case "print":
        return void this.output.push(...statement.lines.flatMap((line) => line.split("\n")));
      case "problem":
        throw new Error(statement.message);
    }
  }
}
