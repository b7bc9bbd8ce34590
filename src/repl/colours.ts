import type { Span } from "../../mod.ts";
import type { Tree } from "./packages.ts";

const STYLES = new Map(Object.entries({
  String: "@string",
  TemplateString: "@string",
  RegExp: "@operator",
  Number: "@number",
  BooleanLiteral: "@number",
  null: "@number",
  LineComment: "@comment",
  BlockComment: "@comment",
  TypeName: "@type",
  TypeDefinition: "@type",
  Privacy: "@keyword",
}));

export function spansOf(tree: Tree): Span[] {
  const spans: Span[] = [];
  tree.iterate({
    enter({ name, from: start, to: end, node }): void {
      // The grammar names a keyword by its own text.
      const style = STYLES.get(name) ?? (/^[a-z]+$/.test(name) ? "@keyword" : undefined);
      if (!style) return;
      for (
        const { from, to } of name === "TemplateString" ? node.getChildren("Interpolation") : []
      ) {
        spans.push({ start, end: from, style });
        start = to;
      }
      spans.push({ start, end, style });
    },
  });
  return spans;
}
