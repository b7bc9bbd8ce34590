/** The file that is written beside another to take its place, and that a kill leaves behind. */
import { Digest } from "./observations.ts";
import { folderOf } from "./paths.ts";

/** Earlier releases did not name the target, so its digest may be missing. */
const TEMPORARY = /^\.keyline-(\w+-\w+-)?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
/** No save pauses for this long. */
const ABANDONED_MS = 60 * 60 * 1000;

export interface Folders {
  list(folder: string): string[];
  modified(path: string): Date | null;
  remove(path: string): void;
}

function stemFor(target: string): string {
  return `.keyline-${new Digest().add(target.slice(folderOf(target).length))}-`;
}

export function temporaryFor(target: string): string {
  return folderOf(target) + stemFor(target) + crypto.randomUUID();
}

/** Tidying is no reason for a save to fail. */
function attempt(tidy: () => void): void {
  try {
    tidy();
  } catch {
    // It is another user's, or has just gone.
  }
}

/** Removes what earlier saves of `target` have left, and what those of other files left long ago. */
export function clearLeftovers(target: string, { list, modified, remove }: Folders): void {
  const [folder, stem] = [folderOf(target), stemFor(target)];
  const isAbandoned = (path: string) => Date.now() - Number(modified(path) ?? NaN) > ABANDONED_MS;
  attempt(() => {
    for (const name of list(folder || ".").filter((name) => TEMPORARY.test(name))) {
      const path = folder + name;
      attempt(() => {
        if (path !== target && (name.startsWith(stem) || isAbandoned(path))) remove(path);
      });
    }
  });
}
