/** What a kill during a save leaves behind. */
import { assertEquals, assertThrows } from "@std/assert";
import { readdirSync } from "node:fs";
import { replaceFile } from "../../src/platform/deno/files.ts";
import { nodeStorage } from "../../src/platform/node/storage.ts";
import { KEYLINE, OnPty, ROOT, run, withFolder } from "../support/process.ts";

const bytes = (text) => new TextEncoder().encode(text);
const hidden = (folder) => readdirSync(folder).filter((name) => name.startsWith(".")).sort();

/** Leaves half of a new content for the file. */
async function killWhileSaving(path) {
  const source = `import { replaceFile } from "${ROOT}/src/platform/deno/files.ts";
    replaceFile(Deno.args[0], function* () {
      yield new Uint8Array(9);
      Deno.kill(Deno.pid, "SIGKILL");
    }());`;
  await run([Deno.execPath(), "run", "-A", "--no-config", "-", path], { input: source });
}

withFolder("leftovers: edit's next save clears what a kill left", async (folder) => {
  await Deno.writeTextFile(`${folder}/notes`, "old\n");
  await killWhileSaving(`${folder}/notes`);
  assertEquals(hidden(folder).length, 1);
  using session = new OnPty([...KEYLINE, "edit", "--preset", "vi", "notes"], folder);
  await session.shows("old");
  await session.type("x:wq<enter>");
  assertEquals(await session.status(), 0);
  assertEquals([await Deno.readTextFile(`${folder}/notes`), hidden(folder)], ["ld\n", []]);
});

for (const [runtime, replace] of [["Deno", replaceFile], ["Node", nodeStorage.replace]]) {
  withFolder(`leftovers, ${runtime}: another file's go only once they are old`, async (folder) => {
    await Deno.writeTextFile(`${folder}/history`, "old");
    await killWhileSaving(`${folder}/other`);
    const ofEarlierRelease = `.keyline-${crypto.randomUUID()}`;
    const users = [".keyline-notes", `${ofEarlierRelease}.txt`];
    for (const name of [ofEarlierRelease, ...users]) {
      Deno.writeTextFileSync(`${folder}/${name}`, "");
    }
    const others = hidden(folder);
    await killWhileSaving(`${folder}/history`);
    assertEquals(hidden(folder).length, 5);

    replace(`${folder}/history`, [bytes("new")]);
    assertEquals(hidden(folder), others);
    for (const name of others) Deno.utimeSync(`${folder}/${name}`, 1, 1);
    replace(`${folder}/history`, [bytes("newer")]);
    assertEquals(hidden(folder), users.sort());
  });
}

withFolder("leftovers: one that cannot be removed does not stop a save", (folder) => {
  const stuck = `${folder}/.keyline-${crypto.randomUUID()}`;
  Deno.mkdirSync(`${stuck}/inner`, { recursive: true });
  Deno.utimeSync(stuck, 1, 1);
  replaceFile(`${folder}/file`, bytes("new"));
  assertEquals([Deno.readTextFileSync(`${folder}/file`), hidden(folder).length], ["new", 1]);
});

withFolder("leftovers: of two saves at once, the later wins and the earlier is told", (folder) => {
  function* interrupted() {
    yield bytes("earlier");
    replaceFile(`${folder}/file`, bytes("later"));
  }
  assertThrows(() => replaceFile(`${folder}/file`, interrupted()), Error, "at the same time");
  assertEquals([Deno.readTextFileSync(`${folder}/file`), hidden(folder)], ["later", []]);
});
