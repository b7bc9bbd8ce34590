/** Widgets that hand the line, or a word of it, to the system. */
import type { Context } from "../../core/context.ts";
import { printAbove } from "../../core/dialogue.ts";
import { wholeText } from "../../core/submit.ts";
import { use, widget, type Widgets } from "../../core/widget.ts";
import { baseName, expandTilde, findProgram } from "../../host/paths.ts";
import { decodeLines } from "../../text/encoding.ts";
import { commandAt, tokenize, unquote } from "../../text/tokens.ts";
import { printListing } from "../completion/completion.ts";
import { controlWidgets } from "../editing/control.ts";
import { clipboardWidgets } from "./clipboard.ts";
import { aliasOf, currentWord } from "./expansion.ts";

const HELP_FILE_LIMIT = 1 << 20;

/** The program and arguments that the first set variable names, or else `fallback`. */
function commandFrom({ host }: Context, variables: string[], fallback: string): string[] {
  const command = variables.map((name) => host.env(name)?.trim()).find(Boolean) ?? fallback;
  if (host.isWindows) {
    const words = findProgram(command, host) ? [command] : command.match(/("[^"]*"|\S)+/g) ?? [];
    return words.map((word) => word.replaceAll('"', ""));
  }
  return tokenize(command).map(({ text }) => expandTilde(unquote(text).text, host));
}

async function runInTerminal({ screen, host }: Context, argv: string[]): Promise<boolean> {
  return (await screen.lend(() => host.run(argv))).code === 0;
}

async function editExternally(context: Context, then?: string): Promise<boolean | void> {
  const { line, host } = context;
  const editor = commandFrom(context, ["VISUAL", "EDITOR"], host.isWindows ? "notepad" : "vi");
  const edited = await host.withTempFile(`${wholeText(context)}\n`, async (path) => {
    if (!await runInTerminal(context, [...editor, path])) {
      throw new Error(`${editor[0]} failed; the line is unchanged`);
    }
  });
  line.replace(0, line.length, edited.replaceAll("\r\n", "\n").replace(/\n$/, ""));
  return then === "accept" ? await use(context, controlWidgets["accept-line"]) : true;
}

function commandName({ line }: Context): string {
  const name = commandAt(line.text, line.cursor).find(({ text }) =>
    !/^(\w+=|sudo$|doas$)/.test(text)
  );
  if (!name) throw new Error("there is no command here");
  return unquote(name.text).text;
}

function runHelp(context: Context): Promise<boolean> | void {
  const { host } = context;
  const name = baseName(commandName(context));
  const file = (host.variables().HPATH ?? "").split(":").filter(Boolean)
    .flatMap((folder) => ["help", "1", "6", "8"].map((ending) => `${folder}/${name}.${ending}`))
    .find((path) => host.stat(path));
  if (!file) return runInTerminal(context, ["man", "--", name]);
  printAbove(context, decodeLines(host.readFile(file, HELP_FILE_LIMIT)).trimEnd());
}

async function resumeEditor(context: Context): Promise<boolean> {
  const { host, screen } = context;
  const named = ["EDITOR", "VISUAL"].flatMap((name) =>
    commandFrom(context, [name], "").slice(0, 1)
  );
  const editors = named.length > 0 ? named.map(baseName) : ["ed", "vi"];
  return await screen.lend(() => host.resumeJob(editors)) ||
    context.fail("there is no stopped editor");
}

function currentPath(context: Context): string {
  return expandTilde(unquote(currentWord(context).text).text, context.host);
}

function listFolder(context: Context): Promise<boolean> {
  const { host } = context;
  const path = currentPath(context);
  const folder = [path, path.replace(/[^/]*$/, "")].find((each) =>
    each && host.stat(each)?.isDirectory
  );
  return printListing(context, host.list(folder ?? ".").sort().map((text) => ({ text })));
}

export const systemWidgets = {
  "edit-externally": widget("Edit the line in $VISUAL or $EDITOR", editExternally),
  "which-command": widget("Show which program the command runs", (context) => {
    const [name, ...rest] = aliasOf(context, commandName(context))?.split(" ") ??
      [commandName(context)];
    const path = findProgram(name, context.host);
    const isBuiltIn = context.host.builtins().includes(name) && !(path && aliasOf(context, name));
    const found = isBuiltIn ? `${name}: built-in command` : path && [path, ...rest].join(" ");
    return found === undefined
      ? context.fail(`${name}: command not found`)
      : printAbove(context, found);
  }),
  "run-help": widget("Show the command's help file from $HPATH, or else its manual", runHelp),
  "describe-word": widget(
    "Show what whatis says of the word",
    (context) =>
      runInTerminal(context, ["whatis", "--", currentPath(context) || commandName(context)]),
  ),
  "preview-file": widget("Open the file at the cursor in $PAGER", (context) => {
    const path = currentPath(context);
    if (!path || !context.host.stat(path)) return context.fail("there is no file at the cursor");
    return runInTerminal(context, [
      ...commandFrom(context, ["PAGER"], "less"),
      path.replace(/^[-+]/, "./$&"),
    ]);
  }),
  "list-folder": widget("List the folder at the cursor, or the working folder", listFolder),
  "resume-editor": widget("Bring a stopped editor back", resumeEditor),
  ...clipboardWidgets,
} satisfies Widgets;
