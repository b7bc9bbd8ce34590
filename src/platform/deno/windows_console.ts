/** Keys from a Windows console. */
import { isBeforeDeno29 } from "./system.ts";

/** The part of a file that a device reads keys from. */
export interface KeyInput {
  read(buffer: Uint8Array): Promise<number | null>;
  isTerminal(): boolean;
  setRaw(isRaw: boolean, options?: Deno.SetRawOptions): void;
}

/** The part of `process.stdin` that is used here. */
export interface WideStream {
  setRawMode(isRaw: boolean): unknown;
  once(event: "data", listener: (bytes: Uint8Array) => void): unknown;
  resume(): unknown;
  pause(): unknown;
}

const CTRL_Z = 0x1a;

/** Consoles before March 2026 answer ctrl-z with a read of nothing. A closed window sends a signal. */
export function keepingCtrlZ(input: KeyInput): KeyInput {
  return {
    isTerminal: () => input.isTerminal(),
    setRaw: (...setting) => input.setRaw(...setting),
    async read(buffer): Promise<number> {
      const count = await input.read(buffer);
      if (!count) buffer[0] = CTRL_Z;
      return count || 1;
    },
  };
}

/** `Deno.stdin` gives bytes in the console's code page, where `node:tty` reads whole characters. */
export function inUnicode(stream: WideStream): KeyInput {
  let rest: Uint8Array = new Uint8Array();
  return {
    isTerminal: () => true,
    setRaw: (isRaw) => void stream.setRawMode(isRaw),
    async read(buffer): Promise<number> {
      while (rest.length === 0) {
        rest = await new Promise<Uint8Array>((resolve) => {
          stream.once("data", (bytes) => {
            stream.pause();
            resolve(bytes);
          });
          stream.resume();
        });
      }
      const taken = rest.subarray(0, buffer.length);
      buffer.set(taken);
      rest = rest.subarray(taken.length);
      return taken.length;
    },
  };
}

/** Before 2.9, Deno's `node:tty` reads through `Deno.stdin` too. */
export function consoleInput(): KeyInput {
  const { process } = globalThis as { process?: { stdin: WideStream } };
  const isWide = process !== undefined && !isBeforeDeno29();
  return isWide ? inUnicode(process.stdin) : keepingCtrlZ(Deno.stdin);
}
