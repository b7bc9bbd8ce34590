/**
 * Builds the binary with `deno compile`. Arguments such as `--target` pass through, and `--all`
 * builds one for each supported system.
 * @module
 */
import { LINEAR_ENGINE } from "../src/cli/edit/pattern/linear.ts";
import { bundle, bundledName, bundledOr, denoBundle } from "./bundle.ts";
import { ROOT } from "./import_map.ts";

const MAIN = "src/cli/main.ts";
const FOLDER = `${ROOT}/.cache/binary`;
/** Gives a start room to finish without collecting garbage. */
const TUNING = "--v8-flags=--min-semi-space-size=8";

const TARGETS = [
  "x86_64-unknown-linux-gnu",
  "aarch64-unknown-linux-gnu",
  "x86_64-apple-darwin",
  "aarch64-apple-darwin",
  "x86_64-pc-windows-msvc",
];

async function deno(args: string[]): Promise<number> {
  return (await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).spawn().status).code;
}

/** Gives the arguments that name the bundled program. */
async function bundleProgram(flag: string): Promise<string[]> {
  await bundle([MAIN], FOLDER, [flag, "--minify"]);

  // As an npm package it would make the runtime set up npm's resolution at every start.
  await Deno.writeTextFile(`${FOLDER}/engine.ts`, `export { RE2JS } from "${LINEAR_ENGINE}";\n`);
  await denoBundle(["--minify", "--output", `${FOLDER}/engine.js`, `${FOLDER}/engine.ts`]);
  const importMap = { imports: { [LINEAR_ENGINE]: "./engine.js" } };
  await Deno.writeTextFile(`${FOLDER}/import_map.json`, JSON.stringify(importMap));

  return [
    "--no-config",
    `--import-map=${FOLDER}/import_map.json`,
    `--include=${FOLDER}/engine.js`,
    `${FOLDER}/${bundledName(MAIN)}`,
  ];
}

async function compile(extra: string[], output: string): Promise<void> {
  const named = extra.some((argument) => /^(-o|--output)/.test(argument))
    ? []
    : ["--output", output];
  const tuning = extra.some((argument) => argument.startsWith("--v8-flags")) ? [] : [TUNING];
  const flags = ["-A", "--no-check", ...tuning, ...named, ...extra];
  const code = await deno(["compile", ...flags, ...source]);
  if (code !== 0) Deno.exit(code);
}

const source = await bundledOr(bundleProgram, (flag) => [flag, MAIN]);
const extra = Deno.args.filter((argument) => argument !== "--all");
if (extra.length === Deno.args.length) await compile(extra, "dist/keyline");
else {
  for (const target of TARGETS) {
    await compile([...extra, "--target", target], `dist/keyline-${target}`);
  }
}
