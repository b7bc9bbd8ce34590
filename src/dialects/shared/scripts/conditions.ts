/** Decides the tests of start-up files where that takes no running of anything. */
import type { Host } from "../../../host/host.ts";
import { expandTilde } from "../../../host/paths.ts";
import { globMatcher } from "../../../text/glob.ts";

/** Undefined means that it cannot be told. */
export type Verdict = boolean | undefined;

function hasContent(file: string, host: Host): boolean {
  try {
    return host.readFile(file, 1 << 20).length > 0;
  } catch {
    // It is too large to read, so not empty.
    return true;
  }
}

/** Without the permission to look, a file test cannot be decided. */
function fileTest(test: string, path: string, host: Host): Verdict {
  try {
    const kind = path === "" ? undefined : host.stat(expandTilde(path, host));
    if (!kind) return false;
    if (test === "-s" && !kind.isDirectory && !kind.isSpecial) {
      return hasContent(expandTilde(path, host), host);
    }
    if (test === "-d" || test === "-f") return kind.isDirectory === (test === "-d");
    return test === "-x"
      ? kind.isExecutable || kind.isDirectory
      : /[Lh]/.test(test)
      ? kind.isSymlink
      : true;
  } catch {
    return undefined;
  }
}

const COMPARISONS: Record<string, (difference: number) => boolean> = {
  "-eq": (difference) => difference === 0,
  "-ne": (difference) => difference !== 0,
  "-lt": (difference) => difference < 0,
  "-le": (difference) => difference <= 0,
  "-gt": (difference) => difference > 0,
  "-ge": (difference) => difference >= 0,
};

/** The verdict of several tests, of which one that is `decisive` settles it. */
export function combined(sides: Verdict[], decisive: boolean): Verdict {
  return sides.includes(decisive) ? decisive : sides.includes(undefined) ? undefined : !decisive;
}

/** The words of a test as `test`, `[[` and csh's `if` have them, less their brackets. */
export function decide(words: readonly string[], host: Host): Verdict {
  for (const [joint, decisive] of [[/^(\|\||-o)$/, true], [/^(&&|-a)$/, false]] as const) {
    const at = words.slice(0, 64).findIndex((word) => joint.test(word));
    if (at > 0) {
      return combined(
        [decide(words.slice(0, at), host), decide(words.slice(at + 1, 64), host)],
        decisive,
      );
    }
  }
  const [first = "", second, third] = words;
  if (first === "!" && words.length > 1) return negated(decide(words.slice(1, 64), host));
  if (first === "(" && words.at(-1) === ")") return decide(words.slice(1, -1).slice(0, 64), host);
  if (words.length <= 1) return first !== "" && first !== "0";
  if (words.length === 2 && /^-[nz]$/.test(first)) return (second === "") === (first === "-z");
  if (words.length === 2 && first === "-t") return true;
  if (words.length === 2 && /^-[adefhLrsx]$/.test(first)) return fileTest(first, second, host);
  if (words.length !== 3) return undefined;
  if (/^(=[=~]?|![=~])$/.test(second)) return globMatcher(third)(first) === (second[0] === "=");
  const difference = Number(first) - Number(third);
  return Object.hasOwn(COMPARISONS, second) && !Number.isNaN(difference)
    ? COMPARISONS[second](difference)
    : undefined;
}

const REGEXP_WORK_LIMIT = 1e7;

/** A pattern that could take long is left undecided. */
export function matchesRegExp(text: string, pattern: string): Verdict {
  const bare = pattern.replace(/\\./g, "x");
  const [repeats, choices] = [/[*+{]/g, /[?|]/g].map((marks) => bare.match(marks)?.length ?? 0);
  if (
    /\)[*+{]/.test(bare) || (text.length + 1) ** (repeats + 1) * 2 ** choices > REGEXP_WORK_LIMIT
  ) return undefined;
  const classes: Record<string, string> = {
    digit: "0-9",
    alpha: "A-Za-z",
    alnum: "A-Za-z0-9",
    space: "\\s",
    blank: " \\t",
    upper: "A-Z",
    lower: "a-z",
  };
  try {
    return new RegExp(pattern.replace(/\[:(\w+):\]/g, (whole, name) => classes[name] ?? whole))
      .test(text);
  } catch {
    return undefined;
  }
}

export function negated(verdict: Verdict): Verdict {
  return verdict === undefined ? verdict : !verdict;
}

/** Which branch of each open `if` or `case` is being read. A test that cannot be told counts as true. */
export class Branches {
  readonly #open: { isTaken: boolean; wasTaken: boolean; isUnsure?: boolean; subject?: string }[] =
    [];

  get areRead(): boolean {
    return this.#open.every(({ isTaken }) => isTaken);
  }

  get isOnTrust(): boolean {
    return this.#open.some(({ isUnsure }) => isUnsure);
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
    last.isUnsure = verdict === undefined;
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
