/** `keyline confirm`. */
import { confirm } from "../prompts/mod.ts";
import { questionOptions, statusOf } from "./questions.ts";
import type { Arguments } from "./usage.ts";

export async function run(args: Arguments): Promise<number> {
  const { operands: [message], options: { default: usual } } = args;
  const options = {
    ...await questionOptions(args, "confirm"),
    default: usual === undefined ? usual : usual === "yes",
  };
  return await statusOf(async () => await confirm(message, options) ? 0 : 1);
}
