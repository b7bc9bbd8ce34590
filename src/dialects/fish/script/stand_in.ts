/** A `commandline` written in fish, as fish has no line of its own outside a prompt. */
import { COMMANDLINE_OPTIONS, JUMPS } from "./commandline.ts";

const OPTION_SPECS = Object.entries(COMMANDLINE_OPTIONS)
  .map(([name, letter]) =>
    /^\w/.test(letter) ? `${letter[0]}/${name}${letter.slice(1)}` : name + letter
  )
  .join(" ");

/**
 * It works on `$__keyline_line` and `$__keyline_cursor`, and adds the functions of `-f` to
 * `$__keyline_later`. `$__keyline_selection` has both ends or none, and `$__keyline_so` has the
 * options whose answer is yes. `$__keyline_field` has the search field's text and cursor, if one is
 * open. `$__keyline_validity` is the status of `--is-valid` for `$__keyline_given`, the line as it
 * came. A jump leaves its option and character in `$__keyline_jump`.
 */
export const COMMANDLINE_IN_FISH: string = String.raw`
# Sets $__keyline_head and $__keyline_tail. A pattern counts only up to 65,535.
function __keyline_cut -a text position
    set -l thousands (math -s0 $position / 1000)
    set -l rest (math $position % 1000)
    string match -qr -- "(?s)\A(?<head>(?:.{0,1000}+){$thousands}.{0,$rest})(?<tail>.*)" "$text"
    set -g __keyline_head "$head"
    set -g __keyline_tail "$tail"
end

function __keyline_tokens -a text option
    if builtin commandline --input= --tokens-raw 2>/dev/null
        builtin commandline --input=$text $option
        return
    end
    # fish 3 has no --tokens-raw.
    set -l quoted '\\\\.|"(?:\\\\.|[^"])*"?|\'(?:\\\\.|[^\'])*\'?|\([^)]*\)'
    for token in (string match -ar -- "(?:\d*[<>]+&?\s*)?(?:$quoted|[^\s;&|<>])+" "$text")
        string match -qr -- '^\d*[<>]' $token; and continue
        test $option = --tokens-raw; or set token (string unescape -- $token; or echo $token)
        printf '%s\n' $token
    end
end

function __keyline_is_valid -a text
    if set -q __keyline_validity[1]; and test "$text" = "$__keyline_given"
        return $__keyline_validity
    end
    builtin commandline --input=$text --is-valid
end

function __keyline_jump_to -a option text
    string match -qr -- '(?s)\A(?<character>.)' "$text"; or return 2
    set -g __keyline_jump $option $character
    set -l target "\\Q$character\\E"
    __keyline_cut "$__keyline_line" $__keyline_cursor
    if string match -q 'forward*' $option
        string match -qr -- "(?s)\A(?<passed>.+?)$target" "$__keyline_tail"; or return 1
        set __keyline_cursor (math $__keyline_cursor + (string length -- "$passed"))
        string match -q '*till' $option; and set __keyline_cursor (math $__keyline_cursor - 1)
    else
        string match -qr -- "(?s)\A(?<kept>.*)$target" "$__keyline_head"; or return 1
        set __keyline_cursor (string length -- "$kept")
        # A jump never lands past the last character.
        set -l last (math (string length -- "$__keyline_line") - 1)
        string match -q '*till' $option; and set __keyline_cursor (math "min($last, $__keyline_cursor + 1)")
    end
    return 0
end

# Runs a command with the search field in the line's place.
function __keyline_in_field
    set -l line "$__keyline_line" $__keyline_cursor
    set __keyline_line "$__keyline_field[1]"
    set __keyline_cursor $__keyline_field[2]
    set -g __keyline_is_in_field
    $argv
    set -l outcome $status
    set -e __keyline_is_in_field
    set __keyline_field "$__keyline_line" $__keyline_cursor
    set __keyline_line "$line[1]"
    set __keyline_cursor $line[2]
    return $outcome
end

function commandline
    set -l arguments $argv
    argparse ${OPTION_SPECS} -- $argv; or return
    if set -q _flag_f
        set -ga __keyline_later $argv
        return
    end
    if set -q _flag_is_valid
        set -q _flag_I; or set _flag_I "$__keyline_line"
        __keyline_is_valid "$_flag_I"
        return
    end
    for jump in ${Object.keys(JUMPS).join(" ")}
        set -l flag _flag_(string replace -a - _ $jump)
        set -q $flag; or continue
        set -l jumping __keyline_jump_to $jump "$$flag"
        set -q __keyline_field[1]; and set -p jumping __keyline_in_field
        $jumping
        return
    end
    if set -q _flag_search_field; and not set -q __keyline_is_in_field
        set -q __keyline_field[1]; or return 1
        __keyline_in_field commandline $arguments
        return
    end
    for question in $__keyline_questions
        set -q _flag_(string replace -a - _ $question); or continue
        contains $question $__keyline_so
        return
    end
    if set -q _flag_B; or set -q _flag_E
        set -q __keyline_selection[1]; or return 1
        set -q _flag_B; and echo $__keyline_selection[1]; or echo $__keyline_selection[2]
        return 0
    end

    set -l line "$__keyline_line"
    set -l cursor $__keyline_cursor
    if set -q _flag_I
        set line "$_flag_I"
        set cursor (string length -- "$line")
    end
    __keyline_cut "$line" $cursor
    set -l head "$__keyline_head"
    set -l tail "$__keyline_tail"

    set -l rows (string split -- \n "$line")
    set -l rows_so_far (string split -- \n "$head")
    set -l row (count $rows_so_far)
    set -l column (string length -- "$rows_so_far[-1]")
    if set -q _flag_L; and set -q argv[1]
        test $argv[1] -ge 1 -a $argv[1] -le (count $rows); or return 1
        set -e rows[$argv[1]..-1]
        set __keyline_cursor (math (count $rows) + (string length -- "$(string join '' -- $rows)"))
        return 0
    else if set -q _flag_L
        echo $row
        return 0
    else if set -q _flag_column; and set -q argv[1]
        test $argv[1] -ge 1 -a $argv[1] -le (math (string length -- "$rows[$row]") + 1); or return 1
        set __keyline_cursor (math $cursor - $column + $argv[1] - 1)
        return 0
    else if set -q _flag_column
        math $column + 1
        return 0
    end

    # The line is $before$left$right$after, with the scope's two parts on each side of the cursor.
    set -l piece '.*+'
    set -l quoted '\\\\.|"(?:\\\\.|[^"])*+"?|\'(?:\\\\.|[^\'])*+\'?'
    set -l whole "$quoted|(\((?:$quoted|[^()]|(?-1))*+\))"
    set -q _flag_j; and set piece "(?:$whole|[<>]&|&[>|]|(?<!\|)\|(?!\|)|[^;&|()\n])*+"
    set -q _flag_p; and set piece "(?:$whole|[<>]&|&>|[^;&|()\n])*+"
    set -q _flag_t; and set piece "(?:$whole|[^\s;&|<>()])*+"
    set -q _flag_s; and set piece ''
    string match -qr -- "(?s)\A(?<before>(?:$piece.)*+)(?<left>.*)" "$head"
    string match -qr -- "(?s)\A(?<scope>$piece)(?<after>.*)" "$left$tail"
    __keyline_cut "$scope" (string length -- "$left")
    set -l right "$__keyline_tail"
    if set -q _flag_s; and set -q __keyline_selection[1]
        __keyline_cut "$line" $__keyline_selection[2]
        set after "$__keyline_tail"
        __keyline_cut "$__keyline_head" $__keyline_selection[1]
        set before "$__keyline_head"
        set left "$__keyline_tail"
    end

    set -l words $argv
    if set -q _flag_insert_smart
        set words (string split -- \n $argv)
        set -l first $words[1]
        set words (string replace -r -- '^\$ ' '' $words)
        string match -qr '\S' -- "$rows_so_far[-1]"; and set words[1] "$first"
    end
    # A command substitution would drop the newlines at the end.
    set -l text "$words[1]"
    for word in $words[2..]
        set text "$text"\n"$word"
    end

    if set -q _flag_C; and set -q argv[1]
        set __keyline_cursor (math "max(0, $argv[1]) +" (string length -- "$before"))
    else if set -q _flag_C
        string length -- "$left"
    else if set -q _flag_a
        set __keyline_line "$before$left$right$text$after"
    else if set -q _flag_i; or set -q _flag_insert_smart
        set __keyline_line "$head$text$tail"
        set __keyline_cursor (string length -- "$head$text")
    else if set -q argv[1]; or set -q _flag_r
        set __keyline_line "$before$text$after"
        set __keyline_cursor (string length -- "$before$text")
    else if set -q _flag_o; or set -q _flag_x; or set -q _flag_tokens_raw
        set -l option --tokenize
        set -q _flag_x; and set option --tokens-expanded
        set -q _flag_tokens_raw; and set option --tokens-raw
        set -q _flag_c; and set right ''
        set -q _flag_c; and not set -q _flag_t; and set left "$(string replace -r -- '\S*\z' '' "$left")"
        __keyline_tokens "$left$right" $option
    else
        set -q _flag_c; and set right ''
        printf '%s\n' "$left$right"
    end
    return 0
end
`;
