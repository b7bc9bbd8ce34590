import { type Behaviour, USUAL_BEHAVIOUR } from "../../keymap/behaviour.ts";
import { isAlphanumeric } from "../../text/characters.ts";
import { runsOf } from "../../text/words.ts";

export const TCSH_BEHAVIOUR: Behaviour = {
  ...USUAL_BEHAVIOUR,
  words: () => runsOf((grapheme) => isAlphanumeric(grapheme) || "*?_-.[]~=".includes(grapheme)),
  movesByViWords: true,
  capitalizes: "first-letter",
  killsThatJoin: "none",
  savesKillAtEdge: true,
  countedYankSwapsEnds: true,
  markFollowsText: true,
  searchesFor: "pattern",
  searchCopiesEntry: false,
  savesEmptyKills: true,
  failedIsearchGoesToEdge: false,
  isearchNames: ["bck", "fwd"],
  isearchCancelUndoesFailure: true,
  dabbrevNeedsText: true,
  escapeSubmitsMatch: true,
  viSearchLabels: ["?", "/"],
  transposesByDragging: false,
  killSetsMark: false,
  minusIsMinusOne: false,
  failedYankAborts: false,
  yankPopUndoesInTwo: false,
  countedDeleteKills: false,
  deleteKeyEndsInput: false,
  countPlacesMark: false,
  showsExchangedRegion: false,
};
