/** The ways in which `keyline edit` could lose text, or write it where it was not meant to go. */
import { assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { expandCommand, expandName } from "../../src/cli/edit/ex_arguments.ts";
import { denoHost } from "../../src/platform/deno/host.ts";
import { encodeText } from "../../src/text/encoding.ts";
import { LEAVE, open, SAVE } from "../support/editing.ts";
import { KEYLINE, OnPty, sleep, withFolder } from "../support/process.ts";

const vi = { preset: "vi" };
const latin1 = (text) => encodeText(text, { name: "latin1", hasBom: false });
const utf8 = (text) => new TextEncoder().encode(text);

/** Each file's text by its name. */
function filesIn(folder) {
  const entries = denoHost.list(folder).map((
    name,
  ) => [name, Deno.readTextFileSync(`${folder}/${name}`)]);
  return Object.fromEntries(entries);
}

/** Types keys that run a program, and waits until the screen is back with what is expected. */
async function typeUntil(tester, keys, expected) {
  await tester.type(keys);
  for (let left = 2000; left > 0 && !tester.screen.text.includes(expected); left--) {
    await sleep(5);
    await tester.settle();
  }
  assertStringIncludes(tester.screen.text, expected);
}

withFolder("edit: % and its modifiers are as in Vim", () => {
  const recorded = {
    "% %% %:x %:": "d/a.b.txt d/a.b.txtd/a.b.txt d/a.b.txt:x d/a.b.txt:",
    "%:r %< %:r:r %:e %:e:e": "d/a.b d/a.b d/a txt b.txt",
    "%:h %:h:h %:t %:t:r %:p:h:t": "d . a.b.txt a.b d",
    "\\%\\# \\! a\\\\%": "%# ! a\\%",
  };
  for (const [written, expanded] of Object.entries(recorded)) {
    assertEquals(expandCommand(written, "d/a.b.txt"), expanded);
  }
  assertEquals(expandName("%:p:.\\ \\%$NO_SUCH", "d/.rc"), "d/.rc %$NO_SUCH");
  assertEquals(expandName("${PATH}", "a"), Deno.env.get("PATH"));
  assertThrows(() => expandName("%:e", ".rc"), Error, "is empty");
  for (const name of ["#", "#.bak", "*.c", "`date`", "<cword>", "%:s?a?b?", "a|q"]) {
    assertThrows(() => expandName(name, "a"), SyntaxError, "not supported");
  }
});

withFolder(
  "edit: each ex command takes % for the file, whatever its name holds",
  async (folder) => {
    const name = `it's "a" $b`;
    const tester = await open(`${folder}/${name}`, "a\n", vi);
    await tester.type(":w %.bak<enter>:r %<enter>");
    await typeUntil(
      tester,
      ":w !tee % '%.2' \"%.3\" | wc -l | sed 's/.*2/piped/' | rev<enter>",
      "depip",
    );
    await typeUntil(tester, ":!wc -c % | sed 's/ *4 .*/four/' | rev<enter>", "ruof");
    await typeUntil(tester, ":e! %<enter>:$r !tr a b < %<enter>", "a\na\nb\nb");
    await typeUntil(tester, ":1!tr a c < %.bak<enter>", "c\na\nb");
    await tester.type(":saveas %.4<enter>:wq %.5<enter>");
    const [twice, last] = ["a\na\n", "c\na\nb\nb\n"];
    assertEquals(filesIn(folder), {
      [name]: twice,
      [`${name}.bak`]: "a\n",
      [`${name}.2`]: twice,
      [`${name}.3`]: twice,
      [`${name}.4`]: last,
      [`${name}.4.5`]: last,
    });
  },
);

withFolder("edit: :w ! gives the bytes that a save would write", async (folder) => {
  const tester = await open(`${folder}/file`, latin1("é\r\nb"), vi);
  await typeUntil(tester, "ix<escape>:1w !cat >%.1; echo eno | rev<enter>", "one");
  await typeUntil(tester, ":w !cat >%; echo owt | rev<enter>", "two");
  assertEquals(["file", "file.1"].map((name) => Deno.readFileSync(`${folder}/${name}`)), [
    latin1("xé\r\nb"),
    latin1("xé\r\n"),
  ]);
});

const SAVES = [
  ["emacs", `—${SAVE}y${LEAVE}`, utf8("—é\n")],
  ["emacs", `—${LEAVE}yy`, utf8("—é\n")],
  ["emacs", `—${SAVE}n${LEAVE}n`, latin1("é\n")],
  ["emacs", `—${SAVE}y<backspace>${SAVE}${LEAVE}`, utf8("é\n")],
  ["vi", "i—<escape>:w ++enc=utf-8<enter>:q<enter>", utf8("—é\n")],
  ["vi", "i—<escape>:w!<enter>y:q<enter>", utf8("—é\n")],
  ["vi", ":wq ++ff=dos ++enc=UTF8 %<enter>", utf8("é\r\n")],
  ["vi", ":set fenc=utf-16le<enter>:x<enter>", Uint8Array.of(0xff, 0xfe, 0xe9, 0, 10, 0)],
  ["vi", ":w ++enc=utf-8 %.copy<enter>:wq<enter>", latin1("é\n")],
  ["vi", ":w ++enc=koi8-r<enter>:wq<enter>", latin1("é\n")],
];

for (const [preset, keys, after] of SAVES) {
  withFolder(`edit: a Latin-1 file: ${keys}`, async (folder) => {
    const tester = await (await open(`${folder}/file`, latin1("é\n"), { preset })).type(keys);
    assertEquals([Deno.readFileSync(`${folder}/file`), tester.results], [after, [true]]);
  });
}

withFolder("edit: save as offers UTF-8 too, and goes on in it", async (folder) => {
  const tester = await open(`${folder}/file`, latin1("é\n"));
  await tester.type(`—<ctrl-x>w${folder}/new<enter>y—${SAVE}${LEAVE}`);
  assertEquals([Deno.readTextFileSync(`${folder}/new`), tester.results], ["——é\n", [true]]);
});

const [RECOVER, UNDO] = ["<ctrl-x>r", "<ctrl-_>"];

/** The keys, the file after them, and whether the copy is still there. */
const RECOVERIES = [
  ["emacs", RECOVER + UNDO + LEAVE, "old\n", true],
  ["emacs", `${RECOVER}${UNDO}x${SAVE}${LEAVE}`, "oldx\n", true],
  ["emacs", `${RECOVER}${UNDO}x${LEAVE}n`, "old\n", true],
  ["emacs", `${RECOVER}<ctrl-k>old${LEAVE}`, "old\n", true],
  ["emacs", `${RECOVER}x${SAVE}${LEAVE}`, "xnew\n", false],
  ["emacs", `${RECOVER}${UNDO}${RECOVER}${LEAVE}y`, "new\n", false],
  ["emacs", `${RECOVER}${LEAVE}n`, "old\n", false],
  ["vi", ":rec<enter>u:wq<enter>", "old\n", true],
  ["vi", ":rec<enter>:e!<enter>:wq<enter>", "old\n", true],
  ["vi", ":rec<enter>u<ctrl-r>:wq<enter>", "new\n", false],
];

for (const [preset, keys, after, stays] of RECOVERIES) {
  withFolder(`edit: a recovered copy ${stays ? "stays" : "goes"} after ${keys}`, async (folder) => {
    await Deno.writeTextFile(`${folder}/file.recovered`, "new\n");
    const tester = await (await open(`${folder}/file`, "old\n", { preset })).type(keys);
    assertEquals(tester.results, [true]);
    assertEquals(filesIn(folder), { file: after, ...stays && { "file.recovered": "new\n" } });
  });
}

withFolder("edit: of two recovered copies, only the one that is saved goes", async (folder) => {
  await Deno.writeTextFile(`${folder}/file.recovered`, "first\n");
  await Deno.utime(`${folder}/file.recovered`, 1, 1);
  await Deno.writeTextFile(`${folder}/file.recovered2`, "second\n");
  await (await open(`${folder}/file`, "old\n")).type(RECOVER + RECOVER + SAVE + LEAVE);
  assertEquals(filesIn(folder), { "file": "first\n", "file.recovered2": "second\n" });
});

withFolder("edit: a file that a save has left half written counts as unsaved", async (folder) => {
  await Deno.writeTextFile(`${folder}/file`, "line\n");
  await Deno.link(`${folder}/file`, `${folder}/link`);
  const tester = await open(`${folder}/file`, undefined, vi);
  const { truncateSync } = Deno.FsFile.prototype;
  Deno.FsFile.prototype.truncateSync = () => {
    throw new Error("no room");
  };
  await tester.type(":w<enter>").finally(() => Deno.FsFile.prototype.truncateSync = truncateSync);
  assertStringIncludes((await tester.type(":q<enter>")).screen.text, "there are unsaved changes");
  assertEquals((await tester.type(":w<enter>:q<enter>")).results, [true]);
});

withFolder("edit: a signal with nowhere to write says that the text is lost", async (folder) => {
  await Deno.writeTextFile(`${folder}/wall`, "");
  const nowhere = ["env", "XDG_STATE_HOME=wall", "TMPDIR=wall"];
  for (const signal of [15, 1]) {
    await Deno.mkdir(`${folder}/gone`);
    using pty = new OnPty([...nowhere, ...KEYLINE, "edit", "gone/file"], folder);
    await pty.shows("saves");
    await Deno.remove(`${folder}/gone`);
    await Deno.writeTextFile(`${folder}/gone`, "");
    await pty.type("x");
    await pty.shows("[+]");
    pty.pty.signal(signal);
    assertEquals(await pty.status(), 128 + signal);
    assertMatch(pty.output, /the unsaved text is lost: cannot write gone\/file.recovered: \w/);
    await Deno.remove(`${folder}/gone`);
  }
});

const script = (text) => ({ preset: "fish", config: { text: `bind f5 ${text}`, dialect: "fish" } });

/** The options, keys typed at the end of the middle line, and what that line becomes. */
const LINE_KEYS = [
  [{ preset: "zsh" }, "<ctrl-q>", "one two"],
  [{ preset: "zsh" }, "<ctrl-x><ctrl-k>", ""],
  [{ preset: "zsh" }, "<alt-'>", "'one two'"],
  [{ preset: "zsh" }, '<alt-">', "one two"],
  [{ preset: "emacs" }, "<alt-r>", "one two"],
  [{ preset: "emacs" }, "<ctrl-x><ctrl-w>", "one two"],
  [{ preset: "ble" }, "<alt-r>", "one two"],
  [{ preset: "tcsh" }, "<ctrl-w>", "one two"],
  [{ preset: "tcsh" }, "<ctrl-space><alt-b><ctrl-w>", "one "],
  [{ preset: "tcsh" }, "<up><ctrl-e>!<ctrl-b><ctrl-k><down><ctrl-w>", "one two"],
  [{ preset: "fish" }, "<alt-t>", "two one"],
  [{ preset: "fish" }, "<alt-s>", "sudo one two"],
  [script("backward-kill-token"), "<f5>", "one "],
  [script("vi-revert"), "<f5>", "one two"],
  [script("cancel"), "<f5>", "one two"],
  [script("'commandline -r gone'"), "<f5>", "one two"],
  [script("'commandline -i !'"), "<f5>", "one two!"],
];

for (const [options, keys, after] of LINE_KEYS) {
  const name = `${options.config?.text ?? options.preset} ${keys}`;
  withFolder(`edit: a key for a line leaves the other lines alone: ${name}`, async (folder) => {
    const tester = await open(`${folder}/file`, "it's\n$HOME\none two\nthree\nfour\n", options);
    await tester.type(`X<down><down><ctrl-e>${keys}`);
    await typeUntil(tester, SAVE, "saved ");
    assertEquals(filesIn(folder), { file: `Xit's\n$HOME\n${after}\nthree\nfour\n` });
  });
}

withFolder("edit: once the mark is set, a kill may span lines", async (folder) => {
  const tester = await open(`${folder}/file`, "a\nb\nc\n", { preset: "tcsh" });
  await tester.type(`<ctrl-space><down><down><ctrl-w>${SAVE}`);
  assertEquals(filesIn(folder), { file: "c\n" });
});

withFolder(
  "edit: the shell expands the cursor's line, and runs nothing from another",
  async (folder) => {
    const above = `$(touch ${folder}/ran)\n`;
    const tester = await open(`${folder}/file`, `${above}$((1 + 1))\n`, { preset: "ble" });
    await typeUntil(tester, `<down><ctrl-alt-e>${SAVE}`, "saved ");
    assertEquals(filesIn(folder), { file: `${above}2\n` });
  },
);
