/** The builtins of a bound script that need nothing of the interpreter. */
import type { Context } from "../../../core/context.ts";
import { setMode } from "../../../core/modes.ts";
import { expandTilde } from "../../../host/paths.ts";
import { changeFolderInHistory } from "../../../plugins/editing/command_line.ts";
import { ShellCode } from "../../../plugins/system/shell_code.ts";
import { firstFew } from "../../../text/sequences.ts";
import { fishSingleQuoted } from "../../../text/tokens.ts";
import { readEscape } from "../../shared/syntax/escapes.ts";
import { type OptionTable, parseOptions } from "../../shared/syntax/options.ts";
import { fishModeOf, keymapOfFishMode } from "../keymaps.ts";
import { Definitions } from "./definitions.ts";
import { FishKey } from "./fish_key.ts";

const HISTORY_ITEMS = 1000;

/** A command's output, or else its success or status. Nothing means that a real shell must run it. */
export type BuiltinResult = string | boolean | number | undefined;

export function variable(context: Context, name: string): readonly string[] {
  const { modes, host, history, editor: { keymaps } } = context;
  const key = context.perEditor.get(FishKey).name;
  if (name === "fish_key" && key !== undefined) return [key];
  if (name === "fish_bind_mode") return [fishModeOf(modes.base, keymaps.isVi)];
  if (name === "history") return firstFew(history.newestFirst(), HISTORY_ITEMS);
  const inherited = name === "PWD" ? host.cwd() : host.env(name);
  return context.perEditor.get(Definitions).variables.get(name) ??
    (inherited === undefined ? [] : [inherited]);
}

const SET_OPTIONS: OptionTable = {
  local: "l",
  global: "g",
  function: "f",
  universal: "U",
  export: "x",
  unexport: "u",
  query: "q",
  erase: "e",
  append: "a",
  prepend: "p",
};

function set(args: string[], context: Context): boolean {
  const { variables, exported, globals } = context.perEditor.get(Definitions);
  const at = args.findIndex((argument) => argument[0] !== "-");
  const { options } = parseOptions(["set", ...args.slice(0, at)], SET_OPTIONS);
  const [, name, number] = /^([^[]*)(?:\[(-?\d+)\])?/.exec(args[at] ?? "")!;
  const [old, given] = [variable(context, name), args.slice(at + 1)];
  const index = Number(number) > 0 ? Number(number) - 1 : Number(number);
  if (options.has("query")) return old.at(index || 0) !== undefined;
  if (options.has("global") || options.has("universal")) globals.add(name);
  if (options.has("export")) exported.add(name);
  if (name === "fish_bind_mode") {
    setMode(context, keymapOfFishMode(given[0] ?? "default", context.editor.keymaps.isVi));
  } else if (number) variables.set(name, old.toSpliced(index, 1, ...given));
  else if (options.has("append")) variables.set(name, [...old, ...given]);
  else variables.set(name, options.has("prepend") ? [...given, ...old] : given);
  return true;
}

function echo(args: string[]): string {
  let flags = "";
  while (/^-[nes]+$/.test(args[0] ?? "")) flags += args.shift();
  if (args[0] === "--") args.shift();
  let text = args.join(flags.includes("s") ? "" : " ");
  if (flags.includes("e")) {
    text = text.replace(
      /\\(?:x[\da-fA-F]{1,2}|[0-7]{1,3}|.)/g,
      (escape) => readEscape(escape, 0)?.[0] ?? escape.replace("\\\\", "\\"),
    );
  }
  return flags.includes("n") ? text : `${text}\n`;
}

/** The tests of strings; any other is left to the shell. */
function test(args: string[]): BuiltinResult {
  if (args.length < 2) return !!args[0];
  if (args.length === 2 && /^-[nz]$/.test(args[0])) return (args[1] === "") === (args[0] === "-z");
  if (args.length === 3 && /^!?=$/.test(args[1])) {
    return (args[0] === args[2]) === (args[1] === "=");
  }
}

/** `bind` and `abbr` act as they do in a config file. */
async function configure(argv: string[], { perEditor }: Context): Promise<BuiltinResult> {
  const text = argv.map(fishSingleQuoted).join(" ");
  const { problems: [problem], output } = await perEditor.get(ShellCode).configure!(text, "fish");
  if (problem) throw new Error(problem.replace(/^key:\d+:\d+/, argv[0]));
  return output.length === 0 || `${output.join("\n")}\n`;
}

export const BUILTINS: ReadonlyMap<
  string,
  (args: string[], context: Context) => BuiltinResult | Promise<BuiltinResult>
> = new Map(Object.entries({
  set,
  bind: (args: string[], context: Context) => configure(["bind", ...args], context),
  abbr: (args: string[], context: Context) => configure(["abbr", ...args], context),
  echo,
  test,
  "[": (args: string[]) => test(args.slice(0, -1)),
  true: () => true,
  false: () => false,
  cd: ([path = "~"]: string[], { host }: Context) => {
    host.chdir(expandTilde(path, host));
    return true;
  },
  prevd: (_: string[], context: Context) => changeFolderInHistory(context, -1),
  nextd: (_: string[], context: Context) => changeFolderInHistory(context, 1),
  fg: (_: string[], { screen, host }: Context) => screen.lend(() => host.resumeJob([""])),
}));
