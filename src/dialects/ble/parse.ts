/** A .blerc or .bashrc: its bindings and key options, and none of the rest. */
import { ShellCode } from "../../plugins/system/shell_code.ts";
import { BourneScript, type ShellManners } from "../shared/bourne/script.ts";
import type { Source } from "../shared/loading/sources.ts";
import type { Located, Statement, Surroundings } from "../shared/loading/statement.ts";
import { assignmentsFor } from "../shared/loading/variables.ts";
import { runBuiltin } from "../shared/scripts/builtin.ts";
import type { Verdict } from "../shared/scripts/conditions.ts";
import { Trace } from "../shared/scripts/trace.ts";
import { bashBind } from "./bash_bind.ts";
import { bleBind } from "./bind.ts";
import { bleopt } from "./options.ts";

/** The functions or code that a command registers to run once a keymap has loaded. */
function hooked([name, ...args]: string[]): string[] {
  if (
    name === "blehook/eval-after-load" || (name === "ble/array#push" && /_load_hook$/.test(args[0]))
  ) return args.slice(1);
  return name === "blehook"
    ? args.flatMap((argument) => /^\w+_load[-+!]*=(.+)$/s.exec(argument)?.[1] ?? [])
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
  ]),
  // ble.sh itself is a megabyte of shell.
  skippedFiles: /(^|\/)(ble\.sh|nvm\.sh|bash_completion(\.sh)?|git-completion\.bash)$/,
  onCommand({ argv, offsets }, script): Verdict {
    for (const code of hooked(argv)) script.evaluate(code, offsets[0]);
    return !argv.includes("-q") || (argv.includes("login_shell") ? false : undefined);
  },
};

function editingMode(argv: string[]): Statement[] {
  const mode = /^(?:set .*-\w*o|shopt (?:-so|-os|-s -o|-o -s)) (vi|emacs)( |$)/.exec(argv.join(" "))
    ?.[1];
  return mode ? assignmentsFor("editing-mode", mode) : [];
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
        return runBuiltin(invocation, (argv) => bashBind(argv, surroundings));
      case "bleopt":
        return runBuiltin(known, (argv) => bleopt(argv, surroundings.settings));
      default:
        return runBuiltin(known, editingMode);
    }
  });
}
