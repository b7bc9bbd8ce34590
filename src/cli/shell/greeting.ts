/** What keyline says before the shell's first prompt. */
import { dirname } from "node:path";
import { configFolder, homeFolder } from "../../host/paths.ts";
import { statIfExists } from "../../platform/deno/files.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { showControls } from "../../text/width.ts";
import { stateFile } from "../editor_options.ts";
import type { ShellProgram } from "./launch.ts";
import { withHomeAsTilde } from "./prompt.ts";

export function greeting({ inPlaceOf }: ShellProgram): string {
  const warning = inPlaceOf ? ` sh runs the lines, not ${showControls(inPlaceOf)}.` : "";
  return `keyline shell:${warning} f2 shows the current key bindings, and ctrl-d leaves.\n`;
}

function usualFiles({ kind }: ShellProgram): (string | undefined)[] {
  const [home, config] = [homeFolder(denoHost), configFolder(denoHost)];
  const zsh = denoHost.env("ZDOTDIR") ?? home;
  const own = {
    bash: [`${home}/.bashrc`, `${home}/.bash_history`],
    zsh: [`${zsh}/.zshrc`, `${zsh}/.zsh_history`],
    fish: [`${config}/fish/config.fish`],
    tcsh: [`${home}/.tcshrc`, `${home}/.cshrc`, `${home}/.history`],
    sh: [denoHost.env("ENV")],
  }[kind];
  return [...own, denoHost.env("INPUTRC") ?? `${home}/.inputrc`];
}

/** A line about what has been found, at the first start and no later one. */
export function findings(program: ShellProgram, pluginCount: number): string {
  const mark = stateFile("greeted");
  try {
    if (!mark || statIfExists(mark)) return "";
    Deno.mkdirSync(dirname(mark), { recursive: true, mode: 0o700 });
    Deno.writeTextFileSync(mark, "");
    const files = usualFiles(program).flatMap((path) =>
      path && statIfExists(path)?.isFile ? withHomeAsTilde(path) : []
    );
    const plugins = pluginCount > 0 ? [`${pluginCount} plugin${pluginCount > 1 ? "s" : ""}`] : [];
    return `keyline has found ${showControls([program.kind, ...files, ...plugins].join(", "))}.\n`;
  } catch {
    // Without a place for the mark, every start would be the first.
    return "";
  }
}
