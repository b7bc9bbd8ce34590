/**
 * Builds the binary with `deno compile`. Arguments such as `--target` pass through, and `--all`
 * builds one for each supported system.
 * @module
 */
import { LINEAR_ENGINE } from "../src/cli/edit/pattern/linear.ts";
import { importFlag, ROOT } from "./import_map.ts";

const MAIN = "src/cli/main.ts";
const BUNDLE = ".cache/keyline.js";
/**
 * The first run then caches every function's bytecode, so that later runs compile nothing. They also
 * have room to start without collecting garbage.
 */
const EAGER = "--v8-flags=--no-lazy,--min-semi-space-size=8";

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

/**
 * The arguments that name the program. Loading one module rather than a hundred halves what keyline
 * adds to the runtime's start, but bundling needs esbuild from npm, so it is not insisted on.
 */
async function program(): Promise<string[]> {
  const flag = await importFlag();
  if (await deno(["bundle", "--quiet", "--minify", flag, "--output", BUNDLE, MAIN]) === 0) {
    return ["--no-config", "--include", LINEAR_ENGINE, BUNDLE];
  }
  console.error("keyline: could not bundle; compiling the modules as they are");
  return [flag, MAIN];
}

async function compile(extra: string[], output: string): Promise<void> {
  const named = extra.some((argument) => /^(-o|--output)/.test(argument))
    ? []
    : ["--output", output];
  const tuning = extra.some((argument) => argument.startsWith("--v8-flags")) ? [] : [EAGER];
  const flags = ["-A", "--no-check", ...tuning, ...named, ...extra];
  const code = await deno(["compile", ...flags, ...source]);
  if (code !== 0) Deno.exit(code);
}

const source = await program();
const extra = Deno.args.filter((argument) => argument !== "--all");
if (extra.length === Deno.args.length) await compile(extra, "dist/keyline");
else {
  for (const target of TARGETS) {
    await compile([...extra, "--target", target], `dist/keyline-${target}`);
  }
}
