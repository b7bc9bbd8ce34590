/** The system as widgets see it in `keyline shell`: by the shell's variables and jobs. */
import type { Host } from "../../../mod.ts";
import { baseName } from "../../host/paths.ts";
import { denoHost } from "../../platform/deno/host.ts";
import type { Inquiry } from "./inquiry.ts";

/** A line of `jobs`, as far as the program's name. */
const STOPPED_JOB = /^\[(\d+)\]\s*([+-]?)\s*(?:Stopped|[Ss]uspended)(?: ?\([^)]*\))?\s+(\S+)/gm;
/** A shell heeds these for its own keys, whether they are exported or not. */
const SHELL_SETTINGS = /^(HOSTFILE|VISUAL|EDITOR|PAGER)$/;

/** The number of the latest stopped job that runs one of `programs`. */
export function stoppedJob(listing: string, programs: string[]): string | undefined {
  const rank = (mark: string) => ["", "-", "+"].indexOf(mark);
  return [...listing.matchAll(STOPPED_JOB)]
    .filter(([, , , name]) => programs.some((program) => baseName(name).startsWith(program)))
    .sort((a, b) => rank(b[2]) - rank(a[2]) || Number(b[1]) - Number(a[1]))[0]?.[1];
}

/** keyline's own folder follows the shell's, so that paths mean the same to both. */
export function followFolder(folder: string | undefined): void {
  try {
    if (folder) Deno.chdir(folder);
  } catch {
    // The folder has been removed; the shell goes on in it, and paths do not complete.
  }
}

export function hostFor(inquiry: Inquiry, folder: () => string): Host {
  return {
    ...denoHost,
    env(name) {
      const { path } = inquiry.knowledge;
      if (SHELL_SETTINGS.test(name)) return inquiry.variables[name];
      return name === "PATH" ? path : Deno.env.get(name);
    },
    variables: () => inquiry.variables,
    builtins: () => [...inquiry.knowledge.commands],
    cwd: folder,
  };
}
