/** What only the C library can tell of the terminal on standard input. Without `--allow-ffi` it is not known. */
import type { LineSettings } from "../../terminal/device.ts";
import { isGranted } from "./permissions.ts";
import type { RawSetting } from "./raw_mode.ts";
import { isReadable, SELECT, type Select } from "./select.ts";
import { cLibraryName } from "./system.ts";
import { type SpecialKey, Termios } from "./termios.ts";

const TCGETATTR = { parameters: ["i32", "buffer"], result: "i32" } as const;
const TCDRAIN = { parameters: ["i32"], result: "i32" } as const;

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

/** Gives nothing where the C library cannot be used. */
function open<const Symbols extends Deno.ForeignLibraryInterface>(
  symbols: Symbols,
): Deno.DynamicLibrary<Symbols>["symbols"] | null {
  const name = cLibraryName();
  try {
    return name && isGranted({ name: "ffi" }) ? Deno.dlopen(name, symbols).symbols : null;
  } catch {
    // A system with another C library.
    return null;
  }
}

let select: Select | null | undefined;
let draining: Deno.DynamicLibrary<{ tcdrain: typeof TCDRAIN }>["symbols"] | null | undefined;
let tcgetattr: Deno.UnsafeFnPointer<typeof TCGETATTR> | null | undefined;

/** Declared as a function, it would be compiled to machine code: much work for one call a line. */
function findTcgetattr(): Deno.UnsafeFnPointer<typeof TCGETATTR> | null {
  const address = open({ tcgetattr: { type: "pointer" } })?.tcgetattr;
  return address
    ? new Deno.UnsafeFnPointer(address as Deno.PointerObject<typeof TCGETATTR>, TCGETATTR)
    : null;
}

export function stdinHasInput(): boolean | undefined {
  if (select === undefined) select = open({ select: SELECT })?.select ?? null;
  return select ? isReadable(select, 0, 0) : undefined;
}

/** In the background, this stops the process until `fg`. */
function awaitForeground(): void {
  if (draining === undefined) draining = open({ tcdrain: TCDRAIN });
  draining?.tcdrain(0);
}

function stdinTermios(): Termios | undefined {
  if (tcgetattr === undefined) tcgetattr = findTcgetattr();
  const termios = new Termios();
  if (tcgetattr?.call(0, termios.bytes) !== 0) return undefined;
  if (!termios.isCanonical) {
    // These may be the modes of the shell's own editor, which Deno would save and go back to.
    awaitForeground();
    tcgetattr.call(0, termios.bytes);
  }
  return termios;
}

export function stdinSettings(): LineSettings | undefined {
  const termios = stdinTermios();
  return termios &&
    { echoes: !termios.isCanonical || termios.echoes, characters: unusualKeys(termios) };
}

/** The arguments of `setRaw` that give the terminal's present state. */
export function stdinRawSetting(): RawSetting | undefined {
  const termios = stdinTermios();
  return termios && [termios.isRaw, { cbreak: termios.isRaw && termios.sendsSignals }];
}

export function unusualKeys(termios: Termios): LineSettings["characters"] {
  return CHARACTERS.flatMap(([meaning, widget, usual]): [number, string][] => {
    const code = termios.code(meaning);
    // Each system has its own value for a character that is turned off.
    return code === usual || code === 0 || code > 127 ? [] : [[code, widget]];
  });
}
