/** Paths as a shell user writes them. `node:path` is avoided for its start-up time. */
import type { FileKind, Host } from "./host.ts";

export function isAbsolute(path: string): boolean {
  return /^([A-Za-z]:)?[\\/]/.test(path);
}

/** Elsewhere than on Windows a backslash may be part of a name. */
export function looksLikeWindows(path: string): boolean {
  return /^([A-Za-z]:[\\/]|\\\\\w|(\.\.?|~)\\[^ ])/.test(path);
}

/** Everything up to and including the last slash, of either kind in a path of Windows'. */
export function folderOf(path: string, isWindows: boolean = looksLikeWindows(path)): string {
  return path.slice(
    0,
    Math.max(path.lastIndexOf("/"), isWindows ? path.lastIndexOf("\\") : -1) + 1,
  );
}

export function baseName(path: string): string {
  return path.slice(folderOf(path).length);
}

/** An absolute path without `.` and `..`, worked out from its text alone. */
export function normalizePath(path: string, cwd: string): string {
  const parts: string[] = [];
  const whole = isAbsolute(path) ? path : `${cwd}/${path}`;
  for (const part of whole.split(looksLikeWindows(whole) ? /[\\/]/ : "/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return (/^[A-Za-z]:/.test(parts[0] ?? "") ? "" : "/") + parts.join("/");
}

export function homeFolder(host: Host): string | undefined {
  return host.env("HOME") || host.env("USERPROFILE");
}

/** The lines of a table such as /etc/passwd; none if the file is missing. */
export function linesOfTable(path: string, host: Host): string[] {
  if (!host.stat(path)) return [];
  return new TextDecoder().decode(host.readFile(path, 1 << 24)).split("\n");
}

/** The fields of each line of /etc/passwd. */
function accounts(host: Host): string[][] {
  return linesOfTable("/etc/passwd", host)
    .filter((line) => /^\w/.test(line)).map((line) => line.split(":"));
}

export function userNames(host: Host): string[] {
  return accounts(host).map(([name]) => name).sort();
}

export function userId(user: string, host: Host): string | undefined {
  return accounts(host).find(([name]) => name === user)?.[2];
}

function homeOf(user: string, host: Host): string | undefined {
  return user === "" ? homeFolder(host) : accounts(host).find(([name]) => name === user)?.[5];
}

/** Replaces a leading `~` or `~user`, where that home is known. */
export function expandTilde(path: string, host: Host): string {
  return path.replace(
    /^~([\w.-]*)(?=\/|\\[^ ]|$)/,
    (whole, user: string) => homeOf(user, host) ?? whole,
  );
}

function searchPath(host: Host): string[] {
  const path = host.env("PATH") ?? host.variables().PATH ?? "";
  return path.split(host.isWindows || looksLikeWindows(path) ? ";" : ":").filter(Boolean);
}

/** The endings that make a file a program on Windows, in lower case. */
function programEndings(env: Host["env"]): string[] {
  return (env("PATHEXT") || ".com;.exe;.bat;.cmd").toLowerCase().split(";").filter(Boolean);
}

export function hasProgramEnding(path: string, env: Host["env"]): boolean {
  return programEndings(env).some((ending) => path.toLowerCase().endsWith(ending));
}

/** The file that running `name` would start. */
export function findProgram(name: string, host: Host): string | undefined {
  const places = folderOf(name, host.isWindows)
    ? [expandTilde(name, host)]
    : searchPath(host).map((folder) => `${folder}/${name}`);
  const endings = host.isWindows ? ["", ...programEndings(host.env)] : [""];
  const candidates = places.flatMap((path) => endings.map((ending) => path + ending));
  return name ? candidates.find((path) => host.stat(path)?.isExecutable) : undefined;
}

/** Whether a program is installed. One that may not be looked for counts as missing. */
export function hasProgram(name: string, host: Host): boolean {
  try {
    return findProgram(name, host) !== undefined;
  } catch {
    return false;
  }
}

/** The names of the built-in commands and of the files in the search path. */
export function commandNames(host: Host): string[] {
  const files = searchPath(host).flatMap((path) => host.list(path));
  const endings = host.isWindows ? programEndings(host.env) : undefined;
  const programs = !endings ? files : files.flatMap((file) => {
    const ending = endings.find((each) => file.toLowerCase().endsWith(each));
    return ending ? [file.slice(0, -ending.length)] : [];
  });
  return [...new Set([...host.builtins(), ...programs])];
}

/** What a path names. One that may not be looked at is as good as missing. */
export function kindIfAllowed(path: string, host: Host): FileKind | undefined {
  try {
    return host.stat(path);
  } catch {
    return undefined;
  }
}

/** Whether a path names a file that can be read without waiting. */
export function isPlainFile(path: string | undefined, host: Host): path is string {
  const kind = path ? kindIfAllowed(path, host) : undefined;
  return kind?.isDirectory === false && (!kind.isSpecial || path === "/dev/null");
}

/** The folder for the user's config files. */
export function configFolder(host: Host): string | undefined {
  const home = homeFolder(host);
  const usual = home && `${home}/.config`;
  const isUnused = host.isWindows && !(usual && kindIfAllowed(`${usual}/keyline`, host));
  return host.env("XDG_CONFIG_HOME") || (isUnused && host.env("APPDATA")) || usual;
}

/** A path's folder as `dirname` prints it. */
export function dirName(path: string): string {
  return folderOf(path).replace(/(?<=.)\/$/, "") || ".";
}
