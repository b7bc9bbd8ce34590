/** Runs Deno quietly. If it fails, throws the error that `failure` makes of its message. */
export async function runDeno(
  options: Deno.CommandOptions,
  failure: (message: string) => Error,
): Promise<void> {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), options).output();
  if (!success) throw failure(new TextDecoder().decode(stderr).trim());
}
