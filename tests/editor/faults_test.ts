/** Faults that users of other line editors have met. Those that need a process are in pty_test.ts, and history's in history_test.ts. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { check, start, table, Tester } from "../support/tester.ts";

const vi = { preset: "vi" };

table("fault", [
  ["a character split between reads is whole", "|", [
    Uint8Array.of(0xe7, 0x8c),
    Uint8Array.of(0xab),
  ], "猫|"],
  ["a lone CSI is never an arrow", "ab|", ["\x1b["], "ab|"],
  [
    "escape and a letter in one read are not an alt chord in vi",
    "git log|",
    ["\x1bb", "x"],
    "git |og",
    vi,
  ],
  ["num lock changes no key", "|abc", "\x1b[1;129Cx\x1b[101;133u", "axbc|"],
  ["caps lock changes no chord", "ab|", "\x1b[97;69u\x1b[107:75;6u\x1b[107;70u", "KK|ab", {
    config: "bind ctrl-shift-k 'insert K'",
  }],
  ["a Russian layout has its chords", "ab|", "\x1b[1092::97;5uф", "ф|ab"],
  ["a binding for the Russian letter comes first", "ab|", "\x1b[1092::97;5u", "ab!|", {
    config: "bind ctrl-ф 'insert !'",
  }],
  ["a shifted key matches its character", "|", "\x1b[61:43;6u", "plus|", {
    config: "bind ctrl-+ 'insert plus'",
  }],
  ["a release is no press", "ab|", ["\x1b[1;1:1D\x1b[1;1:3D"], "a|b"],
  [
    "replies are not typed",
    "|",
    ["a\x1b[O\x1b[7;3R\x1b[?1;2c\x1b[<0;4;2M\x1b]11;x\x07\x1b[99~b"],
    "ab|",
  ],
  ["escape steps left", "|", "cat<escape>x", "c|a", vi],
  ["$ stays on the last character", "|", "cat<escape>0$x", "c|a", vi],
  ["a prefix search straight after escape has the whole prefix", "|", "ca<escape>k", "ca|t x", {
    ...vi,
    history: ["cat x", "cd y"],
    config: "set keymap vi-command\nk: history-search-backward",
  }],
  ["r does not advance", "|", "hello<escape>0rJx", "|ello", vi],
  ["a second B goes one word further", "|", "cp -r one two<escape>BBx", "cp -r |ne two", vi],
]);

Deno.test("fault: a sequence split between reads 2 ms apart is one key", async () => {
  for (const reads of [["\x1b", "[D"], ["\x1b[", "D"]]) {
    const tester = await start("ab");
    for (const read of reads) await tester.push([read], 2);
    assertEquals(tester.state, "a|b");
  }
});

Deno.test("fault: escape takes one timeout, not two", async () => {
  const tester = await start("ab", { ...vi, settings: { "escape-timeout": 25 } });
  assertEquals((await tester.push(["\x1b"], 24)).mode, "vi-insert");
  assertEquals((await tester.wait(1)).mode, "vi-normal");
});

Deno.test("fault: releases are not asked for", async () => {
  const tester = await start();
  tester.screen.terminal.parser.registerCsiHandler({ prefix: "?", final: "u" }, () => {
    tester.device.send("\x1b[?0u");
    return true;
  });
  await tester.wait(200);
  assertEquals(Number(/\x1b\[>(\d+)u/.exec(tester.output)[1]) & 2, 0);
});

Deno.test("fault: a reply still on its way is taken before echo comes back", async () => {
  const tester = new Tester({ columns: 40 });
  await tester.read("x".repeat(30));
  const answers = [];
  const send = tester.device.send.bind(tester.device);
  tester.device.send = (reply) => answers.push(reply);
  await tester.resize(20);
  assertStringIncludes(tester.output, "\x1b[6n");
  send("\r");
  await tester.wait(50);
  assert(tester.device.isRaw);
  for (const answer of answers.splice(0)) send(answer);
  await (await tester.settle()).settle();
  assertEquals(
    [tester.results, tester.device.isRaw, tester.inner.reader.queue.isEmpty],
    [["x".repeat(30)], false, true],
  );
});

Deno.test("fault: type-ahead survives between prompts", async () => {
  const tester = await (await start()).type(["red\rgreen\rbl"]);
  await (await tester.read()).read();
  assertEquals([tester.results, tester.state], [["red", "green"], "bl|"]);
});

Deno.test("fault: turning paste mode off leaves the row alone", async () => {
  const tester = await (await start()).type("hi<enter>");
  assertEquals(
    [tester.rows, tester.screen.cursor, tester.screen.terminal.modes.bracketedPasteMode],
    [["> hi"], [1, 0], false],
  );
});

Deno.test("fault: hints and drawing run once for a paste, bracketed or not", async () => {
  const text = "word ".repeat(40_000);
  for (const paste of [text, `\x1b[200~${text}\x1b[201~`]) {
    let calls = 0;
    const tester = await start("", { suggest: () => void calls++, highlight: () => (calls++, []) });
    tester.writes = calls = 0;
    await tester.type([paste]);
    assertEquals([tester.context.line.text === text, tester.writes, calls <= 2], [true, 1, true]);
  }
});

Deno.test("fault: the width of joined emoji follows the chosen policy", async () => {
  for (
    const [policy, text, column] of [["cluster", "👩‍💻", 4], ["codepoint", "👩‍💻", 6], [
      "cluster",
      "❤️",
      4,
    ], ["codepoint", "❤️", 3]]
  ) {
    // The cursor goes to the next row just when the first is full.
    for (const [columns, row] of [[column, 1], [column + 1, 0]]) {
      const tester = await start(text, { columns, settings: { "emoji-width": policy } });
      assertEquals(tester.screen.cursor[0], row);
    }
  }
});

Deno.test("fault: combining marks and colour codes take no columns", async () => {
  const tester = await check("|", "ae\u0301", "ae\u0301|");
  assertEquals(tester.screen.cursor, [0, 4]);
  assertEquals((await tester.type("<backspace>")).rows, ["> a"]);
  assertEquals(
    (await check("|", "ab<backspace>", "a|", { read: { prompt: "\x1b[36m>\x1b[0m " } })).screen
      .cursor,
    [0, 3],
  );
});

Deno.test("fault: an exactly full row, and clearing wrapped rows", async () => {
  const tester = await (await start("", { columns: 10 })).type("12345678");
  assertEquals(tester.screen.cursor, [1, 0]);
  assertEquals((await tester.type("<backspace>")).screen.cursor, [0, 9]);
  assertEquals((await tester.type(`<ctrl-u>${"x".repeat(20)}`)).rows, [
    "> xxxxxxxx",
    "xxxxxxxxxx",
    "xx",
  ]);
  assertEquals((await tester.type("<ctrl-u>")).rows, [">"]);
  assertEquals((await tester.type("12345678<enter>")).screen.cursor, [1, 0]);
});

Deno.test("fault: a resize neither repeats the prompt nor erases output, with reflow or without", async () => {
  const text = "abcdefghijklmnopqrstuvwxyz0123";
  for (const reflows of [true, false]) {
    const tester = new Tester({ columns: 40, reflows });
    tester.screen.write("keep\n");
    await tester.read(text);
    for (const columns of [20, 40]) {
      const rows = (await tester.resize(columns)).rows;
      assertEquals(rows[0], "keep");
      assert(rows.join("").endsWith(`> ${text}`), rows.join("\n"));
      if (!reflows) assertEquals(rows.join(""), `keep> ${text}`);
    }
  }
});

Deno.test("fault: no size means 80 by 24, and one column does no harm", async () => {
  const sizeless = new Tester();
  sizeless.device.dimensions = { columns: 0, rows: 0 };
  assertEquals((await sizeless.read("x".repeat(79))).screen.cursor, [1, 1]);
  const narrow = await check("猫 |", "<shift-tab><down>", "猫 猫b |", {
    columns: 1,
    rows: 1,
    complete: () => ["猫a", "猫b"],
  });
  assert(!narrow.output.includes("NaN"));
});

Deno.test("fault: output does not cut through the line", async () => {
  const tester = await (await start()).type("abc<left>");
  tester.editor.print("tick");
  await tester.settle();
  assertEquals([tester.rows, tester.screen.cursor], [["tick", "> abc"], [1, 4]]);
});
