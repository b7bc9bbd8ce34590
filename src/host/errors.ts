/** Anything can be thrown, even what has no text or throws when it is looked at. */
export function messageOf(error: unknown): string {
  try {
    const { message } = Object(error);
    return typeof message === "string" && message !== "" ? message : String(error);
  } catch {
    return "an error without a message";
  }
}

/** An error's cause in one line, without the system call that Deno or Node adds. */
export function reasonOf(error: unknown): string {
  return messageOf(error).replace(/ \(os error \d+\).*/s, "").replace(/^E[A-Z]+: ([^,]+),.*/s, "$1")
    .split(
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
