/** Runs a widget that the user has written as a bash function. It reports what it does, and keyline then does that. */
import type { Context } from "../../core/context.ts";
import { type Result, runCall } from "../../core/widget.ts";
import {
  characterIndex,
  filterLine,
  functionsUsedBy,
  ShellCode,
} from "../../plugins/system/shell_code.ts";
import { positionAfter } from "../../text/characters.ts";
import { singleQuoted } from "../../text/tokens.ts";
import { BLE_NAMES } from "./names.ts";

/** What ble.sh gives a widget. Each function notes a step, after any change that the widget has made by itself. */
const STAND_INS: Record<string, string> = {
  "__keyline_note": String.raw`
    [[ $_ble_edit_ind.$_ble_edit_str == "$__keyline_known" ]] ||
      builtin printf '%s\0' 3 line "$_ble_edit_str" "$_ble_edit_ind" >>"$__keyline_steps"
    (($# == 0)) || builtin printf '%s\0' $# "$@" >>"$__keyline_steps"
    __keyline_known=$_ble_edit_ind.$_ble_edit_str`,
  "ble/widget/insert-string": `
    __keyline_note insert "$*"
    local text=$*
    _ble_edit_str=\${_ble_edit_str::_ble_edit_ind}$text\${_ble_edit_str:_ble_edit_ind}
    ((_ble_edit_ind += \${#text}))
    __keyline_known=$_ble_edit_ind.$_ble_edit_str`,
  "ble-edit/content/replace": "_ble_edit_str=${_ble_edit_str::$1}${3-}${_ble_edit_str:$2}",
  "ble-edit/content/replace-limited": 'ble-edit/content/replace "$@"',
  "ble-edit/content/reset": "_ble_edit_str=$1",
  "ble-edit/content/reset-and-check-dirty": "_ble_edit_str=$1",
  "ble/widget/.delete-range": 'ble-edit/content/replace "$1" "$2"; _ble_edit_ind=$1',
  "ble/widget/.replace-range": 'ble-edit/content/replace "$@"',
  "ble/widget/.bell": '__keyline_note fail "$*"',
  "ble/widget/print": '__keyline_note message "$*"',
  "ble/widget/external-command": 'builtin eval -- "$*"',
  "ble/widget/internal-command": 'builtin eval -- "$*"',
  "ble/textarea#invalidate": ":",
};

function script(context: Context, [name, ...args]: string[], steps: string): string {
  const { line, perEditor, argument } = context;
  const functions = perEditor.get(ShellCode).functionsOf("bash");
  const call = `ble/widget/${name}`;
  const sources = functionsUsedBy(call, (each) => functions.get(each));
  const named = sources.join("\n").match(/(?<=ble\/widget\/)[^\s;&|(){}'"]+/g) ?? [];
  const builtIn = named.filter((each) =>
    BLE_NAMES.has(each) && !functions.has(`ble/widget/${each}`)
  )
    .map((each) => [`ble/widget/${each}`, `__keyline_note widget ${singleQuoted(each)}`]);
  const standIns = Object.entries({ ...Object.fromEntries(builtIn), ...STAND_INS });
  const definitions = [...functions].filter(([, source]) => sources.includes(source))
    // A running bash may have a newer one.
    .map(([each, source]) => `builtin declare -F ${singleQuoted(each)} >/dev/null || ${source}`);
  return [
    ...standIns.map(([each, body]) => `function ${each} { ${body}\n}`),
    ...definitions,
    "__keyline_widget() {",
    `local __keyline_steps=${singleQuoted(steps)} WIDGET=${singleQuoted(call)} _ble_edit_arg=${
      argument ?? ""
    }`,
    `local _ble_edit_str=$READLINE_LINE _ble_edit_ind=${characterIndex(line, line.cursor)}`,
    `local _ble_edit_mark=${characterIndex(line, line.mark)}`,
    "local __keyline_known=$_ble_edit_ind.$_ble_edit_str",
    `${[call, ...args].map(singleQuoted).join(" ")}; __keyline_note`,
    "}",
    "__keyline_widget",
    `builtin unset -f __keyline_widget ${standIns.map(([each]) => singleQuoted(each)).join(" ")}`,
  ].join("\n");
}

function carryOut(context: Context, [step, text, cursor]: string[]): Result {
  const { line, decorations } = context;
  if (step === "widget") return runCall(context, BLE_NAMES.call(text));
  if (step === "fail") return text ? context.fail(text) : false;
  if (step === "message") return decorations.say(text);
  if (step === "insert") return line.insert(text);
  if (text !== line.text) line.replace(0, line.length, text);
  line.cursor = positionAfter(text, Number(cursor) || 0);
}

export async function runUserWidget(context: Context, words: string[]): Promise<boolean> {
  const { host, perKey } = context;
  const report = await host.withTempFile("", async (steps) => {
    await filterLine(context, script(context, words, steps));
  });
  const fields = report.split("\0").slice(0, -1);
  let succeeded = true;
  while (fields.length > 0 && !context.ending && !perKey.isOver) {
    succeeded = await carryOut(context, fields.splice(0, Number(fields[0]) + 1).slice(1)) !== false;
  }
  return succeeded;
}
