/** The widgets that only one dialect has a use for. They are not in the registry, which every start loads. */
import type { Widgets } from "../widgets/widget.ts";
import { bleWidgets } from "./ble/widgets.ts";
import { fishWidgets } from "./fish/widgets.ts";
import { readlineWidgets } from "./readline/widgets.ts";
import { zshWidgets } from "./zsh/widgets.ts";

export const DIALECT_WIDGETS: Widgets[] = [readlineWidgets, fishWidgets, bleWidgets, zshWidgets];
