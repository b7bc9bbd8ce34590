/** Runs a bound script in a real fish, with a `commandline` that works on keyline's line. */
import type { Context } from "../../../core/context.ts";
import { setMode } from "../../../core/modes.ts";
import { wholeText } from "../../../core/submit.ts";
import { LastJump } from "../../../plugins/editing/motion.ts";
import {
  characterIndex,
  functionsUsedBy,
  type LiveRunner,
  takeLine,
} from "../../../plugins/system/shell_code.ts";
import { fishSingleQuoted } from "../../../text/tokens.ts";
import { keymapOfFishMode } from "../keymaps.ts";
import { BUILTINS, variable } from "./builtins.ts";
import { JUMPS, QUESTIONS, selectionOf, validityOf } from "./commandline.ts";
import { Definitions } from "./definitions.ts";
import { withLentHistory } from "./lent_history.ts";
import { COMMANDLINE_IN_FISH } from "./stand_in.ts";

/** The file has the line, then any search field's text and cursor. It gets the outcome. */
const EXCHANGE = String.raw`
set -g __keyline_file $argv[1]
set -g __keyline_field (string split0 <$__keyline_file)
set -g __keyline_given "$__keyline_field[1]"
set -g __keyline_line "$__keyline_given"
set -e __keyline_field[1]
set -g __keyline_later
set -g __keyline_commands
set -g __keyline_own (set -gn)

# What is to last is handed back as commands, each with the number of its words first.
function bind
    set -ga __keyline_commands (math (count $argv) + 1) bind $argv
end

function __keyline_report --on-event fish_exit
    for __keyline_name in (set -gn | string match -rv '^(_|fish_)')
        contains $__keyline_name $__keyline_own; and continue
        set -ga __keyline_commands (math (count $$__keyline_name) + 3) set -g $__keyline_name $$__keyline_name
    end
    printf '%s\0' done "$__keyline_cursor" "$__keyline_line" $PWD "$fish_bind_mode" \
        "$__keyline_field[1]" "$__keyline_field[2]" "$__keyline_jump[1]" "$__keyline_jump[2]" \
        (count $__keyline_later) $__keyline_later $__keyline_commands >$__keyline_file
end
`;

function setting(name: string, values: readonly string[], isExported = false): string {
  return `set -g${isExported ? "x" : ""} ${name} ${values.map(fishSingleQuoted).join(" ")}`;
}

function editorState(context: Context): string[] {
  const { line } = context;
  const selection = selectionOf(context);
  const ends = selection ? [selection.start, selection.end] : [];
  const questions = Object.keys(QUESTIONS);
  return [
    setting("__keyline_cursor", [characterIndex(line, line.cursor)]),
    setting("__keyline_selection", ends.map((position) => characterIndex(line, position))),
    setting("__keyline_questions", questions),
    setting("__keyline_so", questions.filter((name) => QUESTIONS[name](context))),
    ...["fish_bind_mode", "fish_key"].map((name) => setting(name, variable(context, name))),
  ];
}

/** The application's check may be slow, so it is made only for a script that names the option. */
async function validitySetting(context: Context, sources: readonly string[]): Promise<string> {
  if (!sources.some((source) => source.includes("--is-valid"))) return "";
  return setting("__keyline_validity", [`${await validityOf(wholeText(context), context)}`]);
}

function textsToGive({ line, decorations }: Context): string {
  const field = decorations.field?.buffer;
  const texts = field ? [line.text, field.text, characterIndex(field, field.cursor)] : [line.text];
  return texts.map((text) => `${text.replaceAll("\0", "")}\0`).join("");
}

function definitionsFor(
  source: string,
  { functions, variables, exported, globals }: Definitions,
): string[] {
  const settings = [...variables]
    .filter(([name]) => /^[A-Z]\w*$/.test(name) || globals.has(name) && /^\w+$/.test(name))
    .filter(([name]) => !/^(PATH|PWD|SHLVL|FISH_VERSION|fish_\w*)$/.test(name))
    .map(([name, values]) => setting(name, values, exported.has(name)));
  return [...settings, ...functionsUsedBy(source, (name) => functions.get(name)?.source)];
}

/** Gives the input functions that the script has asked for. */
export async function runInFish(context: Context, source: string): Promise<string[]> {
  const { line, decorations, host, screen, perEditor } = context;
  const [oldMode] = variable(context, "fish_bind_mode");
  const definitions = definitionsFor(source, perEditor.get(Definitions));
  const validity = await validitySetting(context, [source, ...definitions]);
  const setUp = [EXCHANGE, COMMANDLINE_IN_FISH, ...editorState(context), validity, ...definitions];
  const given = textsToGive(context);
  const report = await host.withTempFile(
    given,
    (path) =>
      withLentHistory(context, source, async (takingHistory) => {
        const script = [...setUp, takingHistory, source].join("\n");
        await screen.lend(() => host.run(["fish", "-c", script, "--", path]));
      }),
  );
  if (report === given) throw new Error("fish did not finish the script");
  const [, cursor, text, folder, mode, fieldText, fieldCursor, jump, character, count, ...rest] =
    report
      .split("\0").slice(0, -1);
  takeLine(line, text, cursor);
  if (decorations.field) takeLine(decorations.field.buffer, fieldText, fieldCursor);
  if (jump) Object.assign(perEditor.get(LastJump), JUMPS[jump], { character });
  if (folder !== host.cwd()) host.chdir(folder);
  if (mode && mode !== oldMode) {
    setMode(context, keymapOfFishMode(mode, context.editor.keymaps.isVi));
  }
  const later = rest.splice(0, Number(count));
  while (rest.length > 0) {
    const [name, ...args] = rest.splice(0, Number(rest[0]) + 1).slice(1);
    await BUILTINS.get(name)!(args, context);
  }
  return later;
}

/** The user's own fish is running, and its editor is given the line. */
export async function runInLiveFish(
  context: Context,
  live: LiveRunner,
  source: string,
): Promise<boolean> {
  const [oldMode] = variable(context, "fish_bind_mode");
  const report = await live.runKey(
    context,
    `set fish_bind_mode ${fishSingleQuoted(oldMode)}; ${source}`,
  );
  if (report?.mode && report.mode !== oldMode) {
    setMode(context, keymapOfFishMode(report.mode, context.editor.keymaps.isVi));
  }
  return true;
}
