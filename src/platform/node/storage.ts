/** History files on Node and Bun, which have no `flock` of their own. */
import { folderOf, isAbsolute } from "../../host/paths.ts";
import type { HistoryStorage, StoredFile, StoredInfo } from "../../host/storage.ts";
import { clearLeftovers, temporaryFor } from "../../host/temporary.ts";
import { builtin, nodeProcess, writeWhole } from "./builtins.ts";

import type { Stats } from "node:fs";

/** On BSD and macOS, opening with this flag takes the lock. */
const OPEN_LOCKED = 0x20;

/**
 * A lock belongs to the open file, not to the process that took it. So a helper that is given our
 * descriptor can take the very lock that Deno takes, and leave it with us.
 */
const LOCKERS = [
  ["flock", "-x", "0"],
  ["perl", "-e", "flock(STDIN, 2) or exit 1"],
];

function infoOf(stats: Stats): StoredInfo {
  const kind = stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "other";
  return { identity: stats.ino, size: stats.size, kind };
}

function stored(descriptor: number): StoredFile {
  const fs = builtin("fs");
  return {
    info: () => infoOf(fs.fstatSync(descriptor)),
    read(start, end) {
      const bytes = new Uint8Array(end - start);
      let length = 0;
      for (let count = 1; count > 0 && length < bytes.length; length += count) {
        count = fs.readSync(descriptor, bytes, length, bytes.length - length, start + length);
      }
      return bytes.subarray(0, length);
    },
    append: (bytes) => writeWhole(descriptor, bytes),
    close: () => fs.closeSync(descriptor),
  };
}

/** Whether any way to lock was found. Without one, appends still go in one piece. */
let canLock = true;

async function lockWithHelper(descriptor: number): Promise<boolean> {
  for (const [program, ...args] of LOCKERS) {
    const child = builtin("child_process").spawn(program, args, {
      stdio: [descriptor, "ignore", "ignore"],
    });
    const code = await new Promise((resolve) => child.on("error", resolve).on("exit", resolve));
    if (code === 0) return true;
  }
  return false;
}

function openToAppend(path: string, extraFlags: number): Promise<number> {
  const { open, constants: { O_RDWR, O_APPEND, O_CREAT } } = builtin("fs");
  return new Promise((resolve, reject) => {
    open(
      path,
      O_RDWR | O_APPEND | O_CREAT | extraFlags,
      0o600,
      (error, descriptor) => error ? reject(error) : resolve(descriptor),
    );
  });
}

export const nodeStorage: HistoryStorage = {
  absolute: (path) => isAbsolute(path) ? path : `${nodeProcess().cwd()}/${path}`,
  info(path) {
    const stats = builtin("fs").statSync(path, { throwIfNoEntry: false });
    return stats && infoOf(stats);
  },
  open: (path) => stored(builtin("fs").openSync(path, "r")),
  async lock(path) {
    builtin("fs").mkdirSync(folderOf(path) || ".", { recursive: true, mode: 0o700 });
    const locksOnOpening = /darwin|bsd/.test(nodeProcess().platform);
    const descriptor = await openToAppend(path, locksOnOpening ? OPEN_LOCKED : 0);
    if (!locksOnOpening && canLock) canLock = await lockWithHelper(descriptor);
    return stored(descriptor);
  },
  replace(path, content) {
    if (!canLock) {
      throw new Error("rewriting it needs the program flock or perl, to keep other writers out");
    }
    const fs = builtin("fs");
    const target = fs.realpathSync(path);
    const { mode, uid, gid } = fs.statSync(target);
    clearLeftovers(target, {
      list: (folder) => fs.readdirSync(folder),
      modified: (path) => fs.lstatSync(path).mtime,
      remove: fs.unlinkSync,
    });
    const temporary = temporaryFor(target);
    const descriptor = fs.openSync(temporary, "wx", 0o600);
    try {
      for (const bytes of content) writeWhole(descriptor, bytes);
      // Only root may give a file away.
      if (nodeProcess().getuid?.() === 0) fs.fchownSync(descriptor, uid, gid);
      fs.fchmodSync(descriptor, mode & 0o7777);
      fs.fsyncSync(descriptor);
      fs.renameSync(temporary, target);
    } finally {
      fs.closeSync(descriptor);
      fs.rmSync(temporary, { force: true });
    }
  },
};
