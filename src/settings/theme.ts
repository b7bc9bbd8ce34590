/** The name of each style that keyline uses. */

/** A part of the screen whose style can be chosen. */
export type ThemeName =
  | "suggestion"
  | "placeholder"
  | "preview"
  | "selection"
  | "match"
  | "other-match"
  | "conflict"
  | "bracket"
  | "error"
  | "diagnostic"
  | "question"
  | "note"
  | "hint"
  | "flash"
  | "frame"
  | "title"
  | "status"
  | "line-number"
  | "menu-border"
  | "menu-selection"
  | "menu-match"
  | "menu-prefix"
  | "description"
  | "folder"
  | "program"
  | "link"
  | "pointer"
  | "current"
  | "disabled"
  | "answer"
  | "command"
  | "unknown-command"
  | "argument"
  | "option"
  | "string"
  | "variable"
  | "path"
  | "unset-variable"
  | "operator"
  | "redirection"
  | "keyword"
  | "type"
  | "number"
  | "comment"
  | "added"
  | "removed"
  | "heading"
  | "location"
  | "warning";

/** Styles, in the words of a span's, for any of the parts. */
export type Theme = { readonly [Name in ThemeName]?: string };

// A terminal's own yellow and cyan are often lost on a light background, and its blue on a dark one.
// These three of the 256 colours have a contrast of over 3.5 with both black and white.
const [ORANGE, TEAL, BLUE] = ["color130", "color30", "color32"];

export const USUAL_THEME: Required<Theme> = {
  "suggestion": "gray",
  "placeholder": "gray",
  "preview": "gray",
  "selection": "reverse",
  "match": "reverse",
  "other-match": "color16 on-color222",
  "conflict": "bold reverse red",
  "bracket": "bold underline",
  "error": "red",
  "diagnostic": "underline red",
  "question": "bold",
  "note": "bold",
  "hint": "dim",
  "flash": "reverse",
  "frame": "dim",
  "title": "bold",
  "status": "reverse",
  "line-number": "dim",
  "menu-border": "dim",
  "menu-selection": "reverse",
  "menu-match": "bold underline",
  "menu-prefix": "bold magenta",
  "description": ORANGE,
  "folder": "bold blue",
  "program": "bold green",
  "link": "bold cyan",
  "pointer": `bold ${TEAL}`,
  "current": "bold",
  "disabled": "dim",
  "answer": "bold",
  "command": "green",
  "unknown-command": "red",
  "argument": "",
  "option": TEAL,
  "string": ORANGE,
  "variable": BLUE,
  "path": "underline",
  "unset-variable": "red",
  "operator": "magenta",
  "redirection": "magenta",
  "keyword": `bold ${BLUE}`,
  "type": TEAL,
  "number": "magenta",
  "comment": "gray",
  "added": "green",
  "removed": "red",
  "heading": "bold",
  "location": TEAL,
  "warning": ORANGE,
};

/** Without colour, these could not be told from the text around them. */
export const WITHOUT_COLOUR: Theme = {
  "suggestion": "dim",
  "placeholder": "dim",
  "preview": "dim",
  "selection": "reverse",
  "match": "reverse",
  "other-match": "underline",
  "menu-selection": "reverse",
  "status": "reverse",
};

/** A style with each `@name` in it replaced by what `styleOf` gives. */
export function withThemeStyles(style: string, styleOf: (name: string) => unknown): string {
  return style.replace(/@([a-z-]+)/g, (_, name) => `${styleOf(name) ?? ""}`);
}
