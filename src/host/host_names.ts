/** The machines that a hosts file names. */
import { reasonOf } from "./errors.ts";
import type { Host } from "./host.ts";
import { linesOfTable } from "./paths.ts";

const ADDRESS = /^\d|:/;

function linesOf(file: string, host: Host): string[] {
  try {
    return linesOfTable(file, host);
  } catch (error) {
    throw new Error(`cannot read host names from ${file}: ${reasonOf(error)}`, { cause: error });
  }
}

/** As in bash, `HOSTFILE` replaces /etc/hosts, a line needs no address, and `$include` adds a file. */
export function hostNames(host: Host): string[] {
  const names: string[] = [];
  const files = new Set([host.env("HOSTFILE") || "/etc/hosts"]);
  for (const file of files) {
    for (const line of linesOf(file, host)) {
      const words = line.replace(/#.*/, "").match(/\S+/g);
      if (!words) continue;
      if (words[0] === "$include") files.add(words[1] ?? file);
      else names.push(...words.slice(ADDRESS.test(words[0]) ? 1 : 0));
    }
  }
  return names.sort();
}
