/**
 * Runs `deno pack` or `deno publish` with the given arguments. Neither takes an import map, so
 * where one is needed they work on a copy of the package whose own config has it.
 * @module
 */
import { cpSync, existsSync, readdirSync } from "node:fs";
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

async function runOrExit(
  program: string,
  args: string[],
  cwd: string,
  stderr: "inherit" | "piped",
): Promise<string> {
  const result = await new Deno.Command(program, { args, cwd, stdout: "inherit", stderr }).output();
  const errors = stderr === "piped" ? new TextDecoder().decode(result.stderr) : "";
  if (result.success) return errors;
  console.error(errors);
  Deno.exit(result.code);
}

/** The modules that a published type refers to, but that have no types of their own. */
function missingTypes(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return files.filter((file) => file.endsWith(".d.ts")).flatMap((file) => {
    const imports = Deno.readTextFileSync(`${folder}/${file}`).matchAll(/from "(\.[^"]+)\.js"/g);
    return Array.from(imports, ([, name]) => resolve(folder, dirname(file), `${name}.d.ts`));
  }).filter((path) => !existsSync(path));
}

/**
 * `deno pack` leaves out the pages that the README links to. It also warns of each inner module that
 * has no types, which matters only if a public type needs it; so that is checked in its place.
 */
async function pack(cwd: string, args: string[]): Promise<void> {
  const named = args.indexOf("--output");
  const output = resolve(named < 0 ? `${ROOT}/dist/keyline.tgz` : args.splice(named, 2)[1]);
  const said = await runOrExit(
    Deno.execPath(),
    ["pack", "--no-source-maps", "--output", output, ...args],
    cwd,
    "piped",
  );
  console.error(said.replace(/^.*Could not generate types for.*\n/gm, "").trimEnd());
  if (args.includes("--dry-run")) return;
  const folder = await Deno.makeTempDir();
  await runOrExit("tar", ["-xzf", output], folder, "inherit");
  const missing = missingTypes(`${folder}/package`);
  if (missing.length > 0) throw new Error(`the package lacks the types ${missing.join(", ")}`);
  for (const name of ["docs", "examples"]) {
    cpSync(`${ROOT}/${name}`, `${folder}/package/${name}`, { recursive: true });
  }
  await runOrExit("tar", ["-czf", output, "package"], folder, "inherit");
  await Deno.remove(folder, { recursive: true });
}

const mapFile = /^--import-map=(.*)/.exec(await importFlag())?.[1];
const [command, ...rest] = Deno.args;
if (mapFile && command === "publish" && !rest.includes("--dry-run")) {
  throw new Error("a real release needs JSR: the offline adapters are not to be published");
}
const cwd = mapFile ? await stage(mapFile) : ROOT;
await Deno.mkdir(`${ROOT}/dist`, { recursive: true });
if (command === "pack") await pack(cwd, rest);
else await runOrExit(Deno.execPath(), [command, ...rest], cwd, "inherit");
if (mapFile) await Deno.remove(cwd, { recursive: true });
