import { expandTilde, hasProgram, kindIfAllowed } from "../../../host/paths.ts";
import type { Source } from "../loading/sources.ts";
import { type Located, problemAt, type Surroundings } from "../loading/statement.ts";
import { SyntaxProblem } from "../syntax/problem.ts";
import type { Invocation } from "./builtin.ts";
import type { Verdict } from "./conditions.ts";

/** What following a start-up script has found, and how sure that is. The shells' dialects share it. */
const STEP_LIMIT = 100_000;
const CALL_DEPTH_LIMIT = 32;
const FINDING_LIMIT = 100_000;

export const TAKEN_ON_TRUST =
  "this depends on a test that cannot be decided, which was taken as true";

const BINDING_WORD =
  /(?<![\w-])(bind(key)?|ble-bind|fish_\w+_key_bindings|set -o (vi|emacs))(?=\s)/;
const PLUGIN_MANAGER =
  /^(antigen|antidote|antibody|zinit|zplugin|zi|zplug|zgen|zgenom|znap|zcomet|plug|sheldon|fundle)$/;

export class Trace {
  /** The commands that matter to the dialect, with problems and remarks among them, in order. */
  readonly #findings: (Invocation | Located)[] = [];
  steps = 0;
  /** How many times `return` or its like was reached under a test that could not be decided. */
  ignoredJumps = 0;
  /** Whether some code could not be read, which may have defined anything. */
  hasGaps = false;
  /** The offsets of the undecided tests that are being taken as true. */
  readonly #trusted: number[] = [];
  readonly #calls: { name: string; trusted: number }[] = [];
  #isSpent = false;

  constructor(private readonly surroundings: Surroundings) {}

  get isOnTrust(): boolean {
    return this.#trusted.length > 0;
  }

  get invocations(): Invocation[] {
    return this.#findings.filter((finding) => "argv" in finding);
  }

  /** All that was found, in order, with each command as what `meaningOf` makes of it. */
  *statements(meaningOf: (invocation: Invocation) => Iterable<Located>): Generator<Located> {
    for (const finding of this.#findings) {
      if (!("argv" in finding)) yield finding;
      else if (finding.unknownAt !== undefined && (this.hasGaps || this.surroundings.isFound)) {
        for (const statement of meaningOf(finding)) {
          yield statement.kind === "problem" ? { ...statement, kind: "remark" } : statement;
        }
      } else yield* meaningOf(finding);
    }
  }

  report(offset: number, cause: unknown): void {
    this.#add(problemAt(cause instanceof SyntaxProblem ? cause.offset : offset, cause));
  }

  remark(offset: number, message: string): void {
    this.#add({ kind: "remark", offset, message });
  }

  record(invocation: Invocation): void {
    if (this.isOnTrust && BINDING_WORD.test(`${invocation.argv.join(" ")} `)) {
      this.remark(
        this.#trusted.at(-1)!,
        TAKEN_ON_TRUST,
      );
    }
    this.#add(invocation);
  }

  cannotFollow(offset: number, why: string): undefined {
    this.hasGaps = true;
    this.remark(offset, `${why}; keyline import gets any bindings from it`);
  }

  /** Whether a program is in the script's own path, or in keyline's. Code that was not read may have added it. */
  hasProgram(name: string, folders: readonly string[]): Verdict {
    const { host } = this.surroundings;
    const isThere = hasProgram(name, host) ||
      folders.some((folder) =>
        kindIfAllowed(`${expandTilde(folder, host)}/${name}`, host)?.isExecutable
      );
    return isThere || (this.hasGaps ? undefined : false);
  }

  /** Takes note of a command that means nothing to keyline. */
  meet(name: string, offset: number): void {
    if (!this.hasGaps && PLUGIN_MANAGER.test(name)) {
      this.cannotFollow(offset, `${name} loads plugins`);
    }
  }

  /** Says so, if a stretch that is not followed has bindings in it. */
  passOver(start: number, end: number, why: string): void {
    const index = this.surroundings.sources.slice(start, end).replace(
      /(^|\s)#.*/g,
      (comment) => " ".repeat(comment.length),
    ).search(BINDING_WORD);
    if (index >= 0) this.remark(start + index, `this was passed over: ${why}`);
  }

  trusting<T>(offset: number, work: () => T): T {
    this.#trusted.push(offset);
    try {
      return work();
    } finally {
      this.#trusted.pop();
    }
  }

  /** Whether a `return` here is sure to be reached. One that is not must hide nothing after it. */
  mayJump(): boolean {
    const isSure = this.#trusted.length === (this.#calls.at(-1)?.trusted ?? 0);
    if (!isSure) this.ignoredJumps++;
    return isSure;
  }

  /** Once the steps are used up, loops and functions are no longer entered. */
  hasBudget(offset: number): boolean {
    if (++this.steps > STEP_LIMIT && !this.#isSpent) {
      this.#isSpent = true;
      this.report(offset, `the script runs over ${STEP_LIMIT} commands`);
    }
    return !this.#isSpent;
  }

  /** Follows a function's body, and gives its status if that is sure. */
  calling(name: string, offset: number, work: () => Verdict): Verdict {
    const isRepeat = this.#calls.some((call) => call.name === name);
    if (!this.hasBudget(offset) || (isRepeat && (this.isOnTrust || this.ignoredJumps > 0))) {
      return undefined;
    }
    if (this.#calls.length >= CALL_DEPTH_LIMIT) {
      this.#isSpent = true;
      throw new RangeError(`functions call each other over ${CALL_DEPTH_LIMIT} deep`);
    }
    return this.#framed(name, work);
  }

  /** Follows a sourced file. A path that is null is not known, and one that `isDoubtful` may be wrong. */
  sourcing(
    path: string | null | undefined,
    offset: number,
    isDoubtful: boolean,
    follow: (source: Source) => Verdict,
  ): Verdict {
    const { sources, host } = this.surroundings;
    if (!path || /^\/dev\/(stdin|fd\/)/.test(path)) {
      return this.cannotFollow(offset, "which file this reads is not known");
    }
    try {
      const file = sources.find(path, offset);
      if (!file && (isDoubtful || this.isOnTrust || this.surroundings.isFound)) {
        return this.cannotFollow(offset, `${path} was not found`);
      }
      const leave = sources.enter(file ?? path);
      try {
        const source = sources.read(file ?? expandTilde(path, host));
        return this.#framed(source.file, () => follow(source));
      } finally {
        leave();
      }
    } catch (error) {
      this.hasGaps = true;
      this.report(offset, error);
      return false;
    }
  }

  #framed(name: string, work: () => Verdict): Verdict {
    const { ignoredJumps } = this;
    this.#calls.push({ name, trusted: this.#trusted.length });
    try {
      const status = work();
      return this.ignoredJumps === ignoredJumps ? status : undefined;
    } finally {
      this.#calls.pop();
    }
  }

  #add(finding: Invocation | Located): void {
    if (this.#findings.length < FINDING_LIMIT) this.#findings.push(finding);
  }
}
