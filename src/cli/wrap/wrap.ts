/** `keyline wrap`: rlwrap's options, turned into an editor and a child on a pty. */
import { LineEditor } from "../../../mod.ts";
import { CannotRun, NoSuchProgram, reasonOf } from "../../host/errors.ts";
import { baseName, findProgram, isPlainFile } from "../../host/paths.ts";
import { platform } from "../../platform/current.ts";
import { denoHost, spawn } from "../../platform/deno/host.ts";
import { Libc } from "../../platform/deno/libc.ts";
import { Pty } from "../../platform/deno/pty.ts";
import { Output } from "../../render/output.ts";
import { decodeLines } from "../../text/encoding.ts";
import { styleSequence } from "../../text/style.ts";
import { editorOptions, userPlugins } from "../editor_options.ts";
import { FatalSignals, outliveFileSizeLimit } from "../fatal_signals.ts";
import { complain } from "../output.ts";
import { posixPattern } from "../posix_patterns.ts";
import { type Arguments, UsageError, VALUE_SEPARATOR } from "../usage.ts";
import { ExternalEditor } from "./external_editor.ts";
import { historyFor, rlwrapFile } from "./history.ts";
import { Log } from "./log.ts";
import { folderOfProcess, mirrorArguments } from "./process.ts";
import { rlwrapPlugin } from "./widgets.ts";
import { WordList } from "./words.ts";
import { Wrapper } from "./wrapper.ts";

const WORD_FILE_LIMIT = 64 << 20;
const SYSTEM_COMPLETIONS = "/usr/share/rlwrap/completions";

function nameOf({ options, operands }: Arguments): string {
  const given = options["command-name"];
  const name = given && /^\d+$/.test(given)
    ? operands[operands.length - Number(given)]
    : given ?? operands[0];
  if (!name) throw new UsageError(`-C ${given}: the command has no such word`);
  return baseName(name);
}

/** The escape sequences for the argument of `-p`. */
function promptStyle(given: string): string {
  // rlwrap also takes the letters ESC for that character.
  const code = given.replaceAll("ESC", "\x1b");
  if (/^(\x1b\[[\d;:]*m)+$/.test(code)) return code;
  const name = (given || "Red").toLowerCase().replace(/^purple$/, "magenta");
  const colour = styleSequence(name);
  if (!colour) throw new UsageError(`unknown colour ${JSON.stringify(given)}`);
  // As in rlwrap, a capital asks for bold.
  return (/^[A-Z]|^$/.test(given) ? "\x1b[1m" : "") + colour;
}

function promptDecorator({ options }: Arguments): (prompt: string) => string {
  const { "prompt-colour": colour, "substitute-prompt": substitute } = options;
  const style = colour === undefined ? "" : promptStyle(colour);
  const only = options["only-cook"]?.replace(/^!/, "");
  const cooked = only === undefined ? undefined : posixPattern(only, "-O");
  return (shown) => {
    const own = options["ansi-colour-aware"] === "!" ? shown.replace(/\x1b\[[\d;:]*m/g, "") : shown;
    if (cooked?.test(own) === false) return own;
    const prompt = substitute ?? own;
    return style && prompt && !/[\x01\x02\x1b]/.test(prompt) ? `${style}${prompt}\x1b[m` : prompt;
  };
}

/** Without a terminal there is nothing to edit, and the command runs as if unwrapped. */
async function runBare([program, ...args]: string[]): Promise<number> {
  return (await spawn(program, { args }).status).code;
}

function learnFiles(
  words: WordList,
  { options, order = [] }: Arguments,
  name: string,
  editor: LineEditor,
): void {
  const read = (file: string) => decodeLines(denoHost.readFile(file, WORD_FILE_LIMIT));
  const usual = [rlwrapFile(name, "completions"), `${SYSTEM_COMPLETIONS}/${name}`]
    .find((file) => isPlainFile(file, denoHost));
  if (usual) words.learn(read(usual));
  const beforeBreaks = order.slice(0, Math.max(0, order.indexOf("break-chars")));
  let early = beforeBreaks.filter((option) => option === "file").length;
  for (const file of options.file?.split(VALUE_SEPARATOR) ?? []) {
    try {
      const text = file === "."
        ? Array.from(editor.history, ({ text }) => text).join(" ")
        : read(file);
      words.learn(text, early-- > 0);
    } catch (error) {
      throw new UsageError(`cannot read ${file}: ${reasonOf(error)}`);
    }
  }
}

function waitOf({ options: { "wait-before-prompt": given = "40" } }: Arguments): number {
  if (!/^-?\d{1,5}$/.test(given)) throw new UsageError(`-w takes a number, not "${given}"`);
  return Math.abs(Number(given));
}

async function wrap(args: Arguments): Promise<number> {
  const { options, operands } = args;
  if ("filter" in options) throw new UsageError("-z: rlwrap's filters are not supported");
  const name = nameOf(args);
  const [decoratePrompt, promptWait] = [promptDecorator(args), waitOf(args)];
  const forgotten = options["forget-matching"] &&
    posixPattern(options["forget-matching"], "-g", "i");
  const newline = options["multi-line"] === "" ? " \\ " : options["multi-line"];
  const history = await historyFor(args, name);
  const terminal = platform.processTerminal();
  const words = new WordList({
    breaks: options["break-chars"],
    suffix: options["extra-char-after-completion"],
    folder: "complete-filenames" in options ? () => folderOfProcess(pty.pid) : undefined,
  });
  const external = new ExternalEditor(options["multi-line-ext"]);
  let forgets = false;
  const plugins = terminal.device.kind === "terminal" ? await userPlugins(args, "wrap") : [];
  const editor = new LineEditor({
    ...editorOptions(args),
    plugins: [rlwrapPlugin(newline, external, () => forgets = true), ...plugins],
    application: name,
    // A line is added once it is known not to be a password.
    history: { ...history.options, filter: () => false },
    complete: words.complete,
    quotes: options["quote-characters"] ?? `"'`,
    host: { run: external.run },
    onWarning: "no-warnings" in options ? () => {} : undefined,
    // A key may turn out to be for the child, which has not asked for a keyboard protocol.
    settings: {
      "completion-ignore-case": "case-insensitive" in options,
      "blink-matching-paren": true,
      "kitty-keyboard": false,
      "modify-other-keys": "off",
    },
    handleSignals: false,
  });
  learnFiles(words, args, name, editor);
  if (terminal.device.kind !== "terminal") return runBare(operands);

  const libc = new Libc("wrap");
  if (!findProgram(operands[0], denoHost) && !denoHost.stat(operands[0])) {
    throw new NoSuchProgram(`${operands[0]}: No such file or directory`);
  }
  await editor.configure({});
  outliveFileSizeLimit();
  const warn = (message: string) => {
    if ("no-warnings" in options) return;
    Output.of(terminal).warn(message);
    // While the program's output passes through, a newline does not return the carriage.
    if (!Output.of(terminal).line) terminal.device.write("\r");
  };
  using log = options.logfile === undefined ? undefined : new Log(options.logfile, warn);
  const env = {
    ...Deno.env.toObject(),
    ...options["set-term-name"] && { TERM: options["set-term-name"] },
  };
  // In the background this stops us until `fg`. Before that, the modes are those of the shell's editor.
  libc.calls.tcdrain(0);
  const pty: Pty = new Pty(libc, operands, env, terminal.size(), {
    like: libc.termiosOf(0),
    outputs: [...Deno.stdout.isTerminal() ? [1] : [], ...Deno.stderr.isTerminal() ? [2] : []],
    staysInSession: "skip-setctty" in options,
  });
  if ("renice" in options) libc.calls.nice(1);
  const learn = (text: string) => "remember" in options && words.learn(text);
  let mirrors = "mirror-arguments" in options;
  const mirror = () => {
    try {
      if (mirrors) mirrorArguments(pty.pid);
    } catch (error) {
      mirrors = false;
      warn(reasonOf(error));
    }
  };
  const wrapper = new Wrapper(editor, terminal, libc, pty, {
    passwordPrompt: options["always-readline"] ?? ("pre-given" in options ? "" : undefined),
    firstText: options["pre-given"],
    ignoresEcho: "always-echo" in options,
    yieldsToChildren: "no-children" in options,
    endsAfterOneLine: "one-shot" in options,
    terminatesOnInterrupt: "pass-sigint-as-sigterm" in options,
    newline,
    promptWait,
    onPoll: "polling" in options ? mirror : undefined,
    decoratePrompt,
    onOutput(text) {
      learn(text);
      log?.write(text);
    },
    async onLine(line) {
      mirror();
      const isForgotten = forgets || forgotten && forgotten.test(line);
      forgets = false;
      if (isForgotten) return;
      learn(line);
      if (!history.isOff && await editor.history.add(line)) {
        await history.plain?.add(line, warn);
      }
    },
  });
  const signals = new FatalSignals((signal) => wrapper.passOn(signal));
  const status = await wrapper.run();
  await history.plain?.trim(warn);
  await editor.close();
  await signals.dieIfInBackground();
  return status;
}

export function run(args: Arguments): Promise<number> {
  return wrap(args).catch((error) => {
    if (!(error instanceof CannotRun)) throw error;
    complain(`cannot run ${error.message}`);
    return error instanceof NoSuchProgram ? 127 : 126;
  });
}
