import type { FileKind, Host, RunOptions } from "./host.ts";
import { demand, isGranted, readEnv } from "./permissions.ts";

const READ_BYTES = 1 << 16;

/** Each with the variable that shows its display server is there, if it needs one. */
const CLIPBOARD_TOOLS = [
  { needs: "WAYLAND_DISPLAY", copy: ["wl-copy"], paste: ["wl-paste", "-n"] },
  { needs: "DISPLAY", copy: ["xsel", "-ib"], paste: ["xsel", "-ob"] },
  { needs: "DISPLAY", copy: ["xclip", "-sel", "clip"], paste: ["xclip", "-sel", "clip", "-o"] },
  { copy: ["pbcopy"], paste: ["pbpaste"] },
  { copy: ["clip.exe"], paste: ["powershell.exe", "-NoProfile", "Get-Clipboard"] },
];

function demandRead(path: string): void {
  demand({ name: "read", path }, `reading ${path}`);
}

/** Reads up to the limit rather than trusting the size, which devices and pipes do not have. */
function readFile(path: string, limit: number): Uint8Array {
  demandRead(path);
  using file = Deno.openSync(path);
  const { size } = file.statSync();
  let bytes = new Uint8Array(size > limit ? 0 : size + READ_BYTES);
  for (let length = 0; size <= limit && length <= limit;) {
    if (length === bytes.length) bytes = new Uint8Array(bytes.buffer.transfer(2 * length));
    const count = file.readSync(bytes.subarray(length));
    if (count === null) return bytes.subarray(0, length);
    length += count;
  }
  throw new RangeError(`the file is larger than the limit of ${limit / 2 ** 20} MiB`);
}

function stat(path: string): FileKind | undefined {
  demandRead(path);
  let isSymlink = false;
  try {
    let info = Deno.lstatSync(path);
    if ((isSymlink = info.isSymlink)) info = Deno.statSync(path);
    const isExecutable = info.isFile && ((info.mode ?? 0o111) & 0o111) !== 0;
    const { isDirectory } = info;
    return { isDirectory, isExecutable, isSymlink, isSpecial: !info.isFile && !isDirectory };
  } catch {
    return isSymlink ? { isDirectory: false, isExecutable: false, isSymlink } : undefined;
  }
}

async function run(
  [program, ...args]: string[],
  { env, input, capture, quiet }: RunOptions = {},
): Promise<{ code: number; output: string }> {
  demand({ name: "run", command: program }, `running ${program}`);
  const child = new Deno.Command(program, {
    args,
    env,
    stdin: input === undefined ? (quiet ? "null" : "inherit") : "piped",
    stdout: capture ? "piped" : quiet ? "null" : "inherit",
    stderr: quiet ? "null" : "inherit",
  }).spawn();
  // A child may exit without reading its input.
  const fed = input === undefined ? input : new Blob([input]).stream().pipeTo(child.stdin);
  const [output] = await Promise.all([
    capture ? new Response(child.stdout).text() : "",
    fed?.catch(() => {}),
  ]);
  return { code: (await child.status).code, output };
}

async function runClipboardTool(
  job: "copy" | "paste",
  input?: string,
): Promise<string | undefined> {
  for (const tool of CLIPBOARD_TOOLS) {
    const argv = tool[job];
    if ((tool.needs && !readEnv(tool.needs)) || !isGranted({ name: "run", command: argv[0] })) {
      continue;
    }
    const options = { input, capture: job === "paste", quiet: true };
    const result = await run(argv, options).catch(() => undefined);
    if (result?.code === 0) return result.output;
  }
}

/** The host that uses Deno's APIs, within the permissions that the process already has. */
export const denoHost: Host = {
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
  copy: async (text) => await runClipboardTool("copy", text) !== undefined,
  paste: () => runClipboardTool("paste"),
  builtins: () => [],
  resumeJob: () => Promise.reject(new Error("this program has no job control")),
};

/** The parts of a host that start children or hand text to others, each refusing with `reason`. */
export function withoutChildren(reason: string): Partial<Host> {
  const refuse = () => Promise.reject(new Error(reason));
  return { run: refuse, withTempFile: refuse, copy: refuse, paste: refuse, resumeJob: refuse };
}
