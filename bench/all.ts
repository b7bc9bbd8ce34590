/** Prints every table of docs/performance.md. A benchmark that cannot run here does not stop the rest. */
const NAMES =
  "throughput keys library_start startup paste undo buffer choose repl substitute history shell shell_comfort found_config streams_memory idle";

for (const name of NAMES.split(" ")) {
  const args = ["run", "-A", `${import.meta.dirname}/${name}.ts`];
  const { success } = await new Deno.Command(Deno.execPath(), { args }).spawn().status;
  if (!success) Deno.exitCode = 1;
}
