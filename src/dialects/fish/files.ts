/** Where fish looks for its files. */
import { matchesIfAllowed } from "../../host/glob.ts";
import type { Host } from "../../host/host.ts";
import { baseName, configFolder, homeFolder, kindIfAllowed } from "../../host/paths.ts";
import { isFirstSeen } from "../../text/first_seen.ts";

function folders(name: string, host: Host): string[] {
  const data = host.env("XDG_DATA_HOME") || `${homeFolder(host)}/.local/share`;
  const vendors = [data, "/usr/local/share", "/opt/homebrew/share", "/usr/share"];
  return [
    `${configFolder(host)}/fish/${name}`,
    `/etc/fish/${name}`,
    ...vendors.map((root) => `${root}/fish/vendor_${name}`),
  ];
}

export function functionFolders(host: Host): string[] {
  return folders("functions", host);
}

/** The files of a start, if the user has any of their own. */
export function startUpFiles(host: Host): string[] {
  const own = `${configFolder(host)}/fish`;
  if (!kindIfAllowed(own, host)) return [];
  const snippets = folders("conf.d", host).flatMap((folder) =>
    matchesIfAllowed(`${folder.replace(/[*?[{]/g, "\\$&")}/*.fish`, host)
  );
  // Of several with one name, only the first is read.
  const seen = new Set<string>();
  const firsts = snippets.filter((file) => isFirstSeen(baseName(file), seen));
  return [
    `${own}/fish_variables`,
    ...firsts,
    `${own}/config.fish`,
    `${own}/functions/fish_user_key_bindings.fish`,
  ];
}
