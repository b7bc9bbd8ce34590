/** Runs a bound script in a real fish, with a `commandline` that works on keyline's line. */
import { fishSingleQuoted } from "../../../text/tokens.ts";
import type { Context } from "../../../widgets/context.ts";
import { setMode } from "../../../widgets/control.ts";
import { characterIndex, functionsUsedBy, takeLine } from "../../../widgets/shell_code.ts";
import { keymapOfFishMode } from "../keymaps.ts";
import { variable } from "./builtins.ts";
import { QUESTIONS, selectionOf } from "./commandline.ts";
import { Definitions } from "./definitions.ts";
import { withLentHistory } from "./lent_history.ts";
import { COMMANDLINE_IN_FISH } from "./stand_in.ts";

/** The file has the line, and gets the outcome. */
const EXCHANGE = String.raw`
set -g __keyline_file $argv[1]
set -g __keyline_line (string split0 <$__keyline_file)
set -g __keyline_later

function __keyline_report --on-event fish_exit
    printf '%s\0' done "$__keyline_cursor" "$__keyline_line" $PWD "$fish_bind_mode" \
        $__keyline_later >$__keyline_file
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

function definitionsFor(source: string, { functions, variables, exported }: Definitions): string[] {
  const settings = [...variables]
    .filter(([name]) => /^[A-Z]\w*$/.test(name) && !/^(PATH|PWD|SHLVL|FISH_VERSION)$/.test(name))
    .map(([name, values]) => setting(name, values, exported.has(name)));
  return [...settings, ...functionsUsedBy(source, (name) => functions.get(name)?.source)];
}

/** Gives the input functions that the script has asked for. */
export async function runInFish(context: Context, source: string): Promise<string[]> {
  const { line, host, screen, perEditor } = context;
  const [oldMode] = variable(context, "fish_bind_mode");
  const definitions = definitionsFor(source, perEditor.get(Definitions));
  const setUp = [EXCHANGE, COMMANDLINE_IN_FISH, ...editorState(context), ...definitions];
  const given = `${line.text.replaceAll("\0", "")}\0`;
  const report = await host.withTempFile(
    given,
    (path) =>
      withLentHistory(context, source, async (takingHistory) => {
        const script = [...setUp, takingHistory, source].join("\n");
        await screen.lend(() => host.run(["fish", "-c", script, "--", path]));
      }),
  );
  if (report === given) throw new Error("fish did not finish the script");
  const [, cursor, text, folder, mode, ...later] = report.split("\0").slice(0, -1);
  takeLine(line, text, cursor);
  if (folder !== host.cwd()) host.chdir(folder);
  if (mode && mode !== oldMode) {
    setMode(context, keymapOfFishMode(mode, context.editor.keymaps.isVi));
  }
  return later;
}
