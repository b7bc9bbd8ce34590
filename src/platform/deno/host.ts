import { clipboardBy } from "../../host/clipboard.ts";
import { CannotRun, NoSuchProgram, reasonOf, tooLarge } from "../../host/errors.ts";
import type { FileKind, Host, RunOptions } from "../../host/host.ts";
import { hasProgramEnding } from "../../host/paths.ts";
import { closing } from "./files.ts";
import { demand, readEnv } from "./permissions.ts";
import { denoStorage } from "./storage.ts";

/** The first room for a file that does not know its size. Others get a byte to spare, to meet their end. */
const READ_BYTES = 1 << 16;

function demandRead(path: string): void {
  demand({ name: "read", path }, `reading ${path}`);
}

/** Reads up to the limit rather than trusting the size, which devices and pipes do not have. */
function readFile(path: string, limit: number): Uint8Array {
  demandRead(path);
  return closing(Deno.openSync(path), (file) => readUpTo(file, limit));
}

function readUpTo(file: Deno.FsFile, limit: number): Uint8Array {
  const { size } = file.statSync();
  let bytes = new Uint8Array(size > limit ? 0 : (size || READ_BYTES) + 1);
  for (let length = 0; size <= limit && length <= limit;) {
    if (length === bytes.length) bytes = new Uint8Array(bytes.buffer.transfer(2 * length));
    const count = file.readSync(bytes.subarray(length));
    if (count === null) return bytes.subarray(0, length);
    length += count;
  }
  throw tooLarge(limit);
}

function stat(path: string): FileKind | undefined {
  demandRead(path);
  let isSymlink = false;
  try {
    let info = Deno.lstatSync(path);
    if ((isSymlink = info.isSymlink)) info = Deno.statSync(path);
    const isExecutable = info.isFile &&
      (denoHost.isWindows ? hasProgramEnding(path, readEnv) : ((info.mode ?? 0o111) & 0o111) !== 0);
    const { isDirectory } = info;
    return { isDirectory, isExecutable, isSymlink, isSpecial: !info.isFile && !isDirectory };
  } catch {
    return isSymlink ? { isDirectory: false, isExecutable: false, isSymlink } : undefined;
  }
}

export function spawn(program: string, options: Deno.CommandOptions): Deno.ChildProcess {
  try {
    return new Deno.Command(program, options).spawn();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) {
      throw new NoSuchProgram(`${program}: command not found`);
    }
    throw new CannotRun(`${program}: ${reasonOf(error)}`);
  }
}

/** A host's `run`, whose input may be any bytes. */
export async function runProgram(
  [program, ...args]: string[],
  { env, capture, quiet }: Omit<RunOptions, "input">,
  input?: Blob,
): Promise<{ code: number; output: string }> {
  demand({ name: "run", command: program }, `running ${program}`);
  const child = spawn(program, {
    args,
    env,
    stdin: input === undefined ? (quiet ? "null" : "inherit") : "piped",
    stdout: capture ? "piped" : quiet ? "null" : "inherit",
    stderr: quiet ? "null" : "inherit",
  });
  // A child may exit without reading its input.
  const fed = input?.stream().pipeTo(child.stdin);
  const [output] = await Promise.all([
    capture ? new Response(child.stdout).text() : "",
    fed?.catch(() => {}),
  ]);
  return { code: (await child.status).code, output };
}

const run: Host["run"] = (argv, { input, ...options } = {}) =>
  runProgram(argv, options, input === undefined ? input : new Blob([input]));

/** The host that uses Deno's APIs, within the permissions that the process already has. */
export const denoHost: Host = {
  get isWindows(): boolean {
    return globalThis.Deno?.build.os === "windows";
  },
  env: readEnv,
  variables() {
    demand({ name: "env" }, "reading variables");
    return Deno.env.toObject();
  },
  cwd() {
    demandRead(".");
    return Deno.cwd();
  },
  chdir(path) {
    demandRead(path);
    Deno.chdir(path);
  },
  readFile,
  list(path) {
    demandRead(path);
    try {
      return Array.from(Deno.readDirSync(path), (entry) => entry.name);
    } catch {
      return [];
    }
  },
  stat,
  async withTempFile(text, use) {
    const dir = readEnv("TMPDIR") || readEnv("TEMP") || "/tmp";
    demand({ name: "write", path: dir }, "a temporary file");
    demand({ name: "read", path: dir }, "a temporary file");
    const path = await Deno.makeTempFile({ dir, prefix: "keyline-", suffix: ".txt" });
    try {
      await Deno.writeTextFile(path, text);
      await use(path);
      return await Deno.readTextFile(path);
    } finally {
      await Deno.remove(path).catch(() => {});
    }
  },
  run,
  loadAverage() {
    demand({ name: "sys", kind: "loadavg" }, "the load average");
    return Deno.loadavg();
  },
  ...clipboardBy({ env: readEnv, run }),
  storage: denoStorage,
  builtins: () => [],
  resumeJob: () => Promise.reject(new Error("this program has no job control")),
};
