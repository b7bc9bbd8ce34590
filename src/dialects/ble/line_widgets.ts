/** ble.sh's widgets that choose between two jobs, or that no other editor has. */
import type { Context } from "../../core/context.ts";
import { printAbove } from "../../core/dialogue.ts";
import { ask } from "../../core/field.ts";
import { endSelection } from "../../core/selection.ts";
import {
  type Result,
  runCall,
  runNamed,
  use,
  type Widget,
  widget,
  type Widgets,
} from "../../core/widget.ts";
import { ALT, CTRL } from "../../keys/key.ts";
import { currentMenu } from "../../plugins/completion/menu.ts";
import { argumentWidgets, digitOf } from "../../plugins/editing/argument.ts";
import { endingWidgets } from "../../plugins/editing/ending.ts";
import { killWidgets, Yanked } from "../../plugins/editing/kill.ts";
import { moveTo } from "../../plugins/editing/motion.ts";
import { typingWidgets } from "../../plugins/editing/typing.ts";
import { historyWidgets } from "../../plugins/history/browsing.ts";
import { acceptAtEnd, suggestionWidgets } from "../../plugins/suggestions/suggestions.ts";
import { ShellCode } from "../../plugins/system/shell_code.ts";
import type { Range } from "../../text/buffer.ts";
import { wordRule } from "../../text/words.ts";
import { VERSION } from "../../version.ts";
import { BLE_NAMES } from "./names.ts";

function regionOr(act: (context: Context, range: Range) => Result): Widget["run"] {
  return (context, ...otherwise) => {
    const isByMark = context.modes.has("region");
    const selected = endSelection(context);
    // A shifted motion that went nowhere has selected nothing.
    const range = isByMark || selected?.start !== selected?.end ? selected : undefined;
    return range ? act(context, range) : otherwise.length > 0 && runNamed(context, otherwise);
  };
}

function taking(taker: Widget): Widget["run"] {
  return regionOr((context, { start, end }) => {
    const { line } = context;
    line.setMark(line.cursor === start ? end : start, true);
    return use(context, taker);
  });
}

function countOr(context: Context, ...otherwise: string[]): Result {
  const { perKey, perKey: { input: { key } } } = context;
  const isChord = typeof key === "number" && (key & (ALT | CTRL)) !== 0;
  perKey.isPrefix = isChord || context.modes.has("argument");
  if (perKey.isPrefix) return use(context, argumentWidgets["digit-argument"]);
  return otherwise.length > 0
    ? runNamed(context, otherwise)
    : use(context, typingWidgets["self-insert"]);
}

function dedentOr(context: Context, ...otherwise: string[]): Result {
  const { line, settings: { "indent-width": width } } = context;
  const indent = line.slice(line.lineStart(), line.cursor);
  if (!/^ +$/.test(indent)) {
    return runNamed(context, otherwise.length > 0 ? otherwise : ["backward-delete-char"]);
  }
  line.remove({ start: line.cursor - (indent.length % width || width), end: line.cursor });
}

function yankCycle(context: Context, ...manner: string[]): Result {
  const { modes } = context;
  modes.pop("yankpop");
  modes.push({
    keymap: "yankpop",
    transparent: true,
    afterBinding: () => context.perKey.forNext instanceof Yanked || modes.pop("yankpop"),
  });
  return use(context, killWidgets["yank-pop"], ...manner);
}

function leaveAndRetry(context: Context, keymap: string): void {
  if (keymap === "suggestion") use(context, suggestionWidgets["dismiss-suggestion"]);
  else context.modes.pop(keymap);
  context.keyboard.passOn(context.perKey.inputs);
}

class TypedNumber {
  constructor(readonly digits: string) {}
}

function selectByNumber(context: Context): boolean {
  const { perKey, perKey: { fromPrevious } } = context;
  const digits = (fromPrevious instanceof TypedNumber ? fromPrevious.digits : "") +
    digitOf(context);
  const open = currentMenu(context);
  if (!open?.menu.items[Number(digits) - 1]) return false;
  perKey.forNext = new TypedNumber(digits);
  open.menu.index = Number(digits) - 1;
  open.fetch();
  return true;
}

function runTyped(context: Context, typed: string): Result {
  const name = typed.trim();
  return name !== "" && runCall(context, BLE_NAMES.call(name));
}

function showVersion(context: Context): void {
  const shell = context.perEditor.get(ShellCode).live?.shell;
  const version = shell && context.host.variables()[`${shell.toUpperCase()}_VERSION`];
  printAbove(context, `keyline ${VERSION}${version ? `, ${shell} ${version}` : ""}`);
}

export const bleLineWidgets: Widgets = {
  "line-or-history-or-edge": widget(
    "Move a line up or down, as the parameter says; else through history; else to the text's edge",
    (context, way) => {
      const step = historyWidgets[way === "up" ? "up-line-or-history" : "down-line-or-history"];
      return use(context, step) !== false ||
        moveTo(context.line, way === "up" ? 0 : context.line.length);
    },
  ),
  "dedent-or": widget(
    "In the indent, delete a level of it; else run the widget given as a parameter",
    dedentOr,
  ),
  "one-line-or": widget(
    "Submit a text of one line; else run the widget given as a parameter",
    (context, ...otherwise) => {
      const isOneLine = context.line.lineEnd(0) === context.line.length;
      return runNamed(context, isOneLine || otherwise.length === 0 ? ["accept-line"] : otherwise);
    },
  ),
  "yank-cycle": widget("Do as yank-pop, in the keymap yankpop", yankCycle),
  "yank-cancel": widget(
    "Take out the text just yanked",
    ({ buffer, perKey: { fromPrevious } }) =>
      fromPrevious instanceof Yanked && void buffer.remove(fromPrevious.range),
  ),
  "leave-and-retry": widget(
    "Leave the keymap given as a parameter, and let the key do its usual job",
    leaveAndRetry,
  ),
  "suggestion-at-end": widget(
    "At the end, take the suggestion, or a word of it by a rule; else let the key do its usual job",
    (context, rule) =>
      acceptAtEnd(context, rule === undefined ? rule : wordRule(rule, context.words)) ||
      leaveAndRetry(context, "suggestion"),
  ),
  "menu-by-number": widget(
    "Select the item of the menu that the typed digits number",
    selectByNumber,
  ),
  "exit-if-empty": widget(
    "End the input, unless that would lose a line",
    (context) =>
      context.line.length === 0
        ? use(context, endingWidgets["end-of-input"])
        : context.fail("the line is not empty"),
  ),
  "run-named-widget": widget(
    "Ask for the name of one of ble.sh's widgets, and run it",
    (context) => ask(context, "M-x ", (typed) => runTyped(context, typed)),
  ),
  "show-version": widget("Show keyline's version, and in `keyline shell` the shell's", showVersion),
  "kill-region-or": widget(
    "Kill the selection, or else run the widget given as a parameter",
    taking(killWidgets["kill-region"]),
  ),
  "copy-region-or": widget(
    "Copy the selection, or else run the widget given as a parameter",
    taking(killWidgets["copy-region-as-kill"]),
  ),
  "delete-region-or": widget(
    "Delete the selection, or else run the widget given as a parameter",
    regionOr(({ line }, range) => void line.remove(range)),
  ),
  "count-or": widget(
    "Add to a count, or start one with a modifier; else run the parameter, or insert the key",
    countOr,
    "prefix",
  ),
  "deselect-and-ring": widget("End the selection, and ring the bell", (context) => {
    endSelection(context);
    return false;
  }),
};
