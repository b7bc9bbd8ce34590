import { folderOf, isAbsolute } from "../../host/paths.ts";
import type { HistoryStorage, StoredFile, StoredInfo } from "../../host/storage.ts";
import {
  appendWhole,
  closing,
  readRange,
  replaceFile,
  statIfExists,
  withSlashes,
} from "./files.ts";
import { demand, isGranted } from "./permissions.ts";

function infoOf({ ino, size, isFile, isDirectory }: Deno.FileInfo): StoredInfo {
  return { identity: ino, size, kind: isFile ? "file" : isDirectory ? "folder" : "other" };
}

function stored(file: Deno.FsFile): StoredFile {
  return {
    info: () => infoOf(file.statSync()),
    read: (start, end) => readRange(file, start, end),
    append: (bytes) => appendWhole(file, bytes),
    close: () => file.close(),
  };
}

async function openLocked(path: string, options: Deno.OpenOptions): Promise<Deno.FsFile> {
  const file = Deno.openSync(path, options);
  try {
    await file.lock(true);
    return file;
  } catch (error) {
    file.close();
    throw error;
  }
}

export const denoStorage: HistoryStorage = {
  // Deno tells its own folder without the permission that a host asks for.
  absolute: (path) => isAbsolute(path) ? path : `${Deno.cwd()}/${path}`,
  info(path) {
    demand({ name: "read", path }, "reading it");
    const info = statIfExists(path);
    return info && infoOf(info);
  },
  open: (path) => stored(Deno.openSync(path)),
  /** Locks the file itself, so that no permission for a second file is needed. */
  async lock(path) {
    demand({ name: "write", path }, "writing it");
    const folder = folderOf(withSlashes(path));
    if (folder && isGranted({ name: "write", path: folder })) {
      Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
    }
    const options = { read: true, append: true, create: true, mode: 0o600 };
    if (Deno.build.os !== "windows") return stored(await openLocked(path, options));
    // On Windows a lock also keeps readers out, our own among them.
    demand({ name: "write", path: `${path}.lock` }, "locking it");
    const guard = await openLocked(`${path}.lock`, { write: true, create: true });
    try {
      const file = Deno.openSync(path, options);
      return { ...stored(file), close: () => closing(guard, () => file.close()) };
    } catch (error) {
      guard.close();
      throw error;
    }
  },
  replace(path, content) {
    for (const name of ["read", "write"] as const) {
      demand({ name, path: folderOf(path) || "." }, "rewriting it in its folder");
    }
    replaceFile(path, content);
  },
};
