/** Tells the dialects apart, and loads the code for one only when a file needs it. */
import { baseName } from "../host/paths.ts";
import type { Dialect } from "../keymap/binding.ts";
import type { Printer } from "./printer.ts";
import type { Parser } from "./statement.ts";

export const DIALECTS: readonly Dialect[] = ["inputrc", "fish", "tcsh", "ble"];

export async function parserFor(dialect: Dialect): Promise<Parser> {
  if (dialect === "fish") return (await import("./fish/parse.ts")).parseFishConfig;
  if (dialect === "tcsh") return (await import("./tcsh/parse.ts")).parseTcshrc;
  if (dialect === "ble") return (await import("./ble/parse.ts")).parseBlerc;
  return (await import("./inputrc/parse.ts")).parseInputrc;
}

export async function printerFor(dialect: Dialect): Promise<Printer> {
  if (dialect === "fish") return (await import("./fish/print.ts")).fishPrinter;
  if (dialect === "tcsh") return (await import("./tcsh/print.ts")).tcshPrinter;
  if (dialect === "ble") return (await import("./ble/print.ts")).blePrinter;
  return (await import("./inputrc/print.ts")).inputrcPrinter;
}

const BY_NAME: [RegExp, Dialect][] = [
  [/inputrc/, "inputrc"],
  [/\.fish$/, "fish"],
  [/cshrc|\.t?csh$|^\.login$/, "tcsh"],
  [/blerc|bashrc|\.(ba)?sh$|\.ble$/, "ble"],
];

const BY_CONTENT: [RegExp, Dialect][] = [
  [/^[ \t]*(if.{0,200}\) *)?bindkey\b/m, "tcsh"],
  [/^[ \t]*(ble-bind|bleopt|blehook|set -o|bind (-[xm] .*)?['"](set |\\?"[^"]+":))/m, "ble"],
  [/^[ \t]*(bind |source |function |set -|set fish_|fish_\w+_key_bindings)/m, "fish"],
  [/^[ \t]*(\$if|\$include|"|set [a-z]+-|\S+:)/m, "inputrc"],
];

export function detectDialect(file: string, text: string, otherwise: Dialect): Dialect {
  const name = baseName(file);
  return (BY_NAME.find(([pattern]) => pattern.test(name)) ??
    BY_CONTENT.find(([pattern]) => pattern.test(text)))?.[1] ?? otherwise;
}
