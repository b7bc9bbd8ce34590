import { assertEquals } from "@std/assert";
import { Layout } from "../../src/render/layout.ts";
import { TextBuffer } from "../../src/text/buffer.ts";
import { USUAL_WIDTHS } from "../../src/text/width.ts";

Deno.test("layout: a long plain line wraps right up to whatever ends it", () => {
  const ENDINGS = { "": [300], "\u0301b": [301], "b日本語日本": [300, 305], "\nb": [300, 301] };
  for (const [ending, lastStarts] of Object.entries(ENDINGS)) {
    const layout = new Layout(new TextBuffer("a".repeat(300) + ending));
    layout.update({ columns: 10, widths: USUAL_WIDTHS, first: 0, later: 0 });
    const starts = Array.from({ length: layout.count(99) }, (_, row) => layout.start(row));
    assertEquals(starts, [...Array.from({ length: 30 }, (_, row) => row * 10), ...lastStarts]);
  }
});
