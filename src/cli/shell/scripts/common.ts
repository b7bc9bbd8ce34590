/**
 * The shell's side of the talk with keyline. It sends messages as `<TOKEN:KIND\0FIELD\0…:TOKEN>`,
 * prompts as `<TOKEN=KIND>`, and takes requests as lines of `TOKEN CODE`.
 */
import { singleQuoted } from "../../../text/tokens.ts";

/** What the scripts need to know of one run. */
export interface ScriptSettings {
  /** A private folder. */
  folder: string;
  /** The paths of the two pipes. */
  events: string;
  requests: string;
  token: string;
  /** The terminal's path, if the shell is interactive. */
  terminal: string | undefined;
  readsRc: boolean;
}

/** Shell source as written, but for `\${`, which would otherwise be JavaScript's. */
export function shellCode(parts: TemplateStringsArray, ...values: string[]): string {
  return String.raw({ raw: parts.raw.map((part) => part.replaceAll("\\${", "${")) }, ...values);
}

/** The commands that keyline carries out for the shell. */
export const BINDING_COMMANDS = ["bind", "bindkey", "ble-bind", "bleopt"] as const;

/** `builtin` is the word that gets past a function of the user's with a builtin's name. */
export function commonCode(
  { folder, events, requests, token, terminal }: ScriptSettings,
  builtin: string,
): string {
  return shellCode`
__keyline_folder=${singleQuoted(folder)} __keyline_terminal=${singleQuoted(terminal ?? "")}
__keyline_events=${singleQuoted(events)} __keyline_requests=${singleQuoted(requests)}
__keyline_newline='
'
__keyline_return() { return "$1"; }

__keyline_printf() { ${builtin} printf "$@"; }

# A message is whatever the given command prints.
__keyline_send() {
  { __keyline_printf '<${token}:%s\0' "$1"; shift; "$@"; __keyline_printf ':${token}>'; } \
    1<>"$__keyline_events"
}
__keyline_fields() { __keyline_printf '%s\0' "$@"; }
__keyline_output() {
  __keyline_fields "$1"; shift; "$@" 2>/dev/null; __keyline_printf '\0'
}

# Serves requests until one says to go on. Other lines were left over by an interrupt.
__keyline_serve() {
  __keyline_next=
  while ${builtin} [ -z "$__keyline_next" ]; do
    IFS= ${builtin} read -r __keyline_request || { __keyline_hang_up; ${builtin} exit 129; }
    case $__keyline_request in
      "${token} "*) ${builtin} eval "\${__keyline_request#* }" ;;
    esac
  done
}

__keyline_keep_history() { :; }
__keyline_hang_up() { __keyline_keep_history; ${builtin} kill -HUP $$; }

# Ends the shell without its touching the terminal. A subshell runs the trap on EXIT in its place.
__keyline_leave() {
  __keyline_keep_history
  ${builtin} trap >|"$__keyline_folder/traps"
  { ( . "$__keyline_folder/traps" ); ${builtin} kill -KILL $$; } </dev/null &
}

# Runs the code of a key. If that changes the folder, the prompt is made anew.
__keyline_run_key() {
  __keyline_before=$PWD
  __keyline_key "$@" <&"$__keyline_input" 2>&"$__keyline_errors"
  if [ "$PWD" = "$__keyline_before" ]; then __keyline_send done :
  else __keyline_send prompt __keyline_prompt_anew; fi
}

# Has keyline carry out a command. Several may run at once, so each has a pipe for its reply.
__keyline_command() (
  { set +aeux; } 2>/dev/null
  command -p mkdir -p -m 700 "$__keyline_folder"
  __keyline_reply=$(command -p mktemp -u "$__keyline_folder/reply.XXXXXX") &&
    command -p mkfifo "$__keyline_reply" || exit
  __keyline_send command __keyline_fields "$__keyline_reply" "$@"
  ${builtin} eval "$(command -p cat "$__keyline_reply")"
)
`;
}
