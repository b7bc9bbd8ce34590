/** What the editor is told about TypeScript. */
import {
  type AsyncOptions,
  type Candidate,
  completers,
  type Diagnostic,
  type EditorOptions,
  type Line,
  type Plugin,
} from "../../mod.ts";
import { spansOf } from "./colours.ts";
import { commandIn } from "./commands.ts";
import { completeCode } from "./completion.ts";
import type { Packages, Parse } from "./packages.ts";
import type { Peek } from "./peek.ts";
import { parseEntry } from "./syntax.ts";

/** A longer text is not parsed for each key. */
const TEXT_LIMIT = 20_000;

function isComplete(parse: Parse, text: string): boolean {
  const parsed = parseEntry(parse, text);
  return "program" in parsed || !parsed.isUnfinished;
}

/** What is wrong in the last word may be mended by the next key, so that is left alone. */
function diagnose(parse: Parse, text: string): Diagnostic[] {
  const fault = parseEntry(parse, text);
  if ("program" in fault || fault.isUnfinished) return [];
  const { position: start, message } = fault;
  const end = start + (/^[\p{ID_Continue}$]+|^./su.exec(text.slice(start))?.[0].length ?? 0);
  const isBeingTyped = /^[\p{ID_Continue}$]*$/u.test(text.slice(start)) ||
    text.slice(start).trim() === "" || /^Unterminated/.test(message) && !text.includes("\n", start);
  return isBeingTyped ? [] : [{ start, end, message }];
}

export function indenting(packages: Packages): Plugin {
  const isInTemplate = ({ text, cursor }: Line) => {
    const node = packages.treeOf(text)?.resolveInner(cursor, -1);
    const template = node?.name === "Escape"
      ? node.parent
      : node?.name === "InterpolationEnd"
      ? node.parent?.parent
      : node;
    return template?.name === "TemplateString" &&
      (cursor < template.to || !!template.lastChild?.type.isError);
  };
  return {
    name: "indenting",
    trusted: true,
    widgets: {
      // An indent would become part of the text.
      "insert-newline": (line) => isInTemplate(line) ? line.insert("\n") : line.next(),
    },
    keys: {
      // At the start of a later line, there is nothing to complete.
      tab: (line) =>
        /\n *$/.test(line.text.slice(0, line.cursor)) ? line.insert("  ") : line.next(),
    },
  };
}

export function language(
  packages: Packages,
  peek: Peek,
  commands: Candidate[],
): AsyncOptions<EditorOptions> {
  const isCode = (text: string) => !commandIn(text) && text.length <= TEXT_LIMIT;
  return {
    highlight(text) {
      const tree = isCode(text) ? packages.treeOf(text) : undefined;
      const name = commandIn(text)?.name;
      if (!name) return tree ? spansOf(tree) : [];
      return [{
        start: text.indexOf("."),
        end: text.indexOf(".") + name.length + 1,
        style: "@keyword",
      }];
    },
    diagnose: (text) => packages.parse && isCode(text) ? diagnose(packages.parse, text) : [],
    isComplete(text) {
      if (commandIn(text)) return true;
      const { parse } = packages;
      return parse
        ? isComplete(parse, text)
        : packages.loadParser().then((parse) => isComplete(parse, text));
    },
    complete(request) {
      const { text } = request;
      if (/^\.[a-z-]*$/i.test(text)) return { start: 0, candidates: commands };
      if (commandIn(text)) return completers.paths()(request);
      const answer = () => isCode(text) ? completeCode(request, packages.treeOf(text)!, peek) : [];
      return packages.parse && packages.grammar ? answer() : packages.ready().then(answer);
    },
  };
}
