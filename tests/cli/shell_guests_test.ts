/** `keyline shell` for those whose shell is fish or tcsh, and whose lines sh runs. */
import { assertEquals } from "@std/assert";
import { writeFiles } from "../support/home.ts";
import { withFolder } from "../support/process.ts";
import { SHELLS, startShell } from "../support/shells.ts";

const SH = SHELLS.find(({ name }) => name === "sh");
const startAs = (name, folder) => startShell(SH, folder, { env: { SHELL: `/bin/${name}` } });

withFolder("shell for tcsh: enter expands references as tcsh does", async (folder) => {
  {
    using earlier = await startAs("tcsh", folder);
    await earlier.enter("true a/b.c");
    await earlier.type("exit<enter>");
    await earlier.status();
  }
  using session = await startAs("tcsh", folder);
  assertEquals(await session.enter("echo !tr:$:h"), "echo a\na");
  assertEquals(await session.enter("^a^hi"), "echo hi\nhi");
  assertEquals(await session.enter("echo '!$' >made !$:p"), "echo 'hi' >made hi");
  assertEquals(await session.enter("test -e made || echo absent"), "absent");
  await session.enter("true two");
  await session.enter("true two");
  assertEquals(await session.enter("echo !-2:$"), "echo two\ntwo");
  assertEquals(await session.enter(String.raw`echo "a\!b" '#\!/bin'`), "a!b #!/bin");
  assertEquals(await session.enter("<up>"), "a!b #!/bin");

  await session.type("echo !nope<enter>");
  await session.shows(/!nope: event not found\n.*> echo !nope$/);
});

withFolder("shell for fish: ! is plain text", async (folder) => {
  using session = await startAs("fish", folder);
  await session.enter("true");
  assertEquals(await session.enter("echo wow!!"), "wow!!");
});

withFolder("shell for sh: !! and !$ take their modifiers", async (folder) => {
  using session = await startShell(SH, folder);
  await session.enter("true a/b.c");
  assertEquals(await session.enter(`echo !$:h !x "!$"`), `echo a !x "!$"\na !x !$`);
});

withFolder("shell: cd completes only folders", async (folder) => {
  writeFiles(folder, { "alpha.txt": "", "alps/x": "" });
  using session = await startAs("fish", folder);
  await session.type("cd al<tab>");
  await session.shows(/> cd alps\/$/);
});
