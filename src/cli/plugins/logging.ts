/** Sends all that a plugin logs to standard error. Standard output is the command's result, as in `x=$(keyline read)`. */
import process from "node:process";

const PLAIN = ["log", "info", "debug"] as const;
const FORMATTING = [
  "dir",
  "table",
  "count",
  "countReset",
  "group",
  "groupEnd",
  "time",
  "timeLog",
  "timeEnd",
] as const;

/** Deno's own console cannot be given another stream. */
function formattingConsole(): Console {
  const write = (text: string) => console.error("%s", text.replace(/\n$/, ""));
  const { Console } = process.getBuiltinModule("node:console");
  return new Console({ stdout: { write } as never, ignoreErrors: false }) as Console;
}

export function logToStandardError(): void {
  let formatting: Console | undefined;
  // `console.error` is looked up each time, as an open line steps in front of it.
  for (const name of PLAIN) console[name] = (...values) => console.error(...values);
  for (const name of FORMATTING) {
    console[name] = (...values: unknown[]) =>
      Reflect.apply((formatting ??= formattingConsole())[name], formatting, values);
  }
}
