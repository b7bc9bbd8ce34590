/** The widgets that only ble.sh has a use for. */
import { widget, type Widgets } from "../../core/widget.ts";
import { bleLineWidgets } from "./line_widgets.ts";
import { bleOperatorWidgets } from "./operator_widgets.ts";
import { bleViewWidgets } from "./view_widgets.ts";
import { bleWordWidgets } from "./word_widgets.ts";

export const bleWidgets: Widgets = {
  ...bleLineWidgets,
  ...bleWordWidgets,
  ...bleViewWidgets,
  ...bleOperatorWidgets,
  "ble-widget": widget(
    "Run the bash function ble/widget/NAME, whose NAME and arguments are given as parameters",
    async (context, ...words) => (await import("./user_widget.ts")).runUserWidget(context, words),
    "script",
  ),
};
