/** Plugins work as in the shell alone: the real ones that a package gives, and stand-ins for the others' ways. */
import { assertEquals, assertMatch } from "@std/assert";
import { shellCode } from "../../src/cli/shell/scripts/common.ts";
import { writeFiles } from "../support/home.ts";
import { isInstalled, run, sleep } from "../support/process.ts";
import {
  assertEdits,
  contentOf,
  inEachShell,
  paste,
  ShellSession,
  startShell,
} from "../support/shells.ts";

const BOTH = ["bash", "zsh"];
const COMPLETION = {
  bash: ". /usr/share/bash-completion/bash_completion",
  zsh: "bindkey -e; autoload -Uz compinit; compinit -u -D",
};

/** Those of the shells for which a program or a file is there. CI has them all. */
async function given(needed, shells = BOTH) {
  const isThere = needed.startsWith("/")
    ? await Deno.stat(needed).catch(() => false)
    : await isInstalled(needed);
  return isThere || Deno.env.has("CI") ? shells : [];
}

async function makeRepository(folder) {
  const script =
    "git init -q -b trunk; git -c user.name=a -c user.email=a@b commit -q --allow-empty -m x; git branch fix-one";
  assertEquals((await run(["sh", "-ec", script], { cwd: folder })).code, 0);
}

inEachShell("tab completes arguments, and any name of a file", async (shell, folder) => {
  await makeRepository(folder);
  writeFiles(folder, { Makefile: "testing:\n\ttrue\n" });
  await run(["sh", "-c", String.raw`echo inside >"$(printf 'caf\351.txt')"`], { cwd: folder });
  const list = shell.name === "bash"
    ? "complete -W $'north\\nsouth' go"
    : "compdef '_values x north south' go";
  using session = await startShell(shell, folder, { rc: `${COMPLETION[shell.name]}; ${list}` });
  await assertEdits(session, [
    ["git checkout fi<tab>", "git checkout fix-one"],
    ["make te<tab>", "make testing"],
    ["ls --almost<tab>", "ls --almost-all"],
    ["kill -TE<tab>", "kill -TERM"],
    ["go s<tab>", "go south"],
  ]);
  assertEquals(await session.enter("cat caf<tab>"), "inside");
}, await given("/usr/share/bash-completion"));

inEachShell("zsh's list has descriptions, and tab walks its menu", async (shell, folder) => {
  const rc = `${COMPLETION.zsh}; compdef "_values x 'north[To the hills]' 'nowhere[Stay]'" go`;
  using session = await startShell(shell, folder, { rc });
  await session.type("go no<tab>");
  await session.shows(/north +-- To the hills\nnowhere +-- Stay/);
  await assertEdits(session, [["<tab><tab>", "go nowhere"]]);
}, ["zsh"]);

inEachShell("the second tab lists, and the third opens the menu", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: "complete -W 'north nowhere' go" });
  await session.type("go no<tab><tab>");
  // A suggestion may already follow the line.
  await session.shows(/\nnorth +nowhere\n~> go no(rth)?$/);
  await assertEdits(session, [["<tab><tab><tab><enter>", "go nowhere"]]);
}, ["bash"]);

inEachShell("keyline's config decides how Readline completes", async (shell, folder) => {
  writeFiles(folder, { "keyline/config": "set completion-ignore-case on", "Capital": "" });
  using session = await startShell(shell, folder);
  await assertEdits(session, [["cat cap<tab>", "cat Capital"]]);
}, ["bash"]);

const FZF_COMPLETION = {
  bash: "/usr/share/bash-completion/completions/fzf",
  zsh: "/usr/share/doc/fzf/examples/completion.zsh",
};

inEachShell("fzf completes ** and leaves other words to the shell", async (shell, folder) => {
  await makeRepository(folder);
  writeFiles(folder, { "deep/alpha.txt": "" });
  using session = await startShell(shell, folder, {
    rc: `${COMPLETION[shell.name]}; . ${FZF_COMPLETION[shell.name]}`,
  });
  await assertEdits(session, [["git checkout fi<tab>", "git checkout fix-one"]]);
  await session.type("cat **<tab>");
  await session.shows(/\d+\/\d+/);
  await session.type("alpha");
  await session.shows(/ 1\/\d+/);
  // The count is also 1 while fzf has read only its first item.
  await session.shows(/^> deep\/alpha.txt/m);
  await assertEdits(session, [["<enter>", "cat deep/alpha.txt"]]);
}, await given(FZF_COMPLETION.zsh));

inEachShell("zoxide and direnv see each change of folder", async (shell, folder) => {
  writeFiles(folder, { "project/.envrc": "export A=loaded" });
  const rc = `eval "$(zoxide init ${shell.name})"; eval "$(direnv hook ${shell.name})"`;
  using session = await startShell(shell, folder, { rc });
  for (const line of ["direnv allow project", "cd project", "cd /", "z proj"]) {
    await session.enter(line);
  }
  assertEquals(await session.enter("echo $A ${PWD##*/}"), "loaded project");
}, await given("direnv", await given("zoxide")));

inEachShell("starship draws the prompt, and its right prompt", async (shell, folder) => {
  writeFiles(folder, {
    "starship.toml":
      `add_newline = false\nformat = "top $status\\n> "\nright_format = "right"\n[status]\ndisabled = false\nformat = "$status"`,
  });
  const env = { STARSHIP_CONFIG: `${folder}/starship.toml` };
  using session = new ShellSession(shell, folder, {
    rc: `eval "$(starship init ${shell.name})"`,
    env,
  });
  await session.surveyed();
  await session.type("(exit 3)<enter>(ex");
  await session.shows(
    shell.name === "zsh" ? /\ntop 3\n> \(exit 3\) +right$/ : /\ntop 3\n> \(exit 3\)$/,
  );
}, await isInstalled("starship") ? BOTH : []);

const DRAWERS = ["zsh-autosuggestions", "zsh-syntax-highlighting"].map((name) =>
  `/usr/share/${name}/${name}.zsh`
);

inEachShell(
  "with plugins that suggest and colour, nothing is drawn twice",
  async (shell, folder) => {
    using session = await startShell(shell, folder, {
      rc: DRAWERS.map((file) => `. ${file}`).join("\n"),
    });
    await session.enter("echo one two");
    await session.type("echo o");
    await session.shows(/> echo one two$/);
    await session.enter("<right>");
    await session.enter("echo o");
    assertEquals(session.screen.rows.slice(3), [
      "~> echo one two",
      "one two",
      "~> echo o",
      "o",
      "~>",
    ]);
  },
  await given(DRAWERS[0], ["zsh"]),
);

inEachShell(
  "a key's function may bind the next key of its macro, as atuin's does",
  async (shell, folder) => {
    const rc = String.raw`search() {
      if [[ -e chosen ]]; then READLINE_LINE='echo ran'; bind '"\C-xb": accept-line'
      else bind '"\C-xb": ""'; fi
    }
    bind -x '"\C-xa": search'; bind '"\C-r": "\C-xa\C-xb"'`;
    using session = await startShell(shell, folder, { rc });
    writeFiles(folder, { chosen: "" });
    await session.type("<ctrl-r>");
    await session.shows(/\nran\n~>$/);
    Deno.removeSync(`${folder}/chosen`);
    assertEquals(await session.enter("echo half<ctrl-r> typed"), "half typed");
  },
  ["bash"],
);

inEachShell(
  "a key's function may run a line and the hooks itself, as atuin's does",
  async (shell, folder) => {
    const rc = shellCode`PS1='mine> '; PROMPT_COMMAND='((++prompts))'
    run() { local each; echo "[$PS1]"; history -s 'echo found'; for each in "\${PROMPT_COMMAND[@]}"; do eval "$each"; done; }
    bind -x '"\C-r": run'`;
    using session = await startShell(shell, folder, { rc });
    await session.type("<ctrl-r>");
    await session.shows(/\[mine> \]\nmine>$/);
    assertEquals(await session.enter("echo one $prompts"), "one 2");
    await assertEdits(session, [["<up><up>", "echo found"]]);
  },
  ["bash"],
);

inEachShell(
  "a completer may have the terminal press a key, as zoxide's does",
  async (shell, folder) => {
    const rc = String
      .raw`pick() { builtin bind '"\e[0n": "picked"'; printf '\e[5n'; }; complete -F pick go`;
    using session = await startShell(shell, folder, { rc });
    await assertEdits(session, [["go <tab>", "go picked"]]);
  },
  ["bash"],
);

inEachShell(
  "a DEBUG trap that reads history finds each text, as bash-preexec's does",
  async (shell, folder) => {
    const rc = `trap '[[ -z $armed ]] || { armed=; fc -ln -0 >/dev/null; history 1 >>seen; }' DEBUG
    PROMPT_COMMAND='armed=1'`;
    using session = await startShell(shell, folder, { rc });
    await session.enter(": one");
    await session.type(paste(": two\n: three"));
    await session.shows(/three$/);
    await session.enter("");
    assertMatch(await contentOf(`${folder}/seen`), /^ +1 {2}: one\n +2 {2}: two\n: three\n$/);
  },
  ["bash"],
);

inEachShell(
  "a handler may redraw the prompt while a line is typed, as oh-my-zsh's does",
  async (shell, folder) => {
    const rc = shellCode`setopt prompt_subst; PS1=$'top\n\${branch}> '; RPS1='\${branch:+right}'
    mkfifo news; exec {fd}<>news; arrive() { read -u $1 branch; zle reset-prompt }; zle -F $fd arrive`;
    using session = await startShell(shell, folder, { rc });
    await session.type("echo ty");
    await session.shows(/ty$/);
    await Deno.writeTextFile(`${folder}/news`, "trunk\n");
    await session.shows(/\.\ntop\ntrunk> echo ty +right$/);
    await session.type("ped<enter>");
    await session.shows(/\.\ntop\ntrunk> echo typed +right\ntyped\n/);
  },
  ["zsh"],
);

inEachShell(
  "a prompt may move the cursor, and shrink on enter, as Powerlevel10k's does",
  async (shell, folder) => {
    const rc = shellCode`precmd() { PS1=$'%{\n\eM%}top%{\e[20G%}far\n%F{2}long>%f ' }
    shrink() { PS1='short> '; zle reset-prompt }; zle -N zle-line-finish shrink`;
    using session = await startShell(shell, folder, { rc, env: { TERM: "tmux-256color" } });
    await session.type("echo one<enter>e");
    await session.shows(/\none\n[^]*long> echo one$/);
    assertEquals(session.screen.rows.slice(1), [
      "short> echo one",
      "one",
      `${"top".padEnd(19)}far`,
      "long> echo one",
    ]);
  },
  ["zsh"],
);

inEachShell("functions in the place of zsh's own widgets run", async (shell, folder) => {
  const rc = `bindkey -e
    guard() { if [[ $BUFFER == *drop* ]]; then zle -M 'not here'; else zle .accept-line; fi }
    mark() { LBUFFER+='<'$KEYS'>' }; zle -N accept-line guard; zle -N kill-line mark`;
  using session = await startShell(shell, folder, { rc });
  await session.type("echo drop<enter>");
  await session.shows(/> echo drop\nnot here$/);
  await session.type("<ctrl-w>'<ctrl-k>' | cat -v<enter>");
  await session.shows(/\n<\^K>\n~>$/);
}, ["zsh"]);

inEachShell("bind lists what bash alone would list", async (shell, folder) => {
  const lines = [
    String.raw`bind '"\C-o": "macro"'; bind -x '"\C-t": true'; bind 'set bell-style none'`,
    "bind -f more",
    "{ bind -s; bind -X; bind -p; bind -v; bind -m vi -p; bind -q accept-line; } >listed",
  ];
  const listings = [];
  for (const isBare of [true, false]) {
    const home = `${folder}/${isBare}`;
    writeFiles(home, { more: String.raw`"\C-xm": "echo more"` + "\n" });
    using session = await startShell(shell, home, { rc: "PS1='> '", isBare });
    for (const line of lines) await session.enter(line);
    assertEquals(await session.enter("<ctrl-x>m"), "more");
    listings.push(await contentOf(`${home}/listed`));
  }
  assertEquals(listings[1], listings[0]);
}, ["bash"]);

inEachShell("ctrl-x ctrl-e takes an EDITOR that is not exported", async (shell, folder) => {
  writeFiles(folder, { editor: '#!/bin/sh\nread word; echo "echo $word" >"$1"' });
  Deno.chmodSync(`${folder}/editor`, 0o755);
  using session = await startShell(shell, folder, { rc: "EDITOR=~/editor" });
  await session.type("<ctrl-x><ctrl-e>");
  await session.until(() => session.pty.termios.isCanonical);
  await session.type("edited<enter>");
  await session.shows(/\nedited\n~>$/);
}, ["bash"]);

inEachShell("IFS may hold digits, and read -e is Readline's", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.enter("IFS=0123456789");
  assertEquals(await session.enter("true"), "");
  if (shell.name !== "bash") return;
  await session.type("read -e -i ab -p 'ask: ' word<enter>");
  await session.shows(/ask: ab$/);
  await session.enter("c");
  assertEquals(await session.enter("echo $word"), "abc");
});

inEachShell("a job's output goes above the line", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.enter("sh -c 'until [ -e go ]; do sleep 0.05; done; echo late; exec sleep 60' &");
  await session.type("echo ty");
  await session.shows(/ty$/);
  writeFiles(folder, { go: "" });
  await session.shows(/\nlate\n~> echo ty$/);
}, ["bash", "zsh", "sh", "fish", "tcsh"]);

inEachShell("ctrl-c after tab drops the line", async (shell, folder) => {
  using session = await startShell(shell, folder);
  await session.type("echo zz<tab>");
  // A tab that finds nothing asks the shell several times, and only its silence shows the end.
  await session.until(async () => {
    const { length } = session.output;
    await sleep(500);
    return session.output.length === length;
  }, "silence");
  await session.type("<ctrl-c>");
  await session.atPrompt(1);
  assertEquals(await session.enter("echo next"), "next");
}, ["bash", "zsh", "fish", "tcsh"]);

inEachShell(
  "a hook that sets its trap at the first prompt sees the first command, as bash-preexec's does",
  async (shell, folder) => {
    const rc = `__bp_interactive_mode() { armed=1; }
    watch='[[ -z $armed ]] || { armed=; [[ $BASH_COMMAND != :* ]] || echo "saw $BASH_COMMAND"; }'
    PROMPT_COMMAND='((installed++)) || trap "$watch" DEBUG; __bp_interactive_mode'`;
    using session = await startShell(shell, folder, { rc });
    assertEquals(await session.enter(": one"), "saw : one");
  },
  ["bash"],
);
