/** An error's cause in one line, without the system call that Deno or Node adds. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/ \(os error \d+\).*/s, "").replace(/^E[A-Z]+: ([^,]+),.*/s, "$1").split(
    "\n",
  )[0];
}

/** A program could not be started. */
export class CannotRun extends Error {}

/** That is because there is no such program. */
export class NoSuchProgram extends CannotRun {}

export function tooLarge(limit: number): RangeError {
  return new RangeError(`the file is larger than the limit of ${limit / 2 ** 20} MiB`);
}
