/** The C library's process and terminal calls, which Deno has no API for. Linux and macOS only. */
import { CannotRun, NoSuchProgram } from "../../host/errors.ts";
import { demand } from "./permissions.ts";
import { isReadable, SELECT } from "./select.ts";
import { cLibraryName } from "./system.ts";
import { Termios } from "./termios.ts";

const IS_MAC = Deno.build.os === "darwin";
/** Apple's ARM passes a variadic argument on the stack, which is where a ninth one goes. */
const VARIADIC_PADDING = IS_MAC && Deno.build.arch === "aarch64" ? 6 : 0;

export const SIGNALS = {
  hangUp: 1,
  interrupt: 2,
  quit: 3,
  resize: 28,
  stop: IS_MAC ? 17 : 19,
  continue: IS_MAC ? 19 : 18,
};

const SYMBOLS = {
  posix_openpt: { parameters: ["i32"], result: "i32" },
  grantpt: { parameters: ["i32"], result: "i32" },
  unlockpt: { parameters: ["i32"], result: "i32" },
  ptsname_r: { parameters: ["i32", "buffer", "usize"], result: "i32" },
  posix_spawnp: {
    parameters: ["buffer", "buffer", "buffer", "buffer", "buffer", "buffer"],
    result: "i32",
  },
  posix_spawnattr_init: { parameters: ["buffer"], result: "i32" },
  posix_spawnattr_destroy: { parameters: ["buffer"], result: "i32" },
  posix_spawnattr_setflags: { parameters: ["buffer", "i16"], result: "i32" },
  posix_spawnattr_setsigdefault: { parameters: ["buffer", "buffer"], result: "i32" },
  posix_spawn_file_actions_init: { parameters: ["buffer"], result: "i32" },
  posix_spawn_file_actions_destroy: { parameters: ["buffer"], result: "i32" },
  posix_spawn_file_actions_adddup2: { parameters: ["buffer", "i32", "i32"], result: "i32" },
  sigfillset: { parameters: ["buffer"], result: "i32" },
  strerror: { parameters: ["i32"], result: "pointer" },
  read: { parameters: ["i32", "buffer", "usize"], result: "isize", nonblocking: true },
  write: { parameters: ["i32", "buffer", "usize"], result: "isize", nonblocking: true },
  readNow: { name: "read", parameters: ["i32", "buffer", "usize"], result: "isize" },
  writeNow: { name: "write", parameters: ["i32", "buffer", "usize"], result: "isize" },
  select: SELECT,
  selectLater: { ...SELECT, name: "select", nonblocking: true },
  pipe: { parameters: ["buffer"], result: "i32" },
  cfmakeraw: { parameters: ["buffer"], result: "void" },
  waitpid: { parameters: ["i32", "buffer", "i32"], result: "i32", nonblocking: true },
  open: { parameters: ["buffer", "i32"], result: "i32" },
  getsid: { parameters: ["i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  kill: { parameters: ["i32", "i32"], result: "i32" },
  nice: { parameters: ["i32"], result: "i32" },
  tcgetpgrp: { parameters: ["i32"], result: "i32" },
  tcdrain: { parameters: ["i32"], result: "i32" },
  tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
  tcsetattr: { parameters: ["i32", "i32", "buffer"], result: "i32" },
  ioctl: {
    parameters: [
      "i32",
      "usize",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
    ],
    result: "i32",
  },
} as const;

/** Larger than any of the structures that are handled here without being looked into. */
const opaque = () => new Uint8Array(1024);
const cString = (text: string) => new TextEncoder().encode(`${text}\0`);

const SPAWN_GROUP = 2;
const SPAWN_DEFAULT_SIGNALS = 4;
const SPAWN_SESSION = IS_MAC ? 0x400 : 0x80;
const READ_WRITE = 2;
const NOT_CONTROLLING_NOR_INHERITED = IS_MAC ? 0x1020000 : 0x80100;
const NON_BLOCKING = IS_MAC ? 4 : 0x800;
const NO_SUCH_FILE = 2;
const REPORT_STOPS = 2;
const NO_WAIT = 1;
const WHEN = { "now": 0, "after output": 1 };

/** What became of a child. `code` is as a shell gives it: 128 more than a signal's number. */
export interface ChildEvent {
  isStopped: boolean;
  code: number;
  /** The signal that has ended it, if one has. */
  signal: number | undefined;
}

export class Libc {
  readonly #library: Deno.DynamicLibrary<typeof SYMBOLS>;

  /** `purpose` goes into the error if this system or the permissions do not allow it. */
  constructor(purpose: string) {
    const name = cLibraryName();
    if (!name) {
      throw new Error(`${purpose} works only on Linux and macOS`);
    }
    demand({ name: "ffi" }, purpose);
    this.#library = Deno.dlopen(name, SYMBOLS);
  }

  get calls(): Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] {
    return this.#library.symbols;
  }

  /** Starts a program: in a new session or a new group, with `terminal` for its input if one is given. */
  spawn(
    argv: string[],
    env: Record<string, string>,
    terminal?: number,
    startsSession: boolean = terminal !== undefined,
  ): number {
    const { calls } = this;
    const [attributes, actions, allSignals, pid] = [
      opaque(),
      opaque(),
      opaque(),
      new Int32Array(1),
    ];
    calls.posix_spawnattr_init(attributes);
    calls.posix_spawnattr_setflags(
      attributes,
      SPAWN_DEFAULT_SIGNALS | (startsSession ? SPAWN_SESSION : SPAWN_GROUP),
    );
    calls.sigfillset(allSignals);
    calls.posix_spawnattr_setsigdefault(attributes, allSignals);
    calls.posix_spawn_file_actions_init(actions);
    if (terminal !== undefined) calls.posix_spawn_file_actions_adddup2(actions, terminal, 0);
    const lists = [argv, Object.entries(env).map((pair) => pair.join("="))].map((list) =>
      list.map(cString)
    );
    const [args, variables] = lists.map((list) =>
      BigUint64Array.from([
        ...list.map((text) => BigInt(Deno.UnsafePointer.value(Deno.UnsafePointer.of(text)))),
        0n,
      ])
    );
    const error = calls.posix_spawnp(pid, lists[0][0], actions, attributes, args, variables);
    calls.posix_spawn_file_actions_destroy(actions);
    calls.posix_spawnattr_destroy(attributes);
    // Naming the strings here keeps them from being collected while the call uses their addresses.
    if (error === 0 && lists.length > 0) return pid[0];
    const message = `${argv[0]}: ${Deno.UnsafePointerView.getCString(calls.strerror(error)!)}`;
    throw error === NO_SUCH_FILE ? new NoSuchProgram(message) : new CannotRun(message);
  }

  /** Waits for a child to end or stop; or only looks, and gives nothing if it has done neither. */
  async wait(pid: number, blocks = true): Promise<ChildEvent | undefined> {
    const status = new Int32Array(1);
    const flags = REPORT_STOPS | (blocks ? 0 : NO_WAIT);
    let found = await this.calls.waitpid(pid, status, flags);
    // A signal can interrupt the wait; then the child is still there.
    while (found < 0 && this.calls.kill(pid, 0) === 0) {
      found = await this.calls.waitpid(pid, status, flags);
    }
    if (found === 0) return undefined;
    const [low, high] = [status[0] & 0x7f, (status[0] >> 8) & 0xff];
    if (low === 0x7f) return { isStopped: true, code: 128 + high, signal: undefined };
    return { isStopped: false, code: low === 0 ? high : 128 + low, signal: low || undefined };
  }

  openForPolling(path: string): number {
    return this.calls.open(cString(path), READ_WRITE | NOT_CONTROLLING_NOR_INHERITED);
  }

  /** A descriptor whose reads and writes never wait. */
  openNonBlocking(path: string): number {
    return this.calls.open(
      cString(path),
      READ_WRITE | NOT_CONTROLLING_NOR_INHERITED | NON_BLOCKING,
    );
  }

  /** The two ends of a pipe that no child inherits. */
  openPipe(): [reading: number, writing: number] {
    const ends = new Int32Array(2);
    if (this.calls.pipe(ends) < 0) throw new Error("no pipe can be opened");
    for (const end of ends) this.#control(end, IS_MAC ? 0x20006601n : 0x5451n, null);
    return [ends[0], ends[1]];
  }

  /** Blocks until there is something to read, for at most `milliseconds`. */
  isReadable(descriptor: number, milliseconds: number): boolean {
    return isReadable(this.calls.select, descriptor, milliseconds);
  }

  termiosOf(descriptor: number): Termios {
    const termios = new Termios();
    this.calls.tcgetattr(descriptor, termios.bytes);
    return termios;
  }

  setTermios(descriptor: number, termios: Termios, when: keyof typeof WHEN = "after output"): void {
    this.calls.tcsetattr(descriptor, WHEN[when], termios.bytes);
  }

  /** Opens a new pseudo-terminal, and gives its master's descriptor and the path of its other end. */
  openPty(isNonBlocking = false): { master: number; path: string } {
    const { calls } = this;
    const master = calls.posix_openpt(
      READ_WRITE | NOT_CONTROLLING_NOR_INHERITED | (isNonBlocking ? NON_BLOCKING : 0),
    );
    if (master < 0 || calls.grantpt(master) < 0 || calls.unlockpt(master) < 0) {
      throw new Error("no pseudo-terminal can be opened");
    }
    // ptsname has one buffer for all threads.
    const name = new Uint8Array(128);
    calls.ptsname_r(master, name, BigInt(name.length));
    return { master, path: new TextDecoder().decode(name.subarray(0, name.indexOf(0))) };
  }

  setSize(descriptor: number, columns: number, rows: number): void {
    this.#control(descriptor, IS_MAC ? 0x80087467n : 0x5414n, Uint16Array.of(rows, columns, 0, 0));
  }

  #control(descriptor: number, request: bigint, argument: Uint16Array<ArrayBuffer> | null): void {
    const at = (index: number) => index === VARIADIC_PADDING ? argument : null;
    this.calls.ioctl(descriptor, request, at(0), at(1), at(2), at(3), at(4), at(5), at(6));
  }
}
