import { completers, LineEditor, type Plugin } from "../../mod.ts";
import type { CommandReadOptions } from "../editor/command_access.ts";
import { reasonOf } from "../host/errors.ts";
import { historyIn } from "./editor_options.ts";
import { printData } from "./output.ts";
import { questionOptions, statusOf } from "./questions.ts";
import { type Arguments, UsageError, VALUE_SEPARATOR } from "./usage.ts";

/** Enter starts a new line, and ctrl-d at the end of the text submits it. */
const MULTILINE: Plugin = {
  name: "multiline",
  keys: {
    "enter": "insert-newline",
    "ctrl-j": "insert-newline",
    "ctrl-d": (line) =>
      line.text !== "" && line.cursor === line.text.length ? line.run("accept-line") : line.next(),
  },
};

function validatorFor(source: string): (text: string) => string | undefined {
  try {
    const pattern = new RegExp(`^(?:${new RegExp(source, "u").source})$`, "u");
    return (text) => pattern.test(text) ? undefined : `the answer must match ${source}`;
  } catch (error) {
    throw new UsageError(`--validate: ${reasonOf(error)}`);
  }
}

export async function run(args: Arguments): Promise<number> {
  const {
    prompt = "> ",
    text,
    password,
    mask,
    placeholder,
    history,
    complete,
    validate,
    multiline,
  } = args.options;
  const { signal, plugins = [], ...common } = await questionOptions(args, "read");
  const isMultiline = multiline !== undefined;
  const words = complete?.split(new RegExp(`[,\n${VALUE_SEPARATOR}]`)).filter(Boolean);
  await using editor = new LineEditor({
    ...common,
    history: await historyIn(history),
    // A word of the list may have blanks in it, so it replaces the whole line.
    complete: words
      ? () => ({ start: 0, candidates: words.map((text) => ({ text, suffix: "" })) })
      : completers.paths(),
    leaveTypeAhead: true,
    plugins: isMultiline ? [MULTILINE, ...plugins] : plugins,
    settings: isMultiline ? { "auto-indent": false } : {},
  });
  const options: CommandReadOptions = {
    text,
    mask,
    placeholder,
    signal,
    password: password !== undefined || mask !== undefined,
    validate: validate === undefined ? undefined : validatorFor(validate),
    footer: isMultiline ? () => editor.styled("ctrl-d submits", "@hint") : undefined,
    // Without a terminal, that reads to the end of the input.
    isComplete: isMultiline && !common.terminal ? () => false : undefined,
    overlay: "read",
  };
  return await statusOf(async () => {
    const line = await editor.read(prompt, options);
    if (line !== null) printData([line]);
    return line === null ? 1 : 0;
  });
}
