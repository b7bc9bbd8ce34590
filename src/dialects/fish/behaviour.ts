import { type Behaviour, USUAL_BEHAVIOUR } from "../../keymap/behaviour.ts";
import { markOrWord } from "../../text/words.ts";

export const FISH_BEHAVIOUR: Behaviour = {
  ...USUAL_BEHAVIOUR,
  words: () => markOrWord,
  capitalsMayGrow: true,
  killsThatJoin: "same-kind",
  searchCopiesEntry: false,
  undoRestoresCursor: true,
  undoCrossesEntries: true,
  redoReturnsCursor: true,
  wholeLine: "one",
  searchesFor: "line",
  marksLinkedFolders: true,
  hidesDotFiles: true,
  deletingHidesSuggestion: true,
  transposesByDragging: false,
  killSetsMark: false,
  failedYankAborts: false,
  yankPopUndoesInTwo: false,
  countedDeleteKills: false,
  deleteKeyEndsInput: false,
  countPlacesMark: false,
  showsExchangedRegion: false,
};
