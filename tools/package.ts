/**
 * Runs `deno pack` or `deno publish` with the given arguments, on a copy of the package. The
 * library's entry points are bundled, for a quick start, and take their types from the source.
 * @module
 */
import { cpSync, existsSync, readdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { bundle, bundledName, prepend, specifierOf } from "./bundle.ts";
import { importFlag, ROOT } from "./import_map.ts";

const BUNDLE = "bundle";

interface Config {
  exports: Record<string, string>;
  imports: Record<string, string>;
  publish: { include: string[] };
}

interface Entry {
  name: string;
  source: string;
  script: string;
}

function readJson<T>(path: string): T {
  return JSON.parse(Deno.readTextFileSync(path));
}

/** The command line is left as source, so that the package holds no copy of `@std`. */
async function addBundle(folder: string): Promise<Entry[]> {
  const entries = Object.entries(readJson<Config>(`${ROOT}/deno.json`).exports)
    .filter(([name]) => name !== "./cli")
    .map(([name, path]) => ({ name, source: path.slice("./".length) }));
  await bundle(entries.map(({ source }) => source), `${folder}/${BUNDLE}`, ["--no-config"]);
  return entries.map((entry) => ({ ...entry, script: `${BUNDLE}/${bundledName(entry.source)}` }));
}

/** Neither command takes an import map, so the copy's config gets its entries. */
function addAdapters(folder: string, config: Config, mapFile: string): void {
  cpSync(dirname(mapFile), `${folder}/src/std`, { recursive: true });
  const { imports } = readJson<Pick<Config, "imports">>(mapFile);
  config.imports = Object.fromEntries(
    Object.entries(imports).map(([name, path]) => [name, `./src/std/${path}`]),
  );
}

async function stage(mapFile: string | undefined): Promise<string> {
  const folder = await Deno.makeTempDir();
  const config = readJson<Config>(`${ROOT}/deno.json`);
  for (const name of config.publish.include) {
    cpSync(`${ROOT}/${name}`, `${folder}/${name}`, { recursive: true });
  }
  if (mapFile) addAdapters(folder, config, mapFile);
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

async function bundleTarball(folder: string): Promise<void> {
  const manifest = readJson<{ main: string; exports: Record<string, Record<string, string>> }>(
    `${folder}/package.json`,
  );
  for (const { name, script } of await addBundle(folder)) {
    Object.assign(manifest.exports[name], { import: `./${script}`, default: `./${script}` });
  }
  manifest.main = manifest.exports["."].import;
  await Deno.writeTextFile(`${folder}/package.json`, JSON.stringify(manifest, null, 2));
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
  await bundleTarball(`${folder}/package`);
  await runOrExit("tar", ["-czf", output, "package"], folder, "inherit");
  await Deno.remove(folder, { recursive: true });
}

async function publish(folder: string, args: string[]): Promise<void> {
  const config = readJson<Config>(`${folder}/deno.json`);
  for (const { name, source, script } of await addBundle(folder)) {
    prepend(`${folder}/${script}`, `// @ts-self-types="${specifierOf(source, script)}"`);
    config.exports[name] = `./${script}`;
  }
  config.publish.include.push(`${BUNDLE}/`);
  await Deno.writeTextFile(`${folder}/deno.json`, JSON.stringify(config));
  await runOrExit(Deno.execPath(), ["publish", ...args], folder, "inherit");
}

/** Deno would check this itself, but the copy is in no repository. */
async function hasUncommittedChanges(): Promise<boolean> {
  const status = new Deno.Command("git", { args: ["status", "--porcelain"], cwd: ROOT });
  return (await status.output()).stdout.length > 0;
}

const mapFile = /^--import-map=(.*)/.exec(await importFlag())?.[1];
const [command, ...rest] = Deno.args;
if (mapFile && command === "publish" && !rest.includes("--dry-run")) {
  throw new Error("a real release needs JSR: the offline adapters are not to be published");
}
if (!rest.includes("--allow-dirty") && await hasUncommittedChanges()) {
  throw new Error("there are uncommitted changes; commit them, or pass --allow-dirty");
}
const cwd = await stage(mapFile);
await Deno.mkdir(`${ROOT}/dist`, { recursive: true });
if (command === "pack") await pack(cwd, rest);
else await publish(cwd, rest);
await Deno.remove(cwd, { recursive: true });
