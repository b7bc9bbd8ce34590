/**
 * Runs `deno pack` or `deno publish` with the given arguments, on a copy of the package. The
 * library's entry points are bundled, for a quick start, and take their types from the source.
 * @module
 */
import { cpSync, existsSync, readdirSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { reasonOf } from "../src/host/errors.ts";
import { isBeforeDeno29 } from "../src/platform/deno/system.ts";
import { bundledName, prepend, specifierOf } from "./bundle.ts";
import { bundleLibrary } from "./bundle_library.ts";
import { importFlag, OFFLINE_MAP, ROOT } from "./import_map.ts";

const BUNDLE = "bundle";

interface Config {
  name: string;
  exports: Record<string, string>;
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

const CONFIG = readJson<Config>(`${ROOT}/deno.json`);

async function addBundle(folder: string): Promise<Entry[]> {
  const entries = await bundleLibrary(`${folder}/${BUNDLE}`);
  return entries.map((entry) => ({ ...entry, script: `${BUNDLE}/${bundledName(entry.source)}` }));
}

/** Changes the names by which the TypeScript files of a folder import. */
function renameImports(folder: string, rename: (name: string, file: string) => string): void {
  for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".ts")) continue;
    const text = Deno.readTextFileSync(`${folder}/${file}`);
    const renamed = text.replace(/(?<= from ")[^"]+(?=";$)/gm, (name) => rename(name, file));
    Deno.writeTextFileSync(`${folder}/${file}`, renamed);
  }
}

/** Neither command takes an import map, so the copy imports the adapters by their paths. */
function addAdapters(folder: string, mapFile: string): void {
  const { imports } = readJson<{ imports: Record<string, string> }>(mapFile);
  cpSync(dirname(mapFile), `${folder}/src/std`, { recursive: true });
  renameImports(
    `${folder}/src`,
    (name, file) => imports[name] ? specifierOf(`std/${imports[name]}`, file) : name,
  );
}

function stage(folder: string, mapFile: string | undefined): void {
  for (const name of CONFIG.publish.include) {
    cpSync(`${ROOT}/${name}`, `${folder}/${name}`, { recursive: true });
  }
  if (mapFile) addAdapters(folder, mapFile);
}

/** Gives what the program says on stderr, if that is piped. */
async function run(
  [program, ...args]: string[],
  cwd: string,
  stderr: "inherit" | "piped" = "inherit",
): Promise<string> {
  const result = await new Deno.Command(program, { args, cwd, stdout: "inherit", stderr }).output();
  const errors = stderr === "piped" ? new TextDecoder().decode(result.stderr) : "";
  if (!result.success) throw new Error(errors.trim() || `${basename(program)} ${args[0]} failed`);
  return errors;
}

/** The modules that a published type refers to, but that have no types of their own. */
function missingTypes(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return files.filter((file) => file.endsWith(".d.ts")).flatMap((file) => {
    const imports = Deno.readTextFileSync(`${folder}/${file}`).matchAll(/from "(\.[^"]+)\.js"/g);
    return Array.from(imports, ([, name]) => resolve(folder, dirname(file), `${name}.d.ts`));
  }).filter((path) => !existsSync(path));
}

/** `deno pack` names these as JSR's own npm registry does, which npm knows nothing of. */
function jsrDependencies(folder: string): string[] {
  const { dependencies = {} } = readJson<{ dependencies?: object }>(`${folder}/package.json`);
  return Object.keys(dependencies).filter((name) => name.startsWith("@jsr/"));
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

/** The examples import the package by its name, as it holds no TypeScript. */
function addPages(folder: string): void {
  for (const name of ["docs", "examples"]) {
    cpSync(`${ROOT}/${name}`, `${folder}/${name}`, { recursive: true });
  }
  const publicNames = new Map(
    Object.entries(CONFIG.exports).map(([name, path]) => [`.${path}`, CONFIG.name + name.slice(1)]),
  );
  renameImports(`${folder}/examples`, (name) => publicNames.get(name) ?? name);
}

/**
 * `deno pack` leaves out the pages that the README links to. It also warns of each inner module that
 * has no types, which matters only if a public type needs it; so that is checked in its place.
 */
async function pack(folder: string, args: string[]): Promise<void> {
  if (isBeforeDeno29()) throw new Error("packing needs Deno 2.9");
  const named = args.indexOf("--output");
  const output = resolve(named < 0 ? `${ROOT}/dist/keyline.tgz` : args.splice(named, 2)[1]);
  const packing = [Deno.execPath(), "pack", "--no-source-maps", "--output", "first.tgz", ...args];
  const said = await run(packing, folder, "piped");
  console.error(said.replace(/^.*(Could not generate types for|first\.tgz).*\n/gm, "").trimEnd());
  if (args.includes("--dry-run")) return;
  await run(["tar", "-xzf", "first.tgz"], folder);
  const missing = missingTypes(`${folder}/package`);
  if (missing.length > 0) throw new Error(`the package lacks the types ${missing.join(", ")}`);
  const fromJsr = jsrDependencies(`${folder}/package`).join(", ");
  if (fromJsr) throw new Error(`npm could not install ${fromJsr}; add an adapter to tools/offline`);
  addPages(`${folder}/package`);
  await bundleTarball(`${folder}/package`);
  await Deno.mkdir(dirname(output), { recursive: true });
  await run(["tar", "-czf", output, "package"], folder);
  console.error(`Packed ${output}`);
}

async function publish(folder: string, args: string[]): Promise<void> {
  const config = structuredClone(CONFIG);
  for (const { name, source, script } of await addBundle(folder)) {
    prepend(`${folder}/${script}`, `// @ts-self-types="${specifierOf(source, script)}"`);
    config.exports[name] = `./${script}`;
  }
  config.publish.include.push(`${BUNDLE}/`);
  await Deno.writeTextFile(`${folder}/deno.json`, JSON.stringify(config));
  await run([Deno.execPath(), "publish", ...args], folder);
}

/** Deno would check this itself, but the copy is in no repository. */
async function hasUncommittedChanges(): Promise<boolean> {
  const status = new Deno.Command("git", { args: ["status", "--porcelain"], cwd: ROOT });
  return (await status.output()).stdout.length > 0;
}

async function main([command, ...args]: string[], folder: string): Promise<void> {
  // npm cannot install from JSR, so a tarball has the adapters wherever it is made.
  const mapFile = command === "pack"
    ? OFFLINE_MAP
    : /^--import-map=(.*)/.exec(await importFlag())?.[1];
  if (mapFile && command === "publish" && !args.includes("--dry-run")) {
    throw new Error("a real release needs JSR: the offline adapters are not to be published");
  }
  if (!args.includes("--allow-dirty") && await hasUncommittedChanges()) {
    throw new Error("there are uncommitted changes; commit them, or pass --allow-dirty");
  }
  stage(folder, mapFile);
  await (command === "pack" ? pack : publish)(folder, args);
}

const scratch = await Deno.makeTempDir();
try {
  await main(Deno.args, scratch);
} catch (error) {
  console.error(`keyline: ${reasonOf(error)}`);
  Deno.exitCode = 1;
} finally {
  await Deno.remove(scratch, { recursive: true });
}
