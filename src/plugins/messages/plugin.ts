import type { Context } from "../../core/context.ts";
import { contextOf } from "../../core/line_handles.ts";
import { type OwnPlugin, ownRegion } from "../../core/own_plugin.ts";
import { CURSOR } from "../../render/canvas.ts";
import type { StyledLine } from "../../text/style.ts";

const [FIELD_ORDER, MESSAGE_ORDER] = [-30, -10];
/** No screen shows more of a field, on either side of its cursor. */
const FIELD_REACH = 2000;

function fieldLines({ decorations: { field } }: Context): StyledLine[] {
  if (!field) return [];
  const { label, buffer, buffer: { cursor } } = field;
  return [[
    [label + buffer.slice(cursor - FIELD_REACH, cursor), ""],
    [buffer.slice(cursor, cursor + FIELD_REACH), CURSOR],
  ]];
}

function messageLines({ decorations, editor: { isSecret, read } }: Context): StyledLine[] {
  if (!decorations.hasMessage) return [];
  const { message = [], applicationMessage, waiting, prompt } = decorations;
  const row = (text: string | undefined, style: string): StyledLine[] =>
    text ? [[[text, style]]] : [];
  return [
    ...!isSecret || message === applicationMessage ? message : [],
    ...row(waiting, "dim"),
    // On a full screen, a search or a count has no prompt to take the place of.
    ...row(read.fullScreen && !isSecret ? prompt : undefined, "bold"),
  ];
}

/** What widgets say and ask under the line. */
export const messages: OwnPlugin = {
  name: "messages",
  ownWidgets: {},
  regions: [
    ownRegion(FIELD_ORDER, fieldLines),
    {
      place: "below",
      order: MESSAGE_ORDER,
      essential: true,
      render: (view) => messageLines(contextOf(view)),
    },
  ],
};
