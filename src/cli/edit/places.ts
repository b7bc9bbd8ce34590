/** The files that a command line names, and where in each the cursor starts. */
import { expandTilde, folderOf } from "../../host/paths.ts";
import { denoHost } from "../../platform/deno/host.ts";

export interface Place {
  path: string;
  line: number;
  column?: number;
}

/** Compilers and grep write a place so. A file that really has such a name comes first. */
export function placeOf(operand: string): Place {
  const [, path, line, column] = /^(.+?):(\d+)(?::(\d+))?:?$/s.exec(operand) ?? [];
  if (path === undefined || denoHost.stat(operand) || !denoHost.stat(path)) {
    return { path: operand, line: 1 };
  }
  return { path, line: Number(line), column: column === undefined ? undefined : Number(column) };
}

/** `+LINE` and `+LINE:COLUMN` are for the file that follows, and a bare `+` is its last line. */
export function placesIn(operands: readonly string[]): Place[] {
  const places: Place[] = [];
  let position: Omit<Place, "path"> | undefined;
  for (const [index, operand] of operands.entries()) {
    const [isPosition, line, column] = /^\+(?:(\d+)(?:[:,](\d+))?)?$/.exec(operand) ?? [];
    if (isPosition && index < operands.length - 1) {
      position = { line: Number(line ?? Infinity), column: column ? Number(column) : undefined };
    } else {
      places.push({ ...placeOf(operand), ...position });
      position = undefined;
    }
  }
  return places;
}

/** The paths that begin as `typed` does. Hidden files count only after a dot. */
export function pathsFrom(typed: string): string[] {
  const folder = folderOf(typed);
  const start = typed.slice(folder.length);
  const real = expandTilde(folder, denoHost);
  return denoHost.list(real || ".").sort()
    .filter((name) => name.startsWith(start) && (start !== "" || name[0] !== "."))
    .map((name) => folder + name + (denoHost.stat(real + name)?.isDirectory ? "/" : ""));
}
