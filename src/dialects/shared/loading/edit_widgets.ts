/** One config serves every editor, so each has to know the widgets that only `keyline edit` has. */
import { widget } from "../../../core/widget.ts";
import { WidgetTable } from "../../../core/widget_table.ts";

/** A test compares these with the real ones. */
export const EDIT_WIDGETS: readonly string[] = `
  backward-delete-indent close-file comment-lines delete-forward drag-lines duplicate-lines ex-command
  field-complete find find-next find-previous goto-line help how-to-leave indent jump-back jump-forward leave
  list-files move-lines next-file open-file outdent page-down page-up previous-file query-replace
  query-replace-regexp recover save save-as screen-bottom screen-middle screen-top
  search-accept-and-retry submit toggle-line-numbers toggle-read-only vi-delete-lines vi-yank-lines
  wheel-down wheel-up`.trim().split(/\s+/);

/** For a parser to look names up in. The loader drops a binding that needs one of the added ones. */
export function withEditWidgets(widgets: WidgetTable): WidgetTable {
  const all = new WidgetTable(widgets);
  const absent = widget("Only keyline edit has this", () => false);
  for (const name of EDIT_WIDGETS) if (!widgets.has(name)) all.define(name, absent);
  return all;
}
