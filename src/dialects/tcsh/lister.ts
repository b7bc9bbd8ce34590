/** Asking tcsh for its bindings. */
import { singleQuoted } from "../../text/tokens.ts";
import type { Lister, Listing } from "../shared/loading/lister.ts";

function read(output: string): Listing {
  const listing: Listing = new Map();
  let flags = "";
  const isVi = /^"\^\[".*vi-cmd-mode/m.test(output);
  listing.set("style", { line: isVi ? "bindkey -v" : "bindkey -e" });
  for (const line of output.split("\n")) {
    const [, keys, arrow, target] = /^(?:"(.+?)"|(\w+))\s*-> +(.*?) *$/.exec(line) ?? [];
    if (/^\w[\w -]* bindings$/.test(line)) flags = line.startsWith("Alternative") ? " -a" : "";
    if (
      !target || /" to "|^\\[23]\d\d|[^\0-\x7f]/.test(keys ?? "") ||
      /^(self-insert-command|sequence-lead-in|is undefined)$/.test(target)
    ) continue;
    const place = `${flags}${arrow ? " -k" : ""}`;
    const [, kind, text] = /^(["[])(.*).$/.exec(target) ?? [];
    const command = kind
      ? `${kind === "[" ? " -c" : " -s"} -- ${singleQuoted(keys ?? arrow)} ${singleQuoted(text)}`
      : ` -- ${singleQuoted(keys ?? arrow)} ${target}`;
    listing.set(`${place} ${keys ?? arrow}`, { line: `bindkey${place}${command}` });
  }
  return listing;
}

/** Its vi keys replace all its others, so they are the defaults to compare with. */
function style(mine: Listing): string {
  return mine.get("style")!.line;
}

export const tcshLister: Lister = {
  script: "bindkey",
  read,
  // With -c it has no prompt, which its start-up files test for.
  start: (listing) => ({ args: ["-i"], input: `bindkey >! ${listing}\nunset savehist\n` }),
  startBare: (mine) => ({ args: ["-f", "-c", `${style(mine)}; bindkey`] }),
  preamble: (mine) => style(mine).endsWith("-v") ? [style(mine)] : [],
};
