/**
 * What bash, zsh and sh share of their side of the talk with keyline. They send messages as
 * `messages.ts` reads them, and take requests as lines of `TOKEN:STOP CODE`.
 */
import { singleQuoted } from "../../../text/tokens.ts";
import type { PipePaths } from "../pipes.ts";

/** What the scripts need to know of one run. */
export interface ScriptSettings extends PipePaths {
  readsRc: boolean;
  isLogin: boolean;
}

/** Shell source as written, but for `\${`, which would otherwise be JavaScript's. */
export function shellCode(parts: TemplateStringsArray, ...values: string[]): string {
  return String.raw({ raw: parts.raw.map((part) => part.replaceAll("\\${", "${")) }, ...values);
}

/** Code that gives a variable back the value that it has in keyline's own environment. */
export function restoring(name: string): string {
  const value = Deno.env.get(name);
  return value === undefined ? `unset ${name}` : `${name}=${singleQuoted(value)}`;
}

/** The commands that keyline carries out for a shell that lacks them. */
export const BINDING_COMMANDS = ["bind", "bindkey", "ble-bind", "bleopt"] as const;

/** `builtin` is the word that gets past a function of the user's with a builtin's name. */
export function commonCode(
  { folder, events, requests, token }: PipePaths,
  builtin: string,
): string {
  return shellCode`
__keyline_folder=${singleQuoted(folder)}
__keyline_events=${singleQuoted(events)} __keyline_requests=${singleQuoted(requests)}
__keyline_stops=0 __keyline_misses=
__keyline_newline='
'
__keyline_return() { return "$1"; }

__keyline_printf() { ${builtin} printf "$@"; }

# A message is its kind, and whatever the given command prints.
__keyline_send() {
  { __keyline_printf '\0<${token}\0%s\0' "$1"; shift; "$@"; __keyline_printf '\0${token}>\0'; } \
    1<>"$__keyline_events"
}
# A kind alone takes one write, and each write wakes keyline.
__keyline_tell() { __keyline_printf '\0<${token}\0%s\0\0${token}>\0' "$1" 1<>"$__keyline_events"; }
__keyline_fields() { __keyline_printf '%s\0' "$@"; }
__keyline_output() {
  __keyline_fields "$1"; shift; "$@" 2>/dev/null; __keyline_printf '\0'
}

# Tells keyline where the shell is, and runs its requests until one says to go on.
__keyline_stop() {
  __keyline_stops=$((__keyline_stops + 1)) __keyline_kind=$1 __keyline_waits=1
  shift
  if ${builtin} [ $# != 0 ]; then __keyline_send "stop $__keyline_stops $__keyline_kind" "$@"
  else __keyline_tell "stop $__keyline_stops $__keyline_kind"; fi
  while ${builtin} [ -n "$__keyline_waits" ]; do
    # A trap may break one read off. If they all fail, keyline is gone.
    if __keyline_take_request; then __keyline_misses=
    elif ${builtin} [ "\${#__keyline_misses}" -lt 20 ]; then __keyline_misses=.$__keyline_misses
    else __keyline_give_up; fi
  done <"$__keyline_requests"
}
__keyline_go_on() { __keyline_waits=; }
__keyline_give_up() { ${builtin} exit 129; }
__keyline_take_request() {
  IFS= ${builtin} read -r __keyline_request || return
  __keyline_heed_request
}
__keyline_heed_request() {
  case $__keyline_request in
    "${token}:$__keyline_stops "*) ${builtin} eval "\${__keyline_request#* }" || ${builtin} : ;;
  esac
}

__keyline_find() { __keyline_output found command -v -- "$1"; }
__keyline_jobs() { __keyline_output jobs ${builtin} jobs; }
__keyline_run() { __keyline_output output ${builtin} eval "$1"; }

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
