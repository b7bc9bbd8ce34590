/** Builds the binary, and an empty program to set beside it. */
import { ROOT } from "../tools/import_map.ts";

async function build(args: string[]): Promise<void> {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).output();
  if (!success) throw new Error(`deno compile failed: ${new TextDecoder().decode(stderr)}`);
}

export async function compileKeyline(folder: string): Promise<string> {
  await build(["run", "-A", "tools/compile.ts", "--output", `${folder}/keyline`]);
  return `${folder}/keyline`;
}

export async function compileEmpty(folder: string): Promise<string> {
  await build(["compile", "--no-config", "--output", `${folder}/empty`, "bench/programs/empty.ts"]);
  return `${folder}/empty`;
}
