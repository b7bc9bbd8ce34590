/** The ways in which a process can lose its terminal, and stopping it on purpose. */
import { type Cancellable, startInterval, startTimeout } from "../../keys/timers.ts";
import type { DeviceListener, StopEnd } from "../../terminal/device.ts";
import { demand, isGranted } from "./permissions.ts";
import { isBeforeDeno29, ownStatFields } from "./system.ts";

export const FATAL_SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 } as const;
/** A process that outlives its fatal signal by this long has a handler of its own. */
const SURVIVAL_MS = 100;
const SIZE_POLL_MS = 250;
const LINGER_POLL_MS = 20;
/** Time for a signal that came with SIGCONT to be heard, even on a busy machine. */
const LINGER_TURNS = 25;

/** Our process group, our session, and the group that has the terminal, where they can be seen. */
function ownPlace(): { group: string; session: string; foreground: string } | undefined {
  if (Deno.build.os !== "linux" || !isGranted({ name: "run" }) || !isGranted({ name: "read" })) {
    return undefined;
  }
  try {
    const [, , group, session, , foreground] = ownStatFields();
    return { group, session, foreground };
  } catch {
    return undefined;
  }
}

/** Whether a shell could continue us: one that does job control puts us in a group of our own. */
function hasJobControl(): boolean {
  const place = ownPlace();
  return place?.group !== place?.session;
}

export function isInBackground(): boolean {
  const place = ownPlace();
  return place !== undefined && Number(place.foreground) > 0 && place.foreground !== place.group;
}

let fatalSignalCount = 0;

/** Keeps a suspended command from stopping again, however long it takes to end. */
export function noteFatalSignal(): void {
  fatalSignalCount++;
}

/**
 * `bg` and `kill` both continue a job in the background. Reaching for the terminal would stop it
 * inside that call, where no signal is ever heard. So it listens a little, and then stops itself.
 */
async function untilInForeground(): Promise<void> {
  const countBefore = fatalSignalCount;
  for (let turn = 1; isInBackground(); turn++) {
    const isEnding = fatalSignalCount > countBefore;
    if (turn % LINGER_TURNS === 0 && !isEnding) Deno.kill(0, "SIGTTOU");
    await new Promise((resolve) => setTimeout(resolve, LINGER_POLL_MS));
  }
}

/**
 * Stops the whole group, so that `npx` or `deno task` above us stops too. The latter catches
 * SIGTSTP, so SIGSTOP is better, but only SIGTSTP is harmless where nothing could continue us.
 */
export function groupStopper(until: StopEnd = "foreground"): () => Promise<void> {
  demand({ name: "run" }, "suspending");
  if (Deno.build.os === "windows") throw new Error("Windows has no job control");
  return async () => {
    Deno.kill(0, hasJobControl() ? "SIGSTOP" : "SIGTSTP");
    if (until === "foreground") await untilInForeground();
  };
}

/** Deno for Windows has SIGWINCH only from 2.9. The listener passes over a size that it knows. */
function pollSize(listener: DeviceListener): () => void {
  const resize = () => listener.resize();
  try {
    Deno.addSignalListener("SIGWINCH", resize);
    return () => Deno.removeSignalListener("SIGWINCH", resize);
  } catch {
    const timer = startInterval(resize, SIZE_POLL_MS);
    return () => timer.cancel();
  }
}

export function watchProcess(listener: DeviceListener, handlesSignals: boolean): () => void {
  const signals = new Map<Deno.Signal, () => void>();
  let survival: Cancellable | undefined;
  const pauseUnlessSurviving = (then?: () => void) => {
    listener.pause();
    survival = startTimeout(() => {
      then?.();
      listener.resume();
    }, SURVIVAL_MS);
  };

  /** Hands the terminal back, then lets the signal do what it would have done without us. */
  const passOn = (signal: keyof typeof FATAL_SIGNALS) => {
    Deno.removeSignalListener(signal, signals.get(signal)!);
    pauseUnlessSurviving(() => Deno.addSignalListener(signal, signals.get(signal)!));
    // In 2.6 even a signal to oneself needs the permission; 2.9 is the first known not to.
    const maySignal = !isBeforeDeno29() || isGranted({ name: "run" });
    if (maySignal) Deno.kill(Deno.pid, signal);
    else Deno.exit(128 + FATAL_SIGNALS[signal]);
  };

  const stopPolling = Deno.build.os === "windows" ? pollSize(listener) : undefined;
  if (Deno.build.os !== "windows") {
    signals.set("SIGWINCH", () => listener.resize()).set("SIGCONT", () => listener.resume());
    for (
      const signal of handlesSignals
        ? Object.keys(FATAL_SIGNALS) as (keyof typeof FATAL_SIGNALS)[]
        : []
    ) {
      signals.set(signal, () => passOn(signal));
    }
    if (handlesSignals && hasJobControl()) {
      signals.set("SIGTSTP", () => {
        listener.pause();
        Deno.kill(Deno.pid, "SIGSTOP");
      });
    }
  }
  // An uncaught error ends the process without an unload event, unless the application prevents it.
  const onError = () => pauseUnlessSurviving();
  const events = Object.entries({
    unload: () => listener.pause(),
    error: onError,
    unhandledrejection: onError,
  });
  for (const [signal, handler] of signals) Deno.addSignalListener(signal, handler);
  for (const [event, handler] of events) addEventListener(event, handler);
  return () => {
    stopPolling?.();
    survival?.cancel();
    for (const [signal, handler] of signals) Deno.removeSignalListener(signal, handler);
    for (const [event, handler] of events) removeEventListener(event, handler);
  };
}
