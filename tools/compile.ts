/**
 * Builds the binary with `deno compile`. Arguments such as `--target` pass through, and `--all`
 * builds one for each supported system.
 * @module
 */
import { bundleCommand, bundledOr, COMMAND, COMPILE_AHEAD } from "./bundle.ts";
import { ROOT } from "./import_map.ts";

const TARGETS = [
  "x86_64-unknown-linux-gnu",
  "aarch64-unknown-linux-gnu",
  "x86_64-apple-darwin",
  "aarch64-apple-darwin",
  "x86_64-pc-windows-msvc",
];

/**
 * For the binary alone, whose V8 cannot be upgraded to one that lacks them. The first time that V8's
 * threads contend for a lock, it sleeps 3 ms to measure the clock, and compiling in the background
 * makes that happen before the prompt. Most patterns run too seldom to repay machine code.
 */
const QUICK_START = "--no-concurrent-sparkplug,--regexp-tier-up-ticks=200";

async function deno(args: string[]): Promise<number> {
  return (await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).spawn().status).code;
}

/** Gives the arguments that name the bundled program. */
async function bundleProgram(flag: string): Promise<string[]> {
  const { main, importMap, copies } = await bundleCommand(`${ROOT}/.cache/binary`, flag);
  return [
    "--no-config",
    `--import-map=${importMap}`,
    ...copies.map((copy) => `--include=${copy}`),
    main,
  ];
}

async function compile(extra: string[], output: string): Promise<void> {
  const named = extra.some((argument) => /^(-o|--output)/.test(argument))
    ? []
    : ["--output", output];
  const tuning = extra.some((argument) => argument.startsWith("--v8-flags"))
    ? []
    : [`${COMPILE_AHEAD},${QUICK_START}`];
  const flags = ["-A", "--no-check", ...tuning, ...named, ...extra];
  const code = await deno(["compile", ...flags, ...source]);
  if (code !== 0) Deno.exit(code);
}

const source = await bundledOr(bundleProgram, (flag) => [flag, COMMAND]);
const extra = Deno.args.filter((argument) => argument !== "--all");
if (extra.length === Deno.args.length) await compile(extra, "dist/keyline");
else {
  for (const target of TARGETS) {
    await compile([...extra, "--target", target], `dist/keyline-${target}`);
  }
}
