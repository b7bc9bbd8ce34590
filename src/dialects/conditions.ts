/** Decides the tests of start-up files where that takes no running of anything. */
import type { Host } from "../host/host.ts";
import { expandTilde } from "../host/paths.ts";
import { globMatcher } from "../text/glob.ts";

/** Undefined means that it cannot be told. */
export type Verdict = boolean | undefined;

function fileTest(test: string, path: string, host: Host): Verdict {
  try {
    const kind = host.stat(expandTilde(path, host));
    return test === "-d" ? kind?.isDirectory === true : kind !== undefined;
  } catch {
    return undefined;
  }
}

/** The words of a test as `test`, `[[` and csh's `if` have them, less their brackets. */
export function decide(words: readonly string[], host: Host): Verdict {
  for (const [joint, decisive] of [[/^(\|\||-o)$/, true], [/^(&&|-a)$/, false]] as const) {
    const at = words.slice(0, 64).findIndex((word) => joint.test(word));
    if (at <= 0) continue;
    const sides = [decide(words.slice(0, at), host), decide(words.slice(at + 1, 64), host)];
    return sides.includes(decisive) ? decisive : sides.includes(undefined) ? undefined : !decisive;
  }
  const [first = "", second, third] = words;
  if (first === "!" && words.length > 1) return negated(decide(words.slice(1, 64), host));
  if (words.length <= 1) return first !== "" && first !== "0";
  if (words.length === 2 && /^-[nz]$/.test(first)) return (second === "") === (first === "-z");
  if (words.length === 2 && /^-[defrs]$/.test(first)) return fileTest(first, second, host);
  if (words.length === 3 && /^(=[=~]?|![=~])$/.test(second)) {
    return globMatcher(third)(first) === (second[0] === "=");
  }
}

export function negated(verdict: Verdict): Verdict {
  return verdict === undefined ? verdict : !verdict;
}

/** Which branch of each open `if` or `case` is being read. A test that cannot be told counts as true. */
export class Branches {
  readonly #open: { isTaken: boolean; wasTaken: boolean; subject?: string }[] = [];

  get areRead(): boolean {
    return this.#open.every(({ isTaken }) => isTaken);
  }

  get isInside(): boolean {
    return this.#open.length > 0;
  }

  /** Opens a statement, of which no branch is taken yet. A `case` has a subject. */
  open(subject?: string): void {
    this.#open.push({ isTaken: false, wasTaken: false, subject });
  }

  /** Starts the next branch. */
  next(verdict: Verdict): void {
    const last = this.#open.at(-1);
    if (!last) return;
    last.isTaken = !last.wasTaken && verdict !== false;
    last.wasTaken ||= last.isTaken;
  }

  /** Starts a branch of a `case`. In csh, the one before runs on into it. */
  nextMatching(patterns: readonly string[], fallsThrough: boolean): void {
    const last = this.#open.at(-1);
    if (last?.subject === undefined || (fallsThrough && last.isTaken)) return;
    this.next(patterns.some((pattern) => globMatcher(pattern)(last.subject!)));
  }

  close(): void {
    this.#open.pop();
  }
}
