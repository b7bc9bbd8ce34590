/** Stands between keyline and a plugin's functions, so that a fault in one costs a message and no more. */
import type { Completer } from "../complete/completer.ts";
import { listed } from "../complete/results.ts";
import type { Clock } from "../keys/clock.ts";
import type { Span, StyledLine } from "../text/style.ts";
import type { Diagnostic, Hooks, Mode, Plugin, Region } from "./plugin.ts";

/** Everyone's candidates wait for the slowest completer, but no longer than this. */
const COMPLETER_PATIENCE_MS = 3000;

export const HOOKS = ["start", "key", "change", "accept", "end"] as const;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

function listOf<T>(given: unknown, shape: string, read: (item: never) => T | false): T[] {
  const items = Array.isArray(given) ? given.map((item) => item && read(item as never)) : [false];
  if (!items.every(Boolean)) throw new TypeError(`it must return ${shape}`);
  return items as T[];
}

function spansOf(given: unknown): Span[] {
  return listOf(
    given ?? [],
    "an array of { start, end, style }",
    ({ start, end, style }: Span) =>
      typeof style === "string" && { start: +start, end: +end, style },
  );
}

function diagnosticsOf(given: unknown): Diagnostic[] {
  return listOf(
    given ?? [],
    "an array of { start, end, message }",
    ({ start, end, message }: Diagnostic) =>
      typeof message === "string" && { start: +start, end: +end, message },
  );
}

function suggestionOf(given: unknown): string | undefined {
  if (given && typeof given !== "string") throw new TypeError("it must return a text, or nothing");
  return given as string || undefined;
}

function contentOf(given: unknown): string | StyledLine[] | undefined {
  if (typeof given === "string" || typeof given === "number") return `${given}`;
  return given ? styledLinesOf(given) : undefined;
}

export function styledLinesOf(given: unknown): StyledLine[] {
  const shape = "text, or an array of lines that are each an array of [text, style]";
  const piece = (each: StyledLine[number]) =>
    Array.isArray(each) && [`${each[0]}`, `${each[1] ?? ""}`] as const;
  return listOf(given, shape, (line) => listOf(line, shape, piece));
}

/**
 * The same plugin with functions that never throw, and whose answers have the right shape. Its widgets
 * and keys are left out. `report` gets the name of a function that has failed.
 */
export function guarded(
  plugin: Plugin,
  report: (part: string, error: unknown) => void,
  clock: Clock,
): Plugin {
  /** `read` checks an answer. It is given nothing after a failure. */
  function now<Args extends unknown[], T>(
    part: string,
    call: (...args: Args) => unknown,
    read: (answer: unknown) => T,
  ): (...args: Args) => T {
    return (...args) => {
      try {
        const answer = call(...args);
        if (!isThenable(answer)) return read(answer);
        answer.then(undefined, () => {});
        throw new TypeError("it cannot be async");
      } catch (error) {
        report(part, error);
        return read(undefined);
      }
    };
  }

  function sometime<Args extends unknown[], T>(
    part: string,
    call: (...args: Args) => unknown,
    read: (answer: unknown) => T,
  ): (...args: Args) => T | Promise<T> {
    const fail = (error: unknown) => {
      // That is how a request that is no longer wanted ends.
      if ((error as Error | undefined)?.name !== "AbortError") report(part, error);
      return read(undefined);
    };
    return (...args) => {
      try {
        const answer = call(...args);
        return isThenable(answer) ? Promise.resolve(answer).then(read).catch(fail) : read(answer);
      } catch (error) {
        return fail(error);
      }
    };
  }

  const region = (given: Region): Region => ({
    place: given.place,
    order: given.order,
    essential: given.essential,
    render: now(`its region ${given.place}`, given.render.bind(given), contentOf),
    click: given.click && sometime("click", given.click.bind(given), () => {}),
    anchor: given.anchor && now("anchor", given.anchor.bind(given), Number),
  });
  const mode = ({ exclusive, once, ...functions }: Mode): Mode => ({
    exclusive,
    once,
    when: functions.when && now("when", functions.when, Boolean),
    leave: functions.leave && sometime("leave", functions.leave, () => {}),
  });
  const { name, on = {}, modes = {}, regions = [], complete, highlight, mark, suggest, diagnose } =
    plugin;
  const hooks: Hooks = Object.fromEntries(HOOKS.flatMap((hook) => {
    const call: Hooks["key"] = on[hook]?.bind(on);
    return call ? [[hook, sometime(`on.${hook}`, call, () => {})]] : [];
  }));
  return {
    name,
    on: hooks,
    regions: regions.map(region),
    modes: Object.fromEntries(Object.entries(modes).map(([name, given]) => [name, mode(given)])),
    complete: complete &&
      sometime(
        "complete",
        timed(complete.bind(plugin), clock),
        (answer) => listed(answer as never),
      ),
    highlight: highlight && sometime("highlight", highlight.bind(plugin), spansOf),
    mark: mark && now("mark", (view, range) => mark.call(plugin, view, { ...range }), spansOf),
    suggest: suggest && sometime("suggest", suggest.bind(plugin), suggestionOf),
    // Its errors are for the user, as that of a bad pattern is.
    find: plugin.find?.bind(plugin),
    diagnose: diagnose && sometime("diagnose", diagnose.bind(plugin), diagnosticsOf),
  };
}

function timed(complete: Completer, clock: Clock): Completer {
  return (request) => {
    const answer = complete(request);
    if (!isThenable(answer)) return answer;
    return new Promise((resolve, reject) => {
      const seconds = COMPLETER_PATIENCE_MS / 1000;
      const cancel = clock.after(
        COMPLETER_PATIENCE_MS,
        () => reject(new Error(`it gave no answer within ${seconds} s`)),
      );
      request.signal.addEventListener("abort", cancel);
      Promise.resolve(answer).then(resolve, reject).finally(cancel);
    });
  };
}
