/** Has the running zsh expand a word, so that `**`, qualifiers and its options count. */
import { type Eventually, whenReady } from "../../widgets/widget.ts";
import { shellWord } from "./channel.ts";
import type { Inquiry } from "./inquiry.ts";

/** keyline's hook has set zsh's usual options, and these are the user's to choose. */
const GLOB_OPTIONS =
  `bareglobqual braceccl caseglob equals extendedglob globdots globstarshort kshglob
  markdirs numericglobsort rcexpandparam shwordsplit`.split(/\s+/);

export function expandInZsh(
  word: string,
  inquiry: Inquiry,
  signal: AbortSignal,
): Eventually<string[]> {
  const { options } = inquiry.knowledge;
  const chosen = GLOB_OPTIONS.map((name) => options.includes(name) ? name : `no${name}`);
  const expansion = `builtin set -- ${word}\n(( ! $# )) || __keyline_fields "$@"`;
  const code = `( builtin setopt ${chosen.join(" ")}; builtin eval ${
    shellWord(expansion)
  } ) </dev/null`;
  return whenReady(inquiry.ask(code, signal), (answer) => answer?.fields ?? []);
}
