/**
 * Timers that never fire once they are cancelled. On Deno 2.6, one that is cleared in the very turn of the
 * event loop in which it falls due still does.
 */

export interface Cancellable {
  cancel(): void;
}

function start(set: typeof setTimeout, callback: () => void, milliseconds: number): Cancellable {
  let isCancelled = false;
  const timer = set(() => isCancelled || callback(), milliseconds);
  return {
    cancel() {
      isCancelled = true;
      clearTimeout(timer);
    },
  };
}

export function startTimeout(callback: () => void, milliseconds = 0): Cancellable {
  return start(setTimeout, callback, milliseconds);
}

export function startInterval(callback: () => void, milliseconds: number): Cancellable {
  return start(setInterval as typeof setTimeout, callback, milliseconds);
}
