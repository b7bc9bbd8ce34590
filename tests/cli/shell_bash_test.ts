/** What differs between releases of bash, and where it is installed as sh. */
import { assertEquals, assertMatch } from "@std/assert";
import { run, withFolder } from "../support/process.ts";
import { inEachShell, SHELLS, startShell } from "../support/shells.ts";

inEachShell("the user's PROMPT_COMMAND sees the status of the line", async (shell, folder) => {
  const rc = `note() { seen="$? \${PIPESTATUS[*]}"; }; PROMPT_COMMAND='note; true'`;
  using session = await startShell(shell, folder, { rc });
  await session.enter("true | (exit 3)");
  assertEquals(session.screen.rows.at(-1), "~ [3]>");
  assertEquals(await session.enter("echo $seen"), "3 0 3");
}, ["bash"]);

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
  await session.type("exit<enter>");
  await session.status();
  assertEquals(session.output.includes("__keyline"), false);
  assertEquals(Deno.readTextFileSync(`${folder}/.bash_history`), old);
}, { ignore: !canReplaceSh });
