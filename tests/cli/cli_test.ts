import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { COMMANDS } from "../../src/cli/commands.ts";
import { isInstalled, KEYLINE, keyline, OnPty, ROOT, run, withFolder } from "../support/process.ts";

Deno.test("cli: help and version", async () => {
  const { version } = JSON.parse(await Deno.readTextFile(`${ROOT}/deno.json`));
  assertEquals((await keyline(["--version"])).out, `keyline ${version}\n`);
  const { out } = await keyline(["--help"]);
  for (const name of Object.keys(COMMANDS)) assertStringIncludes(out, `  ${name} `);
  assertStringIncludes((await keyline(["wrap", "-h"])).out, "-S, --substitute-prompt");
});

Deno.test("cli: wrong usage names its cause and exits with 2", async () => {
  const wrong = [
    [["raed"], /did you mean "read"/],
    [["read", "--pasword"], /did you mean "--password"/],
    [["read", "-p"], /needs a value/],
    [["read", "--preset", "vim"], /did you mean "vi"/],
    [["read", "extra"], /unexpected argument "extra"/],
    [["read", "--config", "/no/file"], /cannot read \/no\/file/],
    [["wrap", "-z", "filter", "cat"], /-z: .*filters are not supported/],
    [["completions", "ksh"], /unknown shell/],
  ];
  for (const [args, cause] of wrong) {
    const { code, out, error } = await keyline(args);
    assertEquals([code, out], [2, ""], args.join(" "));
    assertMatch(error, cause);
  }
});

Deno.test("cli: read takes one line of a pipe, and leaves the rest", async () => {
  const { out, code } = await run([
    "sh",
    "-c",
    '"$@" read -p -x --text=; "$@" read --no-config; "$@" read',
    "sh",
    ...KEYLINE,
  ], { input: "a\nb\n" });
  assertEquals([out, code], ["a\nb\n", 1]);
});

Deno.test("cli: keys names each event of a pipe, in any notation", async () => {
  const input = "a \x1bé\x1b[97;6u\x1b[Z\x1b[200~x\r\x1b[201~\x1b[?1c\x1b[99~";
  assertEquals((await keyline(["keys"], { input })).out.split("\n"), [
    "a",
    "space",
    "alt-é",
    "ctrl-shift-a",
    "shift-tab",
    'paste "x\\r"',
    'reply "\\u001b[?1c"',
    'unknown "\\u001b[99~"',
    "",
  ]);
  for (
    const [notation, name] of Object.entries({ inputrc: '"\\e\\C-a"', tcsh: "^[^A", ble: "C-M-a" })
  ) {
    assertEquals(
      (await keyline(["keys", "--notation", notation], { input: "\x1b\x01" })).out,
      `${name}\n`,
    );
  }
});

withFolder("cli: keys on a terminal", async (folder) => {
  using session = new OnPty([...KEYLINE, "keys"], folder);
  await session.shows("Press keys");
  await session.type("<f5><escape>");
  await session.shows("f5\nescape");
  await session.type("<ctrl-c><ctrl-c>");
  assertEquals(await session.status(), 0);
});

withFolder("cli: replay reports each case, and goes on after a bad one", async () => {
  const cases = [{ id: 1, preset: "vi", text: "ab", keys: ["\x1b", "x"] }, { id: 2, keys: "a" }, {
    id: 3,
    preset: "x",
    keys: [],
  }, { id: 4, config: "bind -m m a 'touch x'", keys: ["b\rc", "a"] }];
  const { out } = await keyline(["replay"], {
    input: `${cases.map((given) => JSON.stringify(given)).join("\r\n")}\n\n{`,
  });
  const [first, second, third, fourth, fifth] = out.trim().split("\n").map((line) =>
    JSON.parse(line)
  );
  assertEquals([first, fourth], [{ id: 1, line: "a", cursor: 0, mode: "vi-normal" }, {
    id: 4,
    line: "c",
    cursor: 1,
    mode: "m",
  }]);
  assertEquals([second.error, third.id, fifth.id], [
    "line 2: keys must be an array of strings",
    3,
    null,
  ]);
});

withFolder("cli: widgets lists every name of each dialect, with a description", async () => {
  for (const dialect of ["inputrc", "fish", "tcsh"]) {
    const rows = (await keyline(["widgets", "--dialect", dialect])).out.trim().split("\n").map((
      line,
    ) => /^(\S+) +\w.{5}/.exec(line)[1]);
    const names = (await Deno.readTextFile(`${ROOT}/tests/cases/names/${dialect}.txt`)).trim()
      .split("\n");
    assertEquals(names.filter((name) => !rows.includes(name)), []);
  }
});

withFolder("cli: bindings, check and explain", async (cwd) => {
  await Deno.writeTextFile(`${cwd}/inputrc`, '# mine\n"\\e[1;5C": kill-word\n');
  await Deno.writeTextFile(`${cwd}/bad.fish`, "bind a undoo\nbind ctrl-shift-a undo\n");
  await Deno.writeTextFile(`${cwd}/huge`, "#".repeat(2 << 20));
  const config = ["--config", "inputrc"];
  assertMatch(
    (await keyline(["bindings", ...config], { cwd })).out,
    /^emacs +ctrl-right +kill-word +inputrc:2$/m,
  );
  assertEquals(
    (await keyline(["bindings", "--as", "ble", ...config], { cwd })).out,
    "# kill-forward-eword is only close: details such as what a word is may differ from the original\n" +
      "ble-bind -m emacs -f 'C-right' 'kill-forward-eword'\n",
  );
  for (const keys of ["ctrl-right", "\\e[1;5C", "^[[1;5C", "C-right"]) {
    assertMatch(
      (await keyline(["explain", keys, ...config], { cwd })).out,
      /^bytes +1b 5b 31 3b 35 43.*\nkey +ctrl-right\nkeymap +emacs\nwidget +kill-word\n.*\nbound by +inputrc:2\n$/,
    );
  }
  assertEquals(await keyline(["check", "inputrc"], { cwd }), { code: 0, out: "", error: "" });
  const { code, out } = await keyline(["check", "bad.fish"], { cwd });
  assertEquals(code, 1);
  assertMatch(out, /^bad.fish:1:8: .*"undo"\?\nbad.fish:2:1: warning: older/);
  for (const file of ["huge", "/dev/zero"]) {
    assertStringIncludes((await keyline(["check", file], { cwd })).error, "limit of 1 MiB");
  }
});

withFolder("cli: history imports once, lists and deletes", async (cwd) => {
  await Deno.writeTextFile(`${cwd}/old`, "ls\nrm \x1b[2J\n");
  const history = async (...args) => (await keyline(["history", ...args], { cwd })).out;
  assertEquals([await history("import", "old"), await history("import", "old")], [
    "imported 2 entries\n",
    "imported 0 entries\n",
  ]);
  await history("delete", "ls");
  assertEquals(await history(), "rm ^[[2J\n");
});

withFolder("cli: the start task finds files from where the user stands", async () => {
  const { out } = await run([
    Deno.execPath(),
    "task",
    "-q",
    "start",
    "history",
    "--history",
    "history_v1",
  ], { cwd: `${ROOT}/tests/cases` });
  assert(out.startsWith("ls -la\n"));
});

const COMPLETING = {
  bash: [
    "bash",
    "-c",
    'source ./script; COMP_WORDS=(keyline read --pa); COMP_CWORD=2; _keyline; echo "${COMPREPLY[@]}"',
  ],
  fish: ["fish", "--no-config", "-c", "source ./script; complete -C 'keyline read --pa'"],
  zsh: [
    "zsh",
    "-fc",
    "compdef() { : }; _arguments() { print -l -- $@ }; source ./script; words=(keyline read --pa); CURRENT=3; _keyline",
  ],
};

for (const [shell, command] of Object.entries(COMPLETING)) {
  withFolder(`cli: completions work in ${shell}`, async (cwd) => {
    await Deno.writeTextFile(`${cwd}/script`, (await keyline(["completions", shell])).out);
    assertMatch((await run(command, { cwd, env: { HOME: cwd } })).out, /^--password/m);
  }, { ignore: !await isInstalled(shell) });
}

withFolder("check and explain: a key that config has unbound, enter above all", async (cwd) => {
  await Deno.writeTextFile(`${cwd}/inputrc`, '"\\C-m": nop\n"\\C-j": nop\n');
  const { code, out } = await keyline(["check", "inputrc"], { cwd });
  assertEquals(code, 0);
  assertMatch(out, /^inputrc: warning: enter does nothing; .*ctrl-o submits a line\n$/);
  const explained = await keyline(["explain", "enter", "--config", "inputrc"], { cwd });
  assertMatch(explained.out, /bound by +your config, which unbinds it/);
});

withFolder("bindings --as inputrc chooses a keymap only where it changes", async (cwd) => {
  const lines = [
    '"\\C-t": undo',
    "set keymap vi-command",
    '"Q": undo',
    '"Z": yank',
    "set keymap emacs",
  ];
  await Deno.writeTextFile(`${cwd}/inputrc`, `${lines.join("\n")}\n`);
  const { out } = await keyline(["bindings", "--as", "inputrc", "--config", "inputrc"], { cwd });
  assertEquals(out.trimEnd().split("\n"), lines);
});

withFolder("cli: explain names the line that chose fish's hybrid keys", async (cwd) => {
  await Deno.writeTextFile(`${cwd}/keys.fish`, "set x 1\n\nfish_hybrid_key_bindings\n");
  const { out } = await keyline(["explain", "ctrl-a", "--config", "keys.fish"], { cwd });
  assertMatch(out, /^bound by +keys.fish:3$/m);
});

withFolder("explain and bindings --as know the keys that only the shell takes", async (cwd) => {
  await Deno.writeTextFile(`${cwd}/.tcshrc`, 'bindkey -s "^Xg" "git status"\n');
  const options = { cwd, env: { HOME: cwd, SHELL: "/bin/tcsh" } };
  assertMatch(
    (await keyline(["explain", "^Xg"], options)).out,
    /list-glob[^]*in keyline shell\nwidget .*git status[^]*tcshrc:1/,
  );
  assertMatch((await keyline(["bindings", "--as", "zsh"], options)).out, /-s .*git status/);
});

withFolder("bindings --as finds the nearest function, to zsh and from it", async (cwd) => {
  const pairs = [
    ["upcase-word", "up-case-word"],
    ["downcase-word", "down-case-word"],
    ["transpose-chars", "transpose-chars"],
    ["history-search-backward", "history-beginning-search-backward"],
  ];
  const converted = async (file, lines, dialect) => {
    await Deno.writeTextFile(`${cwd}/${file}`, lines.join("\n"));
    const { out } = await keyline(["bindings", "--as", dialect, "--config", file], { cwd });
    return out.match(/^[^#].*/gm).map((line) => line.split(" ").at(-1));
  };
  const inputrc = pairs.map(([name], index) => `"\\C-x${index}": ${name}`);
  assertEquals(await converted("inputrc", inputrc, "zsh"), pairs.map(([, name]) => name));
  const zshrc = pairs.map(([, name], index) => `bindkey '^X${index}' ${name}`);
  assertEquals(await converted(".zshrc", zshrc, "inputrc"), pairs.map(([name]) => name));
});
