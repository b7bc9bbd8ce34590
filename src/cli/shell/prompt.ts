/** The prompts of `keyline shell`: the user's own, or keyline's. */
import { showControls } from "../../text/width.ts";
import type { PromptState } from "./backend.ts";

/** Titles, folders and shell-integration marks: all the commands to a terminal but links. */
const NOTICE = /\x1b\](?!8;)[^\x07\x1b]*(?:\x07|\x1b\\)/g;
/** Any other escape sequence but a colour or a link. */
const MOVEMENT =
  /\x1b\[(?![\d;:]*m)[ -?]*[@-~]|\x1b[ -/]+[0-~]|\x1b[78=>]|[\x01\x02\x07\x0e\x0f\r]/g;

/** A prompt of the user's, as far as the editor can draw it. */
export function drawable(prompt = ""): string {
  return prompt.replace(NOTICE, "").replace(MOVEMENT, "");
}

/** What the user's prompt tells the terminal, such as its title. It is sent once for each line. */
export function noticesIn({ prompt = "" }: PromptState): string {
  return prompt.match(NOTICE)?.join("") ?? "";
}

export function promptFor(
  { prompt, folder, status }: PromptState,
  home: string | undefined,
): string {
  if (prompt !== undefined) return drawable(prompt);
  const isAtHome = home && home !== "/" && `${folder}/`.startsWith(`${home}/`);
  const shown = showControls(isAtHome ? `~${folder.slice(home.length)}` : folder);
  return `\x1b[36m${shown}\x1b[m${status === 0 ? "" : ` \x1b[31m[${status}]\x1b[m`}> `;
}
