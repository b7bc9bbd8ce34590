/** `keyline shell`: the editor of a real shell. */
import type { EditorOptions } from "../../../mod.ts";
import { reasonOf } from "../../host/errors.ts";
import { FATAL_SIGNALS } from "../../platform/deno/signals.ts";
import { showControls } from "../../text/width.ts";
import { editorOptions, historyIn, stateFile } from "../editor_options.ts";
import { FatalSignals, outliveFileSizeLimit } from "../fatal_signals.ts";
import { printError } from "../output.ts";
import { type Arguments, UsageError } from "../usage.ts";
import type { SplitLine } from "./drivers/driver.ts";
import { adoptEnvironment } from "./inquiry.ts";
import { chooseShell, kindOf, posixShell, runAlone, type ShellProgram } from "./launch.ts";
import { LiveSession, type SessionOptions } from "./live_session.ts";
import { UserTerminal } from "./relay/user_terminal.ts";

function greeting({ inPlaceOf }: ShellProgram): string {
  const warning = inPlaceOf ? ` sh runs the lines, not ${showControls(inPlaceOf)}.` : "";
  return `keyline shell:${warning} f2 shows the current key bindings, and ctrl-d leaves.\n`;
}

/** Serves a shell until it ends, and gives its status. One that is killed is followed by another, unless nothing would be lost. */
async function serve(
  terminal: UserTerminal,
  program: ShellProgram,
  options: SessionOptions,
): Promise<number> {
  const kind = await kindOf(program);
  let session: LiveSession | undefined;
  let fatal: number | undefined;
  const hangUp = (signal: number) => {
    fatal = signal;
    session?.shell.hangUp();
  };
  // While another program has the terminal, its keys signal keyline too.
  const signals = new FatalSignals((signal) => {
    if (signal !== FATAL_SIGNALS.SIGINT && signal !== FATAL_SIGNALS.SIGQUIT) hangUp(signal);
  });
  terminal.events.addEventListener("hang-up", () => hangUp(FATAL_SIGNALS.SIGHUP));
  outliveFileSizeLimit();
  const environment = Deno.env.toObject();
  terminal.take();
  try {
    let draft: SplitLine | undefined;
    while (true) {
      session = new LiveSession(terminal, program, kind, options);
      session.draft = draft ?? session.draft;
      await session.run();
      const { status, signal } = await session.shell.exited;
      if (fatal) return 128 + fatal;
      draft = session.draft;
      const typed = showControls(draft.before + draft.after);
      const isKilled = signal !== undefined && signal !== FATAL_SIGNALS.SIGHUP;
      if (!isKilled && !typed) return status;
      // With no other shell to go back to, the window would close.
      const goesOn = isKilled && session.shell.prompt &&
        (typed || terminal.libc.calls.getsid(0) === Deno.pid);
      const cause = signal ? `was ended by signal ${signal}` : `has ended with status ${status}`;
      const sequel = goesOn ? ", and is started again" : typed && `; this was not run: ${typed}`;
      terminal.startRow();
      terminal.print(`keyline: ${program.name} ${cause}${sequel}\n`);
      if (!goesOn) return status;
      adoptEnvironment(environment);
    }
  } finally {
    terminal.giveBack();
    await signals.dieIfInBackground();
  }
}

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
  const canDraw = Deno.env.get("TERM") !== "dumb" &&
    (Deno.stderr.isTerminal() || Deno.stdout.isTerminal());
  if (hasKeyboard && !canDraw) {
    printError(
      `keyline: ${program.name} reads its own lines, as this terminal cannot be drawn on\n`,
    );
    return await runAlone(program, isLogin ? ["-l"] : ["-i"]);
  }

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
  printError(greeting(program));
  try {
    return await serve(terminal, program, session);
  } catch (error) {
    printError(
      `keyline: ${program.name} reads its own lines, as ${showControls(reasonOf(error))}\n`,
    );
    return await runAlone(program, isLogin ? ["-l"] : ["-i"]);
  }
}
