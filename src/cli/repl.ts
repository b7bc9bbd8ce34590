/** `keyline repl`. */
import { reasonOf } from "../host/errors.ts";
import { runConsole, type Script } from "../repl/console.ts";
import { readText } from "../repl/imports.ts";
import { editorOptions, historyIn, stateFile, userPlugins } from "./editor_options.ts";
import { GRAMMAR, PARSER, STRIPPER } from "./late_packages.ts";
import { print } from "./output.ts";
import { type Arguments, UsageError, VALUE_SEPARATOR } from "./usage.ts";

async function scriptIn(name: string): Promise<Script> {
  try {
    if (!/^(https?|file):/.test(name)) return { name, text: readText(name) };
    const response = await fetch(name);
    if (!response.ok) throw new Error(`${response.status} ${response.statusText}`);
    return { name, text: await response.text() };
  } catch (error) {
    throw new UsageError(`cannot read ${name}: ${reasonOf(error)}`);
  }
}

export async function run(args: Arguments): Promise<number> {
  const { eval: code, "eval-file": files, history } = args.options;
  const hasKeyboard = Deno.stdin.isTerminal();
  const options = {
    ...editorOptions(args),
    history: await historyIn(history ?? (hasKeyboard ? stateFile("repl_history") : undefined)),
    plugins: hasKeyboard ? await userPlugins(args, "repl") : [],
  };
  const names = files?.split(new RegExp(`[,${VALUE_SEPARATOR}]`)) ?? [];
  const scripts = [
    ...await Promise.all(names.map(scriptIn)),
    ...code?.split(VALUE_SEPARATOR).map((text) => ({ text, name: "--eval" })) ?? [],
  ];
  if (hasKeyboard) {
    print([`Deno ${Deno.version.deno}: .help lists the commands, and ctrl-d leaves.`]);
  }
  await runConsole(options, {
    parser: () => import(PARSER),
    grammar: () => import(GRAMMAR),
    stripper: () => import(STRIPPER),
  }, scripts);
  return 0;
}
