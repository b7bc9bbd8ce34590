import { assertEquals, assertMatch } from "@std/assert";
import { writeFiles } from "../support/home.ts";
import { KEYLINE, keyline, OnPty, ROOT, run, withFolder } from "../support/process.ts";
import { ALL_SHELLS, inEachShell, startShell } from "../support/shells.ts";

const SHOUT = `import type { Line, Plugin } from "@keyline/keyline";
  enum Case { Upper = "toUpperCase" }
  const run = (line: Line): void => line.replace(line.text[Case.Upper]());
  export default {
    name: "shouting",
    widgets: { shout: { description: "Make it loud", run } },
    keys: { f5: "shout" },
  } satisfies Plugin;`;
const inserting = (text, more = "") =>
  `export default { name: "${text}", keys: { f6: (line) => (line.insert("${text}"), line.next()) }, ${more} };`;

function install(folder, files) {
  const entries = Object.entries(files).map(([name, text]) => [`keyline/plugins/${name}`, text]);
  writeFiles(folder, Object.fromEntries(entries));
}

const open = (folder, ...args) =>
  new OnPty([...KEYLINE, ...args], folder, { columns: 200, env: { HOME: folder } });

/** The rows on the screen once `keyline read` has taken keys. */
async function reading(folder, keys, ...args) {
  using session = open(folder, "read", ...args);
  await session.shows(/^>$/m);
  await session.type(`${keys}<enter>`);
  assertEquals(await session.status(), 0);
  return session.screen.rows;
}

withFolder("plugins: the folder's load in order, and then those of --plugin", async (folder) => {
  install(folder, {
    "b.js": inserting("b"),
    "a.ts": inserting("a"),
    "shell.js": inserting("s", 'commands: ["shell"]'),
    "notes.txt": "no code",
    "types.d.ts": "no code",
  });
  writeFiles(folder, { "c.js": inserting("c"), "d.js": inserting("d") });
  const flags = ["--plugin", "c.js", "--plugin", "d.js"];
  assertEquals(await reading(folder, "<f6>", ...flags), ["> dcba", "dcba"]);
  assertEquals(await reading(folder, "<f6>", "--no-config", ...flags), ["> dc", "dc"]);
});

withFolder(
  "plugins: one can import files, node's modules and keyline, and is compiled again when changed",
  async (folder) => {
    install(folder, {
      "main.ts": `import { basename } from "node:path";
      import { completers } from "@keyline/keyline";
      import data from "./lib/data.json" with { type: "json" };
      export { default as unused } from "./lib/late.js";
      import { word } from "./lib/word.ts";
      const late = await import("./lib/late.js");
      const words = [[basename(import.meta.url), word, data.word, late.default].join("+")];
      export default { name: "main", complete: completers.words(words) };`,
      "lib/word.ts": 'export const word: string = "ts";',
      "lib/data.json": '{ "word": "json" }',
      "lib/late.js": 'export default "late";',
    });
    assertEquals((await reading(folder, "mai<tab>")).at(-1), "main.ts+ts+json+late");
    install(folder, { "lib/word.ts": 'export const word = "new";' });
    assertEquals((await reading(folder, "mai<tab>")).at(-1), "main.ts+new+json+late");
  },
);

for (
  const [fault, source, reason] of [
    ["does not parse", "export default {\n  name: ,", /Unexpected token \(2:9\)/],
    ["throws", 'throw new Error("not today")', /not today/],
    ["loops", "while (true);", /did not return within 2 s/],
    ["waits for good", "await new Promise(() => {})", /did not finish loading within 2 s/],
    ["exports nothing", "export const name = 1", /no default export/],
    ["imports what is missing", 'import "./lib/gone.js"', /cannot import .\/lib\/gone.js/],
    [
      "names no command",
      'export default { name: "x", commands: ["shel"] }',
      /did you mean "shell"/,
    ],
    ["names no key", 'export default { name: "x", keys: { "ctl-q": "undo" } }', /ctl/],
  ]
) {
  withFolder(
    `plugins: one that ${fault} costs one message, and the others work`,
    async (folder) => {
      install(folder, { "bad.js": source, "good.ts": SHOUT });
      const [message, ...rest] = await reading(folder, "a<f5>");
      assertMatch(message, /^keyline: the plugin \S+\/bad.js is not loaded: /);
      assertMatch(message, reason);
      assertEquals(rest, ["> A", "A"]);
    },
  );
}

withFolder(
  "plugins: a file that another user can write is refused, an imported one too",
  async (folder) => {
    install(folder, { "a.js": 'export { default } from "./lib/b.js"', "lib/b.js": inserting("b") });
    const complaint = async (path, change, undo) => {
      await change(`${folder}/keyline/plugins/${path}`);
      const { out, code } = await keyline(["check"], { cwd: folder, env: { HOME: folder } });
      await undo(`${folder}/keyline/plugins/${path}`);
      return `${code} ${out.split("\n")[0].replaceAll(`${folder}/keyline/plugins`, "")}`;
    };
    const mode = (bits) => (path) => Deno.chmod(path, bits);
    assertMatch(
      await complaint("a.js", mode(0o646), mode(0o644)),
      /^1 .*another user can write to \/a.js/,
    );
    assertMatch(await complaint("lib/b.js", mode(0o664), mode(0o644)), /^1 .*write to \/lib\/b.js/);
    assertMatch(await complaint("lib", mode(0o777), mode(0o755)), /^1 .*write to \/lib;/);
    assertMatch(await complaint("lib", mode(0o1777), mode(0o755)), /^0 /);
    if (Deno.uid() !== 0) return;
    const owner = (uid) => (path) => Deno.chown(path, uid, null);
    assertMatch(
      await complaint("a.js", owner(1234), owner(0)),
      /^1 .*\/a.js belongs to another user/,
    );
  },
);

withFolder(
  "plugins: widgets, bindings, explain, check and replay know their widgets",
  async (cwd) => {
    install(cwd, {
      "shout.ts": SHOUT,
      "typo.js": 'export default { name: "typo", keys: { f8: "shuot" } }',
    });
    writeFiles(cwd, { "keyline/config": "bind f7 shout\n", "inputrc": '"\\C-t": shout\n' });
    const ask = (args, input) => keyline(args, { cwd, input, env: { HOME: cwd } });
    assertMatch((await ask(["widgets"])).out, /^shout +Make it loud$/m);
    assertMatch((await ask(["bindings"])).out, /^emacs +f5 +shout +plugin shouting$/m);
    assertMatch((await ask(["explain", "f5"])).out, /Make it loud\nbound by +the plugin shouting/);
    const checked = await ask(["check"]);
    assertMatch(checked.out, /plugin shouting: loaded[^]*plugin typo: warning: .*"shuot".*shout/);
    assertEquals([checked.code, (await ask(["check", "inputrc"])).code], [0, 0]);
    assertEquals((await ask(["check", "--no-config", "inputrc"])).code, 1);
    const replayed = await ask(
      ["replay", "--plugin", "keyline/plugins/shout.ts"],
      '{"keys":["a","\\u001b[15~"]}',
    );
    assertEquals(JSON.parse(replayed.out).line, "A");
  },
);

withFolder("plugins: edit and wrap load them", async (folder) => {
  install(folder, { "shout.ts": SHOUT, "bad.js": "?" });
  using editing = open(folder, "edit", "file");
  await editing.shows(/bad.js is not loaded/);
  await editing.type("ab<f5><ctrl-x><ctrl-s>");
  await editing.shows(/^(wrote|saved)/im);
  await editing.type("<ctrl-x><ctrl-c>");
  assertEquals([await editing.status(), await Deno.readTextFile(`${folder}/file`)], [0, "AB\n"]);
  using wrapping = open(folder, "wrap", "sh", "-c", 'printf "in: "; read x; echo "got $x"');
  await wrapping.shows(/in:$/);
  await wrapping.type("ab<f5><enter>");
  await wrapping.shows("got AB");
});

inEachShell("a plugin's candidates are offered, and it can log", async (shell, folder) => {
  install(folder, {
    "words.js": `export default { name: "words", complete: () => ["zebra"],
      keys: { f5: () => console.log("one\\ntwo") } }`,
  });
  writeFiles(folder, { "yak": "" });
  using session = await startShell(shell, folder);
  await session.type("echo zeb<tab>");
  await session.shows(/echo zebra$/);
  await session.type("ya<tab>");
  await session.shows(/echo zebra yak$/);
  await session.type("<f5>");
  await session.shows(/^one\ntwo\n.*echo zebra yak$/m);
  assertEquals(await session.enter(""), "zebra yak");
}, ALL_SHELLS);

inEachShell(
  "a plugin that loops, throws or leaves an error behind costs neither line nor shell",
  async (shell, folder) => {
    install(folder, {
      "hostile.js": `export default { name: "hostile",
      widgets: { "accept-line"() { while (true); } },
      regions: [{ place: "below", render({ text }) { while (text.includes("echo")); } }],
      keys: { f5() { setTimeout(() => null.x); Promise.reject(new Error("stray")); } } }`,
    });
    using session = await startShell(shell, folder);
    await session.type("echo kept<f5>");
    await session.shows(/hostile: its region below failed: its code did not return/);
    // Which of the two errors comes first depends on the version of Deno.
    await session.shows(/hostile.js: (stray|Cannot read)[^]*echo kept$/);
    await session.type("<enter>");
    await session.shows(/echo kept\nplugin hostile: its code did not return/);
    await session.type("<enter>");
    await session.shows(/^kept$/m);
    await session.atPrompt();
    assertEquals(await session.enter("echo on"), "on");
    assertEquals(session.screen.text.match(/keyline: plugin/g).length, 2);
  },
  ["bash"],
);

inEachShell("the example plugins work together", async (shell, folder) => {
  await run(["git", "init", "-q", "-b", "topic", `${folder}/repo`]);
  // A checkout may be writable by its group.
  for (const name of ["leader.ts", "sudo.ts", "git_branch.ts"]) {
    install(folder, { [name]: await Deno.readTextFile(`${ROOT}/examples/plugins/${name}`) });
  }
  using session = await startShell(shell, folder);
  await session.type("cd repo<enter>");
  await session.shows(/ topic$/);
  await session.type("<escape><escape>");
  await session.shows(/sudo cd repo +topic$/);
  await session.type("<escape><escape><ctrl-space>");
  await session.shows(/[>$] cd repo +topic\n +e +open in \$EDITOR/);
  await session.type("qx");
  await session.shows(/'cd repo'x +topic$/);
}, ["bash", "zsh", "fish"]);

withFolder("plugins: what one logs stays out of the line that read prints", async (folder) => {
  install(folder, {
    "log.js":
      'console.log("loading"); export default { name: "log", on: { change: () => (console.log("key"), console.table([1])) } }',
  });
  using session = new OnPty(["sh", "-c", '"$@" >out', "sh", ...KEYLINE, "read"], folder, {
    env: { HOME: folder },
  });
  await session.shows(/^loading\n>$/);
  await session.type("a");
  await session.shows(/^loading\nkey\n[^]*Values[^]*\n> a$/);
  await session.type("<enter>");
  assertEquals([await session.status(), await Deno.readTextFile(`${folder}/out`)], [0, "a\n"]);
});

inEachShell("a plugin has the shell's variables from the next prompt on", async (shell, folder) => {
  install(folder, {
    "env.js":
      'export default { name: "env", regions: [{ place: "right", render: () => Deno.env.get("FOO") }] }',
  });
  using session = await startShell(shell, folder);
  await session.type(`${shell.name === "tcsh" ? "setenv FOO " : "export FOO="}bar<enter>`);
  await session.shows(/ {9}bar$/);
}, ALL_SHELLS);
