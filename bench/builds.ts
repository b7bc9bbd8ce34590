/** Builds what is shipped, and an empty program to set beside the binary. */
import { bundleLibrary } from "../tools/bundle_library.ts";
import { ROOT } from "../tools/import_map.ts";
import { runDeno } from "../tools/run_deno.ts";

async function build(args: string[]): Promise<void> {
  await runDeno({ args, cwd: ROOT }, (message) => new Error(`deno compile failed: ${message}`));
}

export async function compileKeyline(folder: string): Promise<string> {
  await build(["run", "-A", "tools/compile.ts", "--output", `${folder}/keyline`]);
  return `${folder}/keyline`;
}

export async function compileEmpty(folder: string): Promise<string> {
  await build(["compile", "--no-config", "--output", `${folder}/empty`, "bench/programs/empty.ts"]);
  return `${folder}/empty`;
}

/** Bundles the library, and gives a copy of one of `programs/` that imports the bundle. */
export async function onBundle(name: string, folder: string): Promise<string> {
  await bundleLibrary(`${folder}/bundle`);
  const programs = `${import.meta.dirname}/programs`;
  const program = (await Deno.readTextFile(`${programs}/${name}.ts`))
    .replace('from "./', `from "${programs}/`)
    .replace("../../mod.ts", "./bundle/mod.js");
  await Deno.writeTextFile(`${folder}/${name}.ts`, program);
  return `${folder}/${name}.ts`;
}
