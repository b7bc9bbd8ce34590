/** Saving a file that only root may write. */
import type { LiveLine } from "../../../mod.ts";
import { hasProgram } from "../../host/paths.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { runInTerminal } from "./programs.ts";

/** The program that can run another as root, if there is one. */
export function sudoProgram(): string | undefined {
  return denoHost.isWindows
    ? undefined
    : ["sudo", "doas"].find((name) => hasProgram(name, denoHost));
}

/** It writes in place, so the file keeps its owner and mode. The program asks for a password itself. */
export async function writeAsRoot(
  line: LiveLine,
  program: string,
  path: string,
  bytes: Iterable<Uint8Array>,
): Promise<void> {
  const { code } = await runInTerminal(line, [program, "tee", path.replace(/^-/, "./-")], bytes);
  if (code !== 0) throw new Error(`${program} ended with status ${code}`);
}
