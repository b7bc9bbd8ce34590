/** Node's modules, fetched without an import, which a browser or a bundler would trip over. */
import type NodeProcess from "node:process";

interface Builtins {
  fs: typeof import("node:fs");
  os: typeof import("node:os");
  tty: typeof import("node:tty");
  util: typeof import("node:util");
  child_process: typeof import("node:child_process");
}

export function nodeProcess(): typeof NodeProcess {
  return (globalThis as unknown as { process: typeof NodeProcess }).process;
}

export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  return nodeProcess().getBuiltinModule(`node:${name}`) as Builtins[Name];
}

export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string }).code;
}

export function writeWhole(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += builtin("fs").writeSync(descriptor, bytes, done);
    } catch (error) {
      // Node makes its terminals and pipes non-blocking.
      if (codeOf(error) !== "EAGAIN") throw error;
    }
  }
}

export function canSuspend(): boolean {
  return nodeProcess().platform !== "win32";
}

export function suspendProcess(onContinue: () => void): void {
  const process = nodeProcess();
  process.once("SIGCONT", onContinue);
  process.kill(process.pid, "SIGTSTP");
}
