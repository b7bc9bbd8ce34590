/** What a file needs beyond a text area: saving, leaving, and vi's command line. */
import type { Keys, Line, LiveLine, Plugin, WidgetDefinition } from "../../../mod.ts";
import { expandTilde } from "../../host/paths.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { runExCommand } from "./ex.ts";
import type { OpenFile } from "./file.ts";
import { type Outcome, say } from "./lines.ts";

/** These would end the read, with nothing asked about unsaved text. */
const ENDING_WIDGETS =
  "interrupt quit end-of-input cancel-line vi-exit-or-accept list-or-exit submit".split(" ");

const FILE_KEYS: Keys = {
  "ctrl-x,ctrl-s": "save",
  "ctrl-x,w": "save-as",
  "ctrl-x,r": "recover",
  "ctrl-x,ctrl-c": "leave",
};

export function leavingHint({ mode }: LiveLine): string {
  return mode.startsWith("vi-") ? ":w saves, :q quits" : "ctrl-x ctrl-s saves, ctrl-x ctrl-c quits";
}

function fileWidgets(file: OpenFile): Record<string, WidgetDefinition> {
  const { saving } = file;
  const saveAs = (line: Line, name: string) =>
    saving.saveAs(line, { name: expandTilde(name, denoHost) });
  const howToLeave: WidgetDefinition = {
    description: "Say how to save and quit",
    run: (line) => say(line, leavingHint(line)),
  };
  return {
    ...Object.fromEntries(["how-to-leave", ...ENDING_WIDGETS].map((name) => [name, howToLeave])),
    "save": { description: "Save the file", run: (line) => saving.save(line) },
    "save-as": {
      description: "Save under a name, given as a parameter or asked for, and go on with that file",
      run: (line, name?: string) => name ? saveAs(line, name) : line.ask("save as: ", saveAs),
    },
    "recover": {
      description: "Take the unsaved text that an earlier editor has left",
      run: (line) => saving.recover(line),
    },
    "leave": {
      description: "Quit, asking first about unsaved changes",
      run: (line) => saving.askAndLeave(line),
    },
    "toggle-line-numbers": {
      description: "Show the lines' numbers, or hide them",
      run: () => void (file.numbersLines = !file.numbersLines),
    },
    "ex-command": {
      description: "Run a vi command such as :w, given as a parameter or asked for",
      run(line, command?: string): Outcome {
        if (command) return runExCommand(line, file, command);
        const range = line.selection || /^vi-(visual|select)$/.test(line.mode) ? "'<,'>" : "";
        line.run("set-mode vi-normal");
        line.ask(":", (line, text) => runExCommand(line, file, text), range);
      },
    },
  };
}

export function filePlugin(file: OpenFile): Plugin {
  return {
    name: "edit",
    trusted: true,
    widgets: fileWidgets(file),
    keys: FILE_KEYS,
    modes: {
      "safe": { keys: FILE_KEYS },
      "emacs": { keys: { "alt-n": "toggle-line-numbers" } },
      "vi-normal": {
        keys: {
          ":": "ex-command",
          "Z,Z": "ex-command x",
          "Z,Q": "ex-command q!",
          "&": "ex-command &",
        },
      },
      "vi-visual": { keys: { ":": "ex-command" } },
    },
    find: (request) => file.patterns.find(request),
    mark: () => file.asksAbout ? [{ ...file.asksAbout, style: "@match" }] : [],
  };
}
