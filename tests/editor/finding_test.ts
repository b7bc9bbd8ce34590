/** Which of the user's files are found, and what other programs take from them. */
import { assert, assertEquals } from "@std/assert";
import { fakeHost } from "../support/fake_host.ts";
import { writeFiles } from "../support/home.ts";
import { IS_WINDOWS, withFolder } from "../support/process.ts";
import { check, table } from "../support/tester.ts";

function home(shell, files, variables, options) {
  const placed = Object.entries(files).map(([name, text]) => [`/home/me/${name}`, text]);
  return {
    findsConfig: true,
    host: fakeHost(Object.fromEntries(placed), {
      SHELL: `/bin/${shell}`,
      EDITOR: "nano",
      ...variables,
    }),
    ...options,
  };
}

const HOME_KEY = "bindkey '^T' beginning-of-line";

table("finding", [
  ["the shell's preset applies", "a b|", "<ctrl-b><ctrl-u>", "|", home("zsh", { ".zshrc": "" })],
  ["but not without a file", "a b|", "<ctrl-b><ctrl-u>", "|b", home("zsh", {})],
  [
    "nor over the application's",
    "a b|",
    "<ctrl-b><ctrl-u>",
    "|b",
    home("zsh", { ".zshrc": "bindkey -e" }, {}, { preset: "emacs" }),
  ],
  [
    "another shell's files are not read",
    "ab|",
    "<ctrl-t>",
    "ba|",
    home("bash", { ".zshrc": HOME_KEY }),
  ],
  [
    ".zshenv may move .zshrc",
    "ab|",
    "<ctrl-t>",
    "|ab",
    home("zsh", {
      ".zshenv": "export ZDOTDIR=~/z",
      ".zshrc": "bindkey -r '^T'",
      "z/.zshrc": HOME_KEY,
    }),
  ],
  [
    "so may the environment",
    "ab|",
    "<ctrl-t>",
    "|ab",
    home("zsh", { "z/.zshrc": HOME_KEY }, { ZDOTDIR: "/home/me/z" }),
  ],
  [
    "zsh has vi keys for an editor with vi in its name",
    "ab|",
    "<escape>x",
    "|a",
    home("zsh", { ".zshrc": "export EDITOR=nvim" }),
  ],
  [".cshrc stands in for .tcshrc", "ab|", "<ctrl-t>", "|ab", home("tcsh", { ".cshrc": HOME_KEY })],
  [
    "fish's universal variables choose vi keys",
    "ab|",
    "<escape>x",
    "|a",
    home("fish", {
      ".config/fish/fish_variables": "SETUVAR fish_key_bindings:fish_vi_key_bindings\n",
    }),
  ],
  [
    "an inputrc's vi keys stay",
    "ab|",
    "<escape>x",
    "|a",
    home("fish", { ".inputrc": "set editing-mode vi", ".config/fish/config.fish": "" }),
  ],
  [
    "the shell's files come after inputrc",
    "ab|",
    "<ctrl-t>",
    "|ab",
    home("zsh", { ".inputrc": "C-t: undo", ".zshrc": HOME_KEY }),
  ],
  [
    "and before keyline's own",
    "ab|",
    "<ctrl-t>",
    "a|b",
    home("zsh", { ".zshrc": HOME_KEY, ".config/keyline/config": "bind ctrl-t backward-char" }),
  ],
  [
    "which can turn finding off",
    "ab|",
    "<ctrl-t>",
    "ba|",
    home("zsh", { ".zshrc": HOME_KEY, ".config/keyline/config": "set read-shell-files off" }),
  ],
  [
    "as can the application",
    "ab|",
    "<ctrl-t>",
    "ba|",
    home("zsh", { ".zshrc": HOME_KEY }, {}, { settings: { "read-shell-files": false } }),
  ],
  [
    "nothing is said of a mistake",
    "ab|",
    "<ctrl-t>",
    "|ab",
    home("zsh", { ".zshrc": `bindkey x nonsense\nsource nothing\n${HOME_KEY}` }),
  ],
  [
    "a macro is left to the shell",
    "ab|",
    "<ctrl-t>",
    "ba|",
    home("zsh", { ".zshrc": "bindkey -s '^T' 'rm *'" }),
  ],
  [
    "so is a command",
    "ab|",
    "<ctrl-t>",
    "ba|",
    home("bash", { ".bashrc": `bind -x '"\\C-t": ls'` }),
  ],
  [
    "and a fish function that runs one",
    "ab|",
    "<ctrl-t>",
    "ba|",
    home("fish", {
      ".config/fish/config.fish": "function f; commandline -i (ls); end; bind ctrl-t f",
    }),
  ],
]);

withFolder("finding: the cache is private, holds no secret, and is never stale", async (folder) => {
  const variables = { HOME: folder, SHELL: "/bin/bash" };
  const bind = (name) => `bind '"\\C-t": ${name}'`;
  const effect = async (wanted) => {
    const tester = await check("abc|", "<ctrl-t>", wanted, {
      findsConfig: true,
      host: { env: (name) => variables[name] },
    });
    await tester.editor.close();
  };
  const rc =
    `TOKEN=hunter2; bind '"\\C-o": "hunter2"'; for f in ~/d/*; do . $f; done; [ -n "$ALSO" ] && ${
      bind("undo")
    }; [ -f ~/x/y ] && ${bind("kill-whole-line")}`;
  writeFiles(folder, { ".bashrc": rc, "d/a": bind("backward-char") });
  await effect("ab|c");
  const [{ name }] = Deno.readDirSync(`${folder}/.cache/keyline`);
  const cache = `${folder}/.cache/keyline/${name}`;
  const { mode, ino } = Deno.statSync(cache);
  if (!IS_WINDOWS) assertEquals(mode & 0o777, 0o600);
  assert(!Deno.readTextFileSync(cache).includes("hunter2"));
  await effect("ab|c");
  assertEquals(Deno.statSync(cache).ino, ino);

  writeFiles(folder, { "d/a": bind("backward-word") });
  await effect("|abc");
  writeFiles(folder, { "d/b": bind("backward-delete-char") });
  await effect("ab|");
  variables.ALSO = "1";
  await effect("abc|");
  writeFiles(folder, { "x/y": "" });
  await effect("|");
  Deno.writeTextFileSync(cache, "{ torn");
  await effect("|");
});
