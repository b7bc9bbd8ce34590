import type { PresetRules } from "../../keymap/behaviour.ts";
import type { Family } from "../../keymap/keymaps.ts";
import { family } from "../shared/presets/preset.ts";
import { fishModeOf } from "./keymaps.ts";
import { FISH_NAMES } from "./names.ts";
import { fishKeymaps } from "./presets.ts";

const rules: PresetRules = {
  undoesTyping: "by-word",
  sequenceTimeout: 0,
  keepsEntryEdits: false,
  recallsAtEnd: true,
  suggests: true,
  yieldsToSystem: false,
  ringsOnFailure: false,
};

export const FISH_KEYS: Family = {
  ...family(fishKeymaps, rules, FISH_NAMES),
  modeName: fishModeOf,
};
