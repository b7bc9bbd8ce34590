import { contextOf } from "../../core/line_handles.ts";
import type { OwnPlugin } from "../../core/own_plugin.ts";
import { abortSuggestion, currentSuggestion, suggestionWidgets } from "./suggestions.ts";

/** The gray rest of a line that is offered after the cursor. */
export const suggestions: OwnPlugin = {
  name: "suggestions",
  ownWidgets: suggestionWidgets,
  // It has no keys but those that the user gives it.
  modes: { suggestion: { when: (view) => currentSuggestion(contextOf(view)) !== "" } },
  regions: [{
    place: "after",
    order: -10,
    render(view) {
      const rest = currentSuggestion(contextOf(view));
      return rest && [[[rest, "@suggestion"]]];
    },
  }],
  on: { end: (line) => abortSuggestion(contextOf(line)) },
};
