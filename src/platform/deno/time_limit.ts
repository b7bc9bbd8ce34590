import { runInNewContext } from "node:vm";

export class TimeIsUp extends Error {}

/** Runs synchronous work, and stops it wherever it is once the time is up. */
export function withTimeLimit<T>(milliseconds: number, work: () => T): T {
  try {
    return runInNewContext("work()", { work }, { timeout: milliseconds });
  } catch (error) {
    throw (error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT"
      ? new TimeIsUp()
      : error;
  }
}
