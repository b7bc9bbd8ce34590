/** To a line editor's widgets the whole text is one command. In a text area they must keep to a line. */
import type { Context } from "../../core/context.ts";
import { MARKED, showRegion } from "../../core/selection.ts";
import { whenReady, type Widget } from "../../core/widget.ts";
import { between, TextBuffer } from "../../text/buffer.ts";
import { WORD_RULES } from "../../text/words.ts";
import { shareLastCopy } from "../system/clipboard.ts";

type Run = Widget["run"];

const NOT_HERE = "that key is for a command line, and does nothing here";

/** The widget sees the cursor's line as all of the text. */
function onOneLine(run: Run): Run {
  return (context, ...args) => {
    const { line } = context;
    const [start, end] = [line.lineStart(), line.lineEnd()];
    const before = line.slice(start, end);
    const alone = new TextBuffer(before);
    alone.cursor = line.cursor - start;
    const { perKey } = context;
    const narrowed: Context = Object.create(context, { line: { value: alone } });
    return whenReady(run(narrowed, ...args), (result) => {
      if (perKey.isOver) return false;
      if (alone.text !== before) line.replace(start, end, alone.text);
      line.cursor = start + alone.cursor;
      return result;
    });
  };
}

/** One apostrophe in prose would make a shell's argument of all the lines up to the next. */
function tokensOnOneLine(run: Run): Run {
  return (context, ...args) => {
    const isByToken = args.some((rule) => rule.endsWith("token")) ||
      context.words === WORD_RULES.token;
    return (isByToken ? onOneLine(run) : run)(context, ...args);
  };
}

/** A script may call any widget, so it gets the real text. Throwing takes its edits back. */
function keepingOtherLines(run: Run): Run {
  return (context, ...args) => {
    const { line } = context;
    const above = line.slice(0, Math.max(0, line.lineStart() - 1));
    const below = line.slice(Math.min(line.length, line.lineEnd() + 1));
    return whenReady(run(context, ...args), (result) => {
      const { text } = line;
      const isKept = text.length >= above.length + below.length && text.startsWith(above) &&
        text.endsWith(below);
      if (!isKept) throw new Error("that key would change other lines, so it does nothing");
      return result;
    });
  };
}

/** Until the user sets it, the mark is at the top of the text, or where some kill has left it. */
class Mark {
  isSet = false;
}

function settingMark(run: Run): Run {
  return (context, ...args) => {
    context.perLine.get(Mark).isSet = true;
    return showingRegion(run)(context, ...args);
  };
}

function showingRegion(run: Run): Run {
  return (context, ...args) =>
    whenReady(run(context, ...args), (result) => {
      if (result !== false && context.perLine.get(Mark).isSet) showRegion(context);
      return result;
    });
}

function reachingClipboard(run: Run): Run {
  return (context, ...args) =>
    whenReady(run(context, ...args), (result) => {
      if (result !== false) shareLastCopy(context);
      context.modes.pop(MARKED);
      return result;
    });
}

function needingMark(run: Run): Run {
  return (context, ...args) => {
    const { buffer, decorations, perLine } = context;
    const { start, end } = between(buffer.cursor, buffer.mark);
    const isMeant = perLine.get(Mark).isSet || buffer.lineEnd(start) >= end ||
      decorations.selection?.().some((range) => range.start === start && range.end === end);
    return isMeant
      ? run(context, ...args)
      : context.fail("the mark is not set; ctrl-space sets it");
  };
}

function refused(): Run {
  return (context) => context.fail(NOT_HERE);
}

/** Each way to hold a widget back, with the widgets that need it. */
const RESTRAINTS: [(run: Run) => Run, string][] = [
  [
    onOneLine,
    `quote-line toggle-prefix toggle-suffix transpose-tokens expand-history expand-line magic-space
    spell-word spell-line expand-glob expand-variables tilde-expand normalize-path normalize-command
    shell-expand-line alias-expand-line history-and-alias-expand-line filter-line`,
  ],
  [
    tokensOnOneLine,
    `kill-word backward-kill-word delete-word backward-delete-word kill-this-word delete-this-word
    upcase-word downcase-word capitalize-word recase-words transpose-words swap-words
    transpose-with-next-word`,
  ],
  [keepingOtherLines, "fish-script zsh-widget cancel"],
  [settingMark, "set-mark"],
  [showingRegion, "exchange-point-and-mark"],
  [needingMark, "quote-region"],
  [(run) => needingMark(reachingClipboard(run)), "kill-region"],
  [reachingClipboard, "copy-region-as-kill copy-selection kill-selection"],
  [refused, "push-line revert-line vi-revert export-completions"],
];

export function restrainedWidgets(): Record<string, (original: Widget) => Widget> {
  return Object.fromEntries(
    RESTRAINTS.flatMap(([restrain, names]) =>
      names.split(/\s+/).map((name) => [
        name,
        (original: Widget) => ({ ...original, run: restrain(original.run) }),
      ])
    ),
  );
}
