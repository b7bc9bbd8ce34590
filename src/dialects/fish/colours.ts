/** fish's variables for colours, whose values are arguments of its `set_color`. */
import type { ThemeName } from "../../settings/theme.ts";
import { styleSequence } from "../../text/style.ts";

export const FISH_COLOURS: ReadonlyMap<string, ThemeName> = new Map([
  ["fish_color_autosuggestion", "suggestion"],
  ["fish_color_command", "command"],
  ["fish_color_comment", "comment"],
  ["fish_color_end", "operator"],
  ["fish_color_error", "unknown-command"],
  ["fish_color_keyword", "keyword"],
  ["fish_color_operator", "variable"],
  ["fish_color_option", "option"],
  ["fish_color_param", "argument"],
  ["fish_color_quote", "string"],
  ["fish_color_redirection", "redirection"],
  ["fish_color_search_match", "match"],
  ["fish_color_selection", "selection"],
  ["fish_color_valid_path", "path"],
  ["fish_pager_color_description", "description"],
  ["fish_pager_color_prefix", "menu-match"],
  ["fish_pager_color_selected_background", "menu-selection"],
]);

const ATTRIBUTES = new Map([
  ["o", "bold"],
  ["d", "dim"],
  ["i", "italic"],
  ["r", "reverse"],
  ["u", "underline"],
  ["s", "strikethrough"],
]);
const OLD_NAMES = new Map([
  ["brown", "yellow"],
  ["purple", "magenta"],
  ["grey", "white"],
  ["brgrey", "brblack"],
  ["brbrown", "bryellow"],
  ["brpurple", "brmagenta"],
]);

function colourOf(given: string): string | undefined {
  const word = OLD_NAMES.get(given.toLowerCase()) ?? given.toLowerCase();
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/.exec(word)?.[1];
  if (digits) return `#${digits.length === 3 ? digits.replace(/./g, "$&$&") : digits}`;
  const name = word.replace(/^br/, "bright-");
  return /^\x1b\[[39]\dm$/.test(styleSequence(name)) ? name : undefined;
}

/** As fish does, it passes over what it does not know. Of several colours, the first counts. */
export function styleOfFishColour(values: string[]): string {
  const attributes: string[] = [];
  let foreground, background;
  for (let index = 0; index < values.length; index++) {
    const word = values[index];
    const [, ground, attached] = /^(-b|--background)=?(.*)$/.exec(word) ?? [];
    if (ground) background ??= colourOf(attached || (values[++index] ?? ""));
    else if (word.startsWith("--")) {
      attributes.push(
        ...ATTRIBUTES.values().filter((name) => /^--([a-z]+?)s?(=|$)/.exec(word)?.[1] === name),
      );
    } else if (word[0] === "-") {
      attributes.push(...[...word].flatMap((letter) => ATTRIBUTES.get(letter) ?? []));
    } else foreground ??= colourOf(word);
  }
  return [...attributes, foreground, background && `on-${background}`].filter(Boolean).join(" ");
}
