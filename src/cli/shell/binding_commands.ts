/** The commands that keyline carries out for a shell that lacks them, once that has decided to run one. */
import type { Dialect, LineEditor } from "../../../mod.ts";
import { isOperator, lex, literalOf } from "../../dialects/shared/syntax/lexer.ts";
import { SyntaxProblem } from "../../dialects/shared/syntax/problem.ts";
import { reasonOf } from "../../host/errors.ts";
import { fishSingleQuoted, singleQuoted } from "../../text/tokens.ts";
import { showControls } from "../../text/width.ts";
import { type CommandResult, replyWithResult } from "./command_reply.ts";
import type { Message } from "./messages.ts";
import { listHistory } from "./sh_history.ts";

/** bash's `bind` takes `KEYS: FUNCTION` or `set NAME VALUE` as one word, and has options of its own. */
function isBashBind(args: string[]): boolean {
  const operands = args.filter((word, index) => word[0] !== "-" && args[index - 1] !== "-m");
  return args.some((word) => /^-[xru]$/.test(word)) ||
    (operands.length > 0 &&
      operands.every((word) => /^set \S+|^("[^]+"|[\w-]*\w|[\w-]+-.)\s*:/.test(word)));
}

function dialectOf([name, ...args]: string[]): Dialect {
  if (name === "bindkey") return "tcsh";
  return name === "bind" && !isBashBind(args) ? "fish" : "ble";
}

/**
 * The command as the user spelt it, if the line holds these very words. The shell has taken the
 * backslashes out, but `\cx` means something to fish.
 */
function spellingIn(line: string, argv: string[]): string | undefined {
  for (const command of lex(line, "posix")) {
    if (command instanceof SyntaxProblem) continue;
    const end = command.words.findIndex(isOperator);
    const words = command.words.slice(0, end < 0 ? undefined : end).slice(-argv.length);
    if (words.length === argv.length && words.every((word, at) => literalOf(word) === argv[at])) {
      return line.slice(words[0].offset, words.at(-1)!.end);
    }
  }
}

function quotedFor(dialect: Dialect, word: string): string {
  return dialect === "fish" ? fishSingleQuoted(word) : singleQuoted(word);
}

async function runBindingCommand(
  editor: LineEditor,
  argv: string[],
  line: string,
): Promise<CommandResult> {
  const dialect = dialectOf(argv);
  // bash gives the source of the widgets that have been written as its functions.
  const definitions = argv[0] === "ble-widgets" ? argv[1] : undefined;
  const spelling = dialect === "ble" ? definitions : spellingIn(line, argv);
  const text = spelling ?? argv.map((word) => quotedFor(dialect, word)).join(" ");
  try {
    const { output, problems, hasFailedSilently } = await editor.configure({
      text,
      file: argv[0],
      dialect,
    });
    return { status: problems.length > 0 || hasFailedSilently ? 1 : 0, output, errors: problems };
  } catch (error) {
    return { status: 1, output: [], errors: [showControls(`${argv[0]}: ${reasonOf(error)}`)] };
  }
}

/** Gives the listener for the shell's `command` messages. `line` gives the text that the shell is running. */
export function answerCommands(
  editor: LineEditor,
  line: () => string,
): (message: Message) => Promise<void> {
  return async ({ fields: [replyPipe, ...argv] }) =>
    replyWithResult(
      replyPipe,
      argv[0] === "history"
        ? listHistory(editor.history, argv.slice(1))
        : await runBindingCommand(editor, argv, line()),
    );
}
