/** Reads `.editorconfig` files. Their own library cannot be bundled, as it loads WebAssembly from beside itself. */
import { folderOf } from "../../host/paths.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { decodeLines } from "../../text/encoding.ts";
import { escapeRegExp } from "../../text/patterns.ts";

type Properties = Record<string, string | undefined>;

const FILE_LIMIT = 1 << 20;
const RANGE_LIMIT = 10_000;
const GLOB_TOKEN = /\\.|\/\*\*\/|\*+|\[[^\]/]+\]|\{-?\d+\.\.-?\d+\}|\{[^{},]*\}|./gs;
const WILDCARDS: Record<string, string> = { "/**/": "/(?:.*/)?", "*": "[^/]*", "?": "[^/]" };

function numbersIn(range: string): string {
  const [first, last] = range.slice(1, -1).split("..").map(Number);
  const length = Math.min(last - first + 1, RANGE_LIMIT);
  return `(?:${Array.from({ length }, (_, index) => first + index).join("|")})`;
}

/** `path` begins with a slash, and is from the folder of the file that has the glob. */
function fits(glob: string, path: string): boolean {
  const whole = glob.includes("/") ? glob.replace(/^\/?/, "/") : `/**/${glob}`;
  let depth = 0;
  const source = whole.replace(GLOB_TOKEN, (token) => {
    if (Object.hasOwn(WILDCARDS, token)) return WILDCARDS[token];
    if (token.startsWith("**")) return ".*";
    if (/^\[./.test(token)) return token.replace(/^\[!/, "[^");
    if (/^\{-?\d+\.\.-?\d+\}$/.test(token)) return numbersIn(token);
    if (token === "{") return depth++, "(?:";
    if (token === "}" && depth > 0) return depth--, ")";
    return token === "," && depth > 0 ? "|" : escapeRegExp(token.replace(/^\\(?=.)/, ""));
  });
  try {
    return new RegExp(`^${source}$`).test(path);
  } catch {
    return false;
  }
}

function linesOf(file: string): string[] {
  try {
    if (!Deno.statSync(file).isFile) return [];
    return decodeLines(denoHost.readFile(file, FILE_LIMIT)).split("\n");
  } catch {
    return [];
  }
}

function read(folder: string, path: string): { isRoot: boolean; properties: Properties } {
  const preamble: Properties = {};
  const properties: Properties = {};
  let section = preamble;
  for (const line of linesOf(`${folder}.editorconfig`).map((each) => each.trim())) {
    const [, glob] = /^\[(.*)\]$/.exec(line) ?? [];
    const [, name, value] = /^(\w+)\s*=\s*(\S*)/.exec(line.toLowerCase()) ?? [];
    if (glob !== undefined) section = fits(glob, path.slice(folder.length - 1)) ? properties : {};
    else if (name) section[name] = value === "unset" ? undefined : value;
  }
  return { isRoot: preamble.root === "true", properties };
}

/** The properties for a file, in lower case. `path` is a whole one. */
export function editorConfigOf(path: string): Properties {
  const withSlashes = path.replaceAll("\\", "/");
  let all: Properties = {};
  for (let folder = folderOf(withSlashes); folder; folder = folderOf(folder.slice(0, -1))) {
    const { isRoot, properties } = read(folder, withSlashes);
    all = { ...properties, ...all };
    if (isRoot) break;
  }
  return all;
}
