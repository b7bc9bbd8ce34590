import { type Behaviour, USUAL_BEHAVIOUR } from "../../keymap/behaviour.ts";
import type { Settings } from "../../settings/settings.ts";
import { isAlphanumeric, isSpace, not } from "../../text/characters.ts";
import { runsOf, segmented, WORD_RULES } from "../../text/words.ts";

/** What belongs to a word, by `WORDCHARS` and `select-word-style`. */
export function wordTest(settings: Settings): (grapheme: string) => boolean {
  if (settings["word-style"] !== "normal") return not(isSpace);
  return (grapheme) => isAlphanumeric(grapheme) || settings["word-characters"].includes(grapheme);
}

export const ZSH_BEHAVIOUR: Behaviour = {
  ...USUAL_BEHAVIOUR,
  words: (settings) =>
    settings["word-style"] === "shell" ? WORD_RULES.token : segmented(runsOf(wordTest(settings))),
  searchCopiesEntry: false,
  undoCrossesEntries: true,
  killSetsMark: false,
  minusIsMinusOne: false,
  plainDigitsAddToCount: false,
  countRepeatsUndo: false,
  killJoinsCopy: false,
  killsJoinAcrossFailure: true,
  wholeLineJoinsBySide: true,
  wholeLine: "one",
  failedYankAborts: false,
  countRepeatsYank: true,
  yanksNewest: true,
  negativeCountTypesAhead: true,
  markOutlastsEntry: true,
  failedIsearchGoesToEdge: false,
  yankPopUndoesInTwo: false,
  countedDeleteKills: false,
  deleteKeyEndsInput: true,
  markFollowsText: true,
  countPlacesMark: false,
  undoRestoresCursor: true,
  isearchNames: ["bck-i-search", "fwd-i-search"],
  forwardIsearchPassesMatch: true,
  isearchIgnoresCase: true,
  isearchAnchors: true,
  completesInMenu: true,
  marksLinkedFolders: true,
  hidesDotFiles: true,
  dropsSuffix: true,
  historySyntax: {
    plain: /\\+!|\\./y,
    plainIfUnquoted: /\$'(?:\\.|[^'])*'?|'[^']*'?|!"[^]*/y,
    allowsIndent: true,
    defersOwnLine: false,
    reusesEvent: true,
    matchedWord: "first",
    modifier: /:(g(?=[s&]))?(.?)((?<=[ht])\d+)?/y,
    globalSuffix: /:G/y,
    modifiers: "strict",
    leftToShell: "AP",
  },
};
