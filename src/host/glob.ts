/** Expands file name patterns as a shell does, with braces and `~`. */
import { globMatcher, hasWildcards } from "../text/glob.ts";
import type { Host } from "./host.ts";
import { expandTilde } from "./paths.ts";

const MATCH_LIMIT = 100_000;

function checked(paths: string[]): string[] {
  if (paths.length > MATCH_LIMIT) {
    throw new RangeError(`the pattern has over ${MATCH_LIMIT} matches`);
  }
  return paths;
}

function expandBraces(pattern: string): string[] {
  let patterns = [pattern];
  const braces = /(?<!\\)\{([^{}]*,[^{}]*)\}/;
  while (patterns.some((each) => braces.test(each))) {
    patterns = checked(
      patterns.flatMap((each) =>
        braces.exec(each)?.[1].split(",").map((choice) => each.replace(braces, () => choice)) ??
          [each]
      ),
    );
  }
  return [...new Set(patterns)];
}

function matchPaths(pattern: string, host: Host): string[] {
  const plain = (text: string) => text.replace(/\\(.)/gs, "$1");
  if (!hasWildcards(pattern)) return [plain(pattern)];
  let paths = [""];
  for (const [index, part] of pattern.split("/").entries()) {
    const matches = globMatcher(part);
    const namesIn = (folder: string) =>
      hasWildcards(part)
        ? host.list(folder || ".").filter((name) =>
          (name[0] !== "." || part[0] === ".") && matches(name)
        ).sort()
        : [plain(part)];
    paths = checked(
      paths.map((path) => index > 0 ? `${path}/` : path)
        .flatMap((folder) => namesIn(folder).map((name) => folder + name)),
    );
  }
  return paths.filter((path) => host.stat(path));
}

/** The paths that a pattern matches, in order. One without wildcards stands for itself. */
export function expandGlob(pattern: string, host: Host): string[] {
  return expandBraces(pattern).flatMap((each) => matchPaths(expandTilde(each, host), host));
}

/** The same, with nothing where folders may not be listed, or hold too much. */
export function matchesIfAllowed(pattern: string, host: Host): string[] {
  try {
    return expandGlob(pattern, host);
  } catch {
    return [];
  }
}
