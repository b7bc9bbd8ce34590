/** keyline's own way to write a call, in which a dialect's name asks for its manner: `kill-line tcsh`. */
import { type Behaviour, USUAL_BEHAVIOUR } from "../../../keymap/behaviour.ts";
import type { Call } from "../../../keymap/binding.ts";
import { VARYING_WIDGETS, WORD_KILLS, WORD_WIDGETS } from "./name_table.ts";

/** The behaviour that a word asks for. The registry knows them. */
export type MannerLookup = (word: string | undefined) => Behaviour | undefined;

/** Takes the words that name a dialect off a call's parameters, and gives it their behaviour. */
export function withManner(call: Call, behaviourOf: MannerLookup): Call {
  const { widget, args } = call;
  const last = behaviourOf(args.at(-1));
  if (WORD_KILLS.has(widget)) {
    const [words, kills] = [behaviourOf(args[0]), behaviourOf(args[1])];
    if (!words && !kills) return call;
    const behaviour = { ...kills ?? USUAL_BEHAVIOUR, words: (words ?? kills)!.words };
    const kept = words ? [] : [args[0]];
    return { widget, args: kept, behaviour, manner: args.slice(kept.length).join(" ") };
  }
  const varies = WORD_WIDGETS.has(widget) || VARYING_WIDGETS.has(widget);
  return varies && last
    ? { widget, args: args.slice(0, -1), behaviour: last, manner: args.at(-1) }
    : call;
}
