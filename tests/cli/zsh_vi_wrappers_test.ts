/** zsh widgets that wrap vi's commands, as clipboard plugins do, in the shell and in a prompt. */
import { assertEquals } from "@std/assert";
import { homeVariables, writeFiles } from "../support/home.ts";
import { isInstalled, KEYLINE, OnPty, sleep, withFolder } from "../support/process.ts";
import { inEachShell, startShell } from "../support/shells.ts";
import { readsFor } from "../support/tester.ts";

const RC = `PS1='> '; bindkey -v; KEYTIMEOUT=1
  copy() { zle vi-yank }; copy_line() { zle vi-yank-whole-line }; put() { zle vi-put-after }
  set_and_put() { CUTBUFFER=$CUTBUFFER; zle vi-put-after }
  cut() { zle vi-delete; CUTBUFFER=$CUTBUFFER! }; cut_one() { zle .vi-delete-char }
  change() { zle vi-change }; change_rest() { zle vi-change-eol }; shout() { BUFFER=$BUFFER! }
  zle -N copy; zle -N copy_line; zle -N put; zle -N set_and_put; zle -N cut; zle -N cut_one
  change_and_stay() { zle vi-change; zle vi-cmd-mode }
  zle -N change; zle -N change_rest; zle -N shout; zle -N change_and_stay
  bindkey -a R change_and_stay
  bindkey -a Q copy Y copy_line K put Z set_and_put d cut x cut_one c change C change_rest H shout`;

/** A line, the keys that follow it in command mode, and the text that zsh 5.9 alone makes of them. */
const CASES = [
  ["ab", "QQp", "ab\nab"],
  ["ab", "Yp", "ab\nab"],
  ["ab", "0Q$p", "aabb"],
  ["ab", "yyK", "ab\nab"],
  ["ab", "0y$K", "aabb"],
  ["ab", "0y$Yp", "ab\nab"],
  ["ab", "yy0Q$p", "aabb"],
  ["ab", "yyZ", "abab"],
  ["ab", "yypk2yyK", "ab\nab\nab\nab"],
  ["a b", "0vd$p", " ba!"],
  ["a b", "0vlx$p", "ba "],
  ["a b", "0vc@<escape>", "@ b"],
  ["abcdefg", "02x.1.", "fg"],
  ["ab", "0ylK.", "aaab"],
  ["a b", "C@<escape>0.", "@"],
  ["ab", "0~H0.", "ab!"],
  ["a b", "0Rwx", "b"],
];

/** Only the user's own zsh tells which keys an operator has read. */
const REPEATED_OPERATORS = [
  ["a b c d", "0dw.", "c d"],
  ["a,b,c,d", "0df,..", "d"],
  ["a b c d e", "0dw2.", "d e"],
  ["a b c d e", "02cw@<escape>", "@ c d e"],
  ["a b", "0cw@<escape>w.u", "@ b"],
];

/** Slowly, as zsh itself would take a key that came while the widget ran. */
async function typeCase(session, text, keys) {
  await session.type(`${text}<escape>`);
  for (const key of readsFor(keys)) {
    await session.type([key]);
    await sleep(80);
  }
}

inEachShell("widgets that wrap vi's commands do what they do in zsh", async (shell, folder) => {
  writeFiles(folder, { "keyline/config": "set show-suggestions off" });
  using session = await startShell(shell, folder, { rc: RC });
  const shown = () => session.screen.text.replace(/^[^]*> /, "").replace(/\n +/g, "\n");
  for (const [text, keys, wanted] of [...CASES, ...REPEATED_OPERATORS]) {
    await typeCase(session, text, keys);
    await session.until(
      () => shown() === wanted.trimEnd(),
      `${keys} to give ${JSON.stringify(wanted)}`,
    );
    await session.type("<ctrl-c>");
    await session.atPrompt();
  }
}, ["zsh"]);

async function startReading(folder) {
  writeFiles(folder, { ".zshrc": RC });
  const argv = [
    "sh",
    "-c",
    '"$@" >line',
    "sh",
    ...KEYLINE,
    "read",
    "--config",
    ".zshrc",
    "-p",
    "> ",
  ];
  const session = new OnPty(argv, folder, { env: homeVariables(folder, "zsh") });
  await session.shows(/>$/);
  await session.surveyed();
  return session;
}

const options = { ignore: !await isInstalled("zsh") };

withFolder("read: zsh widgets that wrap vi's commands do what they do in zsh", async (folder) => {
  for (const [text, keys, wanted] of CASES) {
    using session = await startReading(folder);
    await typeCase(session, text, keys);
    await session.type("<enter>");
    await session.status();
    assertEquals(Deno.readTextFileSync(`${folder}/line`), `${wanted}\n`, keys);
  }
}, options);

withFolder("read: dot says that it cannot repeat a zsh widget's operator", async (folder) => {
  using session = await startReading(folder);
  await typeCase(session, "a b c", "0dw.");
  await session.shows(/> b c\nwhat the widget cut did cannot be repeated/);
}, options);
