/**
 * Runs `deno pack` or `deno publish` with the given arguments. Neither takes an import map, so
 * where one is needed they work on a copy of the package whose own config has it.
 * @module
 */
import { cpSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { importFlag, ROOT } from "./import_map.ts";

async function stage(mapFile: string): Promise<string> {
  const folder = await Deno.makeTempDir();
  const config = JSON.parse(await Deno.readTextFile(`${ROOT}/deno.json`));
  for (const name of config.publish.include) {
    cpSync(`${ROOT}/${name}`, `${folder}/${name}`, { recursive: true });
  }
  cpSync(dirname(mapFile), `${folder}/src/std`, { recursive: true });
  const { imports } = JSON.parse(await Deno.readTextFile(mapFile)) as {
    imports: Record<string, string>;
  };
  config.imports = Object.fromEntries(
    Object.entries(imports).map(([name, path]) => [name, `./src/std/${path}`]),
  );
  await Deno.writeTextFile(`${folder}/deno.json`, JSON.stringify(config));
  return folder;
}

const mapFile = /^--import-map=(.*)/.exec(await importFlag())?.[1];
const [command, ...rest] = Deno.args;
if (mapFile && command === "publish" && !rest.includes("--dry-run")) {
  throw new Error("a real release needs JSR: the offline adapters are not to be published");
}
const cwd = mapFile ? await stage(mapFile) : ROOT;
await Deno.mkdir(`${ROOT}/dist`, { recursive: true });
const output = command === "pack" && !rest.includes("--output")
  ? ["--output", resolve(ROOT, "dist/keyline.tgz")]
  : [];
const { code } = await new Deno.Command(Deno.execPath(), {
  args: [command, ...output, ...rest],
  cwd,
}).spawn().status;
if (mapFile) await Deno.remove(cwd, { recursive: true });
Deno.exit(code);
