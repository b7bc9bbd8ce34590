import { assert, assertEquals, assertThrows } from "@std/assert";
import {
  decodeKeys,
  KeyDecoder,
  KeyDecoderStream,
  keyName,
  parseKey,
} from "../../src/decode/mod.ts";
import { PASTE_LIMIT, SEQUENCE_LIMIT, STRING_LIMIT } from "../../src/decode/long_input.ts";
import { decodeStrokes, encodeStrokes } from "../../src/decode/strokes.ts";
import { fc } from "../support/deps.ts";
import { piecesOf, property } from "../support/property.ts";

const bytesOf = (input) =>
  typeof input === "string"
    ? new TextEncoder().encode(input)
    : input instanceof Uint8Array
    ? input
    : Uint8Array.from(input);

/** Every event as a string, with neighbouring runs of text joined. */
function events(...reads) {
  const found = [];
  const note = (kind) => (...values) => found.push([kind, ...values].join(" "));
  const decoder = new KeyDecoder({
    text: (run) =>
      found.push(found.at(-1)?.startsWith("text ") ? found.pop() + run : `text ${run}`),
    key: (key, shifted, base, repeat) =>
      found.push(
        keyName(key) + (shifted ? ` shifted ${keyName(shifted)}` : "") +
          (base ? ` base ${keyName(base)}` : "") + (repeat ? " repeat" : ""),
      ),
    release: (key) => found.push(`release ${keyName(key)}`),
    modifier: (key) => found.push(`modifier ${keyName(key)}`),
    mouse: ({ action, button, column, row, modifiers }) =>
      note("mouse")(action, button, column, row, modifiers),
    ...Object.fromEntries(
      ["paste", "focus", "reply", "unknown", "invalid", "overflow"].map((
        kind,
      ) => [kind, note(kind)]),
    ),
  });
  for (const read of reads) decoder.push(bytesOf(read));
  decoder.flush();
  return found;
}

function assertDecodes(input, wanted) {
  const bytes = bytesOf(input);
  for (let at = 0; at <= bytes.length; at++) {
    assertEquals(
      events(bytes.subarray(0, at), bytes.subarray(at)),
      wanted,
      `${JSON.stringify(input)} split at ${at}`,
    );
  }
}

Deno.test("decode: the keys of 17 terminals, split anywhere", async () => {
  const cases = (await Deno.readTextFile(new URL("../cases/keys.jsonl", import.meta.url))).trim()
    .split("\n").map(JSON.parse);
  for (const { bytes, want } of cases) assertDecodes(bytes, want);
  const all = cases.map(({ bytes }) => bytes).join("");
  assertEquals(events(all + all), [...cases, ...cases].flatMap(({ want }) => want));
});

Deno.test("decode: the CSI u table of ble.sh's manual", () => {
  const names = { 13: "enter", 9: "tab", 32: "space", 8: "backspace", 97: "a", 122: "z" };
  for (const [code, name] of Object.entries(names)) {
    if (name.length > 1) assertDecodes(`\x1b[${code};2u`, [`shift-${name}`]);
    assertDecodes(`\x1b[${code};5u`, [`ctrl-${name}`]);
    assertDecodes(`\x1b[${code};6u`, [`ctrl-shift-${name}`]);
  }
  for (let digit = 0; digit < 10; digit++) {
    assertDecodes(`\x1b[${48 + digit};5u`, [`ctrl-${digit}`]);
  }
  ["alt", "ctrl", "super", "hyper", "meta"].forEach((name, bit) =>
    assertDecodes(`\x1b[97;${1 + (2 << bit)}u`, [`${name}-a`])
  );
});

const TABLE = {
  "UTF-8": ["a é猫😀💻", "text a é猫😀💻"],
  "a real U+FFFD and byte-order mark": ["\ufeff\ufffd", "text \ufeff\ufffd"],
  "invalid bytes": [
    [0x61, 0xff, 0xe7, 0x8c, 0x62, 0xed, 0xa0, 0xc3],
    "text a",
    "invalid 255",
    "invalid 231",
    "text b",
    "invalid 237",
    "invalid 160",
    "invalid 195",
  ],
  "C0": [
    "\0\x01\b\t\n\r\x1c\x1f\x7f",
    "ctrl-space",
    "ctrl-a",
    "ctrl-h",
    "tab",
    "ctrl-j",
    "enter",
    "ctrl-\\",
    "ctrl-_",
    "backspace",
  ],
  "C1, encoded": ["\x9bA\x8fP\x81\x9d1;x\x9c", "up", "f1", "ctrl-alt-a", "reply \x9d1;x\x9c"],
  "C1, raw": [[0x9b, 0x31, 0x3b, 0x35, 0x43], "ctrl-right"],
  "alt": [
    "\x1bb\x1bB\x1bé\x1b😀\x1b\x7f\x1b\x01",
    "alt-b",
    "alt-shift-b",
    "alt-é",
    "alt-😀",
    "alt-backspace",
    "ctrl-alt-a",
  ],
  "alt before a sequence": [
    "\x1b\x1bOA\x1b\x1b[1;5C\x1b\x1b[97;5u",
    "alt-up",
    "ctrl-alt-right",
    "escape",
    "ctrl-a",
  ],
  "escape before what is no key": [
    "\x1b\x1b[200~a\x1b[201~\x1b\x1b[0n",
    "escape",
    "paste a",
    "escape",
    "reply \x1b[0n",
  ],
  "a lone escape": ["\x1b", "escape"],
  "two escapes": ["\x1b\x1b", "alt-escape"],
  "a lone CSI": ["\x1b[", "alt-["],
  "alt-shift-o and text": ["\x1bOé", "alt-shift-o", "text é"],
  "introducers that were typed": [
    "\x1b]ab\r\x1bPx\x1b_",
    "alt-]",
    "text ab",
    "enter",
    "alt-shift-p",
    "text x",
    "alt-_",
  ],
  "SS3 with modifiers, and the keypad": [
    "\x1bO5C\x1bO1;2P\x1bOq\x1bOM",
    "ctrl-right",
    "shift-f1",
    "text 1",
    "enter",
  ],
  "modifyOtherKeys": [
    "\x1b[27;5;13~\x1b[27;6;65~\x1b[27;2;65~",
    "ctrl-enter",
    "ctrl-shift-a",
    "text A",
  ],
  "kitty's alternates": [
    "\x1b[61:43;6u\x1b[1092::97;5u",
    "ctrl-shift-= shifted ctrl-+",
    "ctrl-ф base ctrl-a",
  ],
  "kitty's text": ["\x1b[97;;229u\x1b[49:33;2u\x1b[97;65u\x1b[0;;104:105u", "text å!Ahi"],
  "kitty's lock bits": [
    "\x1b[1;129C\x1b[101;133u\x1b[97;69u\x1b[107;70u",
    "right",
    "ctrl-e",
    "ctrl-a",
    "ctrl-shift-k",
  ],
  "kitty's keypad": [
    "\x1b[57400u\x1b[57414u\x1b[57417;5u\x1b[57427~",
    "text 1",
    "enter",
    "ctrl-left",
    "begin",
  ],
  "kitty's events": [
    "\x1b[1;1:1D\x1b[1;1:2D\x1b[1;1:3D\x1b[97;1:3u",
    "left",
    "left repeat",
    "release left",
    "release a",
  ],
  "kitty's modifier and lock keys": ["\x1b[57441;2u\x1b[57358u", "modifier shift"],
  "high function keys": ["\x1b[34~\x1b[57376u\x1b[57398;5u", "f20", "f13", "ctrl-f35"],
  "a paste": ["\x1b[200~a\r\x1b[A\x1b[20é\x1b[201~b", "paste a\r\x1b[A\x1b[20é", "text b"],
  "a paste that never ends": ["\x1b[200~abc\x1b[2", "paste abc\x1b[2"],
  "focus": ["\x1b[I\x1b[O", "focus true", "focus false"],
  "the mouse": [
    '\x1b[<16;4;2M\x1b[<0;4;2m\x1b[<64;1;1M\x1b[M !"',
    "mouse press 0 4 2 4",
    "mouse release 0 4 2 0",
    "mouse press 4 1 1 0",
    "mouse press 0 1 2 0",
  ],
  "CSI replies": [
    "\x1b[7;3R\x1b[?1;2c\x1b[?5u\x1b[4;1$y",
    "reply \x1b[7;3R",
    "reply \x1b[?1;2c",
    "reply \x1b[?5u",
    "reply \x1b[4;1$y",
  ],
  "string replies": [
    "\x1b]11;rgb:0/0/0\x07\x1bP>|x\x1b\\\x1b_Gi=1\x1b\\",
    "reply \x1b]11;rgb:0/0/0\x07",
    "reply \x1bP>|x\x1b\\",
    "reply \x1b_Gi=1\x1b\\",
  ],
  "a reply cut short": [
    "\x1b]11;rgb\x1b[A\x1b[1;\r",
    "unknown \x1b]11;rgb",
    "up",
    "unknown \x1b[1;",
    "enter",
  ],
  "unknown sequences": [
    "\x1b[99~\x1b[1;2;3;4;5q\x1b[99999999999u",
    "unknown \x1b[99~",
    "unknown \x1b[1;2;3;4;5q",
    "unknown \x1b[99999999999u",
  ],
};

for (const [name, [input, ...wanted]] of Object.entries(TABLE)) {
  Deno.test(`decode: ${name}`, () => assertDecodes(input, wanted));
}

Deno.test("decode: a control ends a long text, at any place in it and in its array", () => {
  const CONTROLS = {
    "\0": "ctrl-space",
    "\x1f": "ctrl-_",
    "\x7f": "backspace",
    "\x81": "ctrl-alt-a",
  };
  for (const [control, name] of Object.entries(CONTROLS)) {
    for (let place = 0; place < 32; place++) {
      const before = `${"~ é猫".repeat(4)}${"a".repeat(place >> 2)}${place % 3 ? "" : "¡"}`;
      const read = bytesOf(`${"\r".repeat(place % 4)}${before}${control}and more`).subarray(
        place % 4,
      );
      assertEquals(events(read.subarray(0, -8)), [`text ${before}`, name]);
      assertEquals(events(read), [`text ${before}`, name, "text and more"]);
    }
  }
});

Deno.test("decode: a drag goes on after what interrupts it", () => {
  const drag = "\x1b[<32;9;9M\x1b[<32;10;9M";
  const moves = ["mouse move 0 9 9 0", "mouse move 0 10 9 0"];
  const INTERRUPTIONS = {
    "a": "text a",
    "\x1b[A": "up",
    "\x1b[<129;1;1m": "mouse release 9 1 1 0",
    "\x1b[<3;1;1M": "mouse release 3 1 1 0",
    "\x1b[<0;9999999999;1M": "mouse press 0 9999999999 1 0",
    "\x1b[<0;1M": "unknown \x1b[<0;1M",
  };
  for (const [bytes, event] of Object.entries(INTERRUPTIONS)) {
    assertDecodes(drag + bytes + drag, [...moves, event, ...moves]);
  }
});

Deno.test("decode: held keys of every length, to the very end of a long read", () => {
  const KEYS = {
    "A": "up",
    "3~": "delete",
    "15~": "f5",
    "1;5C": "ctrl-right",
    "97;5u": "ctrl-a",
    "122;5u": "ctrl-z",
    "122;13u": "ctrl-super-z",
    "1078;13u": "ctrl-super-ж",
    "20013;13u": "ctrl-super-中",
  };
  for (const [body, name] of Object.entries(KEYS)) {
    assertDecodes(`\x1b[${body}`.repeat(16), Array(16).fill(name));
  }
});

Deno.test("decode: past a limit comes one event, and decoding goes on after the end", () => {
  assertEquals(events(`\x1b[${"1".repeat(SEQUENCE_LIMIT)}`, "11mx"), [
    `overflow sequence ${SEQUENCE_LIMIT}`,
    "text x",
  ]);
  assertEquals(events(`\x1b]${"a".repeat(STRING_LIMIT + 1)}`, "\x07x"), [
    `overflow sequence ${STRING_LIMIT}`,
    "text x",
  ]);
  const piece = new Uint8Array(1 << 20).fill(0x61);
  const full = Array(PASTE_LIMIT / piece.length).fill(piece);
  assertEquals(events("\x1b[200~", ...full, "\x1b[201~")[0].length, "paste ".length + PASTE_LIMIT);
  assertEquals(events("\x1b[200~", ...full, piece, "\x1b[201~x"), [
    `overflow paste ${PASTE_LIMIT}`,
    "text x",
  ]);
});

Deno.test("decode: every handler is optional, and some fall back on others", () => {
  const found = [];
  new KeyDecoder({}).push(bytesOf(Object.values(TABLE).map(([input]) => input).join("")));
  new KeyDecoder({ text: (run) => found.push(run), reply: (text) => found.push(text) }).push(
    bytesOf([0xff, ...bytesOf("\x1b[I")]),
  );
  assertEquals(found, ["\ufffd", "\x1b[I"]);
});

Deno.test("decode: as a stream and as an iterator, a lone escape resolves by itself", async () => {
  for (
    const wrap of [
      (bytes) => bytes.pipeThrough(new KeyDecoderStream({ escapeTimeout: 1 })),
      (bytes) => decodeKeys(bytes, { escapeTimeout: 1 }),
    ]
  ) {
    let source;
    const iterator = wrap(new ReadableStream({ start: (controller) => source = controller }))
      [Symbol.asyncIterator]();
    source.enqueue(bytesOf("a\x1b"));
    assertEquals((await iterator.next()).value, { type: "text", text: "a" });
    assertEquals(keyName((await iterator.next()).value.key), "escape");
    source.close();
    assert((await iterator.next()).done);
  }
});

Deno.test("keys: names are read and written", () => {
  assertEquals(
    ["c-a-x", "alt-W", "shift-a", "ctrl--", ","].map((name) => keyName(parseKey(name))),
    ["ctrl-alt-x", "alt-shift-w", "A", "ctrl-minus", "comma"],
  );
  assertThrows(() => parseKey("ctrl-dwon"), RangeError, 'did you mean "down"');
  assertThrows(() => parseKey("crtl-a"), RangeError, 'did you mean "ctrl"');
});

const FRAGMENTS = [
  "\x1b",
  "\x1b[",
  "\x1bO",
  "\x1b]",
  "\x1bP",
  "\x1b\\",
  "\x1b[200~",
  "\x1b[201~",
  "\x1b[1;5C",
  "\x1b[3$",
  "\x1b[97;5u",
  "\x9b",
  ..."01;:?<[~uAMR$a\x07\r\0é💻",
];
const inputs = fc.oneof(
  fc.uint8Array({ maxLength: 60, size: "max" }),
  fc.tuple(piecesOf(FRAGMENTS), fc.uint8Array({ maxLength: 3 }), piecesOf(FRAGMENTS)).map((parts) =>
    Uint8Array.from(parts.flatMap((part) => [...bytesOf(part)]))
  ),
);

property("no bytes make the decoder throw, and any split decodes alike", 3000, [
  inputs,
  fc.array(fc.nat(200)),
], (bytes, cuts) => {
  const ends = [
    0,
    ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b),
    bytes.length,
  ];
  const whole = events(bytes);
  assertEquals(
    events(...ends.slice(1).map((end, index) => bytes.subarray(ends[index], end))),
    whole,
  );
  assertEquals(events(...Array.from(bytes, (byte) => [byte])), whole);
  assert(
    whole.every((event) =>
      !event.startsWith("text") || (event.isWellFormed() && !/\p{Cc}/u.test(event))
    ),
  );
});

const TEXT_AND_KEYS = [
  ..."\r\t\x7f\x85¡é猫💻",
  "word ",
  "a line of text that is longer than a short run",
  "\x1bé",
  "\x1b[D",
  "\x1b[200~é\x1b[201~",
];

property("a read of several windows decodes as it does byte by byte", 60, [
  fc.array(fc.subarray(TEXT_AND_KEYS, { minLength: 1 }), { minLength: 1, maxLength: 3 }),
  fc.array(fc.nat(), { minLength: 30, maxLength: 60 }),
  fc.constantFrom([], [0xff], [0xe7, 0x8c], [0xef, 0xbf, 0xbd]),
], (choices, picks, oddBytes) => {
  const bytes = choices.flatMap((pieces) => {
    const stretch = picks.map((pick) => pieces[pick % pieces.length]).join("");
    return [...bytesOf(stretch.repeat(Math.ceil(5000 / stretch.length))), ...oddBytes];
  });
  assertEquals(events(bytes), events(...bytes.map((byte) => [byte])));
});

Deno.test("decode: a character alone in its read is what it is among others", () => {
  const EDGES = [0x1f, 0x20, 0x7e, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0];
  const LEADS = [0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5];
  for (const second of EDGES) {
    const tails = [[], [0x80], [0x41], [0xbf, 0xbf], [0x80, 0x41]];
    const reads = LEADS.flatMap((lead) => tails.map((tail) => [lead, second, ...tail]));
    for (const read of [[second], ...reads]) {
      assertEquals(events(read, [1]), events([...read, 1]), `${read}`);
    }
  }
});

const keys = fc.tuple(
  fc.subarray(["ctrl-", "alt-", "super-"]),
  fc.constantFrom(..."a O [ ] _ 1 é tab enter escape up f1 f3 f20 f35 delete space".split(" ")),
)
  .map(([modifiers, name]) => parseKey(modifiers.join("") + name));

property(
  "keys written as bytes decode to themselves",
  1000,
  [fc.array(keys, { maxLength: 4 })],
  (sequence) => {
    assertEquals(decodeStrokes(encodeStrokes(sequence)), sequence);
  },
);

Deno.test("decode: thousands of different sequences give the same keys when they come again", () => {
  const wanted = [];
  for (let code = 0x100; code < 0x300; code++) {
    for (const field of [3, 5, 7, 9, 11, 13]) wanted.push([code, field]);
  }
  const bytes = new TextEncoder().encode(
    wanted.map(([code, field]) => `\x1b[${code};${field}u`.repeat(2)).join(""),
  );
  const keys = [];
  new KeyDecoder({ key: (key) => keys.push(key) }).push(bytes);
  assertEquals(keys, wanted.flatMap(([code, field]) => Array(2).fill(code | (field - 1) << 21)));
});

Deno.test("the decoder refuses what is not bytes, and keeps what it holds", () => {
  const keys = [];
  const decoder = new KeyDecoder({ key: (key) => keys.push(keyName(key)) });
  decoder.push(Uint8Array.of(0x1b, 0x5b));
  for (const wrong of ["A", Uint8Array.of(0x41).buffer]) {
    assertThrows(() => decoder.push(wrong), TypeError, "takes a Uint8Array");
  }
  decoder.push(Uint8Array.of(0x41));
  assertEquals(keys, ["up"]);
});
