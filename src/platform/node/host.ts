/** The host on Node and Bun. */
import { clipboardBy } from "../../host/clipboard.ts";
import { EMPTY_HOST } from "../../host/empty_host.ts";
import { CannotRun, NoSuchProgram, reasonOf, tooLarge } from "../../host/errors.ts";
import type { FileKind, Host, RunOptions } from "../../host/host.ts";
import { hasProgramEnding } from "../../host/paths.ts";
import { builtin, codeOf, nodeProcess } from "./builtins.ts";
import { nodeStorage } from "./storage.ts";

/** The first room for a file that does not know its size. Others get a byte to spare, to meet their end. */
const READ_BYTES = 1 << 16;

/** Reads up to the limit rather than trusting the size, which devices and pipes do not have. */
function readFile(path: string, limit: number): Uint8Array {
  const fs = builtin("fs");
  const file = fs.openSync(path, "r");
  try {
    const { size } = fs.fstatSync(file);
    let bytes = new Uint8Array(size > limit ? 0 : (size || READ_BYTES) + 1);
    for (let length = 0; size <= limit && length <= limit;) {
      if (length === bytes.length) {
        const larger = new Uint8Array(2 * length);
        larger.set(bytes);
        bytes = larger;
      }
      const count = fs.readSync(file, bytes, length, bytes.length - length, null);
      if (count === 0) return bytes.subarray(0, length);
      length += count;
    }
    throw tooLarge(limit);
  } finally {
    fs.closeSync(file);
  }
}

function isWindows(): boolean {
  return nodeProcess().platform === "win32";
}

function stat(path: string): FileKind | undefined {
  const fs = builtin("fs");
  let isSymlink = false;
  try {
    isSymlink = fs.lstatSync(path).isSymbolicLink();
    const info = fs.statSync(path);
    const [isFile, isDirectory] = [info.isFile(), info.isDirectory()];
    const isExecutable = isFile &&
      (isWindows()
        ? hasProgramEnding(path, (name) => nodeProcess().env[name])
        : (info.mode & 0o111) !== 0);
    return { isDirectory, isExecutable, isSymlink, isSpecial: !isFile && !isDirectory };
  } catch {
    return isSymlink ? { isDirectory: false, isExecutable: false, isSymlink } : undefined;
  }
}

function run(
  [program, ...args]: string[],
  { env, input, capture, quiet }: RunOptions = {},
): Promise<{ code: number; output: string }> {
  const unnamed = quiet ? "ignore" : "inherit";
  const child = builtin("child_process").spawn(program, args, {
    env: { ...nodeProcess().env, ...env },
    stdio: [input === undefined ? unnamed : "pipe", capture ? "pipe" : unnamed, unnamed],
  });
  let output = "";
  child.stdout?.setEncoding("utf8").on("data", (text) => output += text);
  // A child may exit without reading its input.
  child.stdin?.on("error", () => {}).end(input);
  return new Promise((resolve, reject) => {
    child.on(
      "error",
      (error) =>
        reject(
          codeOf(error) === "ENOENT"
            ? new NoSuchProgram(`${program}: command not found`)
            : new CannotRun(`${program}: ${reasonOf(error)}`),
        ),
    );
    child.on("close", (code, signal) => {
      resolve({ code: code ?? 128 + builtin("os").constants.signals[signal!], output });
    });
  });
}

export function nodeHost(): Host {
  const env = (name: string) => nodeProcess().env[name];
  return {
    ...EMPTY_HOST,
    env,
    variables: () => ({ ...nodeProcess().env }) as Record<string, string>,
    cwd: () => nodeProcess().cwd(),
    chdir: (path) => nodeProcess().chdir(path),
    readFile,
    list(path) {
      try {
        return builtin("fs").readdirSync(path);
      } catch {
        return [];
      }
    },
    stat,
    isWindows: isWindows(),
    async withTempFile(text, use) {
      const fs = builtin("fs");
      const folder = fs.mkdtempSync(`${builtin("os").tmpdir()}/keyline-`);
      try {
        fs.writeFileSync(`${folder}/line.txt`, text, { mode: 0o600 });
        await use(`${folder}/line.txt`);
        return fs.readFileSync(`${folder}/line.txt`, "utf8");
      } finally {
        fs.rmSync(folder, { recursive: true, force: true });
      }
    },
    run,
    loadAverage: () => builtin("os").loadavg(),
    ...clipboardBy({ env, run }),
    resumeJob: () => Promise.reject(new Error("this program has no job control")),
    storage: nodeStorage,
  };
}
