import { assertEquals } from "@std/assert";
import { layOut } from "../../src/render/lay_out.ts";
import { rowOutput } from "../../src/render/row.ts";
import { TextBuffer } from "../../src/text/buffer.ts";
import { USUAL_WIDTHS } from "../../src/text/width.ts";

Deno.test("layOut: a page depends on the scene and the scroll alone", () => {
  const buffer = new TextBuffer("a\nb\nc");
  const common = {
    buffer,
    rows: 9,
    widths: USUAL_WIDTHS,
    prompt: [["header\n> ", ""]],
    continuation: [],
  };
  const rowsAt = (more, top = 0) =>
    layOut({ ...common, ...more }, top).rows.map((row) => rowOutput(row));
  assertEquals(rowsAt({ columns: 20 }), ["header", "> a", "b", "c"]);
  assertEquals(rowsAt({ columns: 4 }), ["head", "er", "> a", "b", "c"]);
  assertEquals(rowsAt({ columns: 20, rows: 2 }), ["b", "c"]);
  assertEquals(rowsAt({ columns: 20 }, 2), ["header", "> a", "b", "c"]);
});
