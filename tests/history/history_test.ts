import { denoHost } from "../../src/platform/deno/host.ts";
import { assert, assertEquals, assertMatch } from "@std/assert";
import { formatRecord, HEADER, parseRecords } from "../../src/history/format.ts";
import { HISTORY_FORMATS, parseHistory } from "../../src/history/import.ts";
import { HistoryStore } from "../../src/history/store.ts";
import { seededRandom } from "../../tools/random.ts";
import { fc } from "../support/deps.ts";
import { IS_WINDOWS, ROOT, sleep, withFolder } from "../support/process.ts";
import { piecesOf, property } from "../support/property.ts";
import { start } from "../support/tester.ts";

const texts = (store) => Array.from(store, ({ text }) => text);
const records = (...lines) => lines.map((text) => formatRecord({ text, time: 1 })).join("");
const storeOf = (options, warn) => new HistoryStore(options, warn, denoHost);
const encode = (text) => new TextEncoder().encode(text);

async function stored(file, options) {
  const store = storeOf({ file, ...options });
  const all = texts(store);
  await store.close();
  return all;
}

withFolder("history: it lasts, privately, with times and any text", async (folder) => {
  const file = `${folder}/new/history`;
  const lines = ["ls", 'a\nb "c" \\n', "猫\x1b[2J\0"];
  const store = storeOf({ file });
  for (const line of lines) assert(await store.add(line));
  assertEquals(await stored(file), lines);
  if (!IS_WINDOWS) assertEquals((await Deno.stat(file)).mode & 0o777, 0o600);
  assert(Math.abs([...storeOf({ file })][0].time - Date.now() / 1000) < 600);
});

withFolder("history: a file in format 1 opens whole", async () => {
  assertEquals(await stored(`${ROOT}/tests/cases/history_v1`), [
    "ls -la",
    'echo "a"\nb\\',
    "猫\x1b",
  ]);
});

withFolder("history: rules for repeats, leading spaces and size", async (folder) => {
  const kept = async (options) => {
    const file = `${folder}/${crypto.randomUUID()}`;
    const store = storeOf({ file, ...options });
    for (const line of ["a", "a", " b", "", "c", "a"]) await store.add(line);
    assertEquals(await stored(file, options), texts(store));
    return texts(store).join();
  };
  assertEquals(await kept({}), "a,c,a");
  assertEquals(await kept({ duplicates: "keep", ignoreSpace: false }), "a,a, b,c,a");
  assertEquals(await kept({ duplicates: "erase" }), "c,a");
  const store = storeOf({ file: `${folder}/cut`, limit: 10 });
  for (let number = 0; number < 100; number++) await store.add(`${number}`);
  await store.close();
  const left = await stored(`${folder}/cut`);
  assert(left.length >= 10 && left.length <= 16 && left.at(-1) === "99", `${left}`);
});

withFolder(
  "fault: two editors that loaded a file with repeats both keep their entries, and see each other's",
  async (folder) => {
    const file = `${folder}/history`;
    await Deno.writeTextFile(file, HEADER + records("ls", "ls"));
    const [a, b] = [storeOf({ file }), storeOf({ file })];
    await a.add("one");
    await b.add("two");
    a.refresh();
    assertEquals([await stored(file), texts(a)], Array(2).fill(["ls", "ls", "one", "two"]));
    await b.delete("ls");
    a.refresh();
    assertEquals([texts(a), (await Deno.readTextFile(file)).includes("ls")], [
      ["one", "two"],
      false,
    ]);
  },
);

withFolder(
  "fault: NULs, a torn record and a damaged header cost only themselves",
  async (folder) => {
    const file = `${folder}/history`;
    await Deno.writeTextFile(
      file,
      `#key\0\0${records("a")}${"\0".repeat(16)}${records("b")}${records("torn").slice(0, -4)}`,
    );
    await storeOf({ file }).add("c");
    assertEquals(await stored(file), ["a", "b", "c"]);
  },
);

withFolder(
  "history: a file that cannot be used gives one warning, is left alone, and editing goes on",
  async (folder) => {
    await Deno.writeTextFile(`${folder}/bash`, "ls\n");
    await Deno.writeTextFile(`${folder}/newer`, "#keyline-history 2\n");
    const causes = {
      "/dev/full": /No space left/,
      "/proc/version/x": /Not a directory/,
      [folder]: /folder/,
      [`${folder}/bash`]: /not a keyline/,
      [`${folder}/newer`]: /newer keyline/,
    };
    for (const [history, cause] of Object.entries(causes)) {
      const tester = await (await start("", { history })).type("a<enter>");
      await (await tester.read()).type("b<enter>");
      assertEquals([(await (await tester.read()).type("<up><up>")).state, tester.warnings.length], [
        "a|",
        1,
      ]);
      assertMatch(tester.warnings[0], cause);
    }
    assertEquals(await Deno.readTextFile(`${folder}/bash`), "ls\n");
  },
  { ignore: Deno.build.os !== "linux" },
);

withFolder(
  "history: a large file is not waited for, but a search reaches its oldest entry",
  async (folder) => {
    const file = `${folder}/history`;
    await Deno.writeTextFile(
      file,
      HEADER + records("Needle", "x".repeat(200_000)) +
        records(...Array.from({ length: 30_000 }, (_, number) => `entry ${number}`)),
    );
    const store = storeOf({ file });
    assertEquals([store.isLoaded, store.newestFirst().next().value], [false, "entry 29999"]);
    assertEquals(
      store.text(store.find({ text: "needle", ignoreCase: true }, store.endId, -1)),
      "Needle",
    );
    assertEquals(texts(store).length, 30_002);
  },
);

/** Adds entries without end, rewrites the file now and then, and prints each that is acknowledged. */
function writer(file, name) {
  const source = `import { LineEditor } from ${JSON.stringify(import.meta.resolve("../../mod.ts"))};
    const store = new LineEditor({ history: ${JSON.stringify(file)} }).history;
    for (let number = 0; ; number++) {
      const text = "${name} " + number + " " + "x".repeat(number % 7 * 300);
      if (await store.add(text)) console.log(text);
      if (number % 10 === 9) await store.delete("nothing");
    }`;
  return new Deno.Command(Deno.execPath(), {
    args: ["eval", "--no-config", source],
    stdout: "piped",
  }).spawn();
}

withFolder(
  "history: eight writers at once, rewriting and killed at random, lose no acknowledged entry",
  async (folder) => {
    const file = `${folder}/history`;
    const { below } = seededRandom(1);
    const acknowledged = await Promise.all(Array.from({ length: 8 }, async (_, slot) => {
      const lines = [];
      for (let life = 0; life < 2; life++) {
        const child = writer(file, `${slot}-${life}`);
        const lifespan = 5 + below(25);
        let output = "";
        let killed;
        for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
          if ((output += text).split("\n").length > lifespan) {
            killed ??= sleep(below(5)).then(() => child.kill("SIGKILL"));
          }
        }
        await child.status;
        lines.push(...output.split("\n").slice(0, -1));
      }
      return lines;
    }));
    const all = await stored(file);
    assert(acknowledged.flat().length >= 80);
    assertEquals([acknowledged.flat().filter((line) => !all.includes(line)), new Set(all).size], [
      [],
      all.length,
    ]);
  },
);

withFolder(
  "history: an import goes in by time, once, and pushes nothing recent out",
  async (folder) => {
    await Deno.writeTextFile(`${folder}/old`, "#1600000000\na\n#1600000001\nb\n#1600000002\nc\n");
    for (const file of [`${folder}/history`, undefined]) {
      const store = storeOf({ file, limit: 3 });
      await store.add("today");
      assertEquals([await store.import(`${folder}/old`), texts(store)], [3, ["b", "c", "today"]]);
      await store.close();
    }
  },
);

withFolder("history: the files of bash, zsh, fish and tcsh are told apart and read", () => {
  const wanted = [{ text: "ls ホ", time: 1700000000 }, { text: "a |\nb", time: 1700000001 }];
  const zsh = [
    ...encode(": 1700000000:0;ls "),
    0xe3,
    0x83,
    0xa3,
    0x83,
    0xbb,
    ...encode("\n: 1700000001:2;a |\\\nb\n"),
  ];
  const files = [
    encode("#1700000000\nls ホ\n#1700000001\na |\nb\n"),
    Uint8Array.from(zsh),
    encode(
      "- cmd: ls ホ\n  when: 1700000000\n  paths:\n    - x\n- cmd: a |\\nb\n  when: 1700000001\n",
    ),
    encode("\ufeff#+1700000000\r\nls ホ\r\n#+1700000001\r\na |\r\nb\r\n"),
  ];
  for (const bytes of files) assertEquals([...parseHistory(bytes, "history")], wanted);
  assertEquals([...parseHistory(encode("a\n\nb\\\nc"), ".bash_history")].map(({ text }) => text), [
    "a",
    "b\\",
    "c",
  ]);
});

property("one damaged byte costs at most the record that it is in", 500, [
  fc.array(fc.string({ unit: "binary" }), { minLength: 1 }),
  fc.nat(),
  fc.nat(255),
], (lines, place, byte) => {
  const bytes = encode(records(...lines));
  assertEquals(parseRecords(new TextDecoder().decode(bytes)).map(({ text }) => text), lines);
  bytes[place % bytes.length] = byte;
  const read = parseRecords(new TextDecoder().decode(bytes)).map(({ text }) => text);
  assert(read.length >= lines.length - 1 && read.every((text) => lines.includes(text)));
});

const SHAPES = [
  "#1700000000",
  "#+17",
  ": 17:0;",
  "- cmd: ",
  "  when: 9",
  "\\",
  "\\n",
  "\n",
  "\r",
  "\0",
  "x",
  "\x83",
  records("a"),
];

property("any file is imported, or refused as not text", 500, [
  fc.oneof(fc.uint8Array(), piecesOf(SHAPES).map(encode)),
  fc.constantFrom(undefined, ...HISTORY_FORMATS),
], (bytes, format) => {
  let entries = [];
  try {
    entries = [...parseHistory(bytes, "history", format)];
  } catch (error) {
    assert(error.message.includes("not a text file"), error);
  }
  assert(entries.every(({ text, time }) => text.trim() !== "" && time >= 0));
});

property("a search finds what a plain scan finds", 200, [
  fc.array(piecesOf([..."abAB.é\n"], 8), { maxLength: 50 }),
  piecesOf([..."abAB.É\n"], 5),
  fc.boolean(),
  fc.boolean(),
], (entries, text, isPrefix, ignoreCase) => {
  const fold = (some) => ignoreCase ? some.toLowerCase() : some;
  const store = storeOf({ entries });
  const id = store.find({ text, isPrefix, ignoreCase }, store.endId, -1);
  assertEquals(
    id && store.text(id),
    entries.findLast((entry) => fold(entry)[isPrefix ? "startsWith" : "includes"](fold(text))),
  );
});
