/** What files need beyond a text area: saving, leaving, help, and vi's command line. */
import type { Keys, Line, Plugin, WidgetDefinition } from "../../../mod.ts";
import { expandTilde } from "../../host/paths.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { toggleComments } from "./comments.ts";
import type { Desk } from "./desk.ts";
import { runExCommand } from "./ex.ts";
import { chooseFile } from "./file_list.ts";
import { leavingHint, showHelp } from "./help.ts";
import { type Outcome, say } from "./lines.ts";
import { pathsFrom, placeOf } from "./places.ts";
import { replaceByPattern } from "./substitute.ts";

/** These would end the read, with nothing asked about unsaved text. */
const ENDING_WIDGETS =
  "interrupt quit end-of-input cancel-line vi-exit-or-accept list-or-exit submit".split(" ");

const FILE_KEYS: Keys = {
  "f1": "help",
  "ctrl-x,ctrl-s": "save",
  "ctrl-x,w": "save-as",
  "ctrl-x,r": "recover",
  "ctrl-x,ctrl-c": "leave",
  "ctrl-x,ctrl-f": "open-file",
  "ctrl-x,b": "list-files",
  "ctrl-x,ctrl-b": "list-files",
  "ctrl-x,right": "next-file",
  "ctrl-x,left": "previous-file",
  "ctrl-x,k": "close-file",
};

const MODES: Plugin["modes"] = {
  "safe": { keys: FILE_KEYS },
  "emacs": {
    keys: {
      "alt-n": "toggle-line-numbers",
      "alt-;": "comment-lines",
      "ctrl-x,%": "query-replace-regexp",
      "ctrl-alt-%": "query-replace-regexp",
      "ctrl-x,ctrl-q": "toggle-read-only",
    },
  },
  "common": {
    keys: {
      "f1": "help",
      "ctrl-g": "help",
      "ctrl-s": "save",
      "alt-s": "save-as",
      "ctrl-q": "close-file",
      "ctrl-o": "open-file",
      "ctrl-b": "list-files",
      "alt-.": "next-file",
      "alt-comma": "previous-file",
      "ctrl-e": "ex-command",
      "alt-r": "query-replace-regexp all",
      "alt-/": "comment-lines",
      "ctrl-_": "comment-lines",
      "ctrl-/": "comment-lines",
      "alt-n": "toggle-line-numbers",
      "alt-e": "recover",
    },
  },
  "vi-normal": {
    keys: {
      "f1": "help",
      ":": "ex-command",
      "Z,Z": "ex-command x",
      "Z,Q": "ex-command q!",
      "&": "ex-command &",
      "g,c,c": "comment-lines",
    },
  },
  "vi-visual": { keys: { "f1": "help", ":": "ex-command", "g,c": "comment-lines" } },
};

/** The modes in which a key is for a field or an operator, and so not for the keymap `edit`. */
const BUSY_MODES = [
  "prompt",
  "find",
  "edit-search",
  "vi-command-line",
  "vi-operator",
  "vi-digraph",
];

/** What the widgets need of the screen. */
export interface Shown {
  mode: string;
  width: number;
  height: number;
}

/** Takes a file's name from the parameters, or else asks for it. */
function withName(
  label: string,
  use: (line: Line, name: string) => Outcome,
): WidgetDefinition["run"] {
  return (line, ...words) =>
    words.length > 0 ? use(line, words.join(" ")) : line.ask(label, use, "", pathsFrom);
}

/** Completes the last word of a command as a path. */
function commandsFrom(typed: string): string[] {
  const [, command, word] = /^(.*\s)(\S*)$/s.exec(typed) ?? [];
  return command ? pathsFrom(word).map((path) => command + path.replaceAll(" ", "\\ ")) : [];
}

function widgetsFor(desk: Desk, shown: () => Shown): Record<string, WidgetDefinition> {
  const saveAs = (line: Line, name: string) =>
    desk.saveAs(line, { name: expandTilde(name, denoHost) });
  const open = (line: Line, name: string) =>
    name !== "" && desk.show(line, desk.open(placeOf(expandTilde(name, denoHost))));
  const howToLeave: WidgetDefinition = {
    description: "Say how to save and quit",
    run: (line) => say(line, leavingHint(line)),
  };
  const comment: WidgetDefinition = {
    description: "Comment the selected lines, or the cursor's, out or in",
    run: (line) => toggleComments(line, desk.file.language.comment),
  };
  return {
    ...Object.fromEntries(["how-to-leave", ...ENDING_WIDGETS].map((name) => [name, howToLeave])),
    "comment-lines": comment,
    "insert-comment": comment,
    "toggle-comment": comment,
    "help": {
      description: "Show the main keys on one page",
      run: (line) => showHelp(line, shown().width, shown().height),
    },
    "save": { description: "Save the file", run: (line) => desk.save(line) },
    "save-as": {
      description: "Save under a name, given as a parameter or asked for, and go on with that file",
      run: withName("save as: ", saveAs),
    },
    "recover": {
      description: "Take the unsaved text that an earlier editor has left",
      run: (line) => desk.file.saving.recover(line, desk.file.left),
    },
    "leave": {
      description: "Quit, asking first about unsaved changes",
      run: (line) => desk.askAndClose(line, desk.files),
    },
    "close-file": {
      description:
        "Close this file, asking first about unsaved changes, and quit if it is the last",
      run: (line) => desk.askAndClose(line, [desk.file]),
    },
    "open-file": {
      description: "Open another file, given as a parameter or asked for",
      run: withName("open: ", open),
    },
    "list-files": {
      description: "Choose among the open files",
      run: (line) => chooseFile(line, desk, shown().height),
    },
    "next-file": {
      description: "Go to the next open file",
      run: (line) => desk.step(line, line.count),
    },
    "previous-file": {
      description: "Go to the open file before this one",
      run: (line) => desk.step(line, -line.count),
    },
    "query-replace-regexp": {
      description: "Replace by a regular expression, where query-replace would replace",
      run: (line, extent?: string) => replaceByPattern(line, desk, extent),
    },
    "toggle-line-numbers": {
      description: "Show the lines' numbers, or hide them",
      run: () => void (desk.numbersLines = !desk.numbersLines),
    },
    "toggle-read-only": {
      description: "Refuse changes to this file, or allow them",
      run: () => desk.file.allowChanges(desk.file.isReadOnly),
    },
    "ex-command": {
      description: "Run a vi command such as :w, given as a parameter or asked for",
      run(line, ...words): Outcome {
        if (words.length > 0) return runExCommand(line, desk, words.join(" "));
        const isVi = line.mode.startsWith("vi-");
        const range = isVi && (line.selection || /^vi-(visual|select)$/.test(line.mode))
          ? "'<,'>"
          : "";
        if (isVi) line.run("set-mode vi-normal");
        line.ask(":", (line, text) => runExCommand(line, desk, text), range, commandsFrom);
      },
    },
  };
}

export function filePlugin(desk: Desk, shown: () => Shown): Plugin {
  return {
    name: "edit",
    trusted: true,
    widgets: widgetsFor(desk, shown),
    keys: FILE_KEYS,
    modes: { ...MODES, edit: { when: () => !BUSY_MODES.includes(shown().mode) } },
    find: (request) =>
      (request.until === undefined ? desk.patterns : desk.markedPatterns).find(request),
    mark: () => desk.asksAbout ? [{ ...desk.asksAbout, style: "@match" }] : [],
  };
}
