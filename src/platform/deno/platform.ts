import { reasonOf } from "../../host/errors.ts";
import { systemClock } from "../../keys/clock.ts";
import { Terminal } from "../../terminal/terminal.ts";
import type { Platform } from "../platform.ts";
import { denoHost } from "./host.ts";
import { demand } from "./permissions.ts";
import { RawMode } from "./raw_mode.ts";
import { StdioDevice } from "./stdio.ts";
import { stdinRawSetting } from "./tty.ts";
import { consoleInput, keepingCtrlZ } from "./windows_console.ts";

const SHARED = Symbol.for("keyline.terminals.4");

interface Shared {
  process?: Terminal;
  controlling?: Terminal;
}

/**
 * A pending read and typed-ahead keys belong to stdin, not to any one editor or copy of keyline, so
 * they are kept on stdin itself.
 */
function sharedState(): Shared {
  const stdin = Deno.stdin as { [SHARED]?: Shared };
  return stdin[SHARED] ??= {};
}

function standardDevice(screen: typeof Deno.stderr): StdioDevice {
  if (Deno.build.os !== "windows" || !Deno.stdin.isTerminal()) {
    return new StdioDevice(Deno.stdin, screen, new RawMode(Deno.stdin, stdinRawSetting));
  }
  const input = consoleInput();
  return new StdioDevice(input, screen, new RawMode(input));
}

function openControlling(): StdioDevice {
  const [inputPath, outputPath] = Deno.build.os === "windows"
    ? ["CONIN$", "CONOUT$"]
    : ["/dev/tty", "/dev/tty"];
  demand({ name: "read", path: inputPath }, 'terminal: "tty"');
  try {
    const input = Deno.openSync(inputPath, { read: true, write: Deno.build.os === "windows" });
    // Deno lets only a program with every permission write to a device.
    const screen = [Deno.stderr, Deno.stdout].find((stream) => stream.isTerminal()) ??
      openForWriting(outputPath);
    const keys = Deno.build.os === "windows" ? keepingCtrlZ(input) : input;
    return new StdioDevice(keys, screen, new RawMode(input));
  } catch (error) {
    throw new Error(`there is no controlling terminal to use: ${reasonOf(error)}`);
  }
}

function openForWriting(path: string): Deno.FsFile {
  demand({ name: "write", path }, "drawing on it");
  return Deno.openSync(path, { write: true });
}

export function denoPlatform(): Platform {
  const processTerminal = () => {
    const screen = Deno.stderr.isTerminal() || !Deno.stdout.isTerminal()
      ? Deno.stderr
      : Deno.stdout;
    return sharedState().process ??= new Terminal(standardDevice(screen), systemClock);
  };
  return {
    host: denoHost,
    processTerminal,
    controllingTerminal() {
      const isOwnUsable = Deno.stdin.isTerminal() &&
        (Deno.stderr.isTerminal() || Deno.stdout.isTerminal());
      return isOwnUsable
        ? processTerminal()
        : sharedState().controlling ??= new Terminal(openControlling(), systemClock);
    },
    inspect: (value, colors) => Deno.inspect(value, { colors }),
  };
}
