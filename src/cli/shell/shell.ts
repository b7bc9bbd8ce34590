/** `keyline shell`: the editor of a real shell. */
import type { EditorOptions } from "../../../mod.ts";
import { reasonOf } from "../../host/errors.ts";
import { showControls } from "../../text/width.ts";
import { editorOptions, historyIn, stateFile, userPlugins } from "../editor_options.ts";
import { printError } from "../output.ts";
import { type Arguments, UsageError } from "../usage.ts";
import { findings, greeting } from "./greeting.ts";
import { chooseShell, posixShell, runAlone } from "./launch.ts";
import { UserTerminal } from "./relay/user_terminal.ts";
import { serveLiveShell } from "./serve.ts";

export async function run(args: Arguments): Promise<number> {
  const { options, operands } = args;
  const isLogin = "login" in options;
  const hasCommand = "command" in options;
  if (hasCommand && operands.length === 0) throw new UsageError("-c needs a command");
  if (!hasCommand && operands.length > 0) {
    throw new UsageError(`unexpected argument ${JSON.stringify(operands[0])}`);
  }
  const hasKeyboard = Deno.stdin.isTerminal();
  const editor = async (): Promise<EditorOptions> => ({
    ...editorOptions(args),
    // A line is added once the shell has said what it comes to.
    history: {
      ...await historyIn(options.history ?? (hasKeyboard ? stateFile("history") : undefined)),
      filter: () => false,
    },
    plugins: hasKeyboard ? await userPlugins(args, "shell") : [],
    suggest: true,
    leaveTypeAhead: true,
    handleSignals: false,
    // Indents would become part of a here-document or a quoted text.
    settings: { "auto-indent": false },
  });
  Deno.env.set("KEYLINE", `${Deno.pid}`);
  if (Deno.build.os === "windows") {
    const { serveCommandPrompt } = await import("./plain/serve.ts");
    if (hasKeyboard && !hasCommand) printError(greeting({ kind: "sh", name: "cmd", path: "" }));
    return await serveCommandPrompt(await editor(), hasCommand ? operands.join(" ") : undefined);
  }

  const program = chooseShell();
  const flags = [...isLogin ? ["-l"] : [], ..."interactive" in options ? ["-i"] : []];
  // tcsh takes -l only by itself.
  const withCommand = [...flags.filter((flag) => flag !== "-l" || program.kind !== "tcsh"), "-c"];
  if (hasCommand) return await runAlone(program, [...withCommand, ...operands]);
  if (!hasKeyboard && flags.length > 0) {
    return await runAlone(program, program.kind === "tcsh" ? flags.slice(0, 1) : flags);
  }
  const standAside = (reason: string) => {
    printError(`keyline: ${program.name} reads its own lines, as ${showControls(reason)}\n`);
    return runAlone(program, [isLogin ? "-l" : "-i"]);
  };
  const canDraw = Deno.env.get("TERM") !== "dumb" &&
    (Deno.stderr.isTerminal() || Deno.stdout.isTerminal());
  if (hasKeyboard && !canDraw) return await standAside("this terminal cannot be drawn on");

  const start = { readsRc: !("no-config" in options), isLogin };
  const terminal = hasKeyboard ? UserTerminal.open() : undefined;
  if (!terminal) {
    if (hasKeyboard) printError(greeting(posixShell(program)));
    return await (await import("./plain/serve.ts")).servePlainShell(
      posixShell(program),
      await editor(),
    );
  }
  const session = {
    ...start,
    editor: await editor(),
    importsHistory: options.history === undefined,
  };
  const found = start.readsRc ? findings(program, session.editor.plugins!.length) : "";
  printError(found + greeting(program));
  try {
    return await serveLiveShell(terminal, program, session);
  } catch (error) {
    return await standAside(reasonOf(error));
  }
}
