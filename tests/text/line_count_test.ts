import { assertEquals } from "@std/assert";
import { TextBuffer } from "../../src/text/buffer.ts";

Deno.test("buffer: the count of lines follows edits, undo and loading", () => {
  const buffer = new TextBuffer("one\n".repeat(3000));
  const steps = [
    () => {},
    () => buffer.insert("a\nb"),
    () => buffer.replace(5, 9000, "\n\n"),
    () => buffer.undo(),
    () => buffer.redo(),
    () => buffer.load(""),
  ];
  for (const step of steps) {
    step();
    assertEquals(buffer.lineCount, buffer.text.split("\n").length);
  }
});
