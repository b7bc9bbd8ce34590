import { folderOf, isAbsolute } from "../../host/paths.ts";
import type { HistoryStorage, StoredFile, StoredInfo } from "../../host/storage.ts";
import { readRange, replaceFile, statIfExists, withSlashes, writeAll } from "./files.ts";
import { demand, isGranted } from "./permissions.ts";

function infoOf({ ino, size, isFile, isDirectory }: Deno.FileInfo): StoredInfo {
  return { identity: ino, size, kind: isFile ? "file" : isDirectory ? "folder" : "other" };
}

function stored(file: Deno.FsFile): StoredFile {
  return {
    info: () => infoOf(file.statSync()),
    read: (start, end) => readRange(file, start, end),
    append: (bytes) => writeAll(file, bytes),
    close: () => file.close(),
  };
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
    const file = Deno.openSync(path, { read: true, append: true, create: true, mode: 0o600 });
    let guard = file;
    const close = () => {
      for (const each of new Set([file, guard])) each.close();
    };
    try {
      // On Windows a lock also keeps readers out, our own among them.
      if (Deno.build.os === "windows") {
        demand({ name: "write", path: `${path}.lock` }, "locking it");
        guard = Deno.openSync(`${path}.lock`, { write: true, create: true });
      }
      await guard.lock(true);
    } catch (error) {
      close();
      throw error;
    }
    return { ...stored(file), close };
  },
  replace(path, content) {
    for (const name of ["read", "write"] as const) {
      demand({ name, path: folderOf(path) || "." }, "rewriting it in its folder");
    }
    replaceFile(path, content);
  },
};
