/** Runs a bound script in a real fish, with a `commandline` that works on keyline's line. */
import { fishSingleQuoted } from "../../../text/tokens.ts";
import type { Context } from "../../../widgets/context.ts";
import { characterIndex, functionsUsedBy, takeLine } from "../../../widgets/shell_code.ts";
import { variable } from "./builtins.ts";
import { Definitions } from "./definitions.ts";
import { withLentHistory } from "./lent_history.ts";

/** fish has no line of its own outside a prompt. The file has ours, and gets the outcome. */
const STAND_INS = String.raw`
set -g __keyline_file $argv[1]
set -g __keyline_cursor $argv[2]
set -g fish_bind_mode $argv[3]
set -g __keyline_line (string split0 <$__keyline_file)
set -g __keyline_later

function commandline
    argparse a/append i/insert r/replace C/cursor f/function c/cut-at-cursor b/current-buffer \
        j/current-job p/current-process s/current-selection t/current-token o/tokenize x/tokens-expanded \
        L/line P/paging-mode S/search-mode is-valid tokens-raw search-field paging-full-mode -- $argv; or return
    if set -q _flag_f
        set -ga __keyline_later $argv
        return
    end
    set -q _flag_P; or set -q _flag_S; or set -q _flag_search_field; or set -q _flag_paging_full_mode; and return 1
    set -q _flag_is_valid; and return 0
    set -l piece '[\s\S]*'
    set -l quoted '\\\\[\s\S]|"[^"]*"|\'[^\']*\''
    set -q _flag_j; and set piece "(?:$quoted|[^;&\n])*"
    set -q _flag_p; and set piece "(?:$quoted|[^;&|\n])*"
    set -q _flag_t; and set piece "(?:$quoted|[^\s;&|<>])*"
    set -q _flag_s; and set piece ''
    string match -qr -- "\A(?<head>[\s\S]{0,$__keyline_cursor})(?<tail>[\s\S]*)" "$__keyline_line"
    string match -qr -- "\A(?<before>[\s\S]*?)(?<left>$piece)\z" "$head"
    string match -qr -- "\A(?<right>$piece)(?<after>[\s\S]*)" "$tail"
    set -l text (string join -- \n $argv | string collect)
    if set -q _flag_L
        count (string split -- \n "$head")
    else if set -q _flag_C; and set -q argv[1]
        set __keyline_cursor (math "max(0, $argv[1] +" (string length -- "$before") ")")
    else if set -q _flag_C
        string length -- "$left"; or true
    else if set -q _flag_a
        set __keyline_line "$head$right$text$after"
    else if set -q _flag_i
        set __keyline_line "$head$text$tail"
        set __keyline_cursor (string length -- "$head$text")
    else if set -q argv[1]; or set -q _flag_r
        set __keyline_line "$before$text$after"
        set __keyline_cursor (string length -- "$before$text")
    else
        set -q _flag_c; and set right ''
        if set -q _flag_o; or set -q _flag_x; or set -q _flag_tokens_raw
            set -q _flag_c; and not set -q _flag_t; and set left (string replace -r -- '\S*\z' '' "$left")
            printf %s "$left$right" | read -lazt tokens
            set -q tokens[1]; and printf '%s\n' $tokens
        else
            printf '%s\n' "$left$right"
        end
    end
    return 0
end

function __keyline_report --on-event fish_exit
    printf '%s\0' done "$__keyline_cursor" "$__keyline_line" $PWD $__keyline_later >$__keyline_file
end
`;

/** Gives the input functions that the script has asked for. */
export async function runInFish(context: Context, source: string): Promise<string[]> {
  const { line, host, screen } = context;
  const { functions, variables, exported } = context.perEditor.get(Definitions);
  const used = functionsUsedBy(source, (name) => functions.get(name)?.source);
  const settings = [...variables].filter(([name]) =>
    /^[A-Z]\w*$/.test(name) && !/^(PATH|PWD|SHLVL|FISH_VERSION)$/.test(name)
  )
    .map(([name, values]) =>
      `set -g${exported.has(name) ? "x" : ""} ${name} ${values.map(fishSingleQuoted).join(" ")}`
    );
  const given = `${line.text.replaceAll("\0", "")}\0`;
  const key = variable(context, "fish_key").map((name) =>
    `set -g fish_key ${fishSingleQuoted(name)}`
  );
  const args = [characterIndex(line, line.cursor), ...variable(context, "fish_bind_mode")];
  const report = await host.withTempFile(
    given,
    (path) =>
      withLentHistory(context, source, async (takingHistory) => {
        const script = [STAND_INS, ...settings, takingHistory, ...key, ...used, source].join("\n");
        await screen.lend(() => host.run(["fish", "-c", script, "--", path, ...args]));
      }),
  );
  if (report === given) throw new Error("fish did not finish the script");
  const [, cursor, text, folder, ...later] = report.split("\0").slice(0, -1);
  takeLine(line, text, cursor);
  if (folder !== host.cwd()) host.chdir(folder);
  return later;
}
