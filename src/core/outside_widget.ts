/** Makes a widget of an application's or a plugin's function. */
import { reasonOf } from "../host/errors.ts";
import { runBeneath } from "./binding_run.ts";
import { returnTo } from "./checkpoint.ts";
import type { Context } from "./context.ts";
import { lineForWidget } from "./line_handles.ts";
import type { ActivePlugin } from "./own_plugin.ts";
import type { WidgetDefinition } from "./plugin.ts";
import { type Result, settled, whenReady, type Widget } from "./widget.ts";

/** After this long, the user is told whom the keys are waiting for. */
const NOTICE_MS = 1000;

/** `next` runs what is beneath. */
type Attempt = (context: Context, next: () => Result, args: string[]) => Result;

/** `beneath` is the widget that it replaces. */
export function outsideWidget(
  definition: WidgetDefinition & { description: string },
  beneath: Widget | undefined,
  plugin?: ActivePlugin,
): Widget {
  const plain: Attempt = (context, next, args) =>
    definition.run(lineForWidget(context, next), ...args);
  const attempt = plugin ? contained(plain, plugin) : plain;
  const kind = beneath?.kind === "motion" || beneath?.kind === "operator"
    ? beneath.kind
    : undefined;
  const widget: Widget = {
    description: definition.description,
    kind: definition.isMotion ? "motion" : kind,
    run(context, ...args): Result {
      const { behaviour, perKey, perKey: { source } } = context;
      const atWork = perKey.atWork ??= new Set();
      const next = () => {
        context.behaviour = behaviour;
        return beneath ? beneath.run(context, ...args) : runBeneath(context, source);
      };
      // A replacement that comes round to its own name means the widget that it has replaced.
      if (beneath && atWork.has(widget)) return next();
      atWork.add(widget);
      return settled(() => attempt(context, next, args), () => atWork.delete(widget));
    },
  };
  return widget;
}

/**
 * A plugin's fault costs one message, and no key for good. If it fails twice running or in the same
 * way again, or has yet to return from a call that was given up on, what is beneath it runs.
 */
function contained(attempt: Attempt, plugin: ActivePlugin): Attempt {
  const told = new Set<string>();
  let isStuck = false;
  let hasFailed = false;
  return (context, next, args) => {
    const { perKey, editor } = context;
    if (isStuck || !editor.plugins.all.includes(plugin)) return next();
    const hasJustFailed = hasFailed;
    hasFailed = false;
    let beneath: "not run" | "running" | "done" | "failed" = "not run";
    const watchedNext = () => {
      beneath = "running";
      return settled(next, (hasThrown) => beneath = hasThrown ? "failed" : "done");
    };
    const fail = (error: unknown): Result => {
      if (beneath === "failed" || perKey.isOver) throw error;
      const message = `plugin ${plugin.name}: ${reasonOf(error)}`;
      const isRepeat = hasJustFailed || told.has(message);
      told.add(message);
      hasFailed = true;
      if (context.ending) return void (isRepeat || editor.warn(message));
      if (!isRepeat) throw new Error(message);
      if (beneath !== "not run") return;
      returnTo(context, perKey.start!);
      return whenReady(next(), (result) => result !== false || context.fail(message));
    };
    let result;
    try {
      result = attempt(context, watchedNext, args);
    } catch (error) {
      return fail(error);
    }
    if (!(result instanceof Promise)) return result;
    const isToBlame = () => beneath !== "running";
    const earlier = perKey.onGivingUp;
    perKey.onGivingUp = () => {
      isStuck = isToBlame();
      return isStuck ? `plugin ${plugin.name}: interrupted` : earlier?.();
    };
    const stopNotice = noticeOfWait(context, plugin.name, isToBlame);
    return result.finally(() => {
      isStuck = false;
      if (!perKey.isOver) perKey.onGivingUp = earlier;
      stopNotice();
    }).catch(fail);
  };
}

/** Gives the function that calls it off. */
function noticeOfWait(context: Context, name: string, isToBlame: () => boolean): () => void {
  const { decorations, screen, keyboard, perKey: { signal }, editor: { clock } } = context;
  const notice = `waiting for plugin ${name}; ctrl-c gives up`;
  const cancel = clock.after(NOTICE_MS, () => {
    if (keyboard.reader || screen.isLent || !isToBlame()) return;
    decorations.waiting = notice;
    screen.refresh();
  });
  const stop = () => {
    cancel();
    signal.removeEventListener("abort", stop);
    if (decorations.waiting === notice) decorations.waiting = undefined;
  };
  signal.addEventListener("abort", stop);
  return stop;
}
