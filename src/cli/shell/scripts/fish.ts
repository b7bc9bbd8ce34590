/** keyline's part in fish. fish's editor stays idle while keyline edits, and a key has it take a request. */
import { fishSingleQuoted } from "../../../text/tokens.ts";
import { type ScriptSettings, shellCode } from "./common.ts";

/** ctrl-alt-shift with f12 and f11. fish 4 drops a sequence that is no key. */
export const [WAKE_KEY, EXECUTE_KEY] = ["\x1b[24;8~", "\x1b[23;8~"];

/** What fish runs after its own config. */
export function fishScript({ events, requests, token }: ScriptSettings): string {
  return shellCode`
set -g __keyline_stops 0

function __keyline_send
    begin
        printf '\0<${token}\0%s\0' $argv[1]
        $argv[2..]
        printf '\0${token}>\0'
    end >>${fishSingleQuoted(events)} 2>/dev/null
end
function __keyline_tell
    printf '\0<${token}\0%s\0\0${token}>\0' $argv >>${fishSingleQuoted(events)}
end
function __keyline_return; return $argv; end
function __keyline_fields; printf '%s\0' $argv; end
function __keyline_output; __keyline_fields $argv[1]; $argv[2..]; printf '\0'; end

function __keyline_take_request
    set -l request
    # Given the pipe itself, read would take the lines behind this one too.
    begin; read request; end <${fishSingleQuoted(requests)}
    or __keyline_go_on
    string match -q -- "${token}:$__keyline_stops *" $request
    and eval (string split -m 1 ' ' -- $request)[2]
end
function __keyline_stop
    set -g __keyline_stops (math $__keyline_stops + 1)
    set -g __keyline_waits
    if set -q argv[2]; __keyline_send "stop $__keyline_stops $argv[1]" $argv[2..]
    else; __keyline_tell "stop $__keyline_stops $argv[1]"; end
    while set -q __keyline_waits; __keyline_take_request; end
end
function __keyline_go_on; set -e __keyline_waits; end

function __keyline_bind_keys
    for mode in default insert $fish_bind_mode
        bind -M $mode \e\[24\;8~ __keyline_take_request
        bind -M $mode \e\[23\;8~ execute
    end
end
function __keyline_prompt --on-event fish_prompt
    set -g __keyline_last_status $status
    set -q KEYLINE; and set -gx KEYLINE $KEYLINE
    __keyline_bind_keys
    __keyline_stop prompt
end
function __keyline_running --on-event fish_preexec
    for mode in default insert $fish_bind_mode
        bind -M $mode --erase \e\[24\;8~ \e\[23\;8~
    end
    __keyline_stop running
end

function __keyline_report
    __keyline_fields folder $PWD keys "$fish_key_bindings" mode "$fish_bind_mode" cursor (commandline -C)
    __keyline_fields status "$__keyline_last_status"
    __keyline_output text commandline
end
function __keyline_ready; __keyline_stop ready __keyline_report; end
function __keyline_redraw; commandline -r ''; commandline -f repaint; end
function __keyline_show_mode
    test "$fish_key_bindings" != fish_default_key_bindings -a "$fish_bind_mode" != $argv[1]; or return
    set fish_bind_mode $argv[1]
    __keyline_bind_keys
    commandline -f repaint-mode
end
function __keyline_load; set -g __keyline_job $argv; end
function __keyline_do_job
    commandline -r -- $__keyline_job[1]
    commandline -C $__keyline_job[2]
    set -l __keyline_code $__keyline_job[3]
    set -e __keyline_job
    if test -n "$__keyline_code"
        __keyline_return $__keyline_last_status
        eval $__keyline_code
        # The code may have changed the mode.
        __keyline_bind_keys
    end
    __keyline_stop done
end

function __keyline_assignments
    for __keyline_name in $argv
        printf "%s='%s'\n" $__keyline_name (string replace -a "'" "'\\''" -- "$$__keyline_name" | string collect)
    end
end
function __keyline_variables; __keyline_output variables __keyline_assignments (set -n -g) (set -n -U); end
function __keyline_describe
    __keyline_fields path "$PATH"
    __keyline_output commands printf '%s\n' (builtin -n) (functions -an) (abbr --list)
    __keyline_output exported __keyline_assignments (set -n -x)
    __keyline_output abbreviations abbr --show
end
function __keyline_find
    __keyline_fields found (type -q -- $argv; or string match -q -- '*/' $argv; and echo yes; or echo '')
end
function __keyline_jobs
    jobs | string replace -r '^(\d+)\t.*\tstopped\t' '[$1] Stopped ' | read -lz listing
    __keyline_fields jobs "$listing"
end
function __keyline_run; __keyline_fields output; eval $argv; printf '\0'; end
function __keyline_check
    commandline -r -- $argv
    commandline --is-valid
    __keyline_fields validity $status
    commandline -r ''
end
function __keyline_complete; __keyline_output candidates complete --escape "-C$argv"; end
function __keyline_history
    set -l name fish
    set -q fish_history; and set name "$fish_history"
    test "$name" = default; and set name fish
    set -l entries (builtin history -z --max=$argv | string split0)
    set -q argv[1]; or set entries $history
    set -l kept 1
    test -z "$name" -o -n "$fish_private_mode"; and set kept ''
    functions -q fish_should_add_to_history; and set -q entries[1]; and not fish_should_add_to_history $entries[1]
    and __keyline_fields refused 1
    __keyline_fields kept "$kept" file $__fish_user_data_dir/$name"_history"
    __keyline_output entries string join -- \x1f $entries[-1..1]
end
`;
}
