/** What differs between releases of bash, and where it is installed as sh. */
import { assertEquals, assertMatch } from "@std/assert";
import { shellCode } from "../../src/cli/shell/scripts/common.ts";
import { run, withFolder } from "../support/process.ts";
import { inEachShell, paste, SHELLS, startShell } from "../support/shells.ts";

inEachShell("the user's PROMPT_COMMAND sees the status of the line", async (shell, folder) => {
  const rc = `note() { seen="$? \${PIPESTATUS[*]}"; }; PROMPT_COMMAND='note; true'`;
  using session = await startShell(shell, folder, { rc });
  await session.enter("true | (exit 3)");
  assertEquals(session.screen.rows.at(-1), "~ [3]>");
  assertEquals(await session.enter("echo $seen"), "3 0 3");
}, ["bash"]);

inEachShell(
  "a line that is submitted with an open quote goes on at the second prompt",
  async (shell, folder) => {
    Deno.writeTextFileSync(
      `${folder}/p.js`,
      `export default { name: "p", keys: { f8: (line) => line.submit() } };`,
      { mode: 0o600 },
    );
    using session = await startShell(shell, folder, { args: ["--plugin", `${folder}/p.js`] });
    await session.type('echo "a<f8>');
    await session.shows(/^>$/m);
    await session.type('b"<f8>');
    await session.shows('> echo "a\n> b"\na\nb\n');
  },
  ["bash"],
);

inEachShell("a line may build on PROMPT_COMMAND, export it or break it", async (shell, folder) => {
  const rc = `[ -z "$PROMPT_COMMAND" ] && PROMPT_COMMAND='order+=b'`;
  using session = await startShell(shell, folder, { rc });
  await session.enter(`PROMPT_COMMAND="order+=a; $PROMPT_COMMAND; order+=c"`);
  await session.enter("order=");
  assertEquals(await session.enter("echo $order"), "abc");
  await session.enter("export PROMPT_COMMAND");
  assertEquals(await session.enter("env | grep -c __keyline"), "0");
  await session.enter("PROMPT_COMMAND='if'");
  assertMatch(await session.enter("cho alive<ctrl-a>e"), /^alive\n[^]*syntax error/);
}, ["bash"]);

inEachShell(
  "a sourced file may choose keys and bind, and stays out of history",
  async (shell, folder) => {
    const rc = "set -o vi\nbind 'set bell-style none'\nTOKEN=secret\n";
    using session = await startShell(shell, folder, { rc });
    await session.enter("set -o emacs");
    assertEquals(await session.enter(". ~/.bashrc; false"), "");
    assertEquals(session.screen.rows.at(-1), "[I] ~ [1]>");
    await session.type("exit<enter>");
    await session.status();
    const history = Deno.readTextFileSync(`${folder}/.bash_history`);
    assertEquals(history, "set -o emacs\n. ~/.bashrc; false\nexit\n");
  },
  ["bash"],
);

inEachShell("a tool may insist on the last place in PROMPT_COMMAND", async (shell, folder) => {
  const rc = shellCode`last() { ((++prompts)); }
    insist() {
      if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 501)); then
        PROMPT_COMMAND=\${PROMPT_COMMAND//$'\nlast'}$'\nlast'
      elif [[ \${PROMPT_COMMAND[-1]} != last ]]; then PROMPT_COMMAND+=(last); fi
    }
    PROMPT_COMMAND=insist`;
  using session = await startShell(shell, folder, { rc });
  await session.enter("prompts=0");
  assertEquals(await session.enter("echo $((prompts > 0 && prompts < 3))"), "1");
}, ["bash"]);

inEachShell("a DEBUG trap sees the user's commands alone", async (shell, folder) => {
  const rc = `mine() { :; }; PROMPT_COMMAND=mine; trap 'seen+="$BASH_COMMAND,"' DEBUG`;
  using session = await startShell(shell, folder, { rc });
  assertEquals(await session.enter("echo ${seen#*mine,}"), "echo ${seen#*mine,},");
  for (const line of ["seen=", "", "true word"]) await session.enter(line);
  assertEquals(
    await session.enter("echo $seen"),
    "mine,mine,true word,mine,echo $seen,",
  );
}, ["bash"]);

const [bash, , sh] = SHELLS;
const withBashAsSh = [
  ...["unshare", "--map-root-user", "--mount", "sh", "-c"],
  ...['mount --bind "$0" /bin/sh && exec "$@"', bash.path],
];
const canReplaceSh = await run([...withBashAsSh, "true"]).then(
  ({ code }) => code === 0,
  () => false,
);

withFolder("shell, bash: as sh it shows no step, and spares its history", async (folder) => {
  const old = "old\n".repeat(600);
  Deno.writeTextFileSync(`${folder}/.bash_history`, old);
  const rc = String.raw`PS1='\[\e[1m\]\W $?\[\e[m\]> '; set -o emacs; PROMPT_COMMAND='history -n'`;
  using session = await startShell(sh, folder, { rc, around: withBashAsSh });
  assertEquals(await session.enter("cd /; echo ${BASH_VERSINFO+bash}"), "bash");
  await session.enter(": ; set -o vi; false");
  assertEquals(session.screen.rows.at(-1), "[I] / 1>");
  await session.enter("set -o history");
  assertEquals(await session.enter("history 1"), "    4  history 1");
  await session.enter("HISTFILE=~/.bash_history; history -w; sh -c 'kill -STOP $$'");
  assertMatch(await session.enter("exit"), /stopped jobs/);
  await session.type("exit<enter>");
  await session.status();
  assertEquals(session.output.includes("__keyline"), false);
  assertEquals(Deno.readTextFileSync(`${folder}/.bash_history`), old);
}, { ignore: !canReplaceSh });

inEachShell("a failure at the end of a paste counts once", async (shell, folder) => {
  using session = await startShell(shell, folder, { rc: "trap 'echo failed' ERR" });
  await session.type([...paste("true\nfalse last"), "\r"]);
  await session.shows(/false last\nfailed\n~ \[1\]>$/);
  await session.enter("set -e");
  await session.type([...paste("true\nfalse word && true"), "\r"]);
  await session.shows(/true\n~ \[1\]>$/);
  assertEquals(await session.enter("echo $_"), "word");
}, ["bash"]);
