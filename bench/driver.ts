/** Drives a program on a pty with blocking calls, so that the measuring adds no thread hops of its own. */
import { Libc } from "../src/platform/deno/libc.ts";
import { Pty } from "../src/platform/deno/pty.ts";

const libc = new Libc("the pty benchmark");
const { symbols: blocking } = Deno.dlopen(
  Deno.build.os === "darwin" ? "libSystem.B.dylib" : "libc.so.6",
  {
    read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
    poll: { parameters: ["buffer", "u32", "i32"], result: "i32" },
    write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  },
);

const READABLE = 1;
const KILL = 9;

export class Driver {
  readonly pty: Pty;
  readonly #buffer = new Uint8Array(1 << 16);
  readonly #decoder = new TextDecoder("latin1");

  constructor(argv: string[], variables: Record<string, string> = {}) {
    const env = {
      ...Deno.env.toObject(),
      TERM: "xterm-256color",
      LANG: "C.UTF-8",
      INPUTRC: "/dev/null",
      ...variables,
    };
    this.pty = new Pty(libc, argv, env, { columns: 80, rows: 24 });
  }

  /** The next output, or "" if there is none within `milliseconds`. */
  read(milliseconds: number): string {
    if (blocking.poll(Int32Array.of(this.pty.master, READABLE), 1, milliseconds) <= 0) return "";
    const count = Number(blocking.read(this.pty.master, this.#buffer, BigInt(this.#buffer.length)));
    return this.#decoder.decode(this.#buffer.subarray(0, Math.max(0, count)));
  }

  /** Types a few bytes. */
  type(bytes: Uint8Array): void {
    blocking.write(this.pty.master, bytes, BigInt(bytes.length));
  }

  /** Reads until `text` appears, and says whether it did before the program fell silent. */
  waitFor(text: string, patience = 5000): boolean {
    for (
      let tail = "", chunk;
      (chunk = this.read(patience));
      tail = (tail + chunk).slice(-text.length)
    ) {
      if ((tail + chunk).includes(text)) return true;
    }
    return false;
  }

  /** Reads until the program has been silent for `milliseconds`, and gives what came. */
  drain(milliseconds: number): string {
    let output = "";
    for (let chunk; (chunk = this.read(milliseconds));) output += chunk;
    return output;
  }

  /** The sum of a field of Linux's status files over the program's threads, or of its first thread. */
  status(field: string, allThreads = false): number {
    const folder = `/proc/${this.pty.pid}/task`;
    try {
      const threads = allThreads
        ? Array.from(Deno.readDirSync(folder), ({ name }) => name)
        : [this.pty.pid];
      return threads.reduce<number>(
        (sum, thread) =>
          sum +
          Number(
            new RegExp(`^${field}:\\s*(\\d+)`, "m").exec(
              Deno.readTextFileSync(`${folder}/${thread}/status`),
            )?.[1],
          ),
        0,
      );
    } catch {
      return NaN;
    }
  }

  async stop(): Promise<void> {
    libc.calls.kill(this.pty.pid, KILL);
    await this.pty.wait();
    this.pty.close();
  }
}
