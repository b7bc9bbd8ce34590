/** The machines that a hosts file names. */
import type { Host } from "./host.ts";

const SIZE_LIMIT = 1 << 24;
const ADDRESS = /^\d|:/;

/** As in bash, `HOSTFILE` replaces /etc/hosts, a line needs no address, and `$include` adds a file. */
export function hostNames(host: Host): string[] {
  const names: string[] = [];
  const files = new Set([host.env("HOSTFILE") || "/etc/hosts"]);
  for (const file of files) {
    if (!host.stat(file)) continue;
    for (const line of new TextDecoder().decode(host.readFile(file, SIZE_LIMIT)).split("\n")) {
      const words = line.replace(/#.*/, "").match(/\S+/g);
      if (!words) continue;
      if (words[0] === "$include") files.add(words[1] ?? file);
      else names.push(...words.slice(ADDRESS.test(words[0]) ? 1 : 0));
    }
  }
  return names.sort();
}
