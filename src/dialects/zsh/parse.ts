/** A .zshrc: its bindings, its widgets and what it says a word is, and none of the rest. */
import { DEFAULT_ESCAPE_TIMEOUT_MS } from "../../decode/escape_timer.ts";
import type { Host } from "../../host/host.ts";
import {
  baseName,
  findProgram,
  folderOf,
  isPlainFile,
  kindIfAllowed,
  linesOfTable,
} from "../../host/paths.ts";
import { unknownName } from "../../keys/spelling.ts";
import { ShellCode } from "../../plugins/system/shell_code.ts";
import { singleQuoted } from "../../text/tokens.ts";
import { BourneScript, type ShellManners } from "../shared/bourne/script.ts";
import { ifKnown, UNKNOWN } from "../shared/bourne/variables.ts";
import type { Source } from "../shared/loading/sources.ts";
import type { Located, Statement, Surroundings } from "../shared/loading/statement.ts";
import { type Invocation, runBuiltin } from "../shared/scripts/builtin.ts";
import type { Verdict } from "../shared/scripts/conditions.ts";
import { terminfoString } from "../shared/scripts/predictions.ts";
import { Trace } from "../shared/scripts/trace.ts";
import { bindkey, Declared } from "./bindkey.ts";
import { ZSH_NAMES } from "./names.ts";

/** The table of keys that Debian's own zshrc and zkbd both make. */
const KEY_TABLE = {
  Home: "khome",
  End: "kend",
  Insert: "kich1",
  Delete: "kdch1",
  Up: "kcuu1",
  Down: "kcud1",
  Left: "kcub1",
  Right: "kcuf1",
  PageUp: "kpp",
  PageDown: "knp",
  BackSpace: "kbs",
  Backspace: "kbs",
};

function zshManners({ host, settings }: Surroundings, script: () => BourneScript): ShellManners {
  const keys = [
    ...Object.entries(KEY_TABLE),
    ...Array.from({ length: 12 }, (_, index) => [`F${index + 1}`, `kf${index + 1}`]),
  ];
  const [autoloaded, styles] = [new Set<string>(), new Set<string>()];
  const orUnknown = <T>(found: T | undefined): T => {
    if (found === undefined) throw UNKNOWN;
    return found;
  };
  return {
    isZsh: true,
    variables: {
      ZSH_VERSION: "5.9",
      ZSH_NAME: "zsh",
      BASH_VERSION: undefined,
      BASH_SOURCE: undefined,
      WORDCHARS: settings["word-characters"],
      KEYTIMEOUT: "40",
      key: new Map(keys.map(([name, capability]) => [name, terminfoString(capability)!])),
      terminfo: (name) => orUnknown(terminfoString(name)),
      fpath: [],
      commands: (name) =>
        orUnknown(script().hasProgram(name)) ? findProgram(name, host) ?? name : undefined,
      functions: (name) =>
        orUnknown(autoloaded.has(name) || script().hasFunction(name)) ? name : undefined,
      widgets: (name) => orUnknown(ZSH_NAMES.has(name) ? "builtin" : undefined),
    },
    commands: new Set(["bindkey", "zle", "zstyle", "select-word-style", "autoload"]),
    onCommand({ argv }): Verdict {
      for (const name of argv[0] === "autoload" ? argv : []) autoloaded.add(name);
      if (argv[0] !== "zstyle") return true;
      const isTest = argv[1]?.[0] === "-";
      if (!isTest) styles.add(argv[2]);
      // A style that some line has set may or may not apply here.
      return !isTest || (styles.has(argv[3]) ? undefined : argv[1] === "-T");
    },
    otherCommand(name, args, { expander }): Verdict {
      if (name === "is-at-least") {
        return args().length === 1 ? parseFloat(`${args()}`) <= 5.9 : undefined;
      }
      const files = autoloaded.has(name)
        ? expander.fields("$fpath").map((folder) => `${folder}/${name}`)
        : [];
      const file = files.find((each) => isPlainFile(each, host));
      return file ? script().sourceFile(file, args()) : undefined;
    },
    watched: new Set(["WORDCHARS", "KEYTIMEOUT", "EDITOR", "VISUAL"]),
    skippedFiles:
      /(^|\/)(nvm\.sh|bash_completion|\.p10k\.zsh|\.zcompdump.*|(zsh|fast)-(syntax-highlighting|autosuggestions)(\.plugin)?\.zsh|powerlevel10k\.zsh-theme)$/,
  };
}

/** Widgets may be made after the keys that run them, so these are all taken first. */
function declareWidgets([command, flag, ...names]: string[], surroundings: Surroundings): void {
  const { widgets, aliases } = surroundings.perEditor.get(Declared);
  const functions = surroundings.perEditor.get(ShellCode).functionsOf("zsh");
  const [name, other] = names.filter((word) => word !== "--");
  if (command === "autoload") {
    for (const each of [flag, ...names]) {
      if (/^\w[\w-]*$/.test(each) && !functions.has(each)) {
        functions.set(each, `autoload -Uz ${each}`);
      }
    }
  }
  if (command !== "zle" || name === undefined) return;
  if (flag === "-N") {
    widgets.set(name, other ?? name);
    if (other && other !== name) {
      functions.set(name, `zle -N ${singleQuoted(name)} ${singleQuoted(other)}`);
    } else if (functions.has(name)) {
      functions.set(name, `${functions.get(name)}\nzle -N ${singleQuoted(name)}`);
    }
  } else if (flag === "-A" && other) aliases.set(other, name);
  else if (flag === "-C" && other && name[0] !== "_") aliases.set(name, other);
}

function wordStyle(style: string): Statement[] {
  const set = (name: string, value: string): Statement => ({ kind: "set", name, value });
  if (/^[bB]/.test(style)) return [set("word-style", "normal"), set("word-characters", "")];
  if (/^(w|space)/i.test(style)) return [set("word-style", "whitespace")];
  if (/^(s$|sh)/i.test(style)) return [set("word-style", "shell")];
  if (/^(n|d|st|specified)/i.test(style)) return [set("word-style", "normal")];
  throw unknownName("word style", style, ["bash", "normal", "shell", "whitespace", "default"]);
}

function otherStatements([command, name, ...values]: string[]): Statement[] {
  const characters = (
    value: string,
  ): Statement[] => [{ kind: "set", name: "word-characters", value }];
  if (command === "select-word-style") return wordStyle(name ?? "");
  if (command === "zstyle" && name === ":zle:*") {
    return values[0] === "word-style"
      ? wordStyle(values[1])
      : values[0] === "word-chars"
      ? characters(values[1] ?? "")
      : [];
  }
  if (command === "zstyle" && values[0] === "matcher-list") {
    const ignoresCase = values.some((matcher) => /m:\{(a-z|\[:lower:\])/i.test(matcher));
    return ignoresCase ? [{ kind: "set", name: "completion-ignore-case", value: "on" }] : [];
  }
  if (command !== "=") return [];
  if (name === "WORDCHARS") return characters(values[0]);
  if (name !== "KEYTIMEOUT") return [];
  if (!/^\d{1,6}$/.test(values[0])) {
    throw new RangeError(`KEYTIMEOUT takes a whole number, not "${values[0]}"`);
  }
  // Below zsh's hundredth of a second, an arrow key could come apart.
  const milliseconds = Math.max(10, 10 * Number(values[0]));
  const escape = Math.min(milliseconds, DEFAULT_ESCAPE_TIMEOUT_MS);
  return [{ kind: "set", name: "sequence-timeout", value: `${milliseconds}` }, {
    kind: "set",
    name: "escape-timeout",
    value: `${escape}`,
  }];
}

/** Debian's binds keys, and runs between the user's .zshenv and their .zshrc. */
function systemTouchesKeys(host: Host): boolean {
  return ["/etc/zsh/zshrc", "/etc/zshrc"].some((file) =>
    kindIfAllowed(file, host) &&
    linesOfTable(file, host).some((line) => /^[^#]*\bbindkey\b/.test(line))
  );
}

/** zsh starts with vi keys if the user's editor has "vi" in its name by the time that keys are first touched. */
function prefersVi(invocations: Invocation[], beforeRc: number, { host }: Surroundings): boolean {
  const touching = invocations.findIndex(({ argv }) => argv[0] === "bindkey" || argv[0] === "zle");
  const setsEditor = invocations.slice(beforeRc).some(({ argv }) =>
    /^=,(VISUAL|EDITOR),/.test(`${argv}`)
  );
  const first = setsEditor && systemTouchesKeys(host) && !(touching >= 0 && touching < beforeRc)
    ? beforeRc
    : touching;
  const before = invocations.slice(0, first < 0 ? undefined : first);
  return ["VISUAL", "EDITOR"].some((name) =>
    (before.findLast(({ argv }) => argv[0] === "=" && argv[1] === name)?.argv[2] ?? host.env(name))
      ?.includes("vi")
  );
}

/** Gives how many commands came before the .zshrc. */
function followStartUp(
  script: BourneScript,
  trace: Trace,
  sources: readonly Source[],
  { host }: Surroundings,
): number {
  const [first] = sources;
  script.follow(first);
  if (baseName(first.file) !== ".zshenv") return 0;
  const { length } = trace.invocations;
  const rc = `${
    ifKnown(() => script.expander.text("$ZDOTDIR")) || folderOf(first.file).slice(0, -1)
  }/.zshrc`;
  const listed = sources.find(({ file }) => file === rc);
  if (listed) script.follow(listed);
  else if (isPlainFile(rc, host)) {
    trace.sourcing(rc, first.base, false, (source) => script.follow(source));
  }
  return length;
}

export function* parseZshrc(
  sources: readonly Source[],
  surroundings: Surroundings,
): Generator<Located> {
  const trace = new Trace(surroundings);
  const script: BourneScript = new BourneScript(
    surroundings,
    zshManners(surroundings, () => script),
    trace,
  );
  const beforeRc = surroundings.isFound ? followStartUp(script, trace, sources, surroundings) : 0;
  for (const source of surroundings.isFound ? [] : sources) script.follow(source);
  script.keepFunctions(surroundings.perEditor.get(ShellCode).functionsOf("zsh"));
  surroundings.perEditor.get(Declared).hasGaps = trace.hasGaps;
  const { invocations } = trace;
  for (const { argv } of invocations) declareWidgets(argv, surroundings);
  if (
    surroundings.isFound && !surroundings.keepsPreset &&
    prefersVi(invocations, beforeRc, surroundings)
  ) {
    yield { kind: "preset", name: "zsh-vi", offset: sources[0].base };
  }
  yield* trace.statements((invocation) => {
    const [command, name] = invocation.argv;
    if (command === "bindkey") return runBuiltin(invocation, (argv) => bindkey(argv, surroundings));
    const matters = command === "select-word-style" ||
      /^(:zle:\*|:completion:\*|WORDCHARS|KEYTIMEOUT)$/.test(name);
    return matters ? runBuiltin(invocation, otherStatements) : [];
  });
}
