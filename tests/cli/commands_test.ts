/** Every command, with no options and with each, and every example of docs/commands.md. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { parseCommandLine } from "../../src/cli/arguments.ts";
import { COMMANDS } from "../../src/cli/commands.ts";
import { KEYLINE, keyline, OnPty, quote, ROOT, run, withFolder } from "../support/process.ts";

const PAGE = ["commands", "wrap"].map((name) => Deno.readTextFileSync(`${ROOT}/docs/${name}.md`))
  .join("");

/** For each command: its status and what it prints, given nothing at all. */
const BARE = {
  shell: [0, /^$/],
  read: [1, /^$/],
  choose: [2, /^keyline: (choose needs a terminal|there is nothing to choose from)\n$/],
  confirm: [2, /^keyline: confirm needs TEXT\n$/],
  repl: [0, /^$/],
  edit: [2, /^keyline: edit needs \[\+LINE\] FILE\[:LINE.*\n$/],
  wrap: [2, /^keyline: wrap needs COMMAND/],
  keys: [0, /^$/],
  bindings: [0, /^emacs +ctrl-a +beginning-of-line$/m],
  check: [0, /no shell's files were read/],
  import: [2, /can ask bash, zsh, fish and tcsh/],
  explain: [2, /^keyline: explain needs KEYS/],
  widgets: [0, /^by-key +Run the first[^]*^yank +Insert/m],
  replay: [0, /^$/],
  history: [0, /^$/],
  completions: [2, /^keyline: completions needs bash/],
  help: [0, /^Usage: keyline \[COMMAND\]/],
};

for (const [name, { options }] of Object.entries(COMMANDS)) {
  withFolder(
    `commands: ${name} runs with no options, and has its help and its docs`,
    async (cwd) => {
      const [bare, help] = await Promise.all([keyline([name], { cwd }), keyline(["help", name])]);
      assertEquals(bare.code, BARE[name][0]);
      assertMatch(bare.out + bare.error, BARE[name][1]);
      assertMatch(PAGE, new RegExp(`^(## (\\w+ and )?|\\| \`)${name}\\b`, "m"));
      for (const option of Object.keys(options)) assertStringIncludes(help.out, `--${option}`);
    },
  );
}

for (const name of Object.keys(COMMANDS)) {
  withFolder(`commands: the examples in the help of ${name} are right uses of it`, async (cwd) => {
    const { out } = await keyline(["help", name]);
    const examples = out.match(/^Examples?:\n((?: +.*\n)+)/m)[1];
    const noteArguments = `keyline() { printf '%s\\0' "$@" >&2; echo >&2; false; }`;
    const { error } = await run(["bash", "-c", `${noteArguments}\n${examples}`], { cwd });
    const uses = error.trimEnd().split("\n").map((line) => line.split("\0").filter(Boolean));
    assertEquals(
      uses.map((args) => parseCommandLine(args).command ?? "shell"),
      examples.trim().split("\n").map(() => name),
    );
  });
}

withFolder("commands: the help names the config file that is read", async (cwd) => {
  const env = { XDG_CONFIG_HOME: `${cwd}/elsewhere` };
  const [, file] = (await keyline(["--help"], { cwd, env })).out.match(/^ +(\/.*)$/m);
  await Deno.mkdir(file.replace(/\/config$/, ""), { recursive: true });
  await Deno.writeTextFile(file, "bind ctrl-t undo\n");
  assertStringIncludes((await keyline(["explain", "ctrl-t"], { cwd, env })).out, `${file}:1`);
});

withFolder("commands: each choice of each option works", async (cwd) => {
  const lines = [
    ...COMMANDS.bindings.options.as.choices.flatMap((dialect) => [
      ["bindings", "--as", dialect],
      ["widgets", "--dialect", dialect],
      ["keys", "--notation", dialect],
    ]),
    ...["bash", "fish", "zsh"].map((shell) => ["completions", shell]),
  ];
  for (const args of lines) {
    const { code, out, error } = await keyline(args, { cwd, input: "a" });
    assertEquals([code, error, out !== ""], [0, "", true], args.join(" "));
  }
  assertEquals(
    (await keyline(["bindings", "--as", "nope"])).error.replace(/\(.*/, ""),
    'keyline: unknown dialect "nope" \n',
  );
});

withFolder("commands: the examples of the manual print what it says", async (cwd) => {
  await Deno.writeTextFile(`${cwd}/rc`, "bind ctrl-t undo\n");
  const examples = [...PAGE.matchAll(/^\$ (.*)\n((?:(?!\$ |```).*\n)*)/gm)];
  assertEquals(examples.length, PAGE.match(/^\$ /gm).length);
  for (const [, command, out] of examples) {
    const script = `keyline() { ${quote(KEYLINE)} "$@"; }; ${command}`;
    assertEquals(await run(["sh", "-c", script], { cwd }), { code: 0, out, error: "" }, command);
  }
  const [inline] = /source <\(keyline completions bash\)/.exec(PAGE);
  const script = `keyline() { ${quote(KEYLINE)} "$@"; }; ${inline}; complete -p keyline`;
  assertStringIncludes((await run(["bash", "-c", script], { cwd })).out, "-F _keyline");
});

withFolder("commands: those that need a terminal run on one with no options", async (folder) => {
  const uses = [
    [["read"], ">", "a<enter>"],
    [["edit", "file"], "saves", "a<ctrl-x><ctrl-s><ctrl-x><ctrl-c>"],
    [["wrap", "sh", "-c", "printf ask; read x"], "ask", "a<enter>"],
    [["shell"], /\n.*>/, "<ctrl-d>"],
    [["keys"], "Press", "<ctrl-d><ctrl-d>"],
  ];
  for (const [args, ready, keys] of uses) {
    using session = new OnPty([...KEYLINE, ...args], folder);
    await session.shows(ready);
    await session.type(keys);
    assertEquals(await session.status(), 0, args[0]);
  }
  assert((await Deno.readTextFile(`${folder}/file`)).startsWith("a"));
});
