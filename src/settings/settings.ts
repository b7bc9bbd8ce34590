/** Everything that `set` and `bleopt` can change. Readline's variables keep their names. */
import { DEFAULT_ESCAPE_TIMEOUT_MS } from "../decode/escape_timer.ts";
import { unknownName } from "../keys/spelling.ts";
import { checkStyle } from "../text/style.ts";
import type { WidthRules } from "../text/width.ts";
import { type ThemeName, USUAL_THEME } from "./theme.ts";
import type { VariableName } from "./variable_name.ts";

const READLINE_DEFAULTS = {
  "active-region-start-color": "",
  "bell-style": "audible",
  "blink-matching-paren": false,
  "colored-completion-prefix": false,
  "colored-stats": false,
  "comment-begin": "#",
  "completion-display-width": -1,
  "completion-ignore-case": false,
  "completion-map-case": false,
  "completion-prefix-display-length": 0,
  "completion-query-items": 100,
  "disable-completion": false,
  "echo-control-characters": true,
  "emacs-mode-string": "@",
  "enable-active-region": true,
  "enable-bracketed-paste": true,
  "enable-keypad": false,
  "expand-tilde": false,
  "history-preserve-point": false,
  "history-size": -1,
  "horizontal-scroll-mode": false,
  "isearch-terminators": "",
  "mark-directories": true,
  "mark-modified-lines": false,
  "mark-symlinked-directories": false,
  "match-hidden-files": true,
  "menu-complete-display-prefix": false,
  "page-completions": true,
  "print-completions-horizontally": false,
  "revert-all-at-newline": false,
  "search-ignore-case": false,
  "show-all-if-ambiguous": false,
  "show-all-if-unmodified": false,
  "show-mode-in-prompt": false,
  "skip-completed-text": false,
  "vi-cmd-mode-string": "(cmd)",
  "vi-ins-mode-string": "(ins)",
  "visible-stats": false,
};

export const READLINE_VARIABLES: readonly string[] = Object.keys(READLINE_DEFAULTS);

const COLOUR_DEFAULTS = Object.fromEntries(
  Object.entries(USUAL_THEME).map(([name, style]) => [`color-${name}`, style]),
) as Record<`color-${ThemeName}`, string>;

const DEFAULTS = {
  ...READLINE_DEFAULTS,
  ...COLOUR_DEFAULTS,

  "escape-timeout": DEFAULT_ESCAPE_TIMEOUT_MS,
  /** 0 waits for ever; below 0 leaves it to the preset. */
  "sequence-timeout": -1,
  "prefix-hint-delay": 1000,
  "isolated-escape": "auto",
  "kitty-keyboard": true,
  "modify-other-keys": "1",
  "modify-other-keys-outside": "0",
  "abort-character": 28,
  "emoji-width": "cluster",
  "ambiguous-width": "narrow",
  "cursor-shapes": true,
  "mode-indicator": true,
  "show-suggestions": true,
  "mouse": false,
  "close-brackets": false,
  "prompt-marks": false,
  "read-shell-files": true,
  "share-history": false,
  "history-list": true,
  "complete-while-typing": false,
  "word-characters": "*?_-.[]~=/&;!#$%^(){}<>",
  "word-style": "normal",
  "segment-words": false,
  "word-wrap": false,
  "move-by-row": false,
  "share-clipboard": true,
  "line-numbers": false,
  "auto-indent": true,
  "indent-width": 4,
  "tab-width": 8,
  "invalid-byte-bell": false,
  "invalid-byte-flash": true,
  "invalid-byte-discard": false,
  "unknown-sequence-bell": false,
  "unknown-sequence-flash": false,
  "unknown-sequence-discard": true,
  "unbound-key-bell": true,
  "unbound-key-flash": false,
  "unbound-key-discard": true,
};

export type Settings = Readonly<typeof DEFAULTS>;
/** A variable that the public list lacks cannot be named, so the compiler finds it. */
export type SettingName = Extract<keyof Settings, VariableName>;

const PROTOCOL_LEVELS = ["0", "1", "2", "auto", "off"];
const CHOICES: Partial<Record<SettingName, string[]>> = {
  "bell-style": ["audible", "visible", "none"],
  "isolated-escape": ["auto", "esc", "meta"],
  "modify-other-keys": PROTOCOL_LEVELS,
  "modify-other-keys-outside": PROTOCOL_LEVELS,
  "word-style": ["normal", "shell", "whitespace"],
  "ambiguous-width": ["narrow", "wide"],
  "emoji-width": ["cluster", "codepoint"],
};

export function defaultSettings(): Settings {
  return { ...DEFAULTS };
}

export function isSettingName(name: string): name is SettingName {
  return Object.hasOwn(DEFAULTS, name);
}

function parseValue(name: SettingName, text: string): boolean | number | string {
  if (typeof DEFAULTS[name] === "boolean") {
    if (/^(on|1|true|)$/i.test(text)) return true;
    if (/^(off|0|false)$/i.test(text)) return false;
    throw new RangeError(`${name} is on or off, not ${JSON.stringify(text)}`);
  }
  if (typeof DEFAULTS[name] === "number") {
    if (/^[+-]?\d{1,9}$/.test(text)) return Number(text);
    throw new RangeError(`${name} takes a whole number, not ${JSON.stringify(text)}`);
  }
  if (name.startsWith("color-")) checkStyle(text);
  const choices = CHOICES[name];
  if (choices && !choices.includes(text)) throw unknownName(`${name} value`, text, choices);
  return text;
}

/** Sets a variable from its text. Throws a `RangeError` that names what is wrong. */
export function assignSetting(settings: Settings, name: string, text: string): void {
  if (!isSettingName(name)) throw unknownName("variable", name, Object.keys(DEFAULTS));
  changeSettings(settings, { [name]: parseValue(name, text) });
}

export function changeSettings(settings: Settings, values: Partial<typeof DEFAULTS>): void {
  Object.assign(settings, values);
}

export function formatSetting(value: Settings[SettingName]): string {
  return typeof value === "boolean" ? (value ? "on" : "off") : String(value);
}

/** The same rules are the same object. */
export function widthRules(settings: Settings): WidthRules {
  const byEmoji = WIDTH_RULES[settings["ambiguous-width"] === "wide" ? 1 : 0];
  return byEmoji[settings["emoji-width"] === "cluster" ? 1 : 0];
}

const WIDTH_RULES = ([1, 2] as const).map((ambiguous) =>
  [false, true].map((joinsEmoji) => ({ joinsEmoji, ambiguous }))
);
