import { encodeStrokes } from "../../../decode/strokes.ts";
import type { Host } from "../../../host/host.ts";
import {
  baseName,
  dirName,
  isPlainFile,
  kindIfAllowed,
  linesOfTable,
  userId,
  userNames,
} from "../../../host/paths.ts";
import { parseKey } from "../../../keys/notation.ts";

/** What a few programs that start-up files lean on would print, worked out without running them. */
export const PREDICTABLE =
  /^(uname|dirname|basename|echo|tput|realpath|readlink|cd|pwd|hostname|whoami|id)$/;

/** terminfo's names for keys. A digit after a shifted one is xterm's number for its modifiers. */
const KEYS: Record<string, string> = {
  kcuu1: "up",
  kcud1: "down",
  kcub1: "left",
  kcuf1: "right",
  khome: "home",
  kend: "end",
  kich1: "insert",
  kdch1: "delete",
  kpp: "pageup",
  knp: "pagedown",
  kbs: "backspace",
  kcbt: "shift-tab",
  kri: "shift-up",
  kind: "shift-down",
};
const SHIFTED_KEYS: Record<string, string> = {
  UP: "up",
  DN: "down",
  LFT: "left",
  RIT: "right",
  HOM: "home",
  END: "end",
  IC: "insert",
  DC: "delete",
  PRV: "pageup",
  NXT: "pagedown",
};
const MODIFIERS = ["", "", "shift-", "alt-", "alt-shift-", "ctrl-", "ctrl-shift-", "ctrl-alt-"];
const OTHER_CAPABILITIES: Record<string, string> = {
  kent: "\x1bOM",
  smkx: "\x1b[?1h\x1b=",
  rmkx: "\x1b[?1l\x1b>",
  cuu1: "\x1b[A",
  cuf1: "\x1b[C",
  cub1: "\b",
  cud1: "\n",
};

/** Bytes for a key of terminfo's. Those of any terminal will do, as they decode to the same key. */
export function terminfoString(name: string): string | undefined {
  if (Object.hasOwn(OTHER_CAPABILITIES, name)) return OTHER_CAPABILITIES[name];
  const [, shifted = "", modifiers = 2] = /^k([A-Z]+)([2-7])?$/.exec(name) ?? [];
  const number = Number(/^kf([1-9]\d?)$/.exec(name)?.[1]);
  const key = Object.hasOwn(KEYS, name)
    ? KEYS[name]
    : Object.hasOwn(SHIFTED_KEYS, shifted)
    ? MODIFIERS[Number(modifiers)] + SHIFTED_KEYS[shifted]
    : number <= 36
    ? `${["", "shift-", "ctrl-"][Math.floor((number - 1) / 12)]}f${(number - 1) % 12 + 1}`
    : undefined;
  return key && encodeStrokes([parseKey(key)]);
}

/** What `uname` and `$OSTYPE` say. Null if the system cannot be told. */
export function systemOf(host: Host): { name: string | null; type: string | null } {
  if (kindIfAllowed("/proc/sys/kernel/ostype", host)) return { name: "Linux", type: "linux-gnu" };
  return kindIfAllowed("/System/Library", host)
    ? { name: "Darwin", type: "darwin" }
    : { name: null, type: null };
}

function hostName(host: Host): string | undefined {
  return isPlainFile("/etc/hostname", host)
    ? new TextDecoder().decode(host.readFile("/etc/hostname", 1024)).trim()
    : undefined;
}

export function predictOutput([program, ...args]: string[], host: Host): string | undefined {
  const operand = args.findLast((word) => word[0] !== "-") ?? "";
  switch (program) {
    case "uname":
      return args.every((word) => word === "-s") ? systemOf(host).name ?? undefined : undefined;
    case "dirname":
      return dirName(operand);
    case "basename":
      return args.length === 1 ? baseName(operand) : undefined;
    case "realpath":
    case "readlink":
      return kindIfAllowed(operand, host)?.isSymlink === false ? operand : undefined;
    case "echo":
      return args[0]?.[0] === "-" || args.join().includes("\\") ? undefined : args.join(" ");
    case "hostname":
      return args.includes("-s")
        ? hostName(host)?.split(".")[0]
        : args.length === 0
        ? hostName(host)
        : undefined;
    case "whoami":
      return host.env("USER") ?? host.env("LOGNAME") ?? ownerOfProcess(host);
    case "id":
      return `${args}` === "-u" && kindIfAllowed("/etc/passwd", host)
        ? userId(host.env("USER") ?? "", host)
        : undefined;
    case "tput":
      return terminfoString(operand);
  }
}

/** Where no variable names the user, as in a container, Linux still tells. */
function ownerOfProcess(host: Host): string | undefined {
  if (!kindIfAllowed("/proc/self/status", host) || !kindIfAllowed("/etc/passwd", host)) {
    return undefined;
  }
  const id = linesOfTable("/proc/self/status", host).find((line) => line.startsWith("Uid:"))?.split(
    /\s+/,
  )[1];
  return userNames(host).find((name) => userId(name, host) === id);
}
