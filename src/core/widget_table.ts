import { unknownName } from "../keys/spelling.ts";
import type { Widget } from "./widget.ts";

/** Widgets by name. A read's table lies over its editor's, and that over the built-in one. */
export class WidgetTable {
  readonly #widgets = new Map<string, Widget>();
  readonly #names = new Map<Widget, string>();

  constructor(private readonly parent?: WidgetTable) {}

  get(name: string): Widget | undefined {
    return this.#widgets.get(name) ?? this.parent?.get(name);
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  /** @throws {RangeError} If there is none of that name. */
  named(name: string): Widget {
    const found = this.get(name);
    if (!found) throw unknownName("widget", name, this.keys());
    return found;
  }

  keys(): string[] {
    return [...new Set([...this.parent?.keys() ?? [], ...this.#widgets.keys()])];
  }

  /** Adds a widget. If it takes a name over, the widgets that call the old one get it too. */
  define(name: string, widget: Widget): void {
    this.#widgets.set(name, widget);
    this.#names.set(widget, name);
  }

  /** The widget that has this one's name now. */
  inForce(widget: Widget): Widget {
    const name = this.#nameOf(widget);
    return name === undefined ? widget : this.named(name);
  }

  #nameOf(widget: Widget): string | undefined {
    return this.#names.get(widget) ?? (this.parent && this.parent.#nameOf(widget));
  }
}
