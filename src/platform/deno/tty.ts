/** What only the C library can tell of the terminal on standard input. Without `--allow-ffi` it is not known. */
import type { LineSettings } from "../../terminal/device.ts";
import { isGranted } from "./permissions.ts";
import { cLibraryName } from "./system.ts";
import { type SpecialKey, Termios } from "./termios.ts";

const SYMBOLS = {
  poll: { parameters: ["buffer", "u32", "i32"], result: "i32" },
  tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
} as const;

const READABLE = 1;
const STDIN_TO_POLL = Int32Array.of(0, READABLE);

/** Each special key's widget, and its usual code. */
const CHARACTERS: [SpecialKey, widget: string, usual: number][] = [
  ["SIGINT", "interrupt", 3],
  ["SIGQUIT", "quit", 28],
  ["erase", "backward-delete-char", 127],
  ["kill", "unix-line-discard", 21],
  ["end", "delete-or-exit", 4],
  ["suspend", "suspend", 26],
  ["eraseWord", "unix-word-rubout", 23],
  ["quote", "quoted-insert", 22],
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
  const termios = new Termios();
  if (calls()?.tcgetattr(0, termios.bytes) !== 0) return undefined;
  const characters = CHARACTERS.flatMap(([meaning, widget, usual]): [number, string][] => {
    const code = termios.code(meaning);
    // Each system has its own value for a character that is turned off.
    return code === usual || code === 0 || code > 127 ? [] : [[code, widget]];
  });
  return { echoes: !termios.isCanonical || termios.echoes, characters };
}
