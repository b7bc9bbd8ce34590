/** The working folders that an editor has been in. */
import type { Context } from "../../core/context.ts";

const FOLDER_LIMIT = 25;

export class Folders {
  visited: string[] = [];
  index = -1;
}

/** Notes the working folder, if it has changed. Called for each line. */
export function noteFolder({ host, perEditor }: Context): void {
  const folders = perEditor.get(Folders);
  let folder;
  try {
    folder = host.cwd();
  } catch {
    // Without the permission there is no folder history; the widgets say so when used.
    return;
  }
  if (folders.visited[folders.index] === folder) return;
  folders.visited = [...folders.visited.slice(0, folders.index + 1), folder].slice(-FOLDER_LIMIT);
  folders.index = folders.visited.length - 1;
}
