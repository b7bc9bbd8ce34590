/** fish's `bind` command. */
import { hasProgram } from "../../host/paths.ts";
import type { Call } from "../../keymap/binding.ts";
import type { LayerName } from "../../keymap/keymap.ts";
import { BUILT_IN_KEYMAPS } from "../../keymap/keymaps.ts";
import { ANY_CHARACTER, GENERIC, type Stroke } from "../../keys/key.ts";
import { closest, isTransposed, unknownName } from "../../keys/spelling.ts";
import type { Statement, Surroundings } from "../shared/loading/statement.ts";
import { layerEntries } from "../shared/printing/listing.ts";
import { printEntries } from "../shared/printing/printer.ts";
import { lex, literalOf } from "../shared/syntax/lexer.ts";
import { blaming, parseOptions } from "../shared/syntax/options.ts";
import { SyntaxProblem } from "../shared/syntax/problem.ts";
import { fishModeOf, keymapOfFishMode } from "./keymaps.ts";
import { parseFishKeys, TERMINFO_KEYS } from "./keys.ts";
import { FISH_NAMES } from "./names.ts";
import { fishPrinter } from "./print.ts";
import { widgetCall } from "./script/calls.ts";
import { Definitions } from "./script/definitions.ts";

const OPTIONS = {
  "all": "a",
  "erase": "e",
  "function-names": "f",
  "help": "h",
  "key": "k",
  "key-names": "K",
  "list-modes": "L",
  "mode": "M=",
  "sets-mode": "m=",
  "silent": "s",
  "preset": "",
  "user": "",
};

const USAGE = [
  "bind [-M MODE] [-m NEW_MODE] [--preset | --user] [-s] [-k] KEYS COMMAND...",
  "bind [-M MODE] [--preset] [--user] [-a] [KEYS]",
  "bind -e [-M MODE] [--preset] [--user] (-a | KEYS...)",
  "bind (--function-names | --key-names | --list-modes)",
];

/** Words that fish runs itself, and that no search of the path would find. */
const FISH_COMMANDS = [
  "cd",
  "cdh",
  "dirh",
  "echo",
  "fg",
  "history",
  "jobs",
  "nextd",
  "prevd",
  "pwd",
  "exec",
  "clear",
];

function isCommand(word: string, { host }: Surroundings): boolean {
  return FISH_COMMANDS.includes(word) || hasProgram(word, host);
}

/** A command is a widget if it names one, and otherwise a script. */
function callOf(command: string, surroundings: Surroundings): Call {
  const { widgets, host } = surroundings;
  const definitions = surroundings.perEditor.get(Definitions);
  const commands = [...lex(command, "fish")];
  const [first] = commands;
  const problem = commands.find((each) => each instanceof SyntaxProblem);
  if (problem) throw problem;
  if (!first || first instanceof SyntaxProblem) return { widget: "undefined-key", args: [] };
  const argv = first.words.map(literalOf);
  if (
    commands.length > 1 || !argv.every((word) => word !== undefined) ||
    definitions.functions.has(argv[0])
  ) {
    return { widget: "fish-script", args: [command] };
  }
  const call = widgetCall(argv, widgets, surroundings.behaviourNamed);
  const names = [...FISH_NAMES.keys(), ...widgets.keys()];
  const isMisspelt = !call && argv.length === 1 && argv[0].length > 3 &&
    closest(argv[0], names, argv[0].length > 8 ? 2 : 1) &&
    !isCommand(argv[0], surroundings) && !definitions.fileFor(argv[0], host);
  if (isMisspelt) throw unknownName("function", argv[0], names);
  return call ?? { widget: "fish-script", args: [command] };
}

/** The keymaps that fish has a mode for. */
function fishKeymaps({ keymaps }: Surroundings): string[] {
  return keymaps.names.filter((name) => !BUILT_IN_KEYMAPS.includes(fishModeOf(name, keymaps.isVi)));
}

/** The generic binding is one of two slots, depending on what it is bound to. */
function slotsFor(keys: Stroke[]): Stroke[][] {
  return keys[0] === GENERIC ? [keys, [ANY_CHARACTER]] : [keys];
}

export function* fishBind(
  argv: string[],
  surroundings: Surroundings,
): Generator<Statement> {
  const { keymaps } = surroundings;
  const { options, operands } = parseOptions(argv, OPTIONS);
  const [keymap, setsMode] = [options.get("mode") ?? "default", options.get("sets-mode")]
    .map((mode) => mode && keymapOfFishMode(mode, keymaps.isVi));
  if (!keymap) throw new RangeError("a mode needs a name");
  const chosen = (["preset", "user"] as const).filter((layer) => options.has(layer));
  const print = (lines: string[]): Statement => ({ kind: "print", lines });
  const keysAt = (index: number) =>
    blaming(index, () => parseFishKeys(argv[index], options.has("key")));
  const scope = options.has("mode") ? [keymap] : fishKeymaps(surroundings);

  if (options.has("help")) return yield print(USAGE);
  if (options.has("function-names")) return yield print([...FISH_NAMES.keys()].sort());
  if (options.has("key-names")) return yield print([...TERMINFO_KEYS.keys()].sort());
  if (options.has("list-modes")) {
    const used = scope.filter((name) => keymaps.get(name).effective().length > 0);
    return yield print(used.map((name) => fishModeOf(name, keymaps.isVi)));
  }
  try {
    if (!options.has("erase") && operands.length > 0) keysAt(operands[0]);
  } catch (error) {
    if (options.has("silent")) return yield { kind: "failure" };
    throw error;
  }
  if (options.has("erase")) {
    for (const layer of chosen.length > 0 ? chosen : ["user"] as LayerName[]) {
      if (options.has("all")) {
        yield* scope.map((name): Statement => ({ kind: "erase", keymap: name, layer }));
      }
      for (const keys of operands.map(keysAt).flatMap(slotsFor)) {
        yield { kind: "erase", keymap, keys, layer };
      }
    }
  } else if (operands.length < 2) {
    const layers: LayerName[] = chosen.length > 0 ? chosen : ["preset", "user"];
    const entries = operands.length === 0
      ? layerEntries(keymaps, scope, layers)
      : slotsFor(keysAt(operands[0])).flatMap((keys) =>
        layerEntries(keymaps, [keymap], layers, keys)
      );
    if (entries.length === 0 && operands.length > 0) {
      if (options.has("silent")) return yield { kind: "failure" };
      throw new RangeError(`no binding found for ${JSON.stringify(argv[operands[0]])}`);
    }
    yield print(printEntries(fishPrinter, entries, keymaps));
  } else {
    if (chosen.length > 1) throw new RangeError("a binding cannot be both --preset and --user");
    const layer = chosen[0] ?? "user";
    const calls = operands.slice(1).map((index) =>
      blaming(index, () => callOf(argv[index], surroundings))
    );
    const slots = slotsFor(keysAt(operands[0]));
    const onlyTypes = calls.length === 1 && calls[0].widget === "self-insert";
    if (slots.length > 1) yield { kind: "erase", keymap, keys: slots[onlyTypes ? 0 : 1], layer };
    yield { kind: "bind", keymap, keys: slots.at(onlyTypes ? -1 : 0)!, calls, setsMode, layer };
  }
}

/** A shell's own file may run any program, and `find` is one letter from `bind` too. */
export function isMisspeltBind(name: string, { isFound }: Surroundings): boolean {
  return isTransposed(name, "bind") ||
    (!isFound && name[0] === "b" && !!closest(name, ["bind"], 1));
}
