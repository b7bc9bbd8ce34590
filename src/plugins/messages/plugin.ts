import { contextOf } from "../../core/line_handles.ts";
import type { OwnPlugin } from "../../core/own_plugin.ts";
import type { View } from "../../core/plugin.ts";
import { CURSOR } from "../../render/canvas.ts";
import type { StyledLine } from "../../text/style.ts";

const [FIELD_ORDER, MESSAGE_ORDER] = [-30, -10];
/** No screen shows more of a field, on either side of its cursor. */
const FIELD_REACH = 2000;

function fieldLines(view: View): StyledLine[] | undefined {
  const { decorations: { field }, editor } = contextOf(view);
  if (!field || editor.isSecret) return undefined;
  const { label, buffer, buffer: { cursor } } = field;
  return [[
    [label + buffer.slice(cursor - FIELD_REACH, cursor), ""],
    [buffer.slice(cursor, cursor + FIELD_REACH), CURSOR],
  ]];
}

/** Of a password's messages only the application's are shown, as ours could give it away. */
function messageLines(view: View): StyledLine[] | undefined {
  const { decorations, editor } = contextOf(view);
  if (!decorations.hasMessage) return undefined;
  const { isSecret, read } = editor;
  const { message = [], applicationMessage, waiting, prompt, note } = decorations;
  const row = (text: string | undefined, style: string): StyledLine[] =>
    text ? [[[text, style]]] : [];
  return [
    ...!isSecret || message === applicationMessage ? message : [],
    ...row(waiting, "@hint"),
    ...row(isSecret ? undefined : note, "@note"),
    // On a full screen, a search or a count has no prompt to take the place of.
    ...row(read.fullScreen && !isSecret ? prompt : undefined, "@note"),
  ];
}

/** What widgets say and ask under the line. */
export const messages: OwnPlugin = {
  name: "messages",
  ownWidgets: {},
  regions: [
    { place: "below", order: FIELD_ORDER, essential: true, render: fieldLines },
    { place: "below", order: MESSAGE_ORDER, essential: true, render: messageLines },
  ],
};
