/** Asks the shell what it knows, while it waits at its prompt. */
import { denoHost } from "../../platform/deno/host.ts";
import { expandTilde } from "../../host/paths.ts";
import { unquote } from "../../text/tokens.ts";
import { lex, literalOf } from "../../dialects/syntax/lexer.ts";
import { SyntaxProblem } from "../../dialects/syntax/problem.ts";
import { FATAL_SIGNALS } from "../../platform/deno/signals.ts";
import type { Knowledge } from "./backend.ts";
import { type Message, recordOf, shellWord } from "./channel.ts";
import type { LiveShell } from "./live_shell.ts";

/** Keys wait this long for an answer, so that what was typed ahead finds it there. */
const BLOCKING_MS = 1000;
const POLL_MS = 20;

/** What POSIX has every shell know. sh has no way to list them. */
const POSIX_COMMANDS =
  `! . : [ { } alias bg break case cd command continue do done echo elif else esac eval exec exit export
  false fg fi for getopts hash if jobs kill local printf pwd read readonly return set shift test then
  times trap true type ulimit umask unalias unset until wait while`.split(/\s+/);

/** The `NAME=VALUE` words of a listing by `set`, `alias` or `export -p`. */
function assignmentsIn(listing: string): Record<string, string> {
  const assignments: Record<string, string> = {};
  for (const command of lex(listing, "posix")) {
    const words = command instanceof SyntaxProblem ? [] : command.words.map(literalOf);
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(
      words.find((word) => word?.includes("=")) ?? "",
    ) ??
      [];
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
    options: [],
    path: Deno.env.get("PATH") ?? "",
    wordBreaks: "",
    namedFolders: [],
  };
  #knownVersion = -1;
  #exportListing = "";
  #variables: Record<string, string> | undefined;
  readonly #verdicts = new Map<string, boolean>();
  readonly #possibleFunctions = new Set<string>();
  #lastQuestion = 0;
  readonly #events: number | undefined;

  constructor(private readonly shell: LiveShell) {
    this.#events = shell.foreground?.libc.openForPolling(shell.channel.eventsPath);
    this.noteCode(`. ${Deno.env.get("ENV") ?? ""}`);
  }

  /** Asked once for each prompt, when first needed. keyline's environment follows the shell's. */
  get knowledge(): Knowledge {
    const answer = this.#knownVersion !== this.shell.version && this.askNow("__keyline_describe");
    if (!answer) return this.#knowledge;
    const { commands, aliases: aliasListing = "", exported = "", ...rest } = recordOf(answer);
    const aliases = new Map(Object.entries(assignmentsIn(aliasListing)));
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
      options: rest.options?.split(/[:,]/) ?? [],
      path: rest.path ?? "",
      wordBreaks: rest.breaks ?? "",
      namedFolders: rest.folders?.match(/.+/g) ?? [],
    };
  }

  /** All the shell's variables, exported or not. */
  get variables(): Record<string, string> {
    const { path } = this.knowledge;
    const answer = !this.#variables && this.askNow("__keyline_output all __keyline_variables");
    if (answer) this.#variables = assignmentsIn(answer.fields.slice(1).join(""));
    return this.#variables ?? { ...Deno.env.toObject(), PATH: path };
  }

  /** Whether the shell would find something to run by this name. */
  isCommand(name: string): boolean {
    if (this.knowledge.commands.has(name)) return true;
    if (!this.#verdicts.has(name)) {
      const answer = this.askNow(`__keyline_output found command -v -- ${shellWord(name)}`);
      this.#verdicts.set(name, answer?.fields[1] !== "");
    }
    return this.#verdicts.get(name)!;
  }

  /** Takes note of code that the shell has run, and of the files that it may have sourced. */
  noteCode(code: string): void {
    if (this.shell.program.kind !== "sh") return;
    const files = code.matchAll(/(?:^|[;&|\n])\s*\. +([^\s;&|]+)/g);
    for (const text of [code, ...Array.from(files, ([, path]) => readIfThere(path))]) {
      for (const [, name] of text.matchAll(/\b(\w+) ?\(\)/g)) this.#possibleFunctions.add(name);
    }
  }

  changeFolder(path: string): void {
    const cd = this.shell.program.kind === "sh" ? "command cd" : "builtin cd";
    const answer = this.askNow(
      `${cd} -- ${shellWord(path)} >/dev/null 2>&1 && __keyline_prompt_anew`,
    );
    if (!answer?.fields.length) throw new Error(`${path}: the shell cannot change to this folder`);
    this.shell.takeReport(answer);
  }

  /** Runs code in the shell, and gives what it prints; nothing if it is busy, or takes too long. */
  askNow(code: string): Message | undefined {
    return this.#send(code) ? this.#answerWithin(BLOCKING_MS) : undefined;
  }

  /** The same for code that may be slow. If the answer is given up on, the code is stopped. */
  ask(code: string, signal: AbortSignal): Message | undefined | Promise<Message | undefined> {
    if (!this.#send(code)) return undefined;
    return this.#answerWithin(BLOCKING_MS) ?? this.#lateAnswer(signal);
  }

  /** sh cannot list its functions, so it is asked about each name that may have become one. */
  #functions(): string[] {
    const names = [...this.#possibleFunctions].join(" ");
    const code =
      `for __keyline_name in ${names}; do command -v "$__keyline_name"; done; __keyline_fields`;
    const listing = names && this.askNow(code)?.fields[0];
    return (listing ?? "").split("\n").filter((name) => this.#possibleFunctions.has(name));
  }

  #send(code: string): boolean {
    const { channel, isServing } = this.shell;
    if (!isServing || !channel.isIdle) return false;
    const work = `__keyline_aside eval ${shellWord(code)} 2>/dev/null`;
    channel.sendRequest(`__keyline_send answer${++this.#lastQuestion} ${work}`);
    return channel.isIdle;
  }

  #answerWithin(milliseconds: number): Message | undefined {
    const { channel, foreground } = this.shell;
    for (const deadline = Date.now() + milliseconds;;) {
      for (let message; (message = channel.take());) {
        if (message.kind !== `answer${this.#lastQuestion}`) continue;
        // sh takes the terminal whenever it has waited for a child.
        foreground?.reclaim();
        return message;
      }
      const left = Math.max(0, deadline - Date.now());
      if (!foreground || foreground.libc.isReadable(this.#events!, left)) channel.receiveNow();
      else if (left === 0) return undefined;
    }
  }

  async #lateAnswer(givenUp: AbortSignal): Promise<Message | undefined> {
    const { shell } = this;
    const signal = AbortSignal.any([givenUp, shell.hangingUp]);
    // An interactive shell ignores SIGTERM, and its jobs are in other groups.
    const stop = () => shell.foreground?.signal(shell.pid, FATAL_SIGNALS.SIGTERM);
    signal.addEventListener("abort", stop);
    let answer;
    while (!answer && !signal.aborted && shell.isServing) {
      answer = this.#answerWithin(0);
      if (!answer) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
    signal.removeEventListener("abort", stop);
    return answer;
  }
}

/** So that `$EDITOR`, and the programs that keys run, see what the user has exported. */
function adoptEnvironment(exported: Record<string, string>): void {
  for (const name of Object.keys(Deno.env.toObject())) {
    if (!Object.hasOwn(exported, name) && /^\w+$/.test(name)) Deno.env.delete(name);
  }
  for (const [name, value] of Object.entries(exported)) {
    if (!value.includes("\0") && !/^PS\d$/.test(name)) Deno.env.set(name, value);
  }
}
