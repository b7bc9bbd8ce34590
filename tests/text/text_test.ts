import { assert, assertEquals, assertThrows } from "@std/assert";
import { TextBuffer } from "../../src/text/buffer.ts";
import { ChunkedText } from "../../src/text/chunked_text.ts";
import { decodeLines, decodeText, encodeText } from "../../src/text/encoding.ts";
import { globMatcher } from "../../src/text/glob.ts";
import { graphemes, previousBoundary } from "../../src/text/graphemes.ts";
import { quote, tokenize, unquote } from "../../src/text/tokens.ts";
import { clusterWidth } from "../../src/text/width.ts";
import { eastAsianWidth, fc } from "../support/deps.ts";
import { piecesOf, property } from "../support/property.ts";

const PIECES = [..."a é\u0301猫\n\u200d\ufe0f❤👩💻🇩🇪🏽한\u1100\u1161क्षि"];

property(
  "graphemes agree with Intl.Segmenter, in both directions",
  1000,
  [piecesOf(PIECES)],
  (text) => {
    const segments = [...new Intl.Segmenter().segment(text)];
    assertEquals([...graphemes(text)], segments.map(({ segment }) => segment));
    for (const { index, segment } of segments) {
      assertEquals(
        previousBoundary(text, index + segment.length),
        index,
      );
    }
  },
);

Deno.test("text: widths agree with Unicode's East Asian Width", () => {
  const wrong = [];
  for (let code = 0xa0; code < 0x32000; code++) {
    const character = String.fromCodePoint(code);
    if (/[\p{C}\p{Mn}\p{Me}\u1160-\u11ff\ud7b0-\ud7ff]/u.test(character)) continue;
    if (clusterWidth(character) !== eastAsianWidth(code)) wrong.push(code.toString(16));
  }
  assertEquals(wrong, []);
});

const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.constantFrom(0, 1, 50, 5000),
    fc.constantFrom("", "x", "a\nb", "long line\n".repeat(700)),
  ),
  { maxLength: 20 },
);

property("chunked text behaves as a string", 200, [edits], (list) => {
  const text = new ChunkedText();
  let plain = "";
  for (const [place, length, inserted] of list) {
    const start = place % (plain.length + 1);
    const end = Math.min(plain.length, start + length);
    text.replace(start, end, inserted);
    plain = plain.slice(0, start) + inserted + plain.slice(end);
    const at = (place * 31) % (plain.length + 1);
    assertEquals(text.slice(at, at + 3000), plain.slice(at, at + 3000));
    assertEquals(text.lineEnd(at), `${plain}\n`.indexOf("\n", at));
    assertEquals(text.lineStart(at), plain.slice(0, at).lastIndexOf("\n") + 1);
    assertEquals(text.newlinesBefore(at), plain.slice(0, at).split("\n").length - 1);
    const lines = plain.split("\n");
    const count = place % (lines.length + 1);
    const above = lines.slice(0, Math.min(count, lines.length - 1));
    assertEquals(text.afterNewlines(count), above.reduce((sum, { length }) => sum + length + 1, 0));
  }
  assertEquals(`${text}`, plain);
});

property("undo restores, and redo repeats", 200, [piecesOf(PIECES), edits], (text, list) => {
  const buffer = new TextBuffer(text);
  for (const [place, length, inserted] of list) {
    const start = buffer.snap(place % (buffer.length + 1));
    buffer.replace(start, buffer.snap(start + length), inserted);
    buffer.undoLog.commit();
  }
  const edited = buffer.text;
  while (buffer.undo());
  assertEquals(buffer.text, text);
  while (buffer.redo());
  assertEquals(buffer.text, edited);
});

property("any file is written back byte for byte", 1000, [
  fc.uint8Array(),
  fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]),
], (body, mark) => {
  const bytes = Uint8Array.from([...mark, ...body]);
  const { text, encoding } = decodeText(bytes);
  assertEquals(encodeText(text, encoding), bytes);
});

Deno.test("text: a file may mix UTF-8 and Latin-1 lines, and Latin-1 cannot hold everything", () => {
  assertEquals(decodeLines(Uint8Array.of(0xc3, 0xa9, 13, 10, 0xe9, 10)), "é\né\n");
  assertThrows(() => encodeText("猫", { name: "latin1", hasBom: false }), RangeError, "猫");
});

property("a quoted word is one token, and unquotes to itself", 500, [
  fc.string({ minLength: 1 }),
  fc.constantFrom("", "'", '"'),
], (text, mark) => {
  const word = mark + quote(text, mark) + mark;
  assertEquals(tokenize(word).length, 1);
  assertEquals(unquote(word), { text, openQuote: "" });
});

Deno.test("text: patterns match, and none takes long", () => {
  assertEquals(["a.ts", "b.ts", "a.js", "[.ts"].filter(globMatcher("[^b].t?")), ["a.ts", "[.ts"]);
  assert(!globMatcher(`${"*a".repeat(50)}b`)("a".repeat(500)));
});
