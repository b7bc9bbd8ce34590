/** The functions that came with Readline 8.3. */
import { commonPrefix } from "../../complete/matching.ts";
import { completerOf } from "../../core/completing.ts";
import type { Context } from "../../core/context.ts";
import { printAbove } from "../../core/dialogue.ts";
import { ask } from "../../core/field.ts";
import { type Result, runCall } from "../../core/widget.ts";
import { unknownName } from "../../keys/spelling.ts";
import { requestCompletions } from "../../plugins/completion/request.ts";
import { characterIndex } from "../../plugins/system/shell_code.ts";
import { INPUTRC_NAMES } from "./names.ts";

export function executeNamedCommand(context: Context): void {
  const { argument } = context;
  ask(context, "execute: ", (typed) => {
    const name = typed.trim();
    if (name === "") return false;
    if (!INPUTRC_NAMES.has(name)) throw unknownName("function", name, INPUTRC_NAMES.keys());
    context.argument = argument;
    return runCall(context, INPUTRC_NAMES.call(name));
  });
}

/** Prints how many lines follow the word and its place. Several matches come after their prefix. */
export function exportCompletions(context: Context): Result {
  const { line, settings, count } = context;
  return requestCompletions(context, completerOf(context), ({ start, matches }) => {
    const texts = matches.map(({ text, kind }) => kind === "folder" ? `${text}/` : text);
    if (matches.length > 1) texts.unshift(commonPrefix(matches, settings));
    const place = `${characterIndex(line, start)}:${characterIndex(line, line.cursor)}`;
    printAbove(context, [texts.length, line.slice(start, line.cursor), place, ...texts].join("\n"));
    if (count > 1) line.replace(0, line.length, "");
  });
}
