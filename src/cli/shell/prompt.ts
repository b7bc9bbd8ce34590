/** The prompts of `keyline shell`: the user's own, or keyline's. */
import { showControls } from "../../text/width.ts";
import type { ShellState } from "./backend.ts";

export function promptFor(
  { prompt, folder, status }: ShellState,
  home: string | undefined,
): string {
  if (prompt !== undefined) return prompt;
  const isAtHome = home && home !== "/" && `${folder}/`.startsWith(`${home}/`);
  const shown = showControls(isAtHome ? `~${folder.slice(home.length)}` : folder);
  return `\x1b[36m${shown}\x1b[m${status === 0 ? "" : ` \x1b[31m[${status}]\x1b[m`}> `;
}
