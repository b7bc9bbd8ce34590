/** Keys that run the user's own functions, fzf's among them; `keyline import`; and `keyline check`. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { homeVariables, NO_FISH_CHORES, writeFiles } from "../support/home.ts";
import { isInstalled, KEYLINE, keyline, OnPty, withFolder } from "../support/process.ts";
import { inEachShell, startShell } from "../support/shells.ts";

const FZF = "/usr/share/doc/fzf/examples/key-bindings";
const hasFzf = await Deno.stat(`${FZF}.bash`).then(() => true, () => false);

const SET_UP = {
  bash: { ".bashrc": `PS1='\\W> '; source ${FZF}.bash` },
  zsh: { ".zshrc": `PS1='%1~> '; bindkey -e; source ${FZF}.zsh` },
  fish: {
    ...NO_FISH_CHORES,
    ".config/fish/config.fish": `source ${FZF}.fish; fzf_key_bindings
      function fish_prompt; echo -n (basename $PWD)'> '; end`,
  },
};

for (const [shell, files] of Object.entries(SET_UP)) {
  withFolder(`fzf's three keys, from ${shell}'s files`, async (folder) => {
    writeFiles(folder, { ...files, "work/sub/alpha.txt": "", ".hushlogin": "" });
    using session = new OnPty(KEYLINE, `${folder}/work`, { env: homeVariables(folder, shell) });
    const pick = async (key, query, item, line) => {
      await session.type(key);
      await session.shows(/\d+\/\d+/);
      await session.type(query);
      await session.shows(/ 1\/\d+/);
      await session.shows(new RegExp(`^> .*${item}$`, "m"));
      await session.type("<enter>");
      await session.shows(line);
    };
    await session.shows("work>");
    await session.surveyed();
    await session.type("echo first<enter>echo second<enter>");
    await session.shows(/^second\n.*>$/m);
    await pick("<ctrl-r>", "'first", "echo first", /> echo first$/);
    await pick("<ctrl-u>ls <ctrl-t>", "alpha", "alpha.txt", /> ls sub\/alpha.txt$/);
    await pick("<ctrl-u>pwd <alt-c>", "sub", "sub", /sub> pwd$/);
    await session.type("<enter>");
    await session.shows(`${folder}/work/sub\n`);
  }, { ignore: !hasFzf || !await isInstalled(shell) });
}

const OWN_KEYS = {
  bash: {
    rc:
      `n=0; f() { READLINE_LINE="echo $((++n))$READLINE_LINE"; }; eval "$(echo "bind -x '\\"\\\\C-t\\": f'")"`,
    later: `bind '"\\C-o": "echo later"'`,
  },
  zsh: {
    rc:
      `bindkey -e; n=0; f() { LBUFFER="echo $((++n))$LBUFFER"; zle end-of-line }; zle -N f; eval "$(echo "bindkey '^T' f")"`,
    later: "bindkey -s '^O' 'echo later'",
  },
};

inEachShell(
  "a key's function runs in the shell itself, and takes the line as data",
  async (shell, folder) => {
    const { rc, later } = OWN_KEYS[shell.name];
    writeFiles(folder, { later });
    using session = await startShell(shell, folder, { rc });
    await session.type("'$(touch ran)'<ctrl-t>");
    await session.shows("echo 1");
    assertEquals(await session.enter(""), "1$(touch ran)");
    assertEquals(await session.enter("echo $n; ls ran 2>/dev/null; . ./later"), "1");
    assertEquals(await session.enter("<ctrl-o>"), "later");
  },
  ["bash", "zsh"],
);

inEachShell("an inputrc's part for Bash counts", async (shell, folder) => {
  writeFiles(folder, { inputrc: '$if Bash\n"\\C-o": "echo mine"\n$endif\n' });
  using session = await startShell(shell, folder, { env: { INPUTRC: `${folder}/inputrc` } });
  assertEquals(await session.enter("<ctrl-o>"), "mine");
}, ["bash"]);

const COMPUTED = {
  bash: [".bashrc", `eval "$(cat ~/keys)"`, `bind '"\\C-t": beginning-of-line'`],
  zsh: [".zshrc", `eval "$(cat ~/keys)"`, "bindkey -e '^T' beginning-of-line"],
  fish: [".config/fish/config.fish", "cat ~/keys | source", "bind \\ct beginning-of-line"],
  tcsh: [".tcshrc", 'eval "`cat ~/keys`"', "bindkey ^T beginning-of-line"],
};

for (const [shell, [rc, text, keys]] of Object.entries(COMPUTED)) {
  withFolder(
    `import: ${shell}'s computed bindings, and never over the user's work`,
    async (folder) => {
      writeFiles(folder, { [rc]: `${text}\n`, keys, ...NO_FISH_CHORES });
      const command = (...args) =>
        keyline(args, { cwd: folder, env: homeVariables(folder, shell) });
      assert(!(await command("explain", "ctrl-t")).out.includes("imported"));
      assertMatch((await command("import")).error, /^Starting /);
      assertMatch((await command("explain", "ctrl-t")).out, /beginning-of-[^]*imported/);
      assertMatch((await command("check")).out, /its files were not read/);
      Deno.writeTextFileSync(`${folder}/${rc}`, `${keys.replace("beginning", "end")}\n`, {
        append: true,
      });
      assertMatch((await command("explain", "ctrl-t")).out, /end-of-line/);
      assertEquals((await command("import")).code, 0);
      const file = `${folder}/.config/keyline/imported.${shell}`;
      assertEquals(Deno.statSync(file).mode & 0o777, 0o600);
      Deno.writeTextFileSync(file, "# mine\n", { append: true });
      assertMatch((await command("import")).error, /has changes that keyline import did not make/);
      assertMatch(Deno.readTextFileSync(file), /# mine\n$/);
    },
    { ignore: !await isInstalled(shell) },
  );
}

for (
  const [rc, message] of [["sleep 100", /hung in its start-up files/], [
    "exit 3",
    /ended with status 3/,
  ]]
) {
  withFolder(`import: a start-up file with "${rc}" ends in a message`, async (folder) => {
    writeFiles(folder, { ".bashrc": rc });
    const { code, error } = await keyline(["import"], {
      cwd: folder,
      env: homeVariables(folder, "bash"),
    });
    assertMatch(error, message);
    assertEquals([code, await Deno.stat(`${folder}/.config`).catch(() => "nothing")], [
      1,
      "nothing",
    ]);
  });
}

withFolder("check: with no file, it says what was found, used and passed over", async (folder) => {
  writeFiles(folder, { ".zshrc": "bindkey '^A' undo\nbindkey -s '^B' text\neval \"$(tool)\"\n" });
  const { code, out } = await keyline(["check"], {
    cwd: folder,
    env: homeVariables(folder, "zsh"),
  });
  assertEquals(code, 0);
  assertMatch(
    out,
    /SHELL is zsh[^]*\.zshrc: read, 1 binding used[^]*:2:1: note: ctrl-b is a macro[^]*:3:1: note: .*keyline import/,
  );
  assertMatch(out, /\nThe preset is zsh\.\n$/);
});

withFolder("check: it warns of a command that is not there, but not of fish's own", async (cwd) => {
  writeFiles(cwd, { "keys.fish": "bind ctrl-t nosuch\nbind ctrl-y prevd\nbind ctrl-o ls\n" });
  const { out } = await keyline(["check", "keys.fish"], { cwd });
  assertMatch(out, /^keys.fish:1:1: warning: unknown name "nosuch".*\n$/);
});

withFolder(
  "a script in the real fish gets a $fish_key that ends in a backslash",
  async (folder) => {
    writeFiles(folder, {
      ...NO_FISH_CHORES,
      "keys.fish": "bind 'ctrl-\\\\' get-key 'commandline -i (string upper $fish_key)'",
    });
    using session = new OnPty([...KEYLINE, "read", "--config", "keys.fish"], folder, {
      env: homeVariables(folder, "sh"),
    });
    await session.shows(">");
    await session.type("\x1c");
    await session.shows("> CTRL-\\");
  },
  { ignore: !await isInstalled("fish") },
);
