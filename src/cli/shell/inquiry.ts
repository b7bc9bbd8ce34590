/** Asks the shell what it knows, while it waits at its prompt. */
import { lex, literalOf } from "../../dialects/shared/syntax/lexer.ts";
import { SyntaxProblem } from "../../dialects/shared/syntax/problem.ts";
import { expandTilde } from "../../host/paths.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { unquote } from "../../text/tokens.ts";
import type { ShellProgram } from "./launch.ts";
import type { Fields } from "./messages.ts";

/** A shell that can be asked. */
export interface Oracle {
  readonly program: ShellProgram;
  /** Grows whenever something may have changed in the shell. */
  readonly version: number;
  /** Nothing if the shell is busy, or takes too long. */
  ask(question: "describe" | "variables" | "jobs"): Fields | undefined;
  ask(question: "find" | "run" | "check", argument: string): Fields | undefined;
}

/** What the shell knows, for completion and colour. */
export interface Knowledge {
  /** Aliases, functions, builtins and reserved words. */
  commands: ReadonlySet<string>;
  aliases: ReadonlyMap<string, string>;
  /** The commands that would make fish's. */
  abbreviations: string;
  options: readonly string[];
  path: string;
  /** Where bash ends a word that is to be completed. */
  wordBreaks: string;
}

/** What POSIX has every shell know. sh has no way to list them. */
const POSIX_COMMANDS =
  `! . : [ { } alias bg break case cd command continue do done echo elif else esac eval exec exit export
  false fg fi for getopts hash if jobs kill local printf pwd read readonly return set shift test then
  times trap true type ulimit umask unalias unset until wait while`.split(/\s+/);

function commandsIn(listing: string, lexing: "posix" | "fish"): (string | undefined)[][] {
  return Array.from(
    lex(listing, lexing),
    (command) => command instanceof SyntaxProblem ? [] : command.words.map(literalOf),
  );
}

/** The `NAME=VALUE` words of a listing by `set`, `alias` or `export -p`. */
function assignmentsIn(listing = ""): Record<string, string> {
  const assignments: Record<string, string> = {};
  for (const words of commandsIn(listing, "posix")) {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(
      words.find((word) => word?.includes("=")) ?? "",
    ) ?? [];
    if (name && !name.startsWith("__keyline_")) assignments[name] = value;
  }
  return assignments;
}

function readIfThere(word: string): string {
  try {
    const path = expandTilde(unquote(word).text.replace(/^\$HOME\b/, "~"), denoHost);
    return Deno.statSync(path).isFile ? Deno.readTextFileSync(path) : "";
  } catch {
    return "";
  }
}

export class Inquiry {
  #knowledge: Knowledge = {
    commands: new Set(POSIX_COMMANDS),
    aliases: new Map(),
    abbreviations: "",
    options: [],
    path: Deno.env.get("PATH") ?? "",
    wordBreaks: "",
  };
  #knownVersion = -1;
  #exportListing = "";
  #variables: Record<string, string> | undefined;
  readonly #verdicts = new Map<string, boolean>();
  readonly #possibleFunctions = new Set<string>();

  constructor(private readonly shell: Oracle) {
    this.noteCode(`. ${Deno.env.get("ENV") ?? ""}`);
  }

  get knowledge(): Knowledge {
    return this.catchUp();
  }

  /** Asks once for each prompt. keyline's environment follows the shell's. */
  catchUp(): Knowledge {
    const answer = this.#knownVersion !== this.shell.version && this.shell.ask("describe");
    if (!answer) return this.#knowledge;
    const { commands, exported = "" } = answer;
    const aliases = new Map(Object.entries(assignmentsIn(answer.aliases)));
    const names = commands?.split("\n") ??
      [...POSIX_COMMANDS, ...aliases.keys(), ...this.#functions()];
    this.#knownVersion = this.shell.version;
    this.#variables = undefined;
    this.#verdicts.clear();
    if (exported !== this.#exportListing) adoptEnvironment(assignmentsIn(exported));
    this.#exportListing = exported;
    return this.#knowledge = {
      commands: new Set(names.filter((name) => name && !name.startsWith("__keyline_"))),
      aliases,
      abbreviations: answer.abbreviations ?? "",
      options: answer.options?.split(/[:,]/) ?? [],
      path: answer.path ?? "",
      wordBreaks: answer.breaks ?? "",
    };
  }

  /** All the shell's variables, exported or not. */
  get variables(): Record<string, string> {
    const { path } = this.knowledge;
    const answer = !this.#variables && this.shell.ask("variables");
    if (answer) this.#variables = assignmentsIn(answer.variables);
    return this.#variables ?? { ...Deno.env.toObject(), PATH: path };
  }

  /** Whether the shell would find something to run by this name. */
  isCommand(name: string): boolean {
    if (this.knowledge.commands.has(name)) return true;
    if (!this.#verdicts.has(name)) {
      this.#verdicts.set(name, this.shell.ask("find", name)?.found !== "");
    }
    return this.#verdicts.get(name)!;
  }

  isSet(variable: string): boolean {
    const { kind } = this.shell.program;
    if (kind === "tcsh") return Object.hasOwn(this.variables, variable) || Deno.env.has(variable);
    this.catchUp();
    const key = `$${variable}`;
    if (!this.#verdicts.has(key)) {
      const code = kind === "fish"
        ? `set -q ${variable}; or echo no`
        : `[ -n "\${${variable}+1}" ] || echo no`;
      this.#verdicts.set(key, !this.shell.ask("run", code)?.output);
    }
    return this.#verdicts.get(key)!;
  }

  /** Takes note of code that the shell has run, and of the files that it may have sourced. */
  noteCode(code: string): void {
    if (this.shell.program.kind !== "sh") return;
    const files = code.matchAll(/(?:^|[;&|\n])\s*\. +([^\s;&|]+)/g);
    for (const text of [code, ...Array.from(files, ([, path]) => readIfThere(path))]) {
      for (const [, name] of text.matchAll(/\b(\w+) ?\(\)/g)) this.#possibleFunctions.add(name);
    }
  }

  /** sh cannot list its functions, so it is asked about each name that may have become one. */
  #functions(): string[] {
    const names = [...this.#possibleFunctions].join(" ");
    const code = `for __keyline_name in ${names}; do command -v "$__keyline_name"; done`;
    const listing = names && this.shell.ask("run", code)?.output;
    return (listing ?? "").split("\n").filter((name) => this.#possibleFunctions.has(name));
  }
}

/** So that the programs that keys run see what the user has exported. */
export function adoptEnvironment(exported: Record<string, string>): void {
  for (const name of Object.keys(Deno.env.toObject())) {
    if (!Object.hasOwn(exported, name) && /^\w+$/.test(name)) Deno.env.delete(name);
  }
  for (const [name, value] of Object.entries(exported)) {
    if (!value.includes("\0") && !/^PS\d$/.test(name)) Deno.env.set(name, value);
  }
}
