/** Writing a file where a new one could not take its place unnoticed. */
import { temporaryFor } from "../../host/temporary.ts";
import { closing, statIfExists, withSlashes, writeAll } from "./files.ts";
import { cLibraryName } from "./system.ts";

const SYMBOLS = {
  listxattr: { parameters: ["buffer", "pointer", "usize", "i32"], result: "isize" },
} as const;

/** Whether a file has extended attributes, which include its access list, or may have. */
function mayHaveAttributes(path: string): boolean {
  const name = cLibraryName();
  if (!name) return true;
  try {
    const library = Deno.dlopen(
      name,
      SYMBOLS,
    );
    const size = library.symbols.listxattr(new TextEncoder().encode(`${path}\0`), null, 0n, 0);
    library.close();
    return size > 0n;
  } catch {
    return true;
  }
}

/** Whether a file can be made beside this one, with its owner and group. */
function canMakeTwin(path: string, { uid, gid }: Deno.FileInfo): boolean {
  const twin = temporaryFor(withSlashes(Deno.realPathSync(path)));
  try {
    Deno.openSync(twin, { write: true, createNew: true }).close();
    Deno.chownSync(twin, uid, gid);
    return true;
  } catch {
    return false;
  } finally {
    if (statIfExists(twin)) Deno.removeSync(twin);
  }
}

/** Whether `replaceFile` would keep all that a file is besides its content. */
export function isReplaceable(path: string): boolean {
  const info = statIfExists(path);
  return !info ||
    info.isFile && info.nlink === 1 && !mayHaveAttributes(path) && canMakeTwin(path, info);
}

export function overwriteFile(path: string, content: Iterable<Uint8Array>): void {
  closing(Deno.openSync(path, { write: true }), (file) => {
    let length = 0;
    for (const bytes of content) {
      writeAll(file, bytes);
      length += bytes.length;
    }
    if (!file.statSync().isFile) return;
    file.truncateSync(length);
    file.syncSync();
  });
}
