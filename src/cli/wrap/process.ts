/** What Linux tells of a wrapped program. Elsewhere these find nothing, and do nothing. */
import { closing, statIfExists, writeAll } from "../../platform/deno/files.ts";
import { ownStatFields } from "../../platform/deno/system.ts";

/** The fields of /proc/self/stat, after the name, that say where the arguments are in memory. */
const ARGUMENT_FIELDS = [45, 46];

export function folderOfProcess(pid: number): string {
  return statIfExists(`/proc/${pid}/cwd`) ? `/proc/${pid}/cwd` : ".";
}

export function hasChildren(pid: number): boolean {
  try {
    return Deno.readTextFileSync(`/proc/${pid}/task/${pid}/children`) !== "";
  } catch {
    return false;
  }
}

/** Makes our own command line read as the program's now does, which may have blanked a password. */
export function mirrorArguments(pid: number): void {
  if (!statIfExists(`/proc/${pid}/cmdline`)) return;
  const fields = ownStatFields();
  const [start, end] = ARGUMENT_FIELDS.map((index) => Number(fields[index]));
  const shown = [
    ...new TextEncoder().encode("keyline\0wrap\0"),
    ...Deno.readFileSync(`/proc/${pid}/cmdline`),
  ];
  const bytes = new Uint8Array(end - start);
  bytes.set(shown.slice(0, bytes.length - 1));
  closing(Deno.openSync("/proc/self/mem", { write: true }), (memory) => {
    memory.seekSync(start, Deno.SeekMode.Start);
    writeAll(memory, bytes);
  });
}
