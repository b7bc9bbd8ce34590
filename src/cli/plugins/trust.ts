/** Reads code that is about to be run, unless somebody else could have changed it. */
import { dirname } from "node:path";
import { readRange } from "../../platform/deno/files.ts";

const [GROUP_WRITES, OTHERS_WRITE, STICKY] = [0o020, 0o002, 0o1000];
const ROOT = 0;

function checkOwner(path: string, { uid }: Deno.FileInfo): void {
  if (uid !== Deno.uid() && uid !== ROOT) throw new Error(`${path} belongs to another user`);
}

function refusal(path: string): Error {
  return new Error(`another user can write to ${path}; chmod go-w mends that`);
}

/** Whoever can write to a folder can put another file in it. Many systems give each user a group of their own. */
function checkFolders(path: string): void {
  for (let inner = path; dirname(inner) !== inner; inner = dirname(inner)) {
    const folder = dirname(inner);
    const info = Deno.statSync(folder);
    const others = info.gid === Deno.gid() ? OTHERS_WRITE : OTHERS_WRITE | GROUP_WRITES;
    checkOwner(folder, info);
    if (info.mode! & others && !(info.mode! & STICKY)) throw refusal(folder);
  }
}

/** `path` is absolute, and may be a link. */
export function readTrusted(path: string): string {
  using file = Deno.openSync(path);
  const info = file.statSync();
  if (!info.isFile) throw new Error("it is not a file");
  // Windows has lists of permissions, which Deno does not show.
  if (Deno.build.os !== "windows") {
    checkOwner(path, info);
    checkOwner(path, Deno.lstatSync(path));
    if (info.mode! & (GROUP_WRITES | OTHERS_WRITE)) throw refusal(path);
    checkFolders(path);
    checkFolders(Deno.realPathSync(path));
  }
  return new TextDecoder().decode(readRange(file, 0, info.size));
}
