/** Whole home folders, and `keyline read` in them on a real terminal. */
import { assertEquals } from "@std/assert";
import { homeVariables, writeFiles } from "../support/home.ts";
import { isInstalled, KEYLINE, OnPty, sleep, withFolder } from "../support/process.ts";

const CASES = ["homes", "homes-2"].flatMap((name) =>
  Deno.readTextFileSync(new URL(`../cases/${name}.jsonl`, import.meta.url)).trim().split("\n")
).map((line) => JSON.parse(line));
/** The pauses of the others are for an escape, or for nothing that a test need wait for. */
const RUNS_CHILD = /bash-sourced-function|expand-line|own-widget|string-builtin/;
const hasZsh = await isInstalled("zsh");

for (const { id, shell, files, keys, args = [], pause = 0, want } of CASES) {
  withFolder(`home: ${id}`, async (folder) => {
    writeFiles(folder, files);
    const argv = ["sh", "-c", 'env -u INPUTRC "$@" >line', "-", ...KEYLINE, "read", ...args];
    using session = new OnPty(argv, folder, { env: homeVariables(folder, shell) });
    await session.shows(">");
    for (const read of keys) {
      const prompts = session.output.split("?2004h").length;
      await session.type([read]);
      // A child has the terminal until the prompt is drawn again.
      if (RUNS_CHILD.test(id) && read.length === 1 && read < " ") {
        await session.until(() => session.output.split("?2004h").length > prompts);
      } else await sleep(read === "\x1b" ? 1000 * pause : 20);
    }
    await session.type("<enter>");
    assertEquals([await session.status(), Deno.readTextFileSync(`${folder}/line`)], [
      0,
      `${want}\n`,
    ]);
    assertEquals(session.screen.text.match(/keyline:.*/), null);
  }, { ignore: id === "zsh-own-widget" && !hasZsh });
}
