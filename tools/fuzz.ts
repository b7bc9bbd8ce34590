/**
 * Runs every property test for some seconds each (60 unless given), from a new seed.
 * @module
 */
import { importFlag, ROOT } from "./import_map.ts";

const env = {
  KEYLINE_FUZZ_SECONDS: Deno.args[0] ?? "60",
  KEYLINE_FUZZ_SEED: Deno.env.get("KEYLINE_FUZZ_SEED") ?? `${Date.now() % 1e9}`,
};
console.log(`KEYLINE_FUZZ_SEED=${env.KEYLINE_FUZZ_SEED}`);
const args = [
  "test",
  "-A",
  "--no-check",
  "--parallel",
  "--filter",
  "property:",
  await importFlag(),
];
Deno.exit((await new Deno.Command(Deno.execPath(), { args, env, cwd: ROOT }).spawn().status).code);
