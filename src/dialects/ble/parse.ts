/** A .blerc or .bashrc: its bindings and key options, and none of the rest. */
import { ShellCode } from "../../plugins/system/shell_code.ts";
import { assignment } from "../readline/variables.ts";
import { BourneScript, type ShellManners } from "../shared/bourne/script.ts";
import type { Source } from "../shared/loading/sources.ts";
import type { Located, Statement, Surroundings } from "../shared/loading/statement.ts";
import { runBuiltin } from "../shared/scripts/builtin.ts";
import type { Verdict } from "../shared/scripts/conditions.ts";
import { Trace } from "../shared/scripts/trace.ts";
import { bashBind } from "./bash_bind.ts";
import { bleBind } from "./bind.ts";
import { bleopt, DefaultKeymap } from "./options.ts";

/** The functions or code that a command registers to run once a keymap has loaded, or ble.sh is attached or idle. */
function hooked([name, ...args]: string[]): string[] {
  if (
    name === "blehook/eval-after-load" || (name === "ble/array#push" && /_load_hook$/.test(args[0]))
  ) return args.slice(1);
  if (name === "ble/util/idle.push") return args.slice(-1);
  return name === "blehook"
    ? args.flatMap((argument) =>
      /^(?:\w+_load|ATTACH|PRECMD)[+!]*=(.+)$/s.exec(argument)?.[1] ?? []
    )
    : [];
}

const BASH: ShellManners = {
  isZsh: false,
  variables: {
    BASH: "/bin/bash",
    BASH_VERSION: "5.2.0(1)-release",
    BASH_VERSINFO: ["5", "2", "0"],
    BLE_VERSION: "0.4",
    ZSH_VERSION: undefined,
  },
  commands: new Set([
    "bind",
    "ble-bind",
    "bleopt",
    "set",
    "shopt",
    "blehook",
    "blehook/eval-after-load",
    "ble/array#push",
    "ble/util/idle.push",
  ]),
  // ble.sh itself is a megabyte of shell.
  skippedFiles: /(^|\/)(ble\.sh|nvm\.sh|bash_completion(\.sh)?|git-completion\.bash)$/,
  onCommand({ argv, offsets }, script): Verdict {
    for (const code of hooked(argv)) script.evaluate(code, offsets[0]);
    return !argv.includes("-q") || (argv.includes("login_shell") ? false : undefined);
  },
};

function editingMode(argv: string[], surroundings: Surroundings): Statement[] {
  const mode = /^(?:set .*-\w*o|shopt (?:-so|-os|-s -o|-o -s)) (vi|emacs)( |$)/.exec(argv.join(" "))
    ?.[1];
  return mode ? assignment("editing-mode", mode, surroundings) : [];
}

/** bash's own editing mode counts only while `default_keymap` is `auto`. */
function* unlessOverruled(
  statements: Iterable<Statement>,
  { perEditor }: Surroundings,
): Generator<Statement> {
  const choice = perEditor.get(DefaultKeymap);
  for (const statement of statements) {
    if (statement.kind === "start-mode") choice.ofBash = statement.mode;
    if (statement.kind !== "start-mode" || choice.name === "auto") yield statement;
  }
}

export function* parseBlerc(
  sources: readonly Source[],
  surroundings: Surroundings,
): Generator<Located> {
  const trace = new Trace(surroundings);
  const script = new BourneScript(surroundings, BASH, trace);
  for (const source of sources) script.follow(source);
  script.keepFunctions(surroundings.perEditor.get(ShellCode).functionsOf("bash"));
  yield* trace.statements((invocation) => {
    const known = { ...invocation, unknownAt: undefined };
    switch (invocation.argv[0]) {
      case "ble-bind":
        return runBuiltin(invocation, (argv) => bleBind(argv, surroundings));
      case "bind":
        return runBuiltin(
          invocation,
          (argv) => unlessOverruled(bashBind(argv, surroundings), surroundings),
        );
      case "bleopt":
        return runBuiltin(known, (argv) => bleopt(argv, surroundings));
      default:
        return runBuiltin(
          known,
          (argv) => unlessOverruled(editingMode(argv, surroundings), surroundings),
        );
    }
  });
}
