import { type Behaviour, USUAL_BEHAVIOUR } from "../../keymap/behaviour.ts";
import { WORD_RULES } from "../../text/words.ts";

export const BLE_BEHAVIOUR: Behaviour = {
  ...USUAL_BEHAVIOUR,
  words: () => WORD_RULES.ascii,
  transposesByDragging: false,
  regionJoinsKills: false,
  savesEmptyKills: true,
  savesKillAtEdge: true,
  killSetsMark: false,
  wholeLine: "one",
  failedYankAborts: false,
  minusIsMinusOne: false,
  yanksNewest: true,
  undoGoesToDifference: true,
  yankPopUndoesInTwo: false,
  countedDeleteKills: false,
  deleteKeyEndsInput: false,
  markFollowsText: true,
  markSelects: true,
  countPlacesMark: false,
  showsExchangedRegion: false,
  searchCopiesEntry: false,
  viSearchLabels: ["?", "/"],
  isearchTurnsInPlace: false,
  failedIsearchGoesToEdge: false,
};
