/**
 * keyline's part in tcsh, whose scripts cannot reach its editor or wait at a pipe. Before each prompt
 * it reports all that keyline may want to know, and has sh wait.
 */
import { singleQuoted } from "../../../text/tokens.ts";
import { type ScriptSettings, shellCode } from "./common.ts";

/** How many of the latest entries of its history tcsh reports. */
const HISTORY_ENTRIES = 1000;

/** The files for keyline's folder, which tcsh takes for the home folder until it has read the first. */
export function tcshScripts(settings: ScriptSettings): Record<string, string> {
  const { folder, events, requests, token, readsRc } = settings;
  const home = singleQuoted(Deno.env.get("HOME") ?? "/");
  const file = (name: string) => singleQuoted(`${folder}/${name}`);
  const hook = `if (-r "${folder}/prompt") source "${folder}/prompt"`;
  const rc = shellCode`
if (-r ~/.tcshrc) then
  source ~/.tcshrc
else if (-r ~/.cshrc) then
  source ~/.cshrc
endif`;
  // Quotes before a command keep an alias of that name out of it.
  const sections = {
    folder: '""echo $cwd:q',
    variables: '""set',
    aliases: '""alias',
    exported: '""printenv',
    jobs: '""jobs',
    output: '""bindkey',
    listing: `""history ${HISTORY_ENTRIES}`,
  };
  return {
    ".tcshrc": shellCode`
setenv HOME ${home}
set home = ${home}
${readsRc ? rc : ""}
# A shell that takes this one's place must not think that it is inside keyline already.
alias exec 'unsetenv KEYLINE; ""exec'
# Without a period, tcsh runs this before every prompt. Few users have a use for it, as they have for precmd.
alias periodic >! ${file("own-hook")}
if (-z ${file("own-hook")} && ! $?tperiod) then
  alias periodic ${singleQuoted(hook)}
else
  alias precmd >! ${file("own-hook")}
  set __keyline_hook = "${"`"}cat ${file("own-hook")}; echo ';:'${"`"}"
  alias __keyline_precmd $__keyline_hook:q
  unset __keyline_hook
  alias precmd ${singleQuoted(`__keyline_precmd; ${hook}`)}
endif
`,
    report: Object.entries(sections).map(([name, code]) => `""echo '${token} ${name}'\n${code}\n`)
      .join(""),
    prompt: shellCode`
if (! $?KEYLINE) setenv KEYLINE ${`${Deno.pid}`}
source ${file("report")} >>! ${singleQuoted(events)}
/bin/sh ${file("stop")}
`,
    stop: shellCode`
printf '\0<${token}\0stop %s prompt\0\0${token}>\0' $$ 1<>${singleQuoted(events)}
while read -r line && [ "\${line%% *}" != "${token}:$$" ]; do :; done <${singleQuoted(requests)}
`,
  };
}
