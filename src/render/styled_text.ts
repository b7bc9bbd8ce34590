/** Text from the application, which may hold colours and links but nothing else for the terminal. */
import type { StyledLine } from "../text/style.ts";
import { showControls } from "../text/width.ts";

const STYLE = /\x1b\[[\d;:]*m|\x1b\]8;[^\x00-\x1f\x7f-\x9f]*(?:\x07|\x1b\\)/g;
const LINK_END = "\x1b]8;;\x1b\\";

/** Readline's prompts mark what takes no room with ^A and ^B. Only the styles in there are kept. */
function withoutInvisible(text: string): string {
  return text.replace(
    /\x01([^\x01\x02]*)\x02/g,
    (_, hidden: string) => hidden.match(STYLE)?.join("") ?? "",
  );
}

/** Splits text into pieces, each with all the escape sequences that are in force over it. */
export function parseStyled(source: string): StyledLine {
  const text = withoutInvisible(source).replaceAll("\r\n", "\n");
  const pieces: StyledLine = [];
  let [colours, link, from] = ["", "", 0];
  for (const { 0: sequence, index } of text.matchAll(STYLE)) {
    pieces.push([text.slice(from, index), colours + link]);
    from = index + sequence.length;
    if (sequence[1] === "]") link = /^\x1b\]8;[^;]*;[\x07\x1b]/.test(sequence) ? "" : sequence;
    else colours = /^\x1b\[0*m$/.test(sequence) ? "" : colours + sequence;
  }
  return [...pieces, [text.slice(from), colours + link]];
}

/** What ends a style. */
export function resetAfter(style: string): string {
  return style === "" ? "" : style.includes("\x1b]") ? `\x1b[m${LINK_END}` : "\x1b[m";
}

/** Pieces as text that is safe to send. */
export function joinStyled(pieces: StyledLine): string {
  return pieces.map(([text, style]) => text && style + showControls(text) + resetAfter(style)).join(
    "",
  );
}
