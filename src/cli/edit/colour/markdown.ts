/** Markdown, by Lezer's parser. It needs to know nothing at the start of a block, so a stretch is some whole blocks. */
// deno-lint-ignore no-import-prefix
import type * as Lezer from "npm:@lezer/markdown@1.8.3";
import type { Span } from "../../../../mod.ts";
import { MARKDOWN } from "../../late_packages.ts";
import type { Grammar } from "./grammar.ts";

type Tree = ReturnType<typeof Lezer.parser.parse>;

const STRETCH = 1 << 10;
/** A longer block is taken to end there. */
const BLOCK_LIMIT = 1 << 16;

const STYLES: [node: RegExp, style: string][] = [
  [/Heading\d$/, "@keyword"],
  [/^(FencedCode|CodeBlock|InlineCode)$/, "@string"],
  [/^(URL|LinkLabel)$/, "@location"],
  [/^Emphasis$/, "italic"],
  [/^(StrongEmphasis|TableHeader)$/, "bold"],
  [/^(ListMark|QuoteMark|TaskMarker|HorizontalRule|LinkMark)$/, "@operator"],
  [/^Comment(Block)?$/, "@comment"],
];

/** Where the last block starts, which may go on beyond the parsed text. Each item of a list counts as one. */
function lastBlockStart({ topNode: { lastChild } }: Tree): number {
  return (lastChild?.name.endsWith("List") ? lastChild.lastChild : lastChild)?.from ?? Infinity;
}

export async function loadMarkdown(): Promise<Grammar> {
  const library: typeof Lezer = await import(MARKDOWN);
  const parser = library.parser.configure(library.GFM);
  const styles = parser.nodeSet.types.map(({ name }) =>
    STYLES.find(([node]) => node.test(name))?.[1]
  );
  return {
    start: () => undefined,
    read(content, from) {
      for (let size = STRETCH;; size *= 4) {
        const reach = content.lineEnd(from + size);
        const tree = parser.parse(content.slice(from, Math.min(reach, from + BLOCK_LIMIT)));
        const last = from + lastBlockStart(tree);
        const isWhole = reach === content.length || reach - from >= BLOCK_LIMIT || last > reach;
        const end = isWhole ? reach + 1 : content.lineStart(last);
        if (end === from) continue;
        const spans: Span[] = [];
        tree.iterate({
          enter({ type, from: start, to }): void {
            const style = styles[type.id];
            if (style && from + start < end) {
              spans.push({ start: from + start, end: from + to, style });
            }
          },
        });
        return { spans, end, state: undefined, reach };
      }
    },
  };
}
