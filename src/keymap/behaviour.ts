/** The ways in which editors differ. Each dialect supplies these records, and the core reads their fields. */
import type { Stroke } from "../keys/key.ts";
import type { Settings } from "../settings/settings.ts";
import type { TypingSteps } from "../text/undo.ts";
import { WORD_RULES, type WordRule } from "../text/words.ts";
import { type HistorySyntax, USUAL_HISTORY_SYNTAX } from "./history_syntax.ts";

/** What a widget does where editors disagree. It goes with a name, under any preset. */
export interface Behaviour {
  /** What a word is, for a widget that is given no rule. */
  words(settings: Settings): WordRule;
  /** Whether word motions are vi's in normal mode. */
  movesByViWords: boolean;
  /** Which letters of a range `capitalize-word` makes capitals. */
  capitalizes: "each-word" | "first-letter";
  /** Whether a letter whose capital is several, as SS is of ß, becomes those or stays. */
  capitalsMayGrow: boolean;
  /** Whether `transpose-chars` takes a character out and puts it back, a count further on. */
  transposesByDragging: boolean;

  /** Which kills in a row become one entry of the ring. */
  killsThatJoin: "any" | "same-kind" | "none";
  /** Whether a region that is killed or copied joins the kill before it. */
  regionJoinsKills: boolean;
  /** Whether the kill after a copied region joins that. */
  killJoinsCopy: boolean;
  /** Whether two kills join across a kill or a `yank-pop` that did nothing. */
  killsJoinAcrossFailure: boolean;
  /** Whether a whole line that is killed from its end goes before the kill that it joins. */
  wholeLineJoinsBySide: boolean;
  /** Whether killing an empty region or line adds an empty entry. */
  savesEmptyKills: boolean;
  /** Whether it also does so at the edge of the text. */
  savesKillAtEdge: boolean;
  killSetsMark: boolean;
  /** What `kill-whole-line` takes from a text of several lines. */
  wholeLine: "all" | "one";
  /** Whether a yank with nothing to yank also ends a macro. */
  failedYankAborts: boolean;
  /** Whether a yank with a count leaves the cursor before the text, and the mark after it. */
  countedYankSwapsEnds: boolean;
  /** Whether alt and a digit after a lone minus adds to -1, as in -12. */
  minusIsMinusOne: boolean;
  /** Whether digits without alt add to a count that alt and a digit began, or else are typed. */
  plainDigitsAddToCount: boolean;
  countRepeatsUndo: boolean;
  countRepeatsYank: boolean;
  /** Whether a yank takes the newest kill, or else the one that `yank-pop` has turned to. */
  yanksNewest: boolean;
  /** Whether typing with a negative count inserts after the cursor, or else nothing. */
  negativeCountTypesAhead: boolean;
  /** Whether undo puts the cursor where it was before the change, or else after the restored text. */
  undoRestoresCursor: boolean;
  /** Whether undo goes back to another entry of history, if the last change was there. */
  undoCrossesEntries: boolean;
  /** Where redo puts the cursor: after the change, or where undo found it. */
  redoReturnsCursor: boolean;
  /** Whether undo and redo put the cursor where the texts begin to differ, whatever the above. */
  undoGoesToDifference: boolean;
  /** Whether `yank-pop` is two steps of undo. */
  yankPopUndoesInTwo: boolean;
  /** Whether deleting characters with a count kills them. */
  countedDeleteKills: boolean;
  /** Whether ctrl-d ends the input on an empty line, when it is bound to `delete-char`. */
  deleteKeyEndsInput: boolean;

  /** Whether the mark stays with its text, or else keeps its offset. */
  markFollowsText: boolean;
  /** Whether setting it starts a selection, which yanking and deleting characters leave in place. */
  markSelects: boolean;
  /** Whether it keeps its offset when another entry of history is shown. */
  markOutlastsEntry: boolean;
  /** Whether `set-mark` takes its count as a position. */
  countPlacesMark: boolean;
  /** Whether exchanging cursor and mark shows what is between. */
  showsExchangedRegion: boolean;

  /**
   * What a history search looks for: the text before the cursor; the same as a file name pattern; or
   * the whole line, in either case, showing each match once.
   */
  searchesFor: "text" | "pattern" | "line";
  /** Whether it copies what it finds into the line, or else goes to that entry. */
  searchCopiesEntry: boolean;
  /** Whether a query in lower case matches either case, whatever the variables say. */
  isearchIgnoresCase: boolean;
  /** Whether a `^` at the start of a query ties it to the start of an entry. */
  isearchAnchors: boolean;
  /** Whether leaving a failed search puts the cursor where the search ran out of text. */
  failedIsearchGoesToEdge: boolean;
  /** Whether a search that turns round stays on its match, or else goes to the next. */
  isearchTurnsInPlace: boolean;
  /** Whether a search forwards puts the cursor after its match, or else before. */
  forwardIsearchPassesMatch: boolean;
  /** What its prompt calls searching backwards and forwards. */
  isearchNames: readonly [backward: string, forward: string];
  /** Whether cancelling a failed search first goes back to its last match. */
  isearchCancelUndoesFailure: boolean;
  /** The rules that `!!` and its like follow. */
  historySyntax: HistorySyntax;
  /** Whether `complete` shows its menu as soon as it has nothing to add, or else lists first. */
  completesInMenu: boolean;
  /** Whether a link to a folder is completed with a slash, whatever the variables say. */
  marksLinkedFolders: boolean;
  /** Whether files that begin with a dot are completed only after one, whatever the variables say. */
  hidesDotFiles: boolean;
  /** Whether deleting a character, or killing a word backwards, hides the suggestion. */
  deletingHidesSuggestion: boolean;
  /** Whether the slash or space after a completion goes, if the next key ends the word. */
  dropsSuffix: boolean;
  /** Whether `dabbrev-expand` does nothing where no word has been begun. */
  dabbrevNeedsText: boolean;
  /** Whether escape in vi's search field submits the match, or else cancels. */
  escapeSubmitsMatch: boolean;
  /** What vi's search field shows for searching backwards and forwards. */
  viSearchLabels: readonly [backward: string, forward: string];
}

/** keyline's own names have Readline's manners. */
export const USUAL_BEHAVIOUR: Behaviour = {
  words: () => WORD_RULES.alphanumeric,
  movesByViWords: false,
  capitalizes: "each-word",
  capitalsMayGrow: false,
  transposesByDragging: true,
  killsThatJoin: "any",
  regionJoinsKills: true,
  killJoinsCopy: true,
  killsJoinAcrossFailure: false,
  wholeLineJoinsBySide: false,
  savesEmptyKills: false,
  savesKillAtEdge: false,
  killSetsMark: true,
  wholeLine: "all",
  failedYankAborts: true,
  countedYankSwapsEnds: false,
  minusIsMinusOne: true,
  plainDigitsAddToCount: true,
  countRepeatsUndo: true,
  countRepeatsYank: false,
  yanksNewest: false,
  negativeCountTypesAhead: false,
  undoRestoresCursor: false,
  undoCrossesEntries: false,
  redoReturnsCursor: false,
  undoGoesToDifference: false,
  yankPopUndoesInTwo: true,
  countedDeleteKills: true,
  deleteKeyEndsInput: true,
  markFollowsText: false,
  markSelects: false,
  markOutlastsEntry: false,
  countPlacesMark: true,
  showsExchangedRegion: true,
  searchesFor: "text",
  searchCopiesEntry: true,
  failedIsearchGoesToEdge: true,
  isearchTurnsInPlace: true,
  forwardIsearchPassesMatch: false,
  isearchIgnoresCase: false,
  isearchAnchors: false,
  isearchNames: ["reverse-i-search", "i-search"],
  isearchCancelUndoesFailure: false,
  historySyntax: USUAL_HISTORY_SYNTAX,
  completesInMenu: false,
  marksLinkedFolders: false,
  hidesDotFiles: false,
  deletingHidesSuggestion: false,
  dropsSuffix: false,
  dabbrevNeedsText: false,
  escapeSubmitsMatch: false,
  viSearchLabels: ["/", "?"],
};

/** How a binding acts, by the dialect of the line that made it. */
export interface BindingRules {
  /** Whether it hides the longer sequences of lower layers that begin with its keys. */
  hidesLongerSequences: boolean;
  /** Whether a motion that it binds in vi's normal mode also follows an operator. */
  lendsMotions: boolean;
  /** Whether another widget that it binds there also holds in visual mode. */
  lendsToVisual?(widget: string, keys: readonly Stroke[]): boolean;
  ringsOnFailure: boolean;
}

export const USUAL_BINDING_RULES: BindingRules = {
  hidesLongerSequences: true,
  lendsMotions: true,
  ringsOnFailure: true,
};

/** How an editor acts as a whole, by its preset. */
export interface PresetRules {
  /** How many milliseconds an ambiguous prefix waits unless a variable says; 0 is for ever. */
  sequenceTimeout: number;
  /** Whether a history entry keeps its edits when another is shown. */
  keepsEntryEdits: boolean;
  /** Whether normal mode puts the cursor at the end of a recalled entry, or else at its start. */
  recallsAtEnd: boolean;
  undoesTyping: TypingSteps;
  /** Whether suggestions are on unless the application says. */
  suggests: boolean;
  /** Whether /etc/inputrc may rebind its keys. It is written for Readline's. */
  yieldsToSystem: boolean;
  /** For the preset's own bindings, and the application's. */
  ringsOnFailure: boolean;
  /** A plugin that has a mode of this name gets those keys in place of its keys for `emacs`. */
  pluginMode?: string;
  /** Whether text stays selected once it is copied. */
  keepsCopiedSelection?: boolean;
}

export const USUAL_PRESET_RULES: PresetRules = {
  sequenceTimeout: 500,
  keepsEntryEdits: true,
  recallsAtEnd: false,
  undoesTyping: "by-run",
  suggests: false,
  yieldsToSystem: true,
  ringsOnFailure: true,
};
