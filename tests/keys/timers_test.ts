import { assertEquals } from "@std/assert";
import { systemClock } from "../../src/keys/clock.ts";
import { startInterval, startTimeout } from "../../src/keys/timers.ts";

const pause = () => new Promise((resolve) => setTimeout(resolve, 2));

const STARTS = {
  timeout: (callback) => startTimeout(callback, 2).cancel,
  interval: (callback) => startInterval(callback, 2).cancel,
  clock: (callback) => systemClock.after(2, callback),
};

for (const [name, start] of Object.entries(STARTS)) {
  Deno.test(`timers, ${name}: one that is cancelled as it falls due does not fire`, async () => {
    let lateCalls = 0;
    for (let round = 0; round < 10; round++) {
      let isCancelled = false;
      const cancel = start(() => isCancelled && lateCalls++);
      const cancelled = Deno.stat(".").then(() => (isCancelled = true, cancel()));
      // Both the file's answer and the timer are then ready in one turn.
      for (const end = performance.now() + 6; performance.now() < end;);
      await cancelled;
      await pause();
    }
    assertEquals(lateCalls, 0);
  });
}
