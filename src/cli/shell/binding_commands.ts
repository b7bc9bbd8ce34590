/** `bind`, `bindkey`, `ble-bind` and `bleopt`, once the shell has decided to run one. */
import type { Dialect, LineEditor } from "../../../mod.ts";
import { dialectNamed } from "../../dialects/registry.ts";
import { isOperator, lex, literalOf } from "../../dialects/syntax/lexer.ts";
import { SyntaxProblem } from "../../dialects/syntax/problem.ts";
import { reasonOf } from "../../host/errors.ts";
import { fishSingleQuoted, singleQuoted } from "../../text/tokens.ts";
import { showControls } from "../../text/width.ts";
import type { CommandResult } from "./command_reply.ts";

/** bash's `bind` takes `KEYS: FUNCTION` or `set NAME VALUE` as one word, and has options of its own. */
function isBashBind(args: string[]): boolean {
  const operands = args.filter((word, index) => word[0] !== "-" && args[index - 1] !== "-m");
  return args.some((word) => /^-[xru]$/.test(word)) ||
    (operands.length > 0 &&
      operands.every((word) => /^set \S+|^("[^]+"|[\w-]*\w|[\w-]+-.)\s*:/.test(word)));
}

/** Under zsh, `bindkey` is tcsh's only if it has an option or a name that zsh's lacks. */
function isTcshBindkey(args: string[]): boolean {
  const name = args.at(-1) ?? "";
  return /^-\w*[bcku]/.test(args[0] ?? "") ||
    (dialectNamed("tcsh").names.has(name) && !dialectNamed("zsh").names.has(name));
}

function dialectOf([name, ...args]: string[], isZsh: boolean): Dialect {
  if (name === "bindkey") return isZsh && !isTcshBindkey(args) ? "zsh" : "tcsh";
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

export async function runBindingCommand(
  editor: LineEditor,
  argv: string[],
  line: string,
  isZsh: boolean,
): Promise<CommandResult> {
  const dialect = dialectOf(argv, isZsh);
  const spelling = dialect === "ble" || dialect === "zsh" ? undefined : spellingIn(line, argv);
  const text = spelling ?? argv.map((word) => quotedFor(dialect, word)).join(" ");
  try {
    const { output, problems } = await editor.configure({ text, file: argv[0], dialect });
    return { status: problems.length > 0 ? 1 : 0, output, errors: problems };
  } catch (error) {
    return { status: 1, output: [], errors: [showControls(`${argv[0]}: ${reasonOf(error)}`)] };
  }
}
