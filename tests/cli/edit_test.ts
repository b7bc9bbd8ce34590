import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { denoHost } from "../../src/platform/deno/host.ts";
import { encodeText } from "../../src/text/encoding.ts";
import { LEAVE, open, SAVE } from "../support/editing.ts";
import { isInstalled, KEYLINE, keyline, OnPty, run, withFolder } from "../support/process.ts";

const EDITS = [
  ["emacs", "a b\nc\n", `x<enter><tab><down><ctrl-e>y${SAVE}${LEAVE}`, "x\n\ta b\ncy\n"],
  ["emacs", "a\nb\nc\n", `<alt-g>g3<enter>x<alt-<>y<ctrl-_>${LEAVE}y`, "a\nb\nxc\n"],
  ["emacs", "a b a b\n", `<ctrl-s>b<ctrl-s><enter>!<ctrl-r>a<ctrl-g>?${LEAVE}y`, "a b a !?b\n"],
  ["emacs", "a a a a\n", `<alt-%>a<enter>aa<enter>yn!${LEAVE}y`, "aa a aa aa\n"],
  ["emacs", "a\n", `x<ctrl-c><ctrl-d><ctrl-d>${LEAVE}<ctrl-g>${LEAVE}n`, "a\n"],
  ["fish", "a\nb\n", `<down><ctrl-k>${SAVE}${LEAVE}`, "a\n\n"],
  ["tcsh", "a\nb\n", `<down><ctrl-u>${SAVE}${LEAVE}`, "a\n\n"],
  ["vi", "a\nb\nc\n", "jddZZ", "a\nc\n"],
  ["vi", "a\nb\nc\n", ":3<enter>A!<enter>d<escape>:w<enter>:q<enter>", "a\nb\nc!\nd\n"],
  ["vi", "a\nb\n", ":50d<enter>:1w<enter>:wq<enter>", "a\nb\n"],
  ["vi", "a\n", "x:q<enter>:q!<enter>", "a\n"],
  [
    "vi",
    "a a\na a\na a\n",
    ":s/a/b/<enter>:2,$s/\\(a\\) a/[\\1&]/g<enter>:wq<enter>",
    "b a\n[aa a]\n[aa a]\n",
  ],
  ["vi", "a\na\na\n", "jVj:s/^/#/<enter>uu<ctrl-r>ZZ", "a\n#a\n#a\n"],
  ["vi", "x f(1)\nf(2)\n", "/f(<enter>nrg?\\<x<enter>ryZZ", "y f(1)\ng(2)\n"],
];

for (const [preset, before, keys, after] of EDITS) {
  withFolder(`edit: ${preset} ${keys}`, async (folder) => {
    const tester = await (await open(`${folder}/file`, before, { preset })).type(keys);
    assertEquals([await Deno.readTextFile(`${folder}/file`), tester.results], [after, [true]]);
  });
}

withFolder(
  "edit: it opens at a line, pages, shows its place, and uses the user's bindings",
  async (folder) => {
    const lines = Array.from({ length: 100 }, (_, index) => `line ${index + 1}\n`).join("");
    const config = { text: '"\\e[6~": history-search-forward\nC-t: "mine"' };
    const tester = await open(`${folder}/file`, lines, { line: 50, config });
    assertMatch(tester.screen.text, /^line 47\n(.*\n){5}.*file +50:1\nctrl-x ctrl-s saves/);
    assertMatch(
      (await tester.type("<pagedown><ctrl-t>")).screen.text,
      /^line 51\n(.*\n){2}mineline 54\n(.*\n){2}.*file \[\+\] +54:5\n/,
    );
  },
);

withFolder(
  "edit: a jump to the top fills the screen, and :wq with a name leaves the original alone",
  async (folder) => {
    const text = "a\n".repeat(50);
    const tester = await (await open(`${folder}/file`, text, { preset: "vi" })).type("Ggg");
    assertEquals(tester.rows.slice(0, 6), Array(6).fill("a"));
    await tester.type(`dd:wq ${folder}/copy<enter>`);
    assertEquals([
      await Deno.readTextFile(`${folder}/file`),
      await Deno.readTextFile(`${folder}/copy`),
    ], [text, text.slice(2)]);
  },
);

withFolder(
  "edit: saving keeps the encoding, the line ends and a missing final newline",
  async (folder) => {
    for (
      const [name, hasBom] of [
        ["utf-8", false],
        ["utf-8", true],
        ["utf-16le", true],
        ["utf-16be", true],
        ["utf-16le", false],
        ["latin1", false],
      ]
    ) {
      for (const text of ["é\nb\n", "é\r\nb\r\n", "é\nb", "é\r\nb\nc\r", "é\rb\r", "\n"]) {
        const bytes = (some) => encodeText(some, { name, hasBom });
        await (await open(`${folder}/file`, bytes(text))).type(`x${SAVE}${LEAVE}`);
        assertEquals(
          await Deno.readFile(`${folder}/file`),
          bytes(`x${text}`),
          `${name} ${JSON.stringify(text)}`,
        );
      }
    }
  },
);

withFolder(
  "edit: saving keeps the mode and a symbolic link, and makes a new file",
  async (folder) => {
    await Deno.writeTextFile(`${folder}/target`, "a\n", { mode: 0o751 });
    await Deno.symlink("target", `${folder}/link`);
    for (const name of ["link", "new"]) await (await open(`${folder}/${name}`)).type(`x${SAVE}`);
    assertEquals([
      await Deno.readTextFile(`${folder}/target`),
      await Deno.readTextFile(`${folder}/new`),
    ], ["xa\n", "x\n"]);
    assertEquals([
      (await Deno.stat(`${folder}/target`)).mode & 0o777,
      await Deno.readLink(`${folder}/link`),
    ], [0o751, "target"]);
    assertEquals([...Deno.readDirSync(folder)].length, 3);
  },
);

withFolder(
  "edit: another's change and a failed save are reported, and the text is kept",
  async (folder) => {
    const path = `${folder}/file`;
    const tester = await (await open(path, Uint8Array.of(0xe9))).type("x");
    await Deno.writeTextFile(path, "theirs");
    assertStringIncludes((await tester.type(SAVE)).screen.text, "changed by someone else");
    await tester.type("n");
    assertStringIncludes(
      (await tester.type(`猫${SAVE}y`)).screen.text,
      "cannot be written in Latin-1",
    );
    assertEquals([await Deno.readTextFile(path), tester.rows[0]], ["theirs", "x猫é"]);
    const lost = await (await open(`${folder}/gone/file`)).type(`x${LEAVE}y`);
    assertMatch(lost.screen.text, /^x\n[^]*not saved: No such file/);
  },
);

withFolder("edit: binary files, huge files and folders are refused", async (cwd) => {
  await Deno.writeFile(`${cwd}/binary`, Uint8Array.of(0x7f, 0x45, 0, 0, 1));
  await Deno.writeTextFile(`${cwd}/huge`, "text\n".repeat(2000));
  await Deno.truncate(`${cwd}/huge`, 2 ** 32);
  for (
    const [file, cause] of [["binary", "binary file"], ["huge", "limit of 128 MiB"], [
      ".",
      "folder",
    ], ["/dev/zero", "not a regular"]]
  ) {
    const { code, error } = await keyline(["edit", file], { cwd });
    assert(code === 1 && error.includes(cause), error);
  }
});

withFolder(
  "edit: on a pty it restores the screen, and a hang-up leaves a recovery file",
  async (folder) => {
    await Deno.writeTextFile(`${folder}/file`, "a\nb\n");
    using saved = new OnPty([
      "sh",
      "-c",
      'echo before; "$@"',
      "sh",
      ...KEYLINE,
      "edit",
      "+2",
      "file",
    ], folder);
    await saved.shows("2:1");
    await saved.type(`x${SAVE}${LEAVE}`);
    assertEquals([await saved.status(), saved.screen.rows], [0, ["before"]]);
    using dropped = new OnPty([...KEYLINE, "edit", "file"], folder);
    await dropped.shows("1:1");
    await dropped.type("y");
    await dropped.shows("[+]");
    dropped.pty.signal(1);
    assertEquals(await dropped.status(), 129);
    assertEquals([
      await Deno.readTextFile(`${folder}/file`),
      await Deno.readTextFile(`${folder}/file.recovered`),
    ], ["a\nxb\n", "ya\nxb\n"]);
  },
);

withFolder("edit: ex commands and searches agree with Vim", async (folder) => {
  const lines = await Deno.readTextFile(new URL("../cases/vim_ex.jsonl", import.meta.url));
  const differing = [];
  for (const { id, text, keys, want } of lines.trim().split("\n").map((line) => JSON.parse(line))) {
    const tester = await open(`${folder}/file`, text, { preset: "vi" });
    for (const key of `${keys}:wq\r`) {
      await tester.type([key]);
      if (key === "\x1b") await tester.wait(100);
    }
    const got = await Deno.readTextFile(`${folder}/file`);
    if (got !== want) differing.push(id);
  }
  assertEquals(differing, []);
});

withFolder("edit: what is not supported is refused, and changes nothing", async (folder) => {
  const tester = await open(`${folder}/file`, "a\n", { preset: "vi" });
  for (const command of ["w >> log", "sort", "s/a\\zs/b/", "s/a/b/n"]) {
    assertStringIncludes((await tester.type(`:${command}<enter>`)).screen.text, "not supported");
  }
  await tester.type(":x<enter>");
  assertEquals([denoHost.list(folder), tester.results], [["file"], [true]]);
});

withFolder("edit: a pattern that would backtrack for ever is answered", async (folder) => {
  const tester = await open(`${folder}/file`, `${"a".repeat(45)}\n${",".repeat(500)}\n`, {
    preset: "vi",
  });
  for (const command of ["/\\(a*\\)*b", "?.*,.*,.*;", ":%s/\\v(a|a)*b//", ":g/\\(a*\\)*b/d"]) {
    assertStringIncludes((await tester.type(`${command}<enter>`)).screen.text, "not found");
  }
});

withFolder(
  "edit: ctrl-c ends a search with a back-reference, and the text is kept",
  async (folder) => {
    await Deno.writeTextFile(`${folder}/file`, `${"a".repeat(60)}\nxx\n`);
    using pty = new OnPty([...KEYLINE, "edit", "--preset", "vi", "file"], folder);
    await pty.shows("saves");
    await pty.type("x:%s/\\(a*\\)*\\1b//<enter>");
    await pty.shows("ctrl-c");
    await pty.type("<ctrl-c>");
    await pty.shows(/^a{59}\nxx[^]*interrupted/);
    await pty.type(":%s/\\(x\\)\\1/y/<enter>:wq<enter>");
    assertEquals([await pty.status(), await Deno.readTextFile(`${folder}/file`)], [
      0,
      `${"a".repeat(59)}\ny\n`,
    ]);
  },
);

withFolder("edit: matches are found across the stretches of a large file", async (folder) => {
  const text = "é one two 😀\n".repeat(20_000);
  const tester = await open(`${folder}/file`, `first\n${text}last\n`, { preset: "vi" });
  await tester.type(":%s/o\\(.\\)/\\1_/g<enter>:%s/\\<tw _/T/<enter>:v/T\\|st/d<enter>");
  await tester.type("G?fir<enter>x/las<enter>x:w<enter>");
  assertEquals(
    await Deno.readTextFile(`${folder}/file`),
    `irst\n${"é n_e T😀\n".repeat(20_000)}ast\n`,
  );
});

withFolder(
  "edit: an empty pattern is the word of the last *, and . searches again",
  async (folder) => {
    const tester = await open(`${folder}/file`, "ab abc ab 1;2;3\n", { preset: "vi" });
    await tester.type("*:s//x/g<enter>d/;<enter>.:w<enter>");
    assertEquals(await Deno.readTextFile(`${folder}/file`), ";3\n");
  },
);

withFolder("edit: after save as, the new file is the one that is edited", async (folder) => {
  const tester = await open(`${folder}/old`, "a\n");
  await tester.type(`b<ctrl-x>w${folder}/new<enter>c${SAVE}${LEAVE}`);
  const texts = ["old", "new"].map((name) => Deno.readTextFileSync(`${folder}/${name}`));
  assertEquals([texts, tester.results], [["a\n", "bca\n"], [true]]);
});

withFolder(
  "edit: saving keeps hard links, and the file keys outlast reading the config again",
  async (folder) => {
    await Deno.writeTextFile(`${folder}/file`, "a\n");
    await Deno.link(`${folder}/file`, `${folder}/link`);
    await Deno.writeTextFile(`${folder}/rc.fish`, "set preset emacs");
    using pty = new OnPty([...KEYLINE, "edit", "--config", "rc.fish", "file"], folder);
    await pty.shows("saves");
    await pty.type(`<ctrl-x><ctrl-r>b${SAVE}${LEAVE}`);
    assertEquals([await pty.status(), await Deno.readTextFile(`${folder}/link`)], [0, "ba\n"]);
  },
);

withFolder("edit: text outlasts SIGKILL, and the next start offers it", async (folder) => {
  {
    using pty = new OnPty([...KEYLINE, "edit", "file"], folder);
    await pty.shows("saves");
    await pty.type("kept");
    const copies = () => denoHost.list(`${folder}/keyline/edit`).filter((name) => name[0] !== ".");
    await pty.until(() => copies().length > 0);
    pty.pty.signal(9);
    await pty.status();
  }
  using pty = new OnPty(["sh", "-c", 'echo file | xargs "$@"', "sh", ...KEYLINE, "edit"], folder);
  await pty.shows("ctrl-x r takes the unsaved text");
  await pty.type(`<ctrl-x>r${SAVE}${LEAVE}`);
  await pty.status();
  assertEquals(
    [await Deno.readTextFile(`${folder}/file`), denoHost.list(`${folder}/keyline/edit`)],
    ["kept\n", []],
  );
});

withFolder("edit: a save past the size limit is reported, and :cq fails", async (folder) => {
  await Deno.writeTextFile(`${folder}/file`, "line\n".repeat(1000));
  const tellsPid = ["sh", "-c", 'echo $$ >pid; exec "$@"', "sh", ...KEYLINE];
  using pty = new OnPty([...tellsPid, "edit", "--preset", "vi", "file"], folder);
  await pty.shows("saves");
  // Set any sooner, the limit would kill Deno as it writes its own cache.
  assertEquals(
    (await run(["sh", "-c", "prlimit --fsize=1024 -p $(cat pid)"], { cwd: folder })).code,
    0,
  );
  await pty.type("x:w<enter>");
  await pty.shows("not saved");
  await pty.type(":cq<enter>");
  assertEquals([await pty.status(), (await Deno.stat(`${folder}/file`)).size], [1, 5000]);
}, { ignore: !await isInstalled("prlimit") });

const NUMBERED = Array.from({ length: 30 }, (_, index) => `line${index + 1}\n`).join("");

withFolder("edit: H, L, the jump list, numbers and the wheel", async (folder) => {
  const tester = await open(`${folder}/file`, NUMBERED, { preset: "vi" });
  const placeAfter = async (keys) => /(\d+):\d+ *$/m.exec((await tester.type(keys)).screen.text)[1];
  const places = [];
  for (
    const keys of ["L", "M", "20G", "<ctrl-o>", "<ctrl-o>", "<tab>", "gg", "\x1b[<65;1;1M", "jH"]
  ) {
    places.push(await placeAfter(keys));
  }
  assertEquals(places, ["6", "3", "20", "3", "6", "3", "1", "4", "4"]);
  assertMatch((await tester.type(":set nu<enter>")).screen.text, /^ {2}4 line4\n {2}5 line5$/m);
});

withFolder(
  "edit: line numbers move no tab stop, and wrapped text keeps clear of them",
  async (folder) => {
    const text = "abcdefghi\n\tx\n0123456789a猫\tb\n";
    const tester = await open(`${folder}/file`, text, { preset: "vi", columns: 16 });
    await tester.type(":set nu<enter>8lj");
    assertEquals(tester.rows.slice(0, 4), [
      "  1 abcdefghi",
      "  2         x",
      "  3 0123456789a",
      "    猫      b",
    ]);
    assertEquals(tester.screen.cursor, [1, 12]);
    assertEquals((await tester.type("j$")).screen.cursor, [3, 12]);
  },
);

withFolder("edit: a very long line wraps beside the numbers", async (folder) => {
  const tester = await open(`${folder}/file`, `${"0123456789".repeat(50)}end\n`, { columns: 14 });
  await tester.type("<alt-n><ctrl-e>");
  assertEquals(tester.rows.slice(4, 6), ["    0123456789", "    end"]);
  assertEquals(tester.screen.cursor, [5, 7]);
});

withFolder("edit: the help line, the list of keys, and cutting a selection", async (folder) => {
  const tester = await open(`${folder}/file`, "abc\n");
  assertStringIncludes((await tester.type("<right>")).screen.text, "F1 help");
  assertMatch((await tester.type("<f2>")).screen.text, /ctrl-x,ctrl-s +save/);
  assert(!(await tester.type(" ")).screen.text.includes("ctrl-x,ctrl-s"));
  await tester.type(`q<shift-right><ctrl-k><end><ctrl-y><shift-left><ctrl-c><ctrl-y>${SAVE}`);
  assertEquals(await Deno.readTextFile(`${folder}/file`), "acbb\n");
});

withFolder("edit: a save that is killed at any step leaves a whole text", async (folder) => {
  const [old, fresh] = ["old\n".repeat(50), "new text\n".repeat(20)];
  // The program dies at its Nth change to the disk, half way through if that is a write.
  const program = (step) => `
    import { Document } from "${import.meta.resolve("../../src/cli/edit/document.ts")}";
    let left = ${step};
    const file = Deno.FsFile.prototype;
    const steps = [[file, "writeSync"], [file, "truncateSync"], [file, "syncSync"], [Deno, "renameSync"], [Deno, "removeSync"]];
    for (const [owner, name] of steps) {
      const real = owner[name];
      owner[name] = function (...args) {
        if (left-- > 0) return real.apply(this, args);
        if (name === "writeSync") real.call(this, args[0].subarray(0, 99));
        Deno.exit(9);
      };
    }
    new Document("file").save(${JSON.stringify(fresh.slice(0, -1))});`;
  for (const isLinked of [false, true]) {
    for (let step = 0, code = 9; code !== 0; step++) {
      const cwd = await Deno.makeTempDir({ dir: folder });
      await Deno.writeTextFile(`${cwd}/file`, old);
      if (isLinked) await Deno.link(`${cwd}/file`, `${cwd}/link`);
      ({ code } = await run([Deno.execPath(), "eval", "--no-config", program(step)], { cwd }));
      assert(code === 0 || code === 9);
      const copies = denoHost.list(`${cwd}/keyline/edit`).filter((name) => name[0] !== ".");
      const texts = ["file", ...copies.map((name) => `keyline/edit/${name}`)].map((name) =>
        Deno.readTextFileSync(`${cwd}/${name}`)
      );
      assert(texts[0] === old && code !== 0 || texts.includes(fresh), `step ${step}`);
    }
  }
});

withFolder(
  "edit: n passes a match at a line's end, and cased classes know accents",
  async (folder) => {
    const tester = await open(`${folder}/file`, "aÉ\ncd\nef\n", { preset: "vi" });
    await tester.type("/$<enter>nnx:%s/[[:upper:]]/_/<enter>:w<enter>");
    assertEquals(await Deno.readTextFile(`${folder}/file`), "a_\ncd\ne\n");
  },
);

withFolder("edit: :s can replace a part of a grapheme", async (folder) => {
  const path = `${folder}/file`;
  const tester = await open(path, "e\u0301 e\u0301\n", { preset: "vi" });
  await tester.type(":s/e/oo/gc<enter>yy:wq<enter>");
  assertEquals(await Deno.readTextFile(path), "oo\u0301 oo\u0301\n");
});

withFolder("edit: a plugin's submit does not end it, and save-as takes a name", async (folder) => {
  const keys = { f5: (line) => line.submit(), f6: (line) => line.run("save-as", `${folder}/b c`) };
  const tester = await open(`${folder}/a`, "a\n", { plugins: [{ name: "p", keys }] });
  await tester.type("x<f5>y<f6>");
  assertEquals([tester.results, await Deno.readTextFile(`${folder}/b c`)], [[], "xya\n"]);
  await tester.type(LEAVE);
});

// Vim gives each of these.
for (
  const [keys, line] of [
    [":4m0<enter>", "foXur"],
    [":4m$<enter>", "foXur"],
    [":4m0<enter>u", "foXur"],
    [":4,$d<enter>u", "foXur"],
    [":3d<enter>", "foXur"],
    [":5,$d<enter>", "foXur"],
    [":%s/[ie]/EE/g<enter>", "foXur"],
    [":4d<enter>gg", "Xone"],
    [":4,$d<enter>gg", "Xone"],
  ]
) {
  withFolder(`edit: a mark keeps to its line through ${keys}`, async (folder) => {
    const path = `${folder}/file`;
    const tester = await open(path, "one\ntwo\nthree\nfour\nfive\nsix\n", { preset: "vi" });
    await tester.type(`4Gllma${keys}\`aiX<escape>:wq<enter>`);
    assertEquals(/.*X.*/.exec(await Deno.readTextFile(path))[0], line);
  });
}
