import type { EditorParts } from "../../../core/context.ts";
import { Slots } from "../../../core/slots.ts";
import { reasonOf } from "../../../host/errors.ts";
import { expandTilde } from "../../../host/paths.ts";
import type { Binding, Call } from "../../../keymap/binding.ts";
import { describeKeys } from "../../../keys/notation.ts";
import { DOUBTFUL_ENCODING } from "../../../text/encoding.ts";
import { isFirstSeen } from "../../../text/first_seen.ts";
import { showControls } from "../../../text/width.ts";
import type { DialectDefinition, Syntax } from "../../dialect.ts";
import {
  behaviourNamed,
  detectDialect,
  dialectNamed,
  FIRST_DIALECT,
  presetNamed,
  syntaxOf,
} from "../../registry.ts";
import { SyntaxProblem } from "../syntax/problem.ts";
import { applyChange, type Change } from "./changes.ts";
import { EDIT_WIDGETS, withEditWidgets } from "./edit_widgets.ts";
import { type Place, type Source, Sources } from "./sources.ts";
import { type Located, problemAt, type Surroundings } from "./statement.ts";
import { awaited, type Steps } from "./steps.ts";

const SEQUENCE_LIMIT = 64;
const PROBLEM_LIMIT = 100;

/** What came of loading some config. */
export interface ConfigReport {
  /** Each as `file:line:column: cause`. The other lines have been applied. */
  problems: string[];
  /** What commands such as `bind` without arguments have listed. */
  output: string[];
  /** Set if a command has failed that was told to say nothing, as `bind -s` is. */
  hasFailedSilently?: boolean;
}

/** How files are to be taken. */
export interface LoadRules {
  /** The name that an inputrc's `$if` tests. */
  application: string;
  /** Set for a shell's own files, which keyline has found by itself. */
  isFound?: boolean;
  /** Set if macros and keys that run programs are to be left to the shell. */
  onlyEditing?: boolean;
  /** Set if a file may choose vi or emacs keys, but no other preset than the application's. */
  keepsPreset?: boolean;
  /** Set if it may not even do that by naming a preset. */
  ignoresPreset?: boolean;
  /** For one line of a series: what the lines before have left for it. */
  series?: Slots;
}

export function describeOrigin({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

/** A parser that has to give up, at a limit, costs only the rest of its file. */
function* endingInProblem(parse: () => Iterable<Located>, start: number): Generator<Located> {
  try {
    yield* parse();
  } catch (error) {
    yield problemAt(error instanceof SyntaxProblem ? error.offset : start, error);
  }
}

/** Reads config in any dialect, and carries out what it says. */
export class Loader implements ConfigReport {
  readonly problems: string[] = [];
  readonly output: string[] = [];
  hasFailedSilently = false;
  /** What was passed over or taken on trust, which is no mistake of the file's. */
  readonly remarks: Set<string> = new Set();
  /** Every binding made, in order, even those that later ones replaced. */
  readonly made: { keymap: string; binding: Binding; syntax: Syntax }[] = [];
  /** All that it has done to the editor. */
  readonly changes: Change[] = [];
  readonly sources: Sources;
  readonly #surroundings: Surroundings;
  readonly #remarked = new Set<string>();

  constructor(private readonly parts: EditorParts, private readonly rules: LoadRules) {
    const sources = this.sources = new Sources(
      parts.host,
      (offset) => this.#report(offset, DOUBTFUL_ENCODING),
    );
    this.#surroundings = {
      ...parts,
      ...rules,
      // In a shell's own files, such a name is more likely that of a function or a program.
      widgets: rules.isFound ? parts.widgets : withEditWidgets(parts.widgets),
      sources,
      perLoad: rules.series ?? new Slots(),
      isOneOfSeries: rules.series !== undefined,
      behaviourNamed,
      detectDialect,
    };
  }

  /** Throws if the file itself cannot be read. `otherwise` is the dialect if nothing tells. */
  *loadFile(file: string, dialect?: string, otherwise?: string): Steps {
    const leave = this.sources.enter(file);
    try {
      const source = this.sources.read(file);
      yield* this.#load([source], dialect ?? detectDialect(file, source.text) ?? otherwise);
    } finally {
      leave();
    }
  }

  /** Loads files as one script. One that cannot be read is a problem like any other. */
  *loadTogether(files: string[], dialect: string): Steps {
    const sources = files.flatMap((file) => {
      try {
        return this.sources.read(file);
      } catch (error) {
        this.problems.push(showControls(reasonOf(error)));
        return [];
      }
    });
    if (sources.length > 0) yield* this.#load(sources, dialect);
  }

  *loadText(text: string, file: string, dialect?: string): Steps {
    const source = this.sources.add(file, text);
    yield* this.#load([source], dialect ?? detectDialect(file, source.text));
  }

  *#load(sources: Source[], name: string = FIRST_DIALECT): Steps {
    const dialect = dialectNamed(name);
    const syntax = yield* awaited(syntaxOf(dialect));
    for (
      const statement of endingInProblem(
        () => syntax.parse(sources, this.#surroundings),
        sources[0].base,
      )
    ) {
      try {
        if (statement.kind === "include") yield* this.#include(statement, dialect.name);
        else this.#apply(statement, dialect, syntax);
      } catch (error) {
        this.#report(statement.offset, reasonOf(error));
      }
    }
  }

  #placed(offset: number, text: string): string {
    return showControls(`${describeOrigin(this.sources.locate(offset))}: ${text}`);
  }

  #report(offset: number, cause: string): void {
    const { length } = this.problems;
    if (length > PROBLEM_LIMIT) return;
    this.problems.push(
      this.#placed(
        offset,
        length < PROBLEM_LIMIT ? cause : "there are more problems than are listed",
      ),
    );
  }

  #remark(offset: number, text: string, isWarning = false): void {
    if (this.remarks.size >= PROBLEM_LIMIT) return;
    this.remarks.add(this.#placed(offset, `${isWarning ? "warning" : "note"}: ${text}`));
  }

  *#include(
    { path, dialect, isOptional, offset }: Located & { kind: "include" },
    includerDialect: string,
  ): Steps {
    const file = this.sources.find(path, offset);
    if (!file && isOptional) return;
    yield* this.loadFile(file ?? expandTilde(path, this.parts.host), dialect, includerDialect);
  }

  #bind(statement: Located & { kind: "bind" }, dialect: DialectDefinition, syntax: Syntax): void {
    const { keymap, keys, bytes, calls, offset } = statement;
    const { keymaps, widgets, settings } = this.parts;
    const isForShell = (call: Call) =>
      widgets.get(call.widget)?.kind === "script" && !syntax.onlyEdits?.(call, this.#surroundings);
    const isMacro = ({ widget }: Call) => widget === "macro" || widget === "insert";
    const runsCode = this.rules.onlyEditing && calls.some(isForShell);
    if (runsCode || this.rules.onlyEditing && calls.some(isMacro)) {
      const what = runsCode ? "runs code in the shell" : "is a macro";
      return this.#passOver(statement, `${what}, so only keyline shell takes it`);
    }
    const absent = calls.find(({ widget }) =>
      !widgets.has(widget) && EDIT_WIDGETS.includes(widget)
    );
    if (absent) {
      return this.#passOver(statement, `runs ${absent.widget}, so only keyline edit takes it`);
    }
    // A file may bind both ways to send an arrow. The one that the terminal will use counts.
    const [used, unused] = settings["enable-keypad"] ? "O[" : "[O";
    const earlier = bytes?.startsWith(`\x1b${unused}`) &&
      keymaps.get(keymap).user.find(keys)?.binding?.bytes;
    if (earlier === `\x1b${used}${bytes?.slice(2)}`) return;
    const origin = { rules: dialect.bindingRules, ...this.sources.locate(offset) };
    const binding = this.#change({ statement, origin })!;
    if (!statement.isImplied) this.made.push({ keymap, syntax, binding });
  }

  #passOver({ keys, offset }: Located & { kind: "bind" }, reason: string): void {
    const note = `${describeKeys(keys)} ${reason}`;
    // A key that is bound alike in several keymaps needs one note.
    if (isFirstSeen(note, this.#remarked)) this.#remark(offset, note);
  }

  #change(change: Change): Binding | undefined {
    const binding = applyChange(this.parts, change);
    this.changes.push(change);
    return binding;
  }

  #apply(
    statement: Exclude<Located, { kind: "include" }>,
    dialect: DialectDefinition,
    syntax: Syntax,
  ): void {
    if ("keys" in statement && (statement.keys?.length ?? 0) > SEQUENCE_LIMIT) {
      throw new RangeError(`the sequence is longer than the limit of ${SEQUENCE_LIMIT} keys`);
    }
    if ("keys" in statement && statement.keys?.length === 0) {
      throw new RangeError("those bytes are no key");
    }
    switch (statement.kind) {
      case "bind":
        return this.#bind(statement, dialect, syntax);
      case "erase":
        // A shell that starts from nothing goes on to bind much that is not taken here.
        if (this.rules.isFound && statement.layer === "preset" && !statement.keys) return;
        break;
      case "preset":
        if (this.rules.ignoresPreset) return;
        if (!this.rules.keepsPreset) break;
        return void this.#change({
          statement: { kind: "start-mode", mode: presetNamed(statement.name).startMode },
        });
      case "print":
        return void this.output.push(...statement.lines.flatMap((line) => line.split("\n")));
      case "remark":
        return this.#remark(statement.offset, statement.message, statement.isWarning);
      case "failure":
        return void (this.hasFailedSilently = true);
      case "problem":
        throw new Error(statement.message);
    }
    this.#change({ statement });
  }
}
