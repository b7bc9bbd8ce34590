/** `keyline wrap`: rlwrap's options, turned into an editor and a child on a pty. */
import { accessTo } from "../../editor/command_access.ts";
import { LineEditor } from "../../editor/line_editor.ts";
import type { HistoryOptions } from "../../history/history.ts";
import { CannotRun, NoSuchProgram, reasonOf } from "../../host/errors.ts";
import { baseName, findProgram } from "../../host/paths.ts";
import { platform } from "../../platform/current.ts";
import { statIfExists } from "../../platform/deno/files.ts";
import { denoHost, spawn } from "../../platform/deno/host.ts";
import { Libc } from "../../platform/deno/libc.ts";
import { Pty } from "../../platform/deno/pty.ts";
import { decodeLines } from "../../text/encoding.ts";
import { styleSequence } from "../../text/style.ts";
import { editorOptions, isForeignHistory, readHistoryLines, stateFile } from "../editor_options.ts";
import { type Arguments, UsageError, VALUE_SEPARATOR } from "../usage.ts";
import { WordList } from "./words.ts";
import { Wrapper } from "./wrapper.ts";

const WORD_FILE_LIMIT = 64 << 20;

function nameOf({ options, operands }: Arguments): string {
  const given = options["command-name"];
  const name = given && /^\d+$/.test(given)
    ? operands[operands.length - Number(given)]
    : given ?? operands[0];
  if (!name) throw new UsageError(`-C ${given}: the command has no such word`);
  return baseName(name);
}

function promptDecorator({ options }: Arguments): (prompt: string) => string {
  const { "prompt-colour": given, "substitute-prompt": substitute } = options;
  // As in rlwrap, a capital asks for bold.
  const name = (given || "Red").replace(
    /^purple$/i,
    (word) => word[0] === "P" ? "Magenta" : "magenta",
  );
  const colour = styleSequence(name.toLowerCase());
  if (!colour) throw new UsageError(`unknown colour ${JSON.stringify(given)}`);
  const style = given === undefined ? "" : (/^[A-Z]/.test(name) ? "\x1b[1m" : "") + colour;
  return (own) => {
    const prompt = substitute ?? own;
    return style && prompt && !prompt.includes("\x1b") ? `${style}${prompt}\x1b[m` : prompt;
  };
}

/** History in keyline's format, or in plain lines if the file already is, as rlwrap's are. */
async function historyFor(
  { options }: Arguments,
  name: string,
): Promise<{ options: HistoryOptions; plainFile?: string; isOff: boolean }> {
  const size = Number(options.histsize ?? Infinity);
  if (options.histsize !== undefined && !/^-?\d+$/.test(options.histsize)) {
    throw new UsageError(`-s takes a number, not "${options.histsize}"`);
  }
  const file = options["history-filename"] ?? options.history ?? stateFile(`wrap/${name}`);
  const isWritten = size > 0;
  const isPlain = !!file && isForeignHistory(file);
  const entries = file && (isPlain || !isWritten) && statIfExists(file)
    ? await readHistoryLines(file)
    : undefined;
  return {
    options: {
      file: isWritten && !isPlain ? file : undefined,
      entries,
      limit: Math.max(1, Math.abs(size)),
    },
    plainFile: isWritten && isPlain ? file : undefined,
    isOff: size === 0,
  };
}

/** Without a terminal there is nothing to edit, and the command runs as if unwrapped. */
async function runBare([program, ...args]: string[]): Promise<number> {
  return (await spawn(program, { args }).status).code;
}

async function wrap(args: Arguments): Promise<number> {
  const { options, operands } = args;
  const name = nameOf(args);
  const decoratePrompt = promptDecorator(args);
  const history = await historyFor(args, name);
  const terminal = platform.processTerminal();
  const childFolder = () => statIfExists(`/proc/${pty.pid}/cwd`) ? `/proc/${pty.pid}/cwd` : ".";
  const words = new WordList(
    options["break-chars"],
    "complete-filenames" in options ? childFolder : undefined,
  );
  const editor = new LineEditor({
    ...editorOptions(args),
    application: name,
    history: history.options,
    complete: words.complete,
    // A key may turn out to be for the child, which has not asked for a keyboard protocol.
    settings: {
      "completion-ignore-case": "case-insensitive" in options,
      "kitty-keyboard": false,
      "modify-other-keys": "off",
    },
    handleSignals: false,
  });
  const access = accessTo(editor);
  const store = editor.history;
  for (const file of options.file?.split(VALUE_SEPARATOR) ?? []) {
    try {
      words.learn(
        file === "."
          ? Array.from(store, ({ text }) => text).join(" ")
          : decodeLines(denoHost.readFile(file, WORD_FILE_LIMIT)),
      );
    } catch (error) {
      throw new UsageError(`cannot read ${file}: ${reasonOf(error)}`);
    }
  }
  if (terminal.device.kind !== "terminal") return runBare(operands);

  const libc = new Libc("wrap");
  if (!findProgram(operands[0], denoHost) && !denoHost.stat(operands[0])) {
    throw new NoSuchProgram(`${operands[0]}: No such file or directory`);
  }
  await access.ready();
  const pty: Pty = new Pty(libc, operands, Deno.env.toObject(), terminal.size(), {
    like: libc.termiosOf(0),
    outputs: [...Deno.stdout.isTerminal() ? [1] : [], ...Deno.stderr.isTerminal() ? [2] : []],
  });
  const learn = (text: string) => "remember" in options && words.learn(text);
  const status = await new Wrapper(editor, libc, pty, {
    passwordPrompt: options["always-readline"],
    decoratePrompt,
    onOutput: learn,
    async onLine(line) {
      learn(line);
      if (history.isOff || !await store.add(line) || !history.plainFile) return;
      await Deno.writeTextFile(history.plainFile, `${line}\n`, { append: true }).catch((error) =>
        access.warn(reasonOf(error))
      );
    },
  }).run();
  await editor.close();
  return status;
}

export function run(args: Arguments): Promise<number> {
  return wrap(args).catch((error) => {
    if (!(error instanceof CannotRun)) throw error;
    console.error(`keyline: cannot run ${error.message}`);
    return error instanceof NoSuchProgram ? 127 : 126;
  });
}
