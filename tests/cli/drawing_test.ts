/** Reading a prompt from what a shell's editor has written. */
import { assertEquals } from "@std/assert";
import { MessageReader } from "../../src/cli/shell/messages.ts";
import { decodeKeepingBytes, withBytesSpelt } from "../../src/cli/shell/quoting.ts";
import { Drawing } from "../../src/cli/shell/relay/drawing.ts";
import {
  paint,
  textBelow,
  viewAfter,
  viewOf,
  withoutColours,
} from "../../src/cli/shell/relay/prompt_view.ts";
import { fc } from "../support/deps.ts";
import { Emulator } from "../support/emulator.ts";
import { piecesOf, property } from "../support/property.ts";

const COLUMNS = 12;
const viewOfOutput = (output) => viewOf(new Drawing(COLUMNS, output), 0);

Deno.test("drawing: a prompt is what stands before the cursor, and the right one what stands after", () => {
  const cases = [
    ["top\r\n> ", "top\n> ", ""],
    ["\r\x1b[A\x1b[Jtop\r\n> \x1b[K\x1b[8CR\x1b[9D", "top\n> ", "R"],
    ["\x1b[31mred\x1b[m> ", "\x1b[31mred\x1b[m> ", ""],
    ["a line that wraps> ", "a line that wraps> ", ""],
    ["top\x1b[12G  \r> ", "top\n> ", ""],
    ["\x1b7\x1b[1;9Hclock\x1b8> ", "> ", ""],
    ["old\r\n\x1b[H\x1b[2J> ", "> ", ""],
    ["\x1b[?1049hfull\r\nscreen\x1b[?1049l\x1b]0;title\x07日本> ", "日本> ", ""],
    [
      "\x1b]8;;file:///\x1b\\link\x1b]8;;\x1b\\> ",
      "\x1b]8;;file:///\x1b\\link\x1b]8;;\x1b\\> ",
      "",
    ],
  ];
  for (const [output, prompt, right] of cases) {
    const view = viewOfOutput(output);
    assertEquals([view.prompt, view.right], [prompt, right], JSON.stringify(output));
    assertEquals(viewOfOutput(paint(view, COLUMNS)).right, right);
  }
});

Deno.test("drawing: a redrawn prompt replaces the old, and a notice before it is no part of it", () => {
  const view = viewOfOutput("top\r\n> ");
  assertEquals(viewAfter(view, "\r\x1b[A\x1b[Jone\r\ntwo\r\n$ ", COLUMNS).prompt, "one\ntwo\n$ ");
  assertEquals(viewAfter(view, "\r\nnotice\r\nnew\r\n> ", COLUMNS).prompt, "new\n> ");
  assertEquals(textBelow(new Drawing(COLUMNS, "> x\r\na  b\r\nc\x1b[2A")), "a  b\nc");
});

const PIECES = [
  "ab",
  "c",
  " ",
  "\r",
  "\r\n",
  "\x1b[K",
  "\x1b[J",
  "\x1b[2C",
  "\x1b[3G",
  "\x1b[P",
  "\x1b[31m",
  "\x1b[m",
];

property(
  "drawing: rows and cursor are a terminal's",
  300,
  [piecesOf(PIECES), fc.boolean()],
  (output, goesUp) => {
    const whole = `\r\n${output}\r${goesUp ? "\x1b[Aup" : ""}`;
    const [drawing, terminal] = [
      new Drawing(80, whole),
      new Emulator({ columns: 80, rows: 40, convertEol: false }),
    ];
    terminal.write(whole);
    const rows = drawing.rows.map((_, row) => withoutColours(drawing.text(row)));
    assertEquals([rows.join("\n").trimEnd(), drawing.row, drawing.column], [
      terminal.text,
      ...terminal.cursor,
    ]);
  },
);

Deno.test("messages: each is taken wherever it is split, and one that was cut short is dropped", () => {
  const bytes = new TextEncoder().encode(
    "\0<t\0cut\0sho" + "\0<t\0one\0é\0\0\0t>\0" + "said\0<t\0two\0\0t>\0",
  );
  for (let split = 0; split < bytes.length; split++) {
    const reader = new MessageReader("t");
    assertEquals([...reader.add(bytes.subarray(0, split)), ...reader.add(bytes.subarray(split))], [
      { kind: "one", fields: ["é", ""], before: "sho" },
      { kind: "two", fields: [], before: "said" },
    ]);
  }
});

Deno.test("messages: a byte that is no text is spelt out, inside quotes too", () => {
  const line = (...bytes) => withBytesSpelt(decodeKeepingBytes(Uint8Array.of(...bytes)));
  assertEquals(line(0xc3, 0xa9, 0xe9, 0x61), String.raw`é$'\xe9'a`);
  assertEquals(line(0x22, 0xff, 0xfe), String.raw`""$'\xff\xfe'"`);
});
