/** What Vim expands in the name of a file or in a shell command, and the options before a name. */
import { baseName, expandTilde, folderOf, normalizePath } from "../../host/paths.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { quote } from "../../text/tokens.ts";
import { type Format, formatNamed } from "./format.ts";

/** `%` with its modifiers, in the order that Vim takes them. */
const OWN_NAME = String.raw`%(?:<|(?::p)?(?::[~.])?(?::h)*(?::t)?(?::[re])*(?::S)?)`;
/** What Vim would replace, and so must not be taken as it is written. */
const UNSUPPORTED = String.raw`#|%\S*?:g?s\W|<(?:cword|cWORD|cfile|cexpr)>`;

const IN_NAME = new RegExp(
  String.raw`\\[ %#!$*?\`|<]|${UNSUPPORTED}|${OWN_NAME}|[*?\`|]|\$\w+|\$\{\w+\}`,
  "g",
);
const IN_COMMAND = new RegExp(
  String.raw`\\[%#!]|${UNSUPPORTED}|${OWN_NAME}|\\?["']|\\\\(?![%#!])`,
  "g",
);

/** Where the ending of a name starts. A dot that begins the name is none. */
function endingStart(path: string): number {
  const dot = path.lastIndexOf(".");
  return dot > folderOf(path).length ? dot : path.length;
}

function withoutStart(path: string, folder: string, standIn: string): string {
  const whole = normalizePath(path, Deno.cwd());
  return whole.startsWith(`${folder}/`) ? standIn + whole.slice(folder.length + 1) : path;
}

const MODIFIERS: Record<string, (path: string) => string> = {
  ":p": (path) => normalizePath(path, Deno.cwd()),
  ":~": (path) => withoutStart(path, expandTilde("~", denoHost), "~/"),
  ":.": (path) => withoutStart(path, Deno.cwd(), ""),
  ":h": (path) => folderOf(path).replace(/(?<=.)[\\/]$/, "") || ".",
  ":t": baseName,
  ":r": (path) => path.slice(0, endingStart(path)),
  // A name is always quoted for the shell.
  ":S": (path) => path,
};

/** Each further `:e` takes one more ending. */
function endings(path: string, count: number): string {
  let root = path;
  while (count-- > 0) root = MODIFIERS[":r"](root);
  return path.slice(root.length + 1);
}

function ownName(written: string, path: string): string {
  const modifiers = written === "%<" ? [":r"] : written.match(/(?::e)+|:./g) ?? [];
  const name = modifiers.reduce(
    (name, modifier) => MODIFIERS[modifier]?.(name) ?? endings(name, modifier.length / 2),
    path,
  );
  if (name === "") throw new Error(`${written} is empty for this file`);
  return name;
}

function refusal(piece: string): SyntaxError {
  return new SyntaxError(`${piece} is not supported here; \\${piece[0]} is that character itself`);
}

function isOwnName(piece: string): boolean {
  return new RegExp(`^${OWN_NAME}$`).test(piece);
}

/** `path` is that of the file being edited. */
export function expandName(written: string, path: string): string {
  if (/^(>>|\+)/.test(written)) throw new SyntaxError(`${written} is not supported here`);
  const name = written.trimEnd().replace(IN_NAME, (piece) => {
    if (piece[0] === "\\") return piece[1];
    if (piece[0] === "$") return denoHost.env(piece.replace(/[${}]/g, "")) ?? piece;
    if (isOwnName(piece)) return ownName(piece, path);
    throw refusal(piece);
  });
  return expandTilde(name, denoHost);
}

function quoted(name: string, openQuote: string): string {
  if (denoHost.isWindows) return openQuote ? name : `"${name}"`;
  if (/^[\w./+-]+$/.test(name)) return name;
  const home = !openQuote && name.startsWith("~/") ? "~/" : "";
  // Within double quotes each shell escapes in its own way, so those are closed meanwhile.
  return `${home}${openQuote}'${quote(name.slice(home.length), "'")}'${openQuote}`;
}

/** Unlike in Vim, the name stays one word whatever it holds: `tee %` must not write other files. */
export function expandCommand(written: string, path: string): string {
  let openQuote = "";
  return written.replace(IN_COMMAND, (piece) => {
    if (/^\\[%#!]$/.test(piece)) return piece[1];
    if (isOwnName(piece)) return quoted(ownName(piece, path), openQuote);
    if (!/^[\\"']/.test(piece)) throw refusal(piece);
    const mark = openQuote === "'" ? piece.at(-1)! : piece;
    if (mark === openQuote) openQuote = "";
    else if (/^["']$/.test(mark)) openQuote ||= mark;
    return piece;
  });
}

/** Takes `++enc=NAME` and `++ff=NAME` from the start of an argument, and gives the rest. */
export function takeFormat(argument: string): [Partial<Format>, string] {
  const [whole, option, value] = /^\+\+(enc|encoding|ff|fileformat)=(\S*)\s*/.exec(argument) ?? [];
  if (!whole) return [{}, argument];
  const [later, rest] = takeFormat(argument.slice(whole.length));
  return [
    { ...formatNamed(option.startsWith("enc") ? "encoding" : "line ends", value), ...later },
    rest,
  ];
}
