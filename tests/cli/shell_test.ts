import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { KEYLINE, keyline, OnPty, withFolder } from "../support/process.ts";
import {
  assertEdits,
  assertNothingIsLeft,
  BASH_VERSION,
  inEachShell,
  paste,
  ShellSession,
  startShell,
  stillRunning,
  untilRunning,
} from "../support/shells.ts";

const exists = (path) => Deno.stat(path).then(() => true, () => false);

inEachShell("statuses, completion, suggestions, colour and history", async (shell, folder) => {
  await Deno.mkdir(`${folder}/my dir`);
  using session = await startShell(shell, folder);
  await session.enter("cd my<tab>");
  await session.enter('export A="x  $PWD"');
  assertEquals(await session.enter('echo "$A"; false'), `x  ${folder}/my dir`);
  assertEquals(session.screen.rows.at(-1), "~/my dir [1]>");
  await session.type("expo");
  await session.shows(/> export A="x {2}\$PWD"$/);
  await session.until(() =>
    session.screen.cursor[1] === session.screen.rows.at(-1).indexOf("rt A=")
  );
  const [row, column] = session.screen.cursor;
  assertEquals([column - 1, column].map((at) => session.screen.cell(row, at).getFgColor()), [1, 8]);
  await session.enter("<ctrl-u>echo one two");
  assertEquals(await session.enter("echo !$ '!!'"), "echo two '!!'\ntwo !!");
  assertMatch(await session.enter("history | grep one"), /^ *\d+ {2}echo one two/);
  await session.type("exit 3<enter>");
  assertEquals(await session.status(), 3);
  assertStringIncludes(await Deno.readTextFile(`${folder}/keyline/history`), `"echo two '!!'"`);
  await assertNothingIsLeft(session, folder);
});

inEachShell("completion and colour know what the shell knows", async (shell, folder) => {
  await Deno.mkdir(`${folder}/projects`);
  await Deno.writeTextFile(`${folder}/only.md`, "");
  const rc = "alias myalias=true; myfunction() { :; }; LOCAL_ONE=$HOME\n" +
    (shell.name === "zsh" ? "hash -d named=$HOME" : "");
  using session = await startShell(shell, folder, { rc });
  await session.enter("typedfunction() { :; }");
  const rows = [
    ["myal", "myalias"],
    ["myfun", "myfunction"],
    ["typedf", "typedfunction"],
    ["umas", "umask"],
    ["echo $LOCAL_O", "echo $LOCAL_ONE"],
    ["ls ~roo", "ls ~root/"],
    ["ls *.md", "ls only.md"],
    ["echo $(whoam", "echo $(whoami"],
    ["cat <on", "cat <only.md"],
    // bash and zsh complete by their own rules.
    ...shell.name !== "sh" ? [] : [
      ["ls $HOME/pr", "ls $HOME/projects/"],
      ['ls "${LOCAL_ONE}/on', 'ls "${LOCAL_ONE}/only.md"'],
      ['echo "`whoam', 'echo "`whoami'],
      ["sudo -u root whoam", "sudo -u root whoami"],
      ["if A=1 whoam", "if A=1 whoami"],
    ],
    ...shell.name === "zsh" ? [["ls ~named/on", "ls ~named/only.md"]] : [],
  ];
  for (const [typed, completed] of rows) {
    await session.type([typed, "\t", "\x0b"]);
    await session.until(() => session.screen.rows.at(-1).startsWith(`~> ${completed}`), completed);
    await session.type("<ctrl-u>");
    await session.atPrompt();
  }
  await session.type("myalias; myfunction; sudo nope");
  await session.shows("sudo nope");
  const [row] = session.screen.cursor;
  assertEquals([3, 12, 29].map((at) => session.screen.cell(row, at).getFgColor()), [2, 2, 1]);
});

inEachShell("arguments complete by bash's own rules", async (shell, folder) => {
  const rc = `. /usr/share/bash-completion/bash_completion
    complete -W 'north south' go; complete -C 'echo made #' make
    _slow() { sleep 60; }; complete -F _slow slow`;
  await Deno.mkdir(`${folder}/a dir`);
  await Deno.writeTextFile(`${folder}/a file`, "");
  using session = await startShell(shell, folder, { rc });
  const rows = [
    ["git chec", "git checkout"],
    ["sudo git chec", "sudo git checkout"],
    ["git log --pretty=onel", "git log --pretty=oneline"],
    ["cd a", "cd a\\ dir/"],
    ["nothing a\\ f", "nothing a\\ file"],
    ["go n", "go north"],
    ["make m", "make made"],
  ];
  for (const [typed, completed] of rows) {
    await session.type([typed, "\t"]);
    await session.until(() => session.screen.rows.at(-1) === `~> ${completed}`, completed);
    await session.type("<ctrl-u>");
  }
  await session.type("slow <tab>");
  await session.type("<ctrl-u>echo free<enter>");
  await session.shows(/^free$/m);
}, await exists("/usr/share/bash-completion") || Deno.env.has("CI") ? ["bash"] : []);

inEachShell("bindings change live, in three dialects, and f2 lists them", async (shell, folder) => {
  await Deno.writeTextFile(`${folder}/inputrc`, "set keyseq-timeout 5000");
  using session = await startShell(shell, folder, { args: ["--config", "inputrc"] });
  await session.enter("bind f5 'commandline -i \"echo a\"'");
  await session.enter("true && bindkey -s ^T b");
  await session.enter("K=C-y; ble-bind -s $K c");
  await session.enter("bind \\cg 'commandline -i d'; false && bind ctrl-g undo");
  await session.enter(`bind '"\\C-o": "e"'`);
  assertEquals(await session.enter("<f5><ctrl-t><ctrl-y><ctrl-g><ctrl-o>"), "abcde");
  assertMatch(await session.enter("bleopt decode_isolated_esc=x"), /unknown isolated-escape/);
  assertEquals(session.screen.rows.at(-1), "~ [1]>");
  assertEquals(await session.enter("bindkey | grep -c '\\^A'"), "1");
  await session.type("<f2>");
  await session.shows(/home ctrl-a +beginning-of-line/);
});

inEachShell("no key is lost to or from a child", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.type(["head -c 3 | tr a-z A-Z\rabc"]);
  await session.shows(/ABC.*\n.*>/);
  await session.type(["sleep 0.2\recho o''ne\recho t''wo\r"]);
  // If a prompt is slow, the terminal echoes what is typed ahead of it.
  await session.shows(/\none\n(echo t''wo\n)?~> echo t''wo\ntwo\n~>$/);
  await session.type("tr a-z A-Z<enter>started\n");
  await session.shows("STARTED");
  await session.type("<ctrl-c>");
  await session.shows(/\[130\]>$/);
});

inEachShell("a stopped editor comes back by fg or run-fg-editor", async (shell, folder) => {
  await Deno.writeTextFile(
    `${folder}/editor`,
    '#!/bin/sh\necho open; while read x; do echo "edit $x"; done',
    { mode: 0o755 },
  );
  using session = await startShell(shell, folder, { args: ["--preset", "tcsh"] });
  await session.enter("export EDITOR=./editor");
  await session.type("./editor<enter>");
  await session.shows("open");
  for (const [resume, text] of [["fg<enter>", "one"], ["<ctrl-alt-z>", "two"]]) {
    await session.type("<ctrl-z>");
    await session.shows(/(Stopped|suspended) +\.\/editor\n.*>$/);
    await session.type(resume);
    await untilRunning(session, /^S\+.*editor/);
    await session.type(`${text}<enter>`);
    await session.shows(new RegExp(`edit ${text}$`));
  }
  await session.type("<ctrl-d>");
  await session.shows(/edit two\n.*>$/);
  assertEquals(await session.enter("history | grep -c 'f[g] .%'"), "0");
});

inEachShell("the prompt is the user's own, and follows prevd", async (shell, folder) => {
  const rc = {
    bash: `PROMPT_COMMAND='PS1="top $?\\[\\e]0;title\\a$(tput sgr0)\\]\\n\${PWD##*/}$ "'`,
    zsh: `precmd() { PS1="top $?"$'\\n%{\\e]0;title\\a%}'"\${PWD##*/}$ " }`,
    sh: `PS1='\x1b]0;title\x07top $?\n\${PWD##*/}$ '`,
  }[shell.name];
  using session = await startShell(shell, folder, { rc, args: ["--preset", "fish"] });
  await session.enter("mkdir one two; cd one");
  assertEquals(await session.enter("cd ../two; false"), "top 1");
  await session.type("<alt-left>");
  await session.shows(/\none\$$/);
  assertEquals(await session.enter("basename $PWD"), "one\ntop 0");
  assertStringIncludes(session.output, "\x1b]0;title\x07");
  await session.enter("unset PROMPT_COMMAND; precmd_functions=; unset -f precmd; PS1='new$ '");
  await session.type("unset precmd_functions preexec_functions; tr a-z A-Z<enter>low\n");
  await session.shows("LOW");
  await session.type("<ctrl-d>");
  await session.shows(/LOW\nnew\$$/);
  assertEquals(await session.enter("<ctrl-u>echo <ctrl-b>x<ctrl-e>y<ctrl-a><alt-d>echo"), "y");
  assertEquals(session.screen.rows.at(-1), "new$");
});

inEachShell(
  "an rc file may print, ask and be interrupted; --no-config reads none",
  async (shell, folder) => {
    // An older bash keeps its own editor if its rc file is cut short.
    const interrupts = shell.name !== "bash" || BASH_VERSION >= 501;
    const rc = `echo hello >&2; printf 'name? '; read NAME; echo slow${
      interrupts ? "; sleep 60" : ""
    }`;
    using session = new ShellSession(shell, folder, { rc });
    await session.shows(/hello\nname\?$/);
    await session.type("me<enter>");
    await session.shows("name? me\nslow");
    if (interrupts) {
      await untilRunning(session, /sleep 60/);
      await session.type("<ctrl-c>");
    }
    await session.atPrompt();
    assertEquals(await session.enter("cho $NAME<ctrl-a>e"), "me");
    const old = "old\n".repeat(600);
    await Deno.writeTextFile(`${folder}/.bash_history`, old);
    using bare = await startShell(shell, folder, { rc, args: ["--no-config"] });
    assertEquals(await bare.enter("echo ${NAME-none}"), "none");
    await bare.type("<ctrl-d>");
    assertEquals([await bare.status(), await Deno.readTextFile(`${folder}/.bash_history`)], [
      0,
      old,
    ]);
  },
);

inEachShell("the terminal is mended, but keeps what stty has set", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.enter("sh -c 'stty raw -echo; exit 1'");
  assertEquals(await session.enter("printf 'a\\nb\\n'"), "a\nb");
  await session.enter("stty erase ^H");
  assertMatch(await session.enter("stty -a | grep -o ' erase = ..'"), /\^H/);
}, ["bash", "sh"]);

inEachShell("a paste runs in order, whatever its size, until ctrl-c", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.type(paste(`wc -c <<END\n${"123456789\n".repeat(14_000)}END\necho done`));
  await session.type("<enter>");
  await session.shows(/\n140000\ndone\n~>$/);
  await session.type(paste("sh -c 'echo u''p; exec sleep 60'\ntouch ran"));
  await session.type("<enter>");
  await session.shows(/\nup$/);
  await session.type("<ctrl-c>");
  await session.shows(/\[130\]>$/);
  await session.enter("");
  assertEquals(await exists(`${folder}/ran`), false);
});

inEachShell("a line that is to be verified comes back expanded", async (shell, folder) => {
  const rc = shell.name === "bash" ? "shopt -s histverify" : "setopt hist_verify";
  using session = await startShell(shell, folder, { rc });
  await session.enter("echo once >>log");
  await session.type("!!<enter>");
  await session.shows(/!!\n+.*> echo once >>log$/);
  assertEquals(await session.enter("<ctrl-u>cat log"), "once");
}, ["bash", "zsh"]);

inEachShell(
  "set -o vi changes the keys, and the shell asks for what the check missed",
  async (shell, folder) => {
    using session = await startShell(shell, folder);
    await session.enter("set -o vi");
    await session.shows(/\[I\] ~>$/);
    assertEquals(await session.enter(["echo 'a\x16\tb' | wc -c"]), "4");
    await session.enter("set -o emacs; alias loop='for n in 1 2; do'; PS2='more> '");
    await session.type("loop<enter>");
    await session.shows(/\nmore>$/);
    await session.type("echo $n; done<enter>");
    await session.shows(/\n1\n2\n~>$/);
    await session.type("<up>");
    await session.shows(/~> loop\n +echo \$n; done$/);
  },
  ["bash"],
);

inEachShell(
  "a script on a pipe runs in one shell, with no prompt and no rc file",
  async (shell, cwd) => {
    const lines = [
      "mkdir d",
      "cd d && export A=$(echo x  y); echo $A ${RC-}",
      "basename $PWD",
      "bindkey | grep -c '\\^A'",
      "cd no 2>/dev/null || echo failed",
      "alias say='echo said'",
      "say a &&",
      "echo b",
      "read next",
      "for read",
      "cat <<END",
      "$A $next",
      "END",
      "false",
      "exit $?",
    ];
    await Deno.writeTextFile(`${cwd}/${shell.rc}`, "RC=read");
    const env = { SHELL: shell.path, HOME: cwd, ENV: `${cwd}/.shrc` };
    assertEquals(await keyline([], { cwd, env, input: lines.join("\n") }), {
      code: 1,
      out: "x y\nd\n1\nfailed\nsaid a\nb\nx y for read\n",
      error: "",
    });
  },
);

withFolder("shell: a pipe's last status is keyline's, and errors are the shell's", async (cwd) => {
  const { code, out, error } = await keyline([], {
    cwd,
    input: "cd /nowhere\necho $?\n(exit 4)\n",
  });
  assertEquals([code, out === "0\n"], [4, false]);
  assertMatch(error, /cd: .*\/nowhere/);
});

withFolder("shell: without the C library, commands still run in one shell", async (folder) => {
  const flags = ["--allow-read", "--allow-write", "--allow-env", "--allow-run"];
  using session = new OnPty(KEYLINE.flatMap((word) => word === "-A" ? flags : word), folder);
  await session.shows(/\n.*>$/);
  await session.type("A=kept<enter>");
  await session.shows(/kept\n.*>$/);
  await session.type("echo $A<enter>");
  await session.shows(/\nkept\n.*>$/);
});

inEachShell(
  "traps that print, ended jobs and a tidied folder do no harm",
  async (shell, folder) => {
    const rc = shell.name === "sh" ? "" : "set -E 2>/dev/null; trap 'echo trapped' ERR";
    using session = await startShell(shell, folder, {
      rc: rc.replace("set -E", shell.name === "bash" ? "$&" : ":"),
    });
    assertEquals(await session.enter("false"), rc && "trapped");
    const tidying = "rm -r .keyline-*; sh -c 'until [ -e go ]; do sleep 0.05; done' &";
    assertEquals((await session.enter(tidying)).match(/trapped/g), null);
    await untilRunning(session, /until/);
    await Deno.writeTextFile(`${folder}/go`, "");
    await session.until(async () =>
      !(await stillRunning(session)).some((line) => /sleep/.test(line))
    );
    // zsh tells of the job at once, and the others after the next line.
    if (shell.name === "zsh") await session.shows(/done[^]*>$/);
    await session.enter("if true; then bind ctrl-a >/dev/null; fi");
    assertMatch(session.screen.text, /^\[1\].*done/im);
  },
);

inEachShell("what bash keeps out of its history stays out of keyline's", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: "HISTIGNORE='*secret*'" });
  for (const line of [": kept", ": secret", "set +o history", ": hidden"]) {
    await session.enter(line);
  }
  assertEquals((await keyline(["history"], { cwd: folder })).out, ": kept\nset +o history\n");
}, ["bash"]);

inEachShell("a script on a pipe ends at a syntax error", async (shell, cwd) => {
  for (const broken of ["if true; then\necho x )\necho RAN\nfi", "fi\necho RAN", 'echo "RAN']) {
    const input = `echo first\n${broken}\n`;
    const { code, out, error } = await keyline([], { cwd, env: { SHELL: shell.path }, input });
    assertEquals([code, out], [2, "first\n"]);
    assertMatch(error, new RegExp(`^${shell.name}: [^\\n]+\\n$`));
  }
});

inEachShell("ENV may name a file in the current folder", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: "A=read", env: { ENV: ".shrc" } });
  assertEquals(await session.enter("echo $A"), "read");
}, ["sh"]);

const SHOWING_STATUS = {
  bash: `bind -x '"\\C-t": READLINE_LINE="was $?"'`,
  zsh: `f() { BUFFER="was $?" }; zle -N f; bindkey -e '^T' f`,
  fish: `function f; commandline "was $status"; end; bind \\ct f`,
};

inEachShell("a key's function sees the last command's status", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: SHOWING_STATUS[shell.name] });
  await session.enter("sh -c 'exit 3'");
  await assertEdits(session, [["<ctrl-t>", "was 3"], ["<ctrl-t>", "was 3"]]);
}, Object.keys(SHOWING_STATUS));

inEachShell("at the first prompt, $_ names nothing of keyline's", async (shell, folder) => {
  using session = await startShell(shell, folder);
  assertMatch(await session.enter('echo "[$_]"'), /^\[(?!.*__keyline).*\]$/);
}, ["bash", "zsh"]);
