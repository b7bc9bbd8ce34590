/** What only the C library can tell of the terminal on standard input. Without `--allow-ffi` it is not known. */
import type { LineSettings } from "../../terminal/device.ts";
import { isGranted } from "./permissions.ts";
import { cLibraryName } from "./system.ts";

const SYMBOLS = {
  poll: { parameters: ["buffer", "u32", "i32"], result: "i32" },
  tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
} as const;

const READABLE = 1;
const STDIN_TO_POLL = Int32Array.of(0, READABLE);
const ECHO = 8;

/** Each special character's widget, its usual value, and its index on Linux and on macOS. */
const CHARACTERS: [widget: string, usual: number, linux: number, mac: number][] = [
  ["interrupt", 3, 0, 8],
  ["quit", 28, 1, 9],
  ["backward-delete-char", 127, 2, 3],
  ["unix-line-discard", 21, 3, 5],
  ["delete-or-exit", 4, 4, 0],
  ["suspend", 26, 10, 10],
  ["unix-word-rubout", 23, 14, 4],
  ["quoted-insert", 22, 15, 14],
];

let library: Deno.DynamicLibrary<typeof SYMBOLS> | null | undefined;

function calls(): Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined {
  if (library !== undefined) return library?.symbols;
  const name = cLibraryName();
  try {
    library = name && isGranted({ name: "ffi" }) ? Deno.dlopen(name, SYMBOLS) : null;
  } catch {
    // A system with another C library.
    library = null;
  }
  return library?.symbols;
}

export function stdinHasInput(): boolean | undefined {
  const ready = calls()?.poll(STDIN_TO_POLL, 1, 0);
  return ready === undefined ? undefined : ready > 0;
}

export function stdinSettings(): LineSettings | undefined {
  const isMac = Deno.build.os === "darwin";
  const termios = new Uint8Array(256);
  if (calls()?.tcgetattr(0, termios) !== 0) return undefined;
  const localFlags = new Uint32Array(termios.buffer)[isMac ? 6 : 3];
  const isCanonical = (localFlags & (isMac ? 0x100 : 2)) !== 0;
  const characters = CHARACTERS.flatMap(([widget, usual, linux, mac]): [number, string][] => {
    const code = termios[isMac ? 32 + mac : 17 + linux];
    // Each system has its own value for a character that is turned off.
    return code === usual || code === 0 || code > 127 ? [] : [[code, widget]];
  });
  return { echoes: !isCanonical || (localFlags & ECHO) !== 0, characters };
}
