/** What one level of indent is in a file, and how wide a tab. */
import { editorConfigOf } from "./editor_config.ts";
import type { Language } from "./languages.ts";

const SAMPLE = 1 << 16;
const WIDEST = 16;
const USUAL_WIDTH = 4;

export interface IndentStyle {
  indent: string | undefined;
  tabWidth: number | undefined;
}

function widthIn(value: string | undefined): number | undefined {
  const width = Number(value);
  return Number.isInteger(width) && width >= 1 && width <= WIDEST ? width : undefined;
}

/** Tabs if most indented lines have them, or else the commonest step from one line's indent to the next's. */
function indentIn(text: string): string | undefined {
  // The stars of a block comment are one space further in, in any style.
  const indents = text.slice(0, SAMPLE).match(/^[ \t]*(?=[^\s*])/gm) ?? [];
  const [tabs, spaces] = ["\t", "  "].map((start) =>
    indents.filter((each) => each.startsWith(start)).length
  );
  if (tabs >= spaces) return tabs > 0 ? "\t" : undefined;
  const steps = indents.map(({ length }, index) => length - (indents[index - 1]?.length ?? 0));
  const counts = Map.groupBy(steps.filter((step) => step >= 2 && step <= 8), (step) => step);
  const [commonest] = [...counts].sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || a - b);
  return commonest && " ".repeat(commonest[0]);
}

/** What `.editorconfig` says comes first, then what the text has, and then what is usual for its language. */
export function indentStyleOf(path: string, text: string, language: Language): IndentStyle {
  const { indent_style: style, indent_size: size, tab_width: tabSize } = editorConfigOf(path);
  const tabWidth = widthIn(tabSize) ?? widthIn(size);
  const found = indentIn(text) ?? language.indent;
  if (style === "tab" || style !== "space" && found === "\t") return { indent: "\t", tabWidth };
  const width = widthIn(size === "tab" || size === undefined && style ? tabSize : size) ??
    (style === "space" && found?.[0] !== " " ? USUAL_WIDTH : undefined);
  return { indent: width ? " ".repeat(width) : found, tabWidth };
}
