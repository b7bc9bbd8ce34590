import type { Dialect } from "../keymap/binding.ts";
import { BLE_NAMES } from "./ble.ts";
import { FISH_NAMES } from "./fish.ts";
import { INPUTRC_NAMES } from "./inputrc.ts";
import type { NameTable } from "./table.ts";
import { TCSH_NAMES } from "./tcsh.ts";

export const NAME_TABLES: Record<Dialect, NameTable> = {
  inputrc: INPUTRC_NAMES,
  fish: FISH_NAMES,
  tcsh: TCSH_NAMES,
  ble: BLE_NAMES,
};
