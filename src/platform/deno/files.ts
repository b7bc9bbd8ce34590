/** Writing to files without leaving them half done. */
import { folderOf, isAbsolute } from "../../host/paths.ts";
import { clearLeftovers, type Folders, temporaryFor } from "../../host/temporary.ts";
import { isGranted } from "./permissions.ts";

const FOLDERS: Folders = {
  list: (path) =>
    isGranted({ name: "read", path }) ? Array.from(Deno.readDirSync(path), ({ name }) => name) : [],
  modified: (path) => Deno.lstatSync(path).mtime,
  remove: (path) => Deno.removeSync(path),
};

/** Whether a call that failed so is worth making again. */
export function isPassing(error: unknown): boolean {
  return error instanceof Deno.errors.WouldBlock || error instanceof Deno.errors.Interrupted ||
    (error as { code?: string }).code === "EAGAIN";
}

/** A path whose folder can be told from its text, on Windows too. */
export function withSlashes(path: string): string {
  return Deno.build.os === "windows" && !path.startsWith("\\\\")
    ? path.replaceAll("\\", "/")
    : path;
}

export function writeAll(file: { writeSync(bytes: Uint8Array): number }, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += file.writeSync(done ? bytes.subarray(done) : bytes);
    } catch (error) {
      if (!isPassing(error)) throw error;
    }
  }
}

/** A full disk may take a part of the bytes, which is cut off again: half a line is another line. */
export function appendWhole(file: Deno.FsFile, bytes: Uint8Array): void {
  const { size, isFile } = file.statSync();
  try {
    writeAll(file, bytes);
  } catch (error) {
    if (isFile && file.statSync().size > size) file.truncateSync(size);
    throw error;
  }
}

export function readRange(file: Deno.FsFile, start: number, end: number): Uint8Array {
  const bytes = new Uint8Array(end - start);
  file.seekSync(start, Deno.SeekMode.Start);
  let length = 0;
  for (let count; length < bytes.length && (count = file.readSync(bytes.subarray(length)));) {
    length += count;
  }
  return bytes.subarray(0, length);
}

export function statIfExists(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

/** Where a chain of symbolic links ends, whether or not a file is there yet. */
function linkTarget(path: string): string {
  for (let hops = 0; hops < 40; hops++) {
    try {
      const target = Deno.readLinkSync(path);
      path = withSlashes(isAbsolute(target) ? target : folderOf(path) + target);
    } catch {
      break;
    }
  }
  return path;
}

/** In place of `using`: Node 20 loads this module too, and cannot parse that. */
export function closing<Result>(file: Deno.FsFile, use: (file: Deno.FsFile) => Result): Result {
  try {
    return use(file);
  } finally {
    file.close();
  }
}

/** Windows may refuse to replace a file that is open, though it lets that one be moved aside. */
function moveOver(path: string, target: string): void {
  try {
    return Deno.renameSync(path, target);
  } catch (error) {
    if (Deno.build.os !== "windows" || !(error instanceof Deno.errors.PermissionDenied)) {
      throw error;
    }
  }
  Deno.renameSync(target, `${path}.old`);
  Deno.renameSync(path, target);
  Deno.removeSync(`${path}.old`);
}

/** Replaces a file's content in one step, keeping its mode, its owner and any link to it. */
export function replaceFile(
  path: string,
  content: Uint8Array | Iterable<Uint8Array>,
  modeIfNew = 0o666,
): void {
  const target = linkTarget(withSlashes(path));
  const old = statIfExists(target);
  clearLeftovers(target, FOLDERS);
  const temporary = temporaryFor(target);
  try {
    const options = { write: true, createNew: true, mode: old ? 0o600 : modeIfNew };
    closing(Deno.openSync(temporary, options), (file) => {
      for (const bytes of content instanceof Uint8Array ? [content] : content) {
        writeAll(file, bytes);
      }
      file.syncSync();
    });
    if (!statIfExists(temporary)) throw new Error("another program was saving it at the same time");
    if (old?.mode && Deno.build.os !== "windows") {
      try {
        Deno.chownSync(temporary, old.uid, old.gid);
      } catch {
        // Only root may give a file away.
      }
      Deno.chmodSync(temporary, old.mode & 0o7777);
    }
    moveOver(temporary, target);
  } catch (error) {
    if (statIfExists(temporary)) Deno.removeSync(temporary);
    throw error;
  }
}
