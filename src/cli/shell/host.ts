/** The system as widgets see it in `keyline shell`: by the shell's folder, variables and jobs. */
import type { Host } from "../../../mod.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { baseName } from "../../host/paths.ts";
import { singleQuoted } from "../../text/tokens.ts";
import type { Inquiry } from "./inquiry.ts";
import type { LiveShell } from "./live_shell.ts";

/** A line of `jobs`, as far as the program's name. */
const STOPPED_JOB = /^\[(\d+)\]\s*([+-]?)\s*(?:Stopped|[Ss]uspended)(?: ?\([^)]*\))?\s+(\S+)/gm;

/** The number of the latest stopped job that runs one of `programs`. */
function stoppedJob(listing: string, programs: string[]): string | undefined {
  const rank = (mark: string) => ["", "-", "+"].indexOf(mark);
  return [...listing.matchAll(STOPPED_JOB)]
    .filter(([, , , name]) => programs.some((program) => baseName(name).startsWith(program)))
    .sort((a, b) => rank(b[2]) - rank(a[2]) || Number(b[1]) - Number(a[1]))[0]?.[1];
}

export function hostFor(shell: LiveShell, inquiry: Inquiry): Host {
  return {
    ...denoHost,
    env(name) {
      const { path } = inquiry.knowledge;
      // It is the shell's own setting, so it is seldom exported.
      if (name === "HOSTFILE") return inquiry.variables.HOSTFILE;
      return name === "PATH" ? path : Deno.env.get(name);
    },
    variables: () => inquiry.variables,
    builtins: () => [...inquiry.knowledge.commands],
    cwd: () => shell.state.folder,
    chdir: (path) => inquiry.changeFolder(path),
    async resumeJob(programs) {
      const listing = inquiry.askNow("__keyline_output jobs jobs")?.fields[1] ?? "";
      const job = stoppedJob(listing, programs);
      if (job) await shell.runUnrecorded(`fg ${singleQuoted(`%${job}`)}`);
      return job !== undefined;
    },
  };
}
