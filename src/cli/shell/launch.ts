/** Chooses the shell, and the way to drive it. */
import { baseName } from "../../host/paths.ts";
import { statIfExists } from "../../platform/deno/files.ts";
import { spawn } from "../../platform/deno/host.ts";
import type { ShellKind } from "./drivers/driver.ts";

export interface ShellProgram {
  kind: "bash" | "zsh" | "fish" | "tcsh" | "sh";
  name: string;
  path: string;
  /** The user's own shell, if keyline cannot drive it. */
  inPlaceOf?: string;
}

export interface StartOptions {
  readsRc: boolean;
  isLogin: boolean;
}

const SH: ShellProgram = { kind: "sh", name: "sh", path: "/bin/sh" };
const KINDS = ["bash", "zsh", "fish", "tcsh"] as const;

/** The user's shell if keyline can drive it, and otherwise sh. */
export function chooseShell(): ShellProgram {
  const path = Deno.env.get("SHELL") || SH.path;
  const name = baseName(path);
  if (name === SH.name) return SH;
  if (!statIfExists(path)?.isFile) return { ...SH, inPlaceOf: path };
  // csh is often tcsh, and a name may end in a version.
  const names = [name, baseName(Deno.realPathSync(path))].map((each) =>
    each.replace(/[-.\d].*/, "")
  );
  const kind = KINDS.find((each) => names.includes(each));
  return kind ? { kind, name, path } : { ...SH, inPlaceOf: name };
}

/** The shell for lines that must be in sh's language. */
export function posixShell(program: ShellProgram): ShellProgram {
  return program.kind === "fish" || program.kind === "tcsh"
    ? { ...SH, inPlaceOf: program.name }
    : program;
}

async function isOldBash(path: string): Promise<boolean> {
  const args = ["-c", "((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 404))"];
  return (await new Deno.Command(path, { args, clearEnv: true }).output()).success;
}

export async function kindOf({ kind, path }: ShellProgram): Promise<ShellKind> {
  if (kind === "zsh") return (await import("./drivers/zsh.ts")).ZSH;
  if (kind === "fish") return (await import("./drivers/fish.ts")).FISH;
  if (kind === "tcsh") return (await import("./drivers/tcsh.ts")).TCSH;
  if (kind === "sh") return (await import("./drivers/sh.ts")).SH;
  const [isOld, { BASH }] = await Promise.all([isOldBash(path), import("./drivers/bash.ts")]);
  return isOld ? (await import("./drivers/sh.ts")).OLD_BASH : BASH;
}

/** Runs the shell with no part for keyline but to wait, and gives its status. */
export async function runAlone({ path }: ShellProgram, args: string[]): Promise<number> {
  const child = spawn(path, { args });
  // The terminal sends these two to the shell itself.
  const fromKeys = Deno.stdin.isTerminal() ? ["SIGINT", "SIGQUIT"] : [];
  for (const signal of ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"] as const) {
    Deno.addSignalListener(signal, () => fromKeys.includes(signal) || child.kill(signal));
  }
  return (await child.status).code;
}
