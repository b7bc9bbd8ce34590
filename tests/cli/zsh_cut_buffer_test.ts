/** What a zsh widget of the user's yanks and puts keeps its shape, in the shell and in a prompt. */
import { assertEquals } from "@std/assert";
import { homeVariables, writeFiles } from "../support/home.ts";
import { isInstalled, KEYLINE, OnPty, sleep, withFolder } from "../support/process.ts";
import { inEachShell, startShell } from "../support/shells.ts";

const RC = `PS1='> '; bindkey -v; KEYTIMEOUT=1
  copy() { zle vi-yank }; copy_line() { zle vi-yank-whole-line }; put() { zle vi-put-after }
  set_and_put() { CUTBUFFER=$CUTBUFFER; zle vi-put-after }
  zle -N copy; zle -N copy_line; zle -N put; zle -N set_and_put
  bindkey -a Q copy Y copy_line K put Z set_and_put`;

/** The keys that follow `ab` in command mode, and the text that zsh 5.9 alone makes of them. */
const CASES = [
  ["QQp", "ab\nab"],
  ["Yp", "ab\nab"],
  ["0Q$p", "aabb"],
  ["yyK", "ab\nab"],
  ["0y$K", "aabb"],
  ["0y$Yp", "ab\nab"],
  ["yy0Q$p", "aabb"],
  ["yyZ", "abab"],
  ["yypk2yyK", "ab\nab\nab\nab"],
];

/** Slowly, as zsh itself would take a key that came while the widget ran. */
async function typeCase(session, keys) {
  await session.type("ab<escape>");
  for (const key of keys) {
    await session.type(key);
    await sleep(80);
  }
}

inEachShell("a widget's yanks and puts keep their shape", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: RC });
  const shown = () => session.screen.text.replace(/^[^]*> /, "").replace(/^ +/gm, "").trimEnd();
  for (const [keys, wanted] of CASES) {
    await typeCase(session, keys);
    await session.until(() => shown() === wanted, `${keys} to give ${JSON.stringify(wanted)}`);
    await session.type("<ctrl-c>");
    await session.atPrompt();
  }
}, ["zsh"]);

withFolder("read: a zsh widget's yanks and puts keep their shape", async (folder) => {
  writeFiles(folder, { ".zshrc": RC });
  for (const [keys, wanted] of CASES) {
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
    using session = new OnPty(argv, folder, { env: homeVariables(folder, "zsh") });
    await session.shows(/>$/);
    await session.surveyed();
    await typeCase(session, keys);
    await session.type("<enter>");
    await session.status();
    assertEquals(Deno.readTextFileSync(`${folder}/line`), `${wanted}\n`, keys);
  }
}, { ignore: !await isInstalled("zsh") });
