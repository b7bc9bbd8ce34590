/** What one level of indent is in a file. */
import { editorConfigOf } from "./editor_config.ts";
import type { Language } from "./languages.ts";

const SAMPLE = 1 << 16;
const WIDEST = 16;

function ofWidth(width: string | undefined): string | undefined {
  return Number(width) >= 1 && Number(width) <= WIDEST ? " ".repeat(Number(width)) : undefined;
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
export function indentOf(path: string, text: string, language: Language): string | undefined {
  const { indent_style: style, indent_size: size, tab_width: tabWidth } = editorConfigOf(path);
  const found = indentIn(text) ?? language.indent;
  if (style === "tab" || style !== "space" && found === "\t") return "\t";
  const configured = ofWidth(size === "tab" || size === undefined && style ? tabWidth : size);
  return configured ?? (style === "space" && found?.[0] !== " " ? ofWidth("4") : found);
}
