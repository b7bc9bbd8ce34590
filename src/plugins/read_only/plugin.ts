import { returnTo } from "../../core/checkpoint.ts";
import { contextOf } from "../../core/line_handles.ts";
import type { OwnPlugin } from "../../core/own_plugin.ts";

/** Takes back what a key has changed, whenever `isReadOnly` says so. */
export function refusingChanges(isReadOnly: () => boolean): OwnPlugin {
  let version: number;
  return {
    name: "read-only",
    ownWidgets: {},
    on: {
      start: ({ content }) => version = content.version,
      key(line): void {
        const context = contextOf(line);
        const { start } = context.perKey;
        if (start && line.content.version !== version && isReadOnly()) {
          returnTo(context, start);
          context.fail("the text is read-only");
        }
        version = line.content.version;
      },
    },
  };
}
