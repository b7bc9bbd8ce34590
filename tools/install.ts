/**
 * Installs the `keyline` command with a copy of its own, so that it outlasts this clone.
 * @module
 */
import { chmodSync, copyFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { bundleCommand, bundledOr, COMMAND, COMPILE_AHEAD } from "./bundle.ts";
import { ROOT } from "./import_map.ts";

const root = resolve(
  Deno.env.get("INIT_CWD") ?? ".",
  Deno.env.get("DENO_INSTALL_ROOT")?.replace(/[\\/]bin$/, "") || join(homedir(), ".deno"),
);
const [home, bin] = [join(root, "lib", "keyline"), join(root, "bin")];

rmSync(home, { recursive: true, force: true });
for (const folder of [home, bin]) mkdirSync(folder, { recursive: true });

/** Gives the arguments that run the copy. */
function copySource(flag: string): string[] {
  for (const name of ["mod.ts", "src", "deno.json"]) {
    cpSync(join(ROOT, name), join(home, name), { recursive: true });
  }
  const flags = [`--config=${join(home, "deno.json")}`];
  const map = /^--import-map=(.*)/.exec(flag)?.[1];
  if (map) {
    cpSync(dirname(map), join(home, "std"), { recursive: true });
    flags.push(`--import-map=${join(home, "std", basename(map))}`);
  }
  return [...flags, join(home, COMMAND)];
}

async function copyBundle(flag: string): Promise<string[]> {
  const { main, importMap } = await bundleCommand(join(home, "bundle"), flag);
  return ["--no-config", `--import-map=${importMap}`, main];
}

const program = await bundledOr(copyBundle, copySource);

// A Deno that npx has fetched is in no path, and may be tidied away.
let deno = Deno.execPath();
if (deno.includes("node_modules")) {
  deno = join(home, basename(deno));
  copyFileSync(Deno.execPath(), deno);
}

const words = [deno, "run", "-A", "--no-check", COMPILE_AHEAD, ...program];
const isWindows = Deno.build.os === "windows";
const command = join(bin, isWindows ? "keyline.cmd" : "keyline");
const quoted = words.map((word) => isWindows ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`)
  .join(" ");
writeFileSync(command, isWindows ? `@${quoted} %*\r\n` : `#!/bin/sh\nexec ${quoted} "$@"\n`);
chmodSync(command, 0o755);

console.log(`Installed ${command}`);
if (!Deno.env.get("PATH")?.split(delimiter).includes(bin)) {
  console.log(`Add ${bin} to your PATH to use it.`);
}
