import { reasonOf } from "../../host/errors.ts";
import { systemClock } from "../../keys/clock.ts";
import { Terminal } from "../../terminal/terminal.ts";
import type { Platform } from "../platform.ts";
import { builtin, nodeProcess } from "./builtins.ts";
import { NodeDevice } from "./device.ts";
import { nodeHost } from "./host.ts";

function openControlling(): NodeDevice {
  const [fs, tty, { stdout, stderr, platform }] = [builtin("fs"), builtin("tty"), nodeProcess()];
  const [inputPath, outputPath] = platform === "win32"
    ? ["\\\\.\\CONIN$", "\\\\.\\CONOUT$"]
    : ["/dev/tty", "/dev/tty"];
  try {
    const input = new tty.ReadStream(fs.openSync(inputPath, "r+"));
    const standard = [stderr, stdout].find(({ isTTY }) => isTTY);
    if (standard) return new NodeDevice(input, standard);
    const fd = fs.openSync(outputPath, "w");
    return new NodeDevice(input, Object.assign(new tty.WriteStream(fd), { fd }));
  } catch (error) {
    throw new Error(`there is no controlling terminal to use: ${reasonOf(error)}`);
  }
}

export function nodePlatform(): Platform {
  let own: Terminal | undefined;
  let controlling: Terminal | undefined;
  const processTerminal = () => {
    const { stdin, stdout, stderr } = nodeProcess();
    return own ??= new Terminal(
      new NodeDevice(stdin, stderr.isTTY || !stdout.isTTY ? stderr : stdout),
      systemClock,
    );
  };
  return {
    host: nodeHost(),
    processTerminal,
    controllingTerminal() {
      const { stdin, stdout, stderr } = nodeProcess();
      if (stdin.isTTY && (stderr.isTTY || stdout.isTTY)) return processTerminal();
      return controlling ??= new Terminal(openControlling(), systemClock);
    },
    inspect: (value, colors) => builtin("util").inspect(value, { colors }),
  };
}
