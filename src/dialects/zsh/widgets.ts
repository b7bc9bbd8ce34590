/** The widgets that only zsh has a use for. */
import { widget, type Widgets } from "../../core/widget.ts";
import { zshExpansionWidgets } from "./expansion_widgets.ts";
import { zshHistoryWidgets } from "./history_widgets.ts";
import { zshLineWidgets } from "./line_widgets.ts";
import { zshMenuWidgets } from "./menu_widgets.ts";
import { zshViWidgets } from "./vi_widgets.ts";
import { zshWordWidgets } from "./word_widgets.ts";

export const zshWidgets: Widgets = {
  ...zshWordWidgets,
  ...zshHistoryWidgets,
  ...zshLineWidgets,
  ...zshExpansionWidgets,
  ...zshMenuWidgets,
  ...zshViWidgets,
  "zsh-widget": widget(
    "Run the widget of the user's that a parameter names, in zsh",
    async (context, name = "", functionName = name) =>
      (await import("./user_widget.ts")).runUserWidget(context, name, functionName),
    "script",
  ),
};
