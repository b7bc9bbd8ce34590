import { assertEquals } from "@std/assert";
import { Channel } from "../../src/cli/shell/channel.ts";
import { withFolder } from "../support/process.ts";

withFolder("channel: messages that arrive in one read are each taken", () => {
  const channel = new Channel();
  const message = (body) => `<${channel.token}:${body}:${channel.token}>`;
  Deno.writeTextFileSync(channel.eventsPath, message("started\0") + message("command\0a\0"));
  channel.receiveNow();
  assertEquals([channel.take(), channel.take()], [{ kind: "started", fields: [] }, {
    kind: "command",
    fields: ["a"],
  }]);
  channel.remove();
});
