import { SyntaxProblem } from "../shell/lexer.ts";
import { expandTilde, folderOf, isAbsolute } from "../host/paths.ts";
import { reasonOf } from "../host/permissions.ts";
import type { Binding, Dialect, Origin } from "../keymap/binding.ts";
import { usePreset } from "../presets/presets.ts";
import { Definitions } from "../script/definitions.ts";
import { assignSetting } from "../settings/settings.ts";
import { decodeLines, DOUBTFUL_ENCODING } from "../text/encoding.ts";
import { showControls } from "../text/width.ts";
import type { Workspace } from "../widgets/context.ts";
import { detectDialect, parserFor } from "./dialects.ts";
import { type Located, problemAt, type Statement, type Surroundings } from "./statement.ts";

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
  readonly made: { keymap: string; binding: Binding }[] = [];
  readonly #surroundings: Surroundings;
  readonly #open: string[] = [];
  #included = 0;

  constructor(private readonly workspace: Workspace, application: string) {
    this.#surroundings = { ...workspace, application };
  }

  /** Throws if the file itself cannot be read. `otherwise` is the dialect if nothing tells. */
  async loadFile(file: string, dialect?: Dialect, otherwise?: Dialect): Promise<void> {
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
      text = decodeLines(this.workspace.host.readFile(file, FILE_LIMIT), (line, number) => {
        if (!/^\s*#/.test(line)) doubt ??= `${file}:${number}:1: ${DOUBTFUL_ENCODING}`;
      });
    } catch (error) {
      throw new Error(`cannot read ${file}: ${reasonOf(error)}`);
    }
    if (text.includes("\0")) throw new Error(`cannot read ${file}: it is not a text file`);
    if (doubt) this.problems.push(showControls(doubt));
    this.#open.push(identity);
    await this.loadText(text, file, dialect ?? detectDialect(file, text, otherwise ?? "inputrc"));
    this.#open.pop();
  }

  async loadText(source: string, file: string, given?: Dialect): Promise<void> {
    if (source.length > FILE_LIMIT) {
      throw new RangeError(`${file} is larger than the limit of 1 MiB`);
    }
    const text = source.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
    const dialect = given ?? detectDialect(file, text, "inputrc");
    const locate = locator(text);
    const parse = await parserFor(dialect);
    for (const statement of endingInProblem(() => parse(text, this.#surroundings))) {
      const origin = { dialect, file, ...locate(statement.offset) };
      try {
        if (statement.kind === "include") await this.#include(statement, origin);
        else this.#apply(statement, origin);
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
  async #include(
    { path, dialect, isOptional }: Statement & { kind: "include" },
    origin: Origin,
  ): Promise<void> {
    const { host } = this.workspace;
    const named = expandTilde(path, host);
    const beside = isAbsolute(named) ? named : folderOf(origin.file) + named;
    const file = host.stat(beside) ? beside : named;
    if (host.stat(file)?.isSpecial && file !== "/dev/null") {
      throw new Error(`cannot read ${file}: it is a pipe or a device, not a file`);
    }
    if (!isOptional || host.stat(file)) await this.loadFile(file, dialect, origin.dialect);
    if (origin.dialect !== "inputrc") this.#surroundings.readlineKeymap = undefined;
  }

  #apply(statement: Exclude<Statement, { kind: "include" }>, origin: Origin): void {
    const { keymaps, settings, memory } = this.workspace;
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
          binding: keymaps.bind(keymap, { keys, calls, setsMode, origin }, layer),
        });
        return;
      }
      case "unbind":
        return keymaps.unbind(statement.keymap, statement.keys);
      case "erase":
        return keymaps.erase(statement.keymap, statement.keys, statement.layer);
      case "timeout":
        return void (keymaps.get(statement.keymap).user.reach(statement.keys).timeout =
          statement.milliseconds);
      case "translate":
        return keymaps.translations.set(statement.from, statement.to);
      case "set":
        return assignSetting(settings, statement.name, statement.value);
      case "preset":
        return usePreset(keymaps, statement.name);
      case "start-mode":
        return void (keymaps.startMode = statement.mode);
      case "function":
        return void memory.get(Definitions).functions.set(statement.name, statement.definition);
      case "variable":
        return void memory.get(Definitions).variables.set(statement.name, statement.values);
      case "print":
        return void this.output.push(...statement.lines.flatMap((line) => line.split("\n")));
      case "problem":
        throw new Error(statement.message);
    }
  }
}
