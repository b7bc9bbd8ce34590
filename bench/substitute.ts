/** The time and memory that `:%s` takes on a large file, with saving. Linux only. */
import { importFlag, ROOT } from "../tools/import_map.ts";
import { Driver } from "./driver.ts";
import { printTable, timed } from "./measure.ts";

const MEGABYTES = 100;
const LINE = "the quick brown fox jumps over the lazy dog again\n";
const PATIENCE_MS = 120_000;

const folder = await Deno.makeTempDir();
const file = `${folder}/text`;
const edit = [Deno.execPath(), "run", "-A", await importFlag(), `${ROOT}/src/cli/main.ts`, "edit"];
const rows = [];
for (const command of [":%s/fox/cat/", ":%s/\\(\\w\\+\\) dog/\\1 hound/g", ":%s/\\<the\\>/a/g"]) {
  await Deno.writeTextFile(file, LINE.repeat(MEGABYTES * 1e6 / LINE.length));
  const driver = new Driver([
    "env",
    `XDG_STATE_HOME=${folder}`,
    ...edit,
    "--no-config",
    "--preset",
    "vi",
    file,
  ]);
  const run = (typed: string, answer: string) => {
    driver.type(new TextEncoder().encode(`${typed}\r`));
    if (!driver.waitFor(answer, PATIENCE_MS)) throw new Error(`${typed} was not answered`);
  };
  driver.waitFor("saves", PATIENCE_MS);
  const time = await timed(() => run(command, "000000"));
  run(":w", "saved");
  rows.push([command, time / 1000, driver.status("VmHWM") * 1024 / 1e6 / MEGABYTES]);
  await driver.stop();
}
await Deno.remove(folder, { recursive: true });
printTable(`Replacing on every line of ${MEGABYTES} MB`, [
  ["Command", "seconds", "peak memory, times the file"],
  ...rows,
]);
