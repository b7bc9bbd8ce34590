/** A config.fish, or keyline's own config file: its bindings, and none of the rest. */
import { baseName } from "../../host/paths.ts";
import { ESCAPE, isPrintable } from "../../keys/key.ts";
import { unknownName } from "../../keys/spelling.ts";
import { isSettingName } from "../../settings/settings.ts";
import { fishSingleQuoted } from "../../text/tokens.ts";
import { assignment, checkVariable } from "../readline/variables.ts";
import type { Source } from "../shared/loading/sources.ts";
import {
  type Located,
  problemAt,
  type Statement,
  type Surroundings,
} from "../shared/loading/statement.ts";
import { type Invocation, runBuiltin, sourced } from "../shared/scripts/builtin.ts";
import { Trace } from "../shared/scripts/trace.ts";
import { blaming } from "../shared/syntax/options.ts";
import { fishAbbr } from "./abbr.ts";
import { fishBind, isMisspeltBind } from "./bind.ts";
import { FISH_COLOURS, styleOfFishColour } from "./colours.ts";
import { Flattener } from "./flatten.ts";
import { keymapOfFishMode } from "./keymaps.ts";
import { FISH_VARIABLES } from "./print.ts";
import { Definitions } from "./script/definitions.ts";

const USER_BINDINGS = "fish_user_key_bindings";

/** The index of the variable in a `set` that assigns, or -1. */
function variableIndex([name, ...args]: string[]): number {
  const assigns = name === "set" &&
    !args.some((argument) => /^-[a-zA-Z]*[qe]|^--(query|erase)/.test(argument));
  return assigns ? args.findIndex((argument) => argument[0] !== "-") + 1 : -1;
}

/** `vi`, `default` or `hybrid`, if the command chooses a whole set of bindings; `insert` if it only fills that mode. */
function styleOf({ argv }: Invocation): string | undefined {
  const index = variableIndex(argv);
  const name = argv[index] === "fish_key_bindings" ? argv[index + 1] : argv[0];
  const style = /^fish_(vi|default|hybrid)_key_bindings$/.exec(name ?? "")?.[1];
  return style === "default" && argv.includes("insert") ? "insert" : style;
}

function* chooseStyle(invocations: Invocation[], { keymaps }: Surroundings): Generator<Statement> {
  const styles = invocations.map(styleOf).filter(Boolean);
  const chosen = styles.findLast((style) => style !== "insert");
  if (chosen) yield { kind: "preset", name: chosen === "default" ? "fish" : "fish-vi" };
  if (
    invocations.some(({ argv }) => argv[0] === "fish_vi_key_bindings" && argv.includes("default"))
  ) yield { kind: "start-mode", mode: "vi-normal" };
  for (
    const { keys, calls }
      of keymaps.isVi && styles.some((style) => style === "hybrid" || style === "insert")
        ? [...keymaps.get("emacs").preset.bindings()]
        : []
  ) {
    if (keys[0] !== ESCAPE) {
      yield {
        kind: "bind",
        keymap: "vi-insert",
        keys: [...keys],
        calls: [...calls],
        layer: "preset",
        isImplied: true,
      };
    }
  }
}

function setVariable(argv: string[], index: number, surroundings: Surroundings): Statement[] {
  const [name, value = ""] = argv.slice(index);
  const setting = FISH_VARIABLES.get(name);
  if (setting) return [{ kind: "set", name: setting, value }];
  const values = argv.slice(index + 1);
  const part = FISH_COLOURS.get(name);
  if (part) {
    // An empty variable leaves fish to its fallback.
    return values.length === 0
      ? []
      : [{ kind: "set", name: `color-${part}`, value: styleOfFishColour(values) }];
  }
  if (name === "fish_bind_mode") {
    return [{ kind: "start-mode", mode: keymapOfFishMode(value, surroundings.keymaps.isVi) }];
  }
  blaming(index, () => checkVariable(name, surroundings));
  const text = name.startsWith("color-") ? values.join(" ") : value;
  return blaming(
    index + 1,
    () => assignment(name, /\s/.test(text) ? `"${text}"` : text, surroundings),
  );
}

/** No fish variable has a dash in its name, so those are keyline's. `mouse` could be fish's. */
function isOurVariable(name: string, { isFound }: Surroundings): boolean {
  return FISH_VARIABLES.has(name) || FISH_COLOURS.has(name) || name === "fish_bind_mode" ||
    name === "preset" ||
    /^[a-z]+-[a-z-]+$/.test(name) || (!isFound && isSettingName(name));
}

/** `\x1e` parts the values of a universal variable, and `\x1d` stands for none. */
function universalWords(stored: string): string[] {
  if (stored === "\\x1d") return [];
  return stored.split("\\x1e").map((word) =>
    word.replace(/\\x(\w\w)/g, (_, code) => String.fromCharCode(parseInt(code, 16)))
  );
}

/** fish's file of universal variables, as the commands that would set them. */
function asCommands({ file, text, base }: Source, { sources }: Surroundings): Source {
  const lines = Array.from(
    text.matchAll(
      /^SETUVAR (?:--\w+ )*(fish_key_bindings|fish_\w+_delay_ms|fish_autosuggestion_enabled|fish_\w*color_\w+):([\w\\-]+)$/gm,
    ),
    ([, name, value]) =>
      `set -U ${name} ${universalWords(value).map(fishSingleQuoted).join(" ")}\n`,
  );
  return sources.add(file, lines.join(""), base);
}

/** In fish, `j` waits for the `k` of `j,k` until a variable says otherwise. So it does under any preset. */
function* waitingAsFish(
  statements: Iterable<Statement>,
  { settings, keymaps }: Surroundings,
): Generator<Statement> {
  for (const statement of statements) {
    yield statement;
    const beginsWithText = statement.kind === "bind" && statement.keys.length > 1 &&
      isPrintable(statement.keys[0]);
    const timesOut = settings["sequence-timeout"] < 0 && keymaps.family.rules.sequenceTimeout > 0;
    if (beginsWithText && timesOut) yield { kind: "set", name: "sequence-timeout", value: "0" };
  }
}

/** Whether a `set` is neither for a program, nor for fish, nor for another line of its file. */
function isIdle(argv: string[], index: number, { text }: Source): boolean {
  const name = argv[index];
  return index === 1 && /^[a-z]\w*$/.test(name) && !name.startsWith("fish_") &&
    text.split(new RegExp(`\\b${name}\\b`)).length <= 2;
}

export function* parseFishConfig(
  sources: readonly Source[],
  surroundings: Surroundings,
): Generator<Located> {
  const trace = new Trace(surroundings);
  const script = new Flattener(surroundings, trace);
  const { functions } = surroundings.perEditor.get(Definitions);
  const before = functions.get(USER_BINDINGS);
  const [{ base: offset }] = sources;
  for (const source of sources) {
    // Its file is only loaded if no other has defined it.
    if (
      surroundings.isFound && baseName(source.file) === `${USER_BINDINGS}.fish` &&
      functions.get(USER_BINDINGS) !== before
    ) continue;
    script.follow(
      baseName(source.file) === "fish_variables" ? asCommands(source, surroundings) : source,
    );
  }
  if (functions.get(USER_BINDINGS) !== before) script.call(USER_BINDINGS, [], offset);
  // What `-M default` means depends on the style, wherever that is chosen.
  const choice = trace.invocations.findLast(styleOf);
  for (const statement of chooseStyle(trace.invocations, surroundings)) {
    yield { ...statement, offset: choice?.offsets[0] ?? offset };
  }

  const isFishsOwn = (offset: number) => surroundings.sources.at(offset).file.endsWith(".fish");
  yield* trace.statements((invocation) => {
    const { argv, offsets } = invocation;
    const index = variableIndex(argv);
    if (argv[0] === "bind") {
      const bind = () => fishBind(argv, surroundings);
      return runBuiltin(
        invocation,
        isFishsOwn(offsets[0]) ? () => waitingAsFish(bind(), surroundings) : bind,
      );
    }
    if (argv[0] === "abbr") return runBuiltin(invocation, () => fishAbbr(argv, surroundings));
    if (index > 0 && isOurVariable(argv[index], surroundings)) {
      return runBuiltin(invocation, () => setVariable(argv, index, surroundings));
    }
    if (
      index > 0 && !isFishsOwn(offsets[0]) &&
      isIdle(argv, index, surroundings.sources.at(offsets[0]))
    ) {
      const message = `keyline has no variable ${argv[index]}, and nothing here uses it`;
      return [{ kind: "remark", message, isWarning: true, offset: offsets[index] }];
    }
    const isMisspelt = argv.length > 2 && isMisspeltBind(argv[0], surroundings);
    return isMisspelt
      ? [problemAt(offsets[0], unknownName("command", argv[0], ["bind"]))]
      : sourced(invocation);
  });
}
