/** Text from the application, of which only some escape sequences reach the terminal. */
import { isPlain } from "./graphemes.ts";
import type { StyledLine } from "./style.ts";
import { showControls } from "./width.ts";

/** Any whole escape sequence, and the lone controls that prompts use. */
const CONTROL =
  /\x1b\[[0-?]*[ -/]*[@-~]|\x1b[\]P_k][^\x00-\x1f\x7f-\x9f]*(?:\x07|\x1b\\)|\x1b[ -/]+[0-~]|\x1b[78=>]|[\x01\x02\x07\x0e\x0f\r]/g;
const COLOUR = /^\x1b\[[\d;:]*m$/;
const LINK = /^\x1b\]8;/;
/** Titles, the working folder, and the marks of shell integration. */
const NOTICE = /^\x1b(k|\]([0127]|133|633|9;9|1337;(CurrentDir|RemoteHost|SetMark|SetUserVar))\b)/;
/** What colouring programs send along with colours: erasing to the row's end, and the character set. */
const HARMLESS = /^(\x1b\[0?K|\x1b\(B|\x0f)$/;
const LINK_END = "\x1b]8;;\x1b\\";

/** The style of a piece that is sent as it is, and takes no room. */
export const UNSEEN = "unseen";

/**
 * Splits text into pieces, each with all the escape sequences that are in force over it. In a prompt,
 * notices to the terminal are kept and other sequences dropped. Elsewhere they stay in the text, to
 * be shown.
 */
export function parseStyled(source: string, kind: "prompt" | "output" = "output"): StyledLine {
  if (isPlain(source)) return [[source, ""]];
  // Readline's prompts mark what takes no room with ^A and ^B.
  const text = source.replaceAll("\r\n", "\n").replace(
    /\x01([^\x01\x02]*)\x02/g,
    (_, hidden: string) =>
      hidden.match(CONTROL)?.filter((each) => kind === "prompt" || isStyle(each)).join("") ?? "",
  );
  const pieces: StyledLine = [];
  let [colours, link, from] = ["", "", 0];
  for (const { 0: sequence, index } of text.matchAll(CONTROL)) {
    if (kind === "output" && !isStyle(sequence) && !HARMLESS.test(sequence)) continue;
    pieces.push([text.slice(from, index), colours + link]);
    from = index + sequence.length;
    if (LINK.test(sequence)) link = /^\x1b\]8;[^;]*;[\x07\x1b]/.test(sequence) ? "" : sequence;
    else if (COLOUR.test(sequence)) colours = withColour(colours, sequence);
    else if (NOTICE.test(sequence)) pieces.push([sequence, UNSEEN]);
  }
  return [...pieces, [text.slice(from), colours + link]];
}

function isStyle(sequence: string): boolean {
  return COLOUR.test(sequence) || LINK.test(sequence);
}

/** A reset ends the colours before it, and a sequence that is repeated need be there only once. */
export function withColour(colours: string, sequence: string): string {
  if (/^\x1b\[0*m$/.test(sequence)) return "";
  return /^\x1b\[0+;/.test(sequence) ? sequence : colours.replace(sequence, "") + sequence;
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

/** The characters that pieces show. */
export function plainText(pieces: StyledLine): string {
  return pieces.map(([text, style]) => style === UNSEEN ? "" : text).join("");
}

/** Text that may hold colours as lines of pieces. What has no colour of its own gets `style`. */
export function styledLines(text: string, style = ""): StyledLine[] {
  const lines: StyledLine[] = [[]];
  for (const [piece, own] of parseStyled(text)) {
    const [first, ...later] = piece.split("\n").map((part) => [part, own || style] as const);
    lines.at(-1)!.push(first);
    for (const part of later) lines.push([part]);
  }
  return lines;
}

/** The same for text whose escape sequences are to be shown, not obeyed. */
export function plainLines(text: string, style = ""): StyledLine[] {
  return text.split("\n").map((line) => [[line, style]]);
}
