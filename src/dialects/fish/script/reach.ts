/** What a bound script calls, to tell whether it needs a real fish. */
import type { EditorParts } from "../../../core/context.ts";
import { isOperator, literalOf, type Word } from "../../shared/syntax/lexer.ts";
import { type Node, parseFish } from "../blocks.ts";
import { FISH_NAMES } from "../names.ts";
import { BUILTINS } from "./builtins.ts";
import { Definitions } from "./definitions.ts";

export interface Reach {
  /** Whether every command is one that keyline runs itself. */
  isOurs: boolean;
  /** Whether it also touches nothing but the line. */
  onlyEdits: boolean;
}

const FLOW = /^(commandline|return|break|continue|not|!|and|or)$/;
const BEYOND_THE_LINE = /^(cd|prevd|nextd|fg|bind|abbr)$/;
/** These need fish, and only work on what they are given. */
const PURE = /^(string|math|printf|count|contains|argparse)$/;
const ONLY_FISH_KNOWS = /^(version|FISH_VERSION|hostname|fish_pid|EUID)\b/;

export function reachOf(
  source: string,
  { perEditor, host, widgets }: Pick<EditorParts, "perEditor" | "host" | "widgets">,
): Reach {
  const reach = { isOurs: true, onlyEdits: true };
  const seen = new Set<string>();
  const isForeign = () => reach.isOurs = reach.onlyEdits = false;
  const pending: Node[][] = [parseFish(source, isForeign)];
  const visitWords = (words: readonly Word[]) => {
    for (const { kind, text } of words.flatMap(({ parts }) => parts)) {
      if (kind === "substitution") pending.push(parseFish(text, isForeign));
      if (kind === "variable" && ONLY_FISH_KNOWS.test(text)) isForeign();
    }
  };
  const visitCommand = (words: readonly Word[]): void => {
    const pipe = words.findIndex((word) => isOperator(word) && literalOf(word) === "|");
    if (pipe >= 0) {
      reach.isOurs = false;
      visitCommand(words.slice(0, pipe));
      // At the end of a pipe, it does not read the terminal.
      return literalOf(words[pipe + 1] ?? words[pipe]) === "read"
        ? undefined
        : visitCommand(words.slice(pipe + 1));
    }
    visitWords(words);
    const name = words.map(literalOf).find((word) => word !== "not" && word !== "!") ?? "";
    if (words.some(isOperator)) isForeign();
    if (PURE.test(name)) return void (reach.isOurs = false);
    if (seen.has(name) || FLOW.test(name)) return;
    seen.add(name);
    if (BEYOND_THE_LINE.test(name)) reach.onlyEdits = false;
    if (
      BUILTINS.has(name) ||
      (!perEditor.get(Definitions).functions.has(name) &&
        (FISH_NAMES.has(name) || widgets.has(name)))
    ) return;
    const body = perEditor.get(Definitions).find(name, host)?.body;
    if (body) pending.push(body);
    else isForeign();
  };
  while (pending.length > 0 && (reach.isOurs || reach.onlyEdits)) {
    for (const { block, words, branches } of pending.pop()!) {
      if (!block) visitCommand(words);
      for (const { head, body } of branches) {
        if (head.length > 0) {
          (block === "if" || block === "while" ? visitCommand : visitWords)(head);
        }
        pending.push(body);
      }
    }
  }
  return reach;
}
